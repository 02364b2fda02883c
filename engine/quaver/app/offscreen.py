"""Stills and videos, made without a window."""

import os
from collections.abc import Generator, Iterable
from contextlib import closing
from pathlib import Path

from threadpoolctl import ThreadpoolController

from quaver.app.frame_loop import FrameLoop
from quaver.app.output import check_output, open_writer
from quaver.arrays import Image
from quaver.errors import QuaverError, finite, positive
from quaver.render.context import headless_context
from quaver.render.gpu import Gpu
from quaver.reporting import progress as progress_bar
from quaver.scene.object import SceneObject
from quaver.scene.pace import Pace
from quaver.scene.scene import Scene, as_scene
from quaver.scene.settings import settings_restored
from quaver.scene.shot import FrameSpec, detail_for


def frames(
    scene: Scene | SceneObject,
    times: Iterable[float],
    size: tuple[int, int] = (1280, 720),
    stereo: str | None = None,
    overlay: bool = True,
    antialias: bool = True,
    *,
    full_detail: bool = False,
) -> Generator[Image, None, None]:
    """The frame at each of `times` seconds, as `uint8` arrays `(height, width, 3)`, top row first.

    `size` is the whole frame, both eyes included. `stereo` is "sbs", "cross", "half-sbs",
    "top-bottom" or "anaglyph". `overlay=False` leaves out axes, legends and caption.
    `full_detail=True` meshes every cell of a grid, however small it is on screen.
    """
    spec = FrameSpec(size, stereo, overlay, antialias, detail_for(full_detail))
    if not isinstance(times, Iterable):
        raise QuaverError(f"times must be a sequence of seconds, such as [0, 0.5], not {times!r}.")
    return _render(as_scene(scene), times, spec, Pace())


def snapshot(
    scene: Scene | SceneObject,
    t: float = 0.0,
    size: tuple[int, int] = (1280, 720),
    stereo: str | None = None,
    overlay: bool = True,
    antialias: bool = True,
    *,
    full_detail: bool = False,
) -> Image:
    """The frame at `t` seconds. The options are those of `frames`."""
    (image,) = frames(scene, [t], size, stereo, overlay, antialias, full_detail=full_detail)
    return image


def record(
    scene: Scene | SceneObject,
    path: str | os.PathLike[str],
    duration: float,
    fps: float = 30,
    size: tuple[int, int] = (1280, 720),
    stereo: str | None = None,
    overlay: bool = True,
    antialias: bool = True,
    *,
    full_detail: bool = False,
    start: float = 0.0,
    loop: bool = False,
    progress: bool = True,
) -> Path:
    """Write `duration × fps` frames from `start` seconds on, and return where they went.

    The suffix picks the format: .mp4, .mkv, .webm, .gif, or .png for numbered images.
    `loop=True` has draws use the delocalized oscillator, so that the last frame leads into the
    first. The other options are those of `frames`.
    """
    scene, path = as_scene(scene), check_output(path)
    spec = FrameSpec(size, stereo, overlay, antialias, detail_for(full_detail))
    duration, start = positive("duration", duration), finite("start", start)
    with (
        open_writer(path, spec.size, positive("fps", fps), stereo) as writer,
        settings_restored(scene.objects if loop else ()),
    ):
        count = max(1, round(duration * writer.fps))
        if loop:
            scene.loop(count / writer.fps)
        times = (start + index / writer.fps for index in range(count))
        with (
            closing(_render(scene, times, spec, Pace(writer.fps))) as images,
            progress_bar(f"Recording {path.name}", count, progress, after=0) as step,
        ):
            for image in images:
                writer.write(image)
                step()
    return writer.path


def _render(
    scene: Scene, times: Iterable[float], spec: FrameSpec, pace: Pace
) -> Generator[Image, None, None]:
    # Idle BLAS threads spin, and would take the cores from a software renderer.
    blas = ThreadpoolController().select(user_api="blas")
    context = headless_context()
    try:
        with context:
            loop = FrameLoop(Gpu(context), scene, pace)
        for t in times:
            # The context is current only for the frame, so that generators can be interleaved.
            with context, blas.limit(limits=1):
                image = loop.tick(finite("t", t), spec).read()
            yield image
    finally:
        context.release()
