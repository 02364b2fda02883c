"""A real notebook, run by a real kernel with no display."""

import base64
import re

import nbformat
from nbclient import NotebookClient

from support.pictures import decode

CELLS = [
    """
import gc
import numpy as np
import quaver as qv

field = qv.Field.from_ensemble(np.random.default_rng(0).normal(size=(4, 5, 5)))
qv.Scene(qv.Curve(qv.Field.from_counts([3, 9, 4])), title="<b>bold</b>")
""",
    "scene = qv.Scene(qv.Surface(field))\nqv.show(scene)",
    """
from quaver.app.live_view import LiveView

(view,) = (item for item in gc.get_objects() if LiveView in type(item).__mro__)

def browser_sends(kind, **event):
    view._rfb_handle_msg(view, {"type": kind, "modifiers": [], **event}, [])

browser_sends("resize", width=200, height=110, ratio=2)
browser_sends("key_down", key=" ")
before = view.get_frame()
browser_sends("pointer_down", x=100, y=50, button=1, buttons=[1])
browser_sends("pointer_move", x=110, y=50, button=0, buttons=[1])
browser_sends("pointer_up", x=110, y=50, button=1, buttons=[])
browser_sends("wheel", x=100, y=50, dx=0, dy=-100)
print(before.shape, (before != view.get_frame()).any(), scene.camera.azimuth, scene.camera.zoom)
""",
]


def test_a_scene_is_a_video_and_show_is_a_live_view(tmp_path, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in CELLS])
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    inline, live, driven = (cell.outputs[-1] for cell in notebook.cells)

    html = inline.data["text/html"]
    (tmp_path / "clip.mp4").write_bytes(base64.b64decode(re.search(r'base64,([^"]+)', html)[1]))
    clip = decode(tmp_path / "clip.mp4")
    assert clip.shape == (96, 450, 800, 3) and (clip[0] != clip[30]).any() and "<b>" not in html
    assert "application/vnd.jupyter.widget-view+json" in live.data
    assert driven.text.strip() == "(220, 400, 3) True -52.0 1.15"
