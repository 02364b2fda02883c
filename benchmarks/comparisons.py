"""Quaver beside its peers, and the targets."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from benchmarks.measure import Effort, Result, fresh, whole_process
from benchmarks.work import Work

COLUMNS = "Work", "Side", "Median, ms", "Timed", "Peak MB", "Speed-up", "Target"


@dataclass(frozen=True)
class Side:
    label: str
    function: str
    changes: dict[str, Any] = field(default_factory=dict)  # to the comparison's work


@dataclass(frozen=True)
class Comparison:
    title: str
    work: Work
    ours: list[Side]  # the target is for the first
    peers: list[Side]  # speed-ups are over the fastest
    target: float  # the least speed-up; 0.5 allows twice the time
    staging: str | None = None
    most_megabytes: float | None = None
    records: bool = False


def _surface(cells: int, target: float) -> Comparison:
    ours = [
        Side("Quaver", "ours.surface"),
        Side("Quaver, full detail", "ours.surface", {"full_detail": True}),
    ]
    peers = [
        Side("PyVista", "peers.with_pyvista.surface"),
        Side("VisPy, unlit", "peers.with_vispy.surface"),
    ]
    title = f"Surface, {cells}², 50 members"
    return Comparison(title, Work(cells), ours, peers, target, "staging.surface")


def _mixture(title: str, work: Work, peer: Side, target: float) -> Comparison:
    ours = Side("Quaver", "ours.mixture")
    return Comparison(title, work, [ours], [peer], target, "staging.mixture")


_VOLUME = Side("PyVista, 128³", "peers.with_pyvista.volume")
_PEELED = Side("PyVista, depth peeling", "peers.with_pyvista.hulls")
_LOOP = Side("Per-pixel loop", "peers.every_component.mip")
COMPARISONS = {
    "surface-256": _surface(256, 2.5),
    "surface-1024": _surface(1024, 10),
    "terrain": Comparison(
        "Vibrating terrain, 4096²",
        Work(4096),
        [Side("Quaver", "ours.terrain")],
        [Side("Quaver at 512²", "ours.terrain", {"cells": 512})],
        target=0.5,
        most_megabytes=1500,
    ),
    "draw": Comparison(
        "Conditioned draw, 256², 155 observations",
        Work(),
        [Side("Quaver", "ours.draws")],
        [Side("GSTools", "peers.with_gstools.draws")],
        target=150,
    ),
    "mip": _mixture("MIP, 9 components", Work(), _VOLUME, 50),
    "dvr": _mixture("DVR, 9 components", Work(view="dvr"), _VOLUME, 50),
    "mip-close": _mixture("MIP, filling the screen", Work(zoom=4), _VOLUME, 20),
    "dvr-close": _mixture("DVR, filling the screen", Work(view="dvr", zoom=4), _VOLUME, 20),
    "mip-1000": _mixture("MIP, 1,000 compact components", Work(components=1000), _LOOP, 50),
    "hulls": _mixture("Hulls, 9 components, 5 levels", Work(view="hull"), _PEELED, 2),
    "video": Comparison(
        "{work.seconds:g} s of surface video, whole process",
        Work(),
        [Side("Quaver", "ours.video")],
        [Side("PyVista", "peers.with_pyvista.video")],
        target=3,
        staging="staging.surface",
        records=True,
    ),
    "probe": Comparison(
        "Correlation probe, 512², 100 members",
        Work(512, members=100),
        [Side("Quaver", "ours.probe_maps"), Side("Quaver, whole frame", "ours.probe_frames")],
        [Side("NumPy, float32", "peers.arrays.products")],
        target=0.5,
    ),
}


def compare(name: str, effort: Effort) -> Iterator[tuple[str, ...]]:
    """Measure each side in turn, and give its row of the table."""
    case = COMPARISONS[name]
    work = replace(case.work, seconds=0.5) if effort.quick else case.work

    def run(side: Side, *stage: object) -> Result:
        arguments = replace(work, **side.changes), *stage
        file = re.sub(r"[^a-z0-9]+", "-", f"{name} {side.label}".lower()).strip("-")
        if case.records:
            return whole_process(side.function, arguments, file)
        return fresh("measure.per_frame", side.function, arguments, effort, file)

    stage = [fresh(case.staging, work)] if case.staging else []
    ours, peers = [run(side) for side in case.ours], [run(side, *stage) for side in case.peers]
    best = min(result.median for result in peers)
    for side, result in zip(case.ours + case.peers, ours + peers, strict=True):
        first, speed_up = side is case.ours[0], best / result.median
        yield (
            case.title.format(work=work) if first else "",
            side.label,
            f"{1000 * result.median:,.1f}",
            str(result.count),
            f"{result.peak:,.0f}",
            f"{speed_up:.2f}×" if side in case.ours else "",
            _verdict(case, speed_up, result.peak) if first else "",
        )


def _verdict(case: Comparison, speed_up: float, peak: float) -> str:
    checks = {f"{case.target:g}×": speed_up >= case.target}
    if case.most_megabytes:
        checks[f"under {case.most_megabytes:,} MB"] = peak < case.most_megabytes
    return "; ".join(f"{aim}: {'met' if met else 'missed'}" for aim, met in checks.items())
