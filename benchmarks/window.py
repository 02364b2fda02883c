"""A real window, under Xvfb."""

import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


@contextmanager
def virtual_display() -> Iterator[str]:
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1920x1200x24", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


def watch(
    display: str, name: str, playing: bool, settle: float, seconds: float
) -> tuple[float, float]:
    """A bundled scene's frames a second, and its share of one core, once it has settled."""
    os.environ["DISPLAY"] = display  # before pyglet looks for it
    import pyglet

    import quaver as qv
    from quaver.app.scripts import find_script, load_scene
    from quaver.app.window.window import Window

    draw, frames, marks = Window._draw, 0, []

    def counting_draw(window: Window, *arguments: Any, **options: Any) -> None:
        nonlocal frames
        draw(window, *arguments, **options)
        if window.viewer.error:  # the window would carry on, and quickly, with nothing to draw
            raise RuntimeError(f"{name}: {window.viewer.error}")
        frames += 1
        if frames == 2:  # the shaders are compiled by now
            window.viewer.playback.playing = playing
            pyglet.clock.schedule_once(mark, settle)

    def mark(_interval: float) -> None:
        marks.append((time.perf_counter(), frames, time.process_time()))
        if len(marks) == 1:
            pyglet.clock.schedule_once(mark, seconds)
        else:
            pyglet.app.exit()

    Window._draw = counting_draw
    qv.show(load_scene(find_script(name)))
    elapsed, drawn, busy = (end - start for start, end in zip(*marks, strict=True))
    return drawn / elapsed, busy / elapsed
