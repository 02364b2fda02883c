"""Quaver's side of each comparison."""

import itertools
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

import quaver as qv
from benchmarks import scenes
from benchmarks.work import FPS, Array, Work


def pictures(scene: qv.Scene, work: Work, times: Iterable[float] = ()) -> Iterator[Array]:
    """Frames with read-back; by default, those of an endless video."""
    times = times or itertools.count(0, 1 / FPS)
    return qv.frames(
        scene, times, work.size, overlay=False, antialias=False, full_detail=work.full_detail
    )


def surface(work: Work) -> Iterator[Array]:
    return pictures(scenes.surface(work), work)


def gp_surface(work: Work) -> Iterator[Array]:
    return pictures(scenes.gp_surface(work), work)


def terrain(work: Work) -> Iterator[Array]:
    return pictures(scenes.terrain(work), work)


def mixture(work: Work) -> Iterator[Array]:
    return pictures(scenes.mixture(work), work)


def draws(work: Work) -> Iterator[Array]:
    field = scenes.posterior(work)
    return (field.draw(seed) for seed in itertools.count())


def probe_maps(work: Work) -> Iterator[Array]:
    probe = scenes.probe(work).objects[0].probe
    for place in _places(work):
        probe.place = place
        yield probe.paint().values


def probe_frames(work: Work) -> Iterator[Array]:
    scene = scenes.probe(work)
    places = _places(work)
    scene.on_tick(lambda t: setattr(scene.objects[0].probe, "place", next(places)))
    return pictures(scene, work)


def video(work: Work, path: Path) -> None:
    scene = scenes.surface(work)
    qv.record(
        scene, path, work.seconds, FPS, work.size, overlay=False, antialias=False, progress=False
    )


def _places(work: Work) -> Iterator[Array]:
    """A circle from the middle of the grid. Like a pointer, it falls between the nodes."""
    for angle in itertools.count(0, 0.1):
        yield work.cells * (0.5 + 0.2 * np.array([np.sin(angle), 1 - np.cos(angle)]))
