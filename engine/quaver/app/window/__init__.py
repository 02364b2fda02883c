"""The interactive window."""

from quaver.errors import QuaverError, finite, positive
from quaver.render.context import has_display
from quaver.scene.object import SceneObject
from quaver.scene.scene import Scene, as_scene
from quaver.scene.shot import DEFAULT_DETAIL, FrameSpec


def show(
    scene: Scene | SceneObject,
    size: tuple[int, int] = (1280, 720),
    stereo: str | None = None,
    overlay: bool = True,
    antialias: bool = True,
    *,
    full_detail: bool = False,
    start: float = 0.0,
    fps: float = 30,
) -> None:
    """Open a window on the scene at `start` seconds, and return when it is closed.

    `fps` is the rate of recordings made in the window. The other options are those of `frames`.
    """
    spec = FrameSpec(size, stereo, overlay, antialias, 0.0 if full_detail else DEFAULT_DETAIL)
    options = as_scene(scene), spec, finite("start", start), positive("fps", fps)
    require_display()
    from quaver.app.window.window import run_window

    run_window(*options)


def require_display() -> None:
    if not has_display():
        raise QuaverError(
            "There is no display to open a window on (DISPLAY is not set). "
            "Write a file instead: -o FILE.mp4 on the command line, or record() in Python."
        )
