import subprocess
import sys

import pytest

from quaver.app.output import check_output, encoders, formats, is_still, open_writer
from quaver.errors import QuaverError


@pytest.mark.parametrize(
    ("name", "message"),
    [("a.avi", r"a\.avi.*\.mp4"), ("a", r"\.mp4"), ("no/%04d.png", "no folder")],
)
def test_bad_outputs_are_refused(tmp_path, name, message):
    with pytest.raises(QuaverError, match=message):
        check_output(tmp_path / name)


@pytest.mark.parametrize("name", ["dem_0003.png", "dem_%04d.png", "dem.png"])
def test_no_frame_may_land_on_an_input(tmp_path, name):
    source = tmp_path / "dem_0003.png"
    source.touch()
    with pytest.raises(QuaverError, match="is an input"):
        check_output(tmp_path / name, iter([source]))
    assert check_output(tmp_path / "dem_%03d.png", [source]) == tmp_path / "dem_%03d.png"


def test_checking_does_not_load_the_encoders(tmp_path):
    script = (
        "import sys, quaver.app.output as o; o.check_output('a.mp4'); exit('av' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)


def test_stills_are_images_without_a_frame_number():
    assert all(map(is_still, ["a.png", "a.JPG", "50%done.png", "%d/a.png"]))
    assert not any(map(is_still, ["frames/%04d.png", "a%d.jpg", "a.gif", "a.mp4"]))


def test_a_missing_encoder_is_reported(tmp_path, monkeypatch):
    monkeypatch.setitem(formats.VIDEO_ENCODERS, ".webm", "absent")
    found = encoders()
    assert (found[".mp4"], found[".webm"], found[".png"]) == ("libx264", None, "Pillow")
    with pytest.raises(QuaverError, match="absent encoder"):
        open_writer(tmp_path / "a.webm", (64, 48), 30)
