import os
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from support.pictures import decode, drawn


@pytest.fixture
def table(tmp_path):
    rng = np.random.default_rng(0)
    east, north = rng.uniform(0, 10, (2, 25))
    rows = [f"{i},{np.sin(e)},{n},{e}" for i, (e, n) in enumerate(zip(east, north, strict=True))]
    (tmp_path / "t.csv").write_text("\n".join(["id,ph,Northing,Easting", *rows, "26,,1,1"]))
    return tmp_path / "t.csv"


def test_meuse_is_described_as_its_source_says(quaver, data):
    told = quaver("surface", data / "meuse.csv", "--z", "zinc", "--grid", 32, "--describe").json
    assert (told["rows_used"], told["rows_dropped"]) == (155, 0)
    assert told["columns"] == {"x": [178605, 181390], "y": [329714, 333611], "zinc": [113, 1839]}
    assert told["log"] and 0.9 < told["loo_coverage_95"] < 0.99


def test_guesses_are_said_with_their_flags(quaver, table):
    outcome = quaver("surface", table, "--describe", "--grid", "20x10")
    assert "--x Easting --y Northing --z ph" in outcome.err and "dropped 1 of 26" in outcome.err
    assert outcome.json["shape"] == [10, 20]


def test_a_stereo_video_with_no_display(quaver, table, tmp_path):
    flags = "--stereo", "sbs", "--size", "480x200", "--duration", 1, "--fps", 6, "--grid", 32
    outcome = quaver("surface", table, "-o", tmp_path / "a.mp4", *flags, "--turntable", 8)
    assert outcome.out.strip() == str(tmp_path / "a.mp4")
    assert decode(tmp_path / "a.mp4").shape == (6, 200, 480, 3)


def test_a_still(quaver, table, tmp_path):
    quaver("surface", table, "-o", tmp_path / "a.png", "--theme", "light", "--size", "401x301")
    image = np.asarray(Image.open(tmp_path / "a.png"))
    assert image.shape == (301, 401, 3) and (image[0, 0] == 255).all() and drawn(image).mean() > 0.1


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--z", "phh", "--describe"], "Did you mean 'ph'"),
        (["--x", "ph", "--z", "PH", "--describe"], "one column twice"),
        (["-o", "a.avi"], ".mp4"),
        (["--size", "big"], "1920x1080"),
        (["--stereo", "anaglph"], "Did you mean 'anaglyph'"),
        (["--fps", "fast"], "--fps"),
        ([], "-o FILE.mp4"),
    ],
)
def test_errors_are_short_and_come_before_fitting(quaver, table, flags, message):
    outcome = quaver("surface", table, *flags)
    assert outcome.status and message in outcome.err and len(outcome.err.splitlines()) <= 2


def test_with_no_opengl_commands_say_what_to_install(table, tmp_path):
    env = {**os.environ, "__EGL_VENDOR_LIBRARY_FILENAMES": str(tmp_path / "none.json")}
    env.pop("DISPLAY", None)

    def run(*arguments):
        command = [sys.executable, "-m", "quaver", *arguments]
        return subprocess.run(command, env=env, cwd=tmp_path, capture_output=True, text=True)

    for outcome in run("doctor"), run("surface", table, "-o", "a.png"), run("run", "spot-heights"):
        assert outcome.returncode == 1 and "Traceback" not in outcome.stderr
        assert "apt install libegl1" in outcome.stdout + outcome.stderr
    assert run("surface", table, "--describe", "--grid", "8").returncode == 0
