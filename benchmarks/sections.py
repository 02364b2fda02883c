"""The tables with no peer. Each yields a header and rows, and its docstring is its caption."""

import itertools
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from benchmarks.measure import Effort, fresh
from benchmarks.window import virtual_display
from benchmarks.work import Work
from quaver.app.scripts import DEFAULT_SCENE, bundled_scripts

Rows = Iterator[tuple[str, ...]]

# What grows, the side that shows it, the usual work, and the larger amounts.
_GROWTH = [
    ("cells", "ours.surface", Work(), [810]),  # 810² is ten times 256²
    ("members", "ours.surface", Work(), [500]),
    ("observations", "ours.gp_surface", Work(), [1550]),
    ("components", "ours.mixture", Work(), [90]),
    ("points", "ours.mixture", Work(points=10_000), [100_000, 1_000_000]),
]


def stutter(effort: Effort) -> Rows:
    """A 256² Gaussian-process surface, ticked in real time at up to 30 frames a second."""
    times = fresh("ticks.paced", 15 if effort.quick else 300)
    median, slow = np.percentile(times, [50, 99])
    yield "Frames", "Median, ms", "99th percentile, ms", "Slowest, ms", "Ratio", "Within 2×"
    spread = _milliseconds(median, slow, max(times))
    yield str(len(times)), *spread, f"{slow / median:.2f}", _met(slow <= 2 * median)


def python(effort: Effort) -> Rows:
    """A tick with its overlay, with no read-back, and with draw calls, clears and blits stubbed."""
    yield "Scene", "Median, ms", "Mean, ms", "Under 2 ms"
    for kind in "surface", "curve", "terrain", "mixture", "glyphs":
        times = fresh("ticks.without_drawing", kind, effort.most)
        median = np.median(times)
        yield kind, *_milliseconds(median, np.mean(times)), _met(median < 0.002)


def regions(effort: Effort) -> Rows:
    """A 512² terrain under a turning camera, with the same uncertain area in few or many parts."""
    yield "Regions", "Median frame, ms", "Ratio"
    measured = fresh("ticks.regions", 60, effort.most)
    for count, median in measured:
        yield f"{count:,}", *_milliseconds(median), f"{median / measured[0][1]:.2f}"


def endurance(effort: Effort) -> Rows:
    """One frame loop at 160 × 90: a surface, and then new scenes of five kinds in rotation."""
    yield "After", "Resident MB", "Live OpenGL objects"
    counts = (100, 10) if effort.quick else (10_000, 100)
    for moment, resident, objects in fresh("ticks.endurance", *counts):
        yield moment, f"{resident:.1f}", str(objects)


def gray(effort: Effort) -> Rows:
    """GRay's Table 1, at 2048² over a tour. Software rendering is not comparable with its GPU."""
    yield "k", "Points", "View", "Least, ms", "Mean, ms", "Most, ms"
    for k, points, view in itertools.product((3, 8), (1000, 10_000), ("mip", "dvr", "hull")):
        work = Work(components=k + 1, points=points, view=view, size=(2048, 2048))
        times = fresh("ticks.tour", work, 1 if effort.quick else 4)
        yield str(k), f"{points:,}", view, *_milliseconds(min(times), np.mean(times), max(times))
        if effort.quick and view == "hull":
            return


def growth(effort: Effort) -> Rows:
    """Ten times the usual amounts. The first picture includes imports and making the data."""
    yield "Of", "Amount", "First picture, s", "Median frame, ms", "Peak MB"
    brief = replace(effort, seconds=effort.seconds / 2)
    for what, side, usual, larger in _GROWTH:
        for amount in getattr(usual, what), *larger:
            work = replace(usual, **{what: amount})
            result = fresh("measure.per_frame", side, (work,), brief, f"growth-{what}-{amount}")
            shown = f"{amount}²" if what == "cells" else f"{amount:,}"
            frame, peak = *_milliseconds(result.median), f"{result.peak:,.0f}"
            yield what, shown, f"{result.set_up:.1f}", frame, peak


def start_up(effort: Effort) -> Rows:
    """Whole processes."""
    yield "Command", "Median, ms"
    for label, arguments in {
        "Python alone": ["-c", "pass"],
        "`import quaver`": ["-c", "import quaver"],
        "`quaver --help`": ["-m", "quaver", "--help"],
    }.items():
        times = []
        for _ in range(effort.least):
            start = time.perf_counter()
            subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
            times.append(time.perf_counter() - start)
        yield label, *_milliseconds(np.median(times))


def window(effort: Effort) -> Rows:
    """Bundled scenes in a 1280 × 720 window under Xvfb, with the default settings, once settled."""
    yield "Scene", "Frames a second", "CPU, share of one core"
    names = [DEFAULT_SCENE] if effort.quick else bundled_scripts()
    spans = (0.7, 0.5) if effort.quick else (2.0, 1.5)
    with virtual_display() as display:
        for name, playing in [*((name, True) for name in names), (DEFAULT_SCENE, False)]:
            rate, share = fresh("window.watch", display, name, playing, *spans)
            yield name if playing else f"{name}, paused", f"{rate:.1f}", f"{share:.1%}"


def _milliseconds(*seconds: float) -> list[str]:
    return [f"{1000 * value:,.2f}" for value in seconds]


def _met(met: bool) -> str:
    return "met" if met else "missed"


SECTIONS = {
    section.__name__.replace("_", "-"): section
    for section in (stutter, python, regions, endurance, gray, growth, start_up, window)
}
