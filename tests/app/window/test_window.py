"""A real window, under real mouse and key events."""

import subprocess

import numpy as np
import pytest
from PIL import Image

import quaver as qv
from support.desktop import Desktop, virtual_display
from support.pictures import decode, drawn

SCRIPT = """
import numpy as np
import quaver as qv

points = np.random.default_rng(0).uniform(0, 9, (20, 2))
scene = qv.Scene(qv.Surface(qv.Field.from_observations(points, np.sin(points[:, 0]), 24)))

@scene.on_key("g")
def greet():
    scene.title = "Hello"

@scene.on_tick
def maybe_fail(t):
    if scene.title == "Hello" and scene.theme == "light":
        raise ValueError("no light")
"""
MIDDLE = 230, 230


@pytest.fixture
def window(open_window, tmp_path):
    (tmp_path / "scene.py").write_text(SCRIPT)
    return open_window("run", "scene.py", "--size", "800x480", "--no-antialias", "--fps", 10)


def test_the_mouse_moves_the_camera_and_reads_values(window):
    home = window.key("space")["camera"]
    assert "±" in window.point(*MIDDLE)["readout"][1]

    camera = window.drag(MIDDLE, (278, 254))["camera"]
    assert camera["azimuth"] == pytest.approx(home["azimuth"] - 22)
    assert camera["elevation"] == pytest.approx(home["elevation"] + 11)

    for button in 2, 3:
        window.key("t")
        x, y, _ = window.drag(MIDDLE, (290, 230), button)["camera"]["target"]
        assert x < -0.1 and y == pytest.approx(0, abs=1e-6)

    assert window.click(*MIDDLE, button=4)["camera"]["zoom"] == pytest.approx(1.15)
    assert window.key("r")["camera"] == home

    # The panel takes its own clicks: Play, then the time scrubber.
    assert window.click(560, 43)["playing"]
    state = window.drag((700, 70), (775, 70))
    assert state["t"] > 45 and state["camera"] == home


def test_the_keys(window):
    assert not window.key("space")["playing"]
    assert window.key("BackSpace", "period", "period", "comma")["t"] == pytest.approx(0.1)
    assert window.key("bracketright", "bracketright")["speed"] == 2  # any faster could flash
    assert window.key("bracketleft", "bracketleft", "b")["speed"] == -0.5
    camera = window.key("t", "o", "w", "e", "Right", "equal")["camera"]
    assert camera["orthographic"] and camera["elevation"] == 90 and camera["azimuth"] > 0
    assert camera["target"][1] > 0 and camera["target"][2] > 0 and camera["zoom"] > 1
    state = window.key("3", "3", "Tab", "h", "g")
    assert (state["stereo"], state["size"], state["key_list"]) == ("cross", [800, 480], True)
    assert state["title"] == "Hello"

    state = window.key("c", "space")
    assert state["error"] == "ValueError: no light" and not state["playing"]
    assert window.key("c", "space")["playing"]

    window.xdotool("key", "f")
    window.until(lambda state: state["size"] == [1920, 1200])
    window.xdotool("windowfocus", "--sync", window.state["window"])
    window.xdotool("key", "Escape")
    assert window.process.wait(30) == 0


def test_screenshots_recordings_and_camera_paths(window):
    window.key("space", "BackSpace", "p", "k")
    picture = np.asarray(Image.open(window.folder / "quaver-001.png"))
    assert picture.shape == (480, 510, 3) and drawn(picture).mean() > 0.08

    window.drag(MIDDLE, (300, 230))
    turned = window.key("k")["camera"]
    path = qv.CameraPath.load(window.folder / "quaver-001.camera.json")
    assert path.at(3).azimuth == pytest.approx(turned["azimuth"])

    window.key("l", "v")
    window.xdotool("windowsize", window.window, 901, 533)
    count = window.until(lambda state: state["recorded"] > 8)["recorded"]
    assert window.key("v")["size"] == [611, 533]
    video = decode(window.folder / "quaver-001.mp4")
    assert video.shape[1:] == (480, 508, 3) and len(video) >= count
    assert np.abs(video[0].astype(int) - video[-1]).mean() > 1


@pytest.mark.usefixtures("display")
def test_a_dense_screen_doubles_the_pixels_and_keeps_the_pointer_true(tmp_path):
    (tmp_path / "scene.py").write_text(SCRIPT)
    with virtual_display() as display:
        resources = ["-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi: 192"]
        subprocess.run(["xprop", "-display", display, "-root", *resources], check=True)
        window = Desktop(display, tmp_path, ["run", "scene.py", "--size", "800x480"])
        try:
            assert window.start().state["size"] == [1020, 960]
            assert not window.click(1120, 86)["playing"]
        finally:
            window.close()


def test_a_fault_inside_a_widget_does_not_end_the_window(window):
    (window.folder / "odd.py").write_text(
        "import quaver as qv\nfrom quaver.scene.object import Pick\n"
        "scene = qv.Points([[0, 0, 0], [1, 1, 1]])\n"
        "scene.pick = lambda lens, pixel: Pick(lens.target, (1.5,))"
    )
    window.drop(window.folder / "odd.py")
    window.until(lambda state: state["objects"][0]["kind"] == "Points")
    assert "TypeError" in window.point(*MIDDLE)["error"] and window.state["open"]
