"""Getting an OpenGL 3.3 context without a window."""

import os
import sys
from typing import TYPE_CHECKING, Any

from quaver.errors import QuaverError

if TYPE_CHECKING:
    import moderngl


class NoOpenGLError(QuaverError):
    """No OpenGL 3.3 could be found."""

    def __init__(self, cause: object) -> None:
        mend = (
            "On Debian or Ubuntu: sudo apt install libegl1 libgl1 libgl1-mesa-dri. "
            "On Fedora: sudo dnf install mesa-libEGL mesa-libGL mesa-dri-drivers."
            if sys.platform == "linux"
            else "Install or update the graphics driver."
        )
        super().__init__(
            f"No usable OpenGL 3.3 was found ({' '.join(str(cause).split())}).\n{mend}"
        )


def has_display() -> bool:
    return sys.platform != "linux" or bool(os.environ.get("DISPLAY"))


def headless_context() -> "moderngl.Context":
    """A new context. It is current only inside `with context:`."""
    # EGL needs no display. It refuses while a window's GLX context is current, and then GLX serves.
    attempts: list[dict[str, Any]] = [{"backend": "egl"}] if sys.platform == "linux" else []
    if has_display():
        attempts.append({})
    causes = []
    for options in attempts:
        try:
            import moderngl

            context = moderngl.create_context(require=330, standalone=True, **options)
        except Exception as error:  # the loaders raise plain Exceptions
            causes.append(error)
        else:
            context.gc_mode = "context_gc"
            return context
    raise NoOpenGLError(causes[0])
