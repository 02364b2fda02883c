"""Scenes in Jupyter: a short video as a cell's result, and a live view from `show`."""

import base64
import sys
import tempfile
from pathlib import Path

from quaver.app.offscreen import record
from quaver.reporting import notice
from quaver.scene.object import SceneObject
from quaver.scene.scene import Scene
from quaver.scene.shot import FrameSpec

_CLIP = {"duration": 4, "fps": 24, "size": (800, 450)}


def in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


def video_html(scene: Scene | SceneObject) -> str:
    """A looping clip, held in the HTML itself. Labels are pixels in it, never markup."""
    with tempfile.TemporaryDirectory() as folder:
        path = record(scene, Path(folder, "clip.mp4"), loop=True, progress=False, **_CLIP)  # type: ignore[arg-type]
        source = f"data:video/mp4;base64,{base64.b64encode(path.read_bytes()).decode()}"
    return f'<video src="{source}" style="max-width:100%" autoplay loop muted controls></video>'


def show_inline(scene: Scene, spec: FrameSpec, start: float, fps: float) -> None:
    from IPython.display import display

    try:
        from quaver.app.live_view import LiveView
    except ImportError:
        notice("This is a video. For a live view: pip install jupyter_rfb")
        display(scene)
    else:
        display(LiveView(scene, spec, start, fps))
