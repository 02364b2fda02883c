"""Measurements of the frame loop itself. Each is run in a fresh process."""

import ctypes
import gc
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from unittest.mock import patch

import moderngl
import numpy as np

import quaver as qv
from benchmarks import ours, scenes
from benchmarks.measure import duration, megabytes
from benchmarks.work import FPS, Work
from quaver.app.frame_loop import FrameLoop
from quaver.render.context import headless_context
from quaver.render.gpu import Gpu
from quaver.scene.shot import FrameSpec

_WARM_UP = 5
_GL_KINDS = "Buffer", "Texture", "VertexArray", "Framebuffer", "Renderbuffer", "Program"
_GL_NAMES = range(1, 100_000)  # drivers count up from 1


def paced(count: int) -> list[float]:
    """The frame times of a Gaussian-process surface that is ticked in real time."""
    with closing(ours.gp_surface(Work())) as pictures:
        times = []
        for _ in range(_WARM_UP + count):
            times.append(duration(pictures))
            time.sleep(max(0.0, 1 / FPS - times[-1]))
    return times[_WARM_UP:]


def without_drawing(kind: str, count: int) -> list[float]:
    """The times of ticks whose draw calls, clears and blits do nothing. Uploads still happen."""
    spec, times = FrameSpec(antialias=False), []
    with _frame_loop(getattr(scenes, kind)(Work(points=1000))) as loop:
        for frame in range(_WARM_UP):
            loop.tick(frame / FPS, spec).read()
        with (
            patch.object(moderngl.VertexArray, "render", _nothing),
            patch.object(moderngl.Framebuffer, "clear", _nothing),
            patch.object(moderngl.Context, "copy_framebuffer", _nothing),
        ):
            for frame in range(_WARM_UP, _WARM_UP + count):
                start = time.perf_counter()
                loop.tick(frame / FPS, spec)
                times.append(time.perf_counter() - start)
    return times


def regions(across: int, count: int) -> list[tuple[int, float]]:
    """The count and median frame time of few regions and of many, drawn turn about."""
    work = Work(512)
    staged = [scenes.patches(work, side) for side in (4, across)]
    with (
        closing(ours.pictures(staged[0], work)) as few,
        closing(ours.pictures(staged[1], work)) as many,
    ):
        times = [(duration(few), duration(many)) for _ in range(_WARM_UP + count)]
    counts = [len(scene.objects[0].regions) for scene in staged]
    return list(zip(counts, np.median(times[_WARM_UP:], axis=0), strict=True))


def endurance(frames: int, switches: int) -> list[tuple[str, float, int]]:
    """Resident memory and live OpenGL objects along the way, in one frame loop."""
    work, spec = Work(32, members=10, points=100), FrameSpec((160, 90), None, False, False)
    kinds = scenes.curve, scenes.terrain, scenes.mixture, scenes.glyphs, scenes.surface
    marks = []

    def mark(moment: str) -> None:
        gc.collect()
        loop.painter.gpu.context.gc()
        marks.append((moment, megabytes("VmRSS"), _live_objects()))

    with _frame_loop(scenes.surface(work)) as loop:
        for frame in range(1, frames + 1):
            loop.tick(frame / FPS, spec).read()
            if frame in (frames // 10, frames // 2, frames):
                mark(f"{frame:,} frames")
        for switch in range(switches):
            loop.scene = kinds[switch % len(kinds)](work)
            loop.tick(0, spec).read()
            if switch + 1 in (len(kinds), switches // 2, switches):
                mark(f"{switch + 1} scene switches")
    return marks


def tour(work: Work, count: int) -> list[float]:
    """The times of frames spread over a whole tour, none at a stop."""
    scene = scenes.simplex(work)
    moments = (np.arange(count + 1) + 0.37) / (count + 1) * scene.objects[0].duration
    with closing(ours.pictures(scene, work, moments.tolist())) as pictures:
        return [duration(pictures) for _ in moments][1:]


def renderer() -> str:
    with headless_context() as context:
        return f"{context.info['GL_RENDERER']}, OpenGL {context.info['GL_VERSION']}"


@contextmanager
def _frame_loop(scene: qv.Scene) -> Iterator[FrameLoop]:
    context = headless_context()
    with context:
        yield FrameLoop(Gpu(context), scene)
    context.release()


def _live_objects() -> int:
    """The driver is asked, so that objects that Python has lost count too."""
    library, count = ctypes.CDLL("libGL.so.1"), 0
    for kind in _GL_KINDS:
        exists = getattr(library, f"glIs{kind}")
        exists.restype = ctypes.c_bool
        count += sum(map(exists, _GL_NAMES))
    return count


def _nothing(*arguments: object, **options: object) -> None:
    pass
