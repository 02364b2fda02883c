import numpy as np
import pytest

from quaver.readers.rasters import read_terrain

BAG = "JD211_public_Release_1-4_UTM.bag"


@pytest.mark.parametrize(
    ("name", "shape", "holes", "heights", "cell"),
    [
        (BAG, [1478, 1707], 1365640, [-52.957005, -50.987003], [2, 2]),
        ("jd211_elevation.tif", [512, 512], 58971, [-52.675003, -51.188004], [2, 2]),
        ("jd211_uncertainty.tif", [512, 512], 58971, [0.27000004, 0.39930004], [2, 2]),
        ("zlatibor_dem30m.tif", [100, 150], 0, [850.90002, 1173.6], [30, 30]),
        ("zlatibor_dem30m_sd.tif", [100, 150], 0, [0.1, 54.099998], [30, 30]),
        ("elev.tif", [90, 95], 3942, [141, 547], [597.9, 926.6]),
        ("jacksboro_dem.tif", [344, 403], 0, [236, 1076], [74.4, 92.66]),
        ("jacksboro_height16.png", [344, 403], 0, [236, 1076], None),
        ("west_bijou_gully.asc", [89, 43], 2739, [1680.7794, 1725.4326], [3, 3]),
    ],
)
def test_published_facts(data, capfd, name, shape, holes, heights, cell):
    facts = read_terrain(data / name).describe()
    assert (facts["shape"], facts["nodata_cells"]) == (shape, holes)
    assert facts["height_range"] == pytest.approx(heights)
    assert facts["cell_size_m"] == (cell and pytest.approx(cell, rel=1e-3))
    assert (facts["error_range"] is None) == (name != BAG)
    assert capfd.readouterr().err == ""


def test_the_geotiffs_are_a_window_of_the_bag(data):
    whole = read_terrain(data / BAG)
    part = read_terrain(data / "jd211_elevation.tif", data / "jd211_uncertainty.tif")
    rows, columns = slice(1478 - 612, 1478 - 100), slice(600, 1112)
    np.testing.assert_array_equal(part.height, whole.height[rows, columns])
    np.testing.assert_array_equal(part.error, whole.error[rows, columns])
    np.testing.assert_allclose(part.y, whole.y[rows], rtol=0, atol=1e-3)
    assert whole.describe()["error_range"] == pytest.approx([0.27000004, 0.66440004])
