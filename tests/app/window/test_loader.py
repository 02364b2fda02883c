"""The gallery, dropped files and live reloading, in a real window."""

import numpy as np
import pytest
from PIL import Image

SCRIPT = """
import quaver as qv

lines = qv.Lines([[0, 0, 0], [1, 2, 3]], width={width})
scene = qv.Scene(lines, title="{title}")
scene.on_key("j")(lambda: lines.set(dashed=True))
{more}
"""
WASH = """
from pathlib import Path
import quaver as qv

class Wash(qv.SceneObject):
    pass

@qv.renders(Wash)
class WashRenderer(qv.Renderer):
    def draw(self, stage):
        self.gpu.fill(Path(__file__).with_name("wash.glsl"))

qv.show(Wash())
"""


def test_saving_a_script_reloads_it_and_keeps_what_the_user_changed(open_window, tmp_path):
    def save(title, width=2, more=""):
        (tmp_path / "s.py").write_text(SCRIPT.format(title=title, width=width, more=more))

    save("first")
    window = open_window("run", "s.py", "--size", "640x400")
    before = window.key("space", "j", "t", "c")
    save("second", width=5)
    after = window.until(lambda state: state["title"] == "second")
    assert all(after[key] == before[key] for key in ("t", "camera", "theme", "playing"))
    assert (after["objects"][0]["dashed"], after["objects"][0]["width"]) == (True, 5)

    window.key("space")
    for more, problem in (
        ("1 +", "line 7: SyntaxError"),
        ("scene.on_tick(lambda t: t.no)", "line 7: Attr"),
    ):
        save("broken", more=more)
        state = window.until(lambda state, problem=problem: problem in state["problem"])
        assert state["title"] == "second" and window.state["t"] > state["t"]
    save("slow", more="import pathlib, time; pathlib.Path('loading').touch(); time.sleep(1)")
    window.until(lambda state: (tmp_path / "loading").exists())
    save("mended")
    state = window.until(lambda state: state["title"] == "mended")
    assert state["problem"] == "" and state["objects"][0]["dashed"]


def test_saving_a_shader_reloads_it(open_window, tmp_path):
    def save(colour):
        (tmp_path / "wash.glsl").write_text(
            f"#version 330 core\nout vec4 c; void main() {{ c = {colour}; }}"
        )

    def middle(number):
        window.key("p")
        return np.asarray(Image.open(tmp_path / f"quaver-00{number}.png"))[200, 170].tolist()

    save("vec4(1, 0, 0, 1)")
    (tmp_path / "s.py").write_text(WASH)
    window = open_window("run", "s.py", "--size", "640x400", "--no-overlay")
    save("nonsense")
    window.until(lambda state: "do not compile" in state["problem"])
    assert middle(1) == [255, 0, 0]
    save("vec4(0, 0, 1, 1)")
    window.until(lambda state: not state["problem"])
    assert middle(2) == [0, 0, 255]


def test_the_gallery_opens_scenes_and_takes_dropped_files(open_window, tmp_path):
    window = open_window()
    assert window.state["gallery"]
    window.press("counts")
    assert not window.until(lambda state: "second peak" in state["title"])["gallery"]
    assert window.key("Home")["gallery"]

    (tmp_path / "bad.csv").write_text("")
    window.drop(tmp_path / "bad.csv")
    assert "second peak" in window.until(lambda state: "is empty" in state["problem"])["title"]
    np.save(tmp_path / "members.npy", np.random.default_rng(0).normal(size=(5, 6, 7)))
    window.drop(tmp_path / "members.npy")
    assert not window.until(lambda state: state["objects"][0]["kind"] == "Surface")["gallery"]

    camera = window.drag((300, 300), (340, 320))["camera"]
    for kind in "Terrain", "CovarianceGlyphs", "Surface":
        state = window.key("m")
        assert (state["objects"][0]["kind"], state["camera"], state["error"]) == (kind, camera, "")


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("meuse.csv", "surface"),
        ("mcycle.csv", "curve"),
        ("penguins.csv", "mixture"),
        ("CESM-LE.global_mean.SST.1955-2015.nc", "curve"),
        ("sst_ndjfm_anom.nc", "surface"),
        ("elev.tif", "terrain"),
        ("west_bijou_gully.asc", "terrain"),
    ],
)
def test_each_kind_of_file_opens_in_a_fitting_view(quaver, data, tmp_path, name, command):
    outcome = quaver("open", data / name, "-o", tmp_path / "a.png", "--size", "160x90")
    assert outcome.status == 0 and f"`quaver {command}`" in outcome.err
