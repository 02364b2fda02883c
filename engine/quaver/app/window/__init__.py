"""The interactive window."""

from quaver.app.notebook import in_notebook, show_inline
from quaver.app.scripts import shown_by_script
from quaver.errors import QuaverError, finite, positive
from quaver.render.context import has_display
from quaver.scene.object import SceneObject
from quaver.scene.scene import Scene, as_scene
from quaver.scene.shot import FrameSpec, detail_for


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
    window: bool = False,
) -> None:
    """Open a window on the scene at `start` seconds, and return when it is closed.

    In a notebook it puts a live view in the cell instead, unless `window` is true. `fps` is the
    rate of recordings made in the window. The other options are those of `frames`.
    """
    spec = FrameSpec(size, stereo, overlay, antialias, detail_for(full_detail))
    options = as_scene(scene), spec, finite("start", start), positive("fps", fps)
    if (shown := shown_by_script.get()) is not None:
        shown.append(options[0])
    elif in_notebook() and not window:
        show_inline(*options)
    else:
        require_display()
        from quaver.app.window.window import run_window

        run_window(*options)


def require_display() -> None:
    if not has_display():
        raise QuaverError(
            "There is no display to open a window on (DISPLAY is not set). "
            "Write a file instead: -o FILE.mp4 on the command line, or record() in Python."
        )
