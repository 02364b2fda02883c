import numpy as np
import pytest
from PIL import Image

from support.pictures import drawn


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("JD211_public_Release_1-4_UTM.bag", []),
        ("elev.tif", ["--error", 10, "--vibrate", "vertex,luminance"]),
        ("jacksboro_height16.png", ["--error", 5, "--vibrate", "glyph"]),
        ("west_bijou_gully.asc", ["--error", 0.5, "--vibrate", "draws", "--water", "1695,1705"]),
    ],
)
def test_real_terrains_are_drawn(quaver, data, tmp_path, name, flags):
    outcome = quaver("terrain", data / name, *flags, "-o", tmp_path / "a.png", "--size", "480x270")
    assert outcome.status == 0, outcome.err
    assert drawn(np.asarray(Image.open(tmp_path / "a.png"))).mean() > 0.06


def test_describe(quaver, data):
    files = data / "jd211_elevation.tif", "--error", data / "jd211_uncertainty.tif"
    told = quaver("terrain", *files, "--describe").json
    assert (told["shape"], told["nodata_cells"], told["cell_size_m"]) == ([512, 512], 58971, [2, 2])
    assert told["error_range"] == pytest.approx([0.27, 0.3993]) and 0.3 < told["threshold"] < 0.39


def test_no_error_is_ever_invented(quaver, tmp_path):
    np.save(tmp_path / "h.npy", np.eye(4))
    outcome = quaver("terrain", tmp_path / "h.npy", "-o", tmp_path / "a.png")
    assert outcome.status == 1 and "--error" in outcome.err and not (tmp_path / "a.png").exists()
    assert quaver("terrain", tmp_path / "h.npy", "--describe").json["error_range"] is None
