"""Opening a pyglet window with an OpenGL 3.3 context, and naming its keys."""

import os
from typing import Any

import moderngl
import pyglet

from quaver.errors import QuaverError
from quaver.render.context import NoOpenGLError
from quaver.scene.keys import PUNCTUATION

# Without this, importing pyglet.window opens a hidden window, and fails if it cannot.
pyglet.options.shadow_window = False
pyglet.options.debug_gl = False
pyglet.options.dpi_scaling = "scaled"

_KEY_NAMES = {**PUNCTUATION, "return": "enter", "plus": "=", "add": "=", "subtract": "-"}


def open_window(
    size: tuple[int, int], title: str, visible: bool = True
) -> tuple[Any, moderngl.Context]:
    try:
        from pyglet import gl
        from pyglet.window import Window

        config = gl.Config(major_version=3, minor_version=3, double_buffer=True)  # type: ignore[abstract]
        window = Window(
            *size, caption=title, resizable=True, file_drops=True, visible=visible, config=config
        )
        context = moderngl.create_context(require=330)
    except Exception as error:  # pyglet and moderngl share no base for these
        if type(error).__name__ == "NoSuchDisplayException":
            raise QuaverError(
                f"Cannot connect to the display {os.environ.get('DISPLAY')!r}. "
                "Check DISPLAY, or write a file instead with -o FILE.mp4 or record()."
            ) from None
        raise NoOpenGLError(error) from None
    window.set_minimum_size(320, 240)
    context.gc_mode = "context_gc"
    return window, context


def key_name(symbol: int) -> str:
    """A pyglet key symbol by the name that scene.keys gives it."""
    name = pyglet.window.key.symbol_string(symbol).lower().removeprefix("num").lstrip("_")
    return _KEY_NAMES.get(name, name)
