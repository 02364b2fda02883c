import numpy as np
import pytest
import rasterio
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from rasterio import Affine

from quaver.errors import QuaverError
from quaver.readers.rasters import read_terrain

GRID = np.array([[1, 2, 3], [4, 5, 6]], np.float32)  # as on a map
UTM = Affine(10, 0, 500_000, 0, -20, 40)
ESRI = "ncols 3\nnrows 2\nxllcenter 105\nyllcenter 205\ncellsize 10\nNODATA_value 0\n"


@pytest.fixture
def tiff(tmp_path):
    def write(values=GRID, transform=UTM, crs="EPSG:32631", nodata=None, name="a.tif", **tags):
        bands = np.reshape(values, (-1, *np.shape(values)[-2:]))
        count, rows, columns = bands.shape
        with rasterio.open(
            tmp_path / name, "w", "GTiff", columns, rows, count, crs, transform, bands.dtype, nodata
        ) as file:
            file.write(bands)
            for tag, value in tags.items():
                setattr(file, tag, value)
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("values", "transform"),
    [
        (GRID, UTM),
        (GRID[::-1], Affine(10, 0, 500_000, 0, 20, 0)),
        (GRID[:, ::-1], Affine(-10, 0, 500_030, 0, -20, 40)),
    ],
)
def test_rows_run_from_south_to_north(tiff, values, transform):
    survey = read_terrain(tiff(values, transform, name="a #1?.csv"))
    assert_array_equal(survey.height, GRID[::-1])
    assert (list(survey.x), list(survey.y)) == ([500_005, 500_015, 500_025], [10, 30])
    assert survey.error is None


def test_a_rotated_grid(tiff):
    assert_array_equal(read_terrain(tiff(GRID.T, Affine(0, 9, 0, -9, 0, 50))).height, GRID[::-1])


@pytest.mark.parametrize(
    ("code", "tag"),
    [(0, 0), (-9999, None), (-32768, -9999), (-3.4028235e38, -3.4e38), (-88.8, -88.8), (1e6, None)],
)
def test_nodata(tiff, code, tag):
    survey = read_terrain(tiff(np.where(GRID == 2, np.float32(code), GRID), nodata=tag), "0.5")
    assert_array_equal(survey.height, [[4, 5, 6], [1, np.nan, 3]])
    assert_array_equal(survey.error, [[0.5] * 3, [0.5, np.nan, 0.5]])


def test_a_trench_keeps_its_depths(tiff):
    assert_array_equal(read_terrain(tiff(GRID - 10_002)).height, GRID[::-1] - 10_002)


def test_packing_and_feet(tiff):
    path = tiff(GRID.astype("i2"), crs="EPSG:2263", scales=[0.5], offsets=[100], units=["feet"])
    survey = read_terrain(path, tiff(GRID * 0 + 3.048, crs="EPSG:2263", name="e", units=["m"]))
    assert_array_equal(survey.height, GRID[::-1] / 2 + 100)
    assert_allclose(survey.error, 10, rtol=1e-6)
    assert survey.describe()["cell_size_m"] == pytest.approx([3.048006, 6.096012])


def test_a_second_band_is_the_error(tiff):
    path = tiff(np.stack([GRID, GRID + 10]))
    assert_array_equal(read_terrain(path, height_scale=-2).error, 2 * GRID[::-1] + 20)
    assert read_terrain(path, band=2).error is None


def test_a_coarse_error_that_covers_a_part(tiff, caplog):
    error = tiff(np.array([[7.0], [8.0]]), Affine(20, 0, 500_000, 0, -20, 40), name="e")
    assert_array_equal(read_terrain(tiff(), error).error, [[8, 8, np.nan], [7, 7, np.nan]])
    assert "no error for 2 of 6" in caplog.text


def test_an_error_in_degrees(tiff):
    # Easting 500,000 of zone 31 is 3° E, and 20 m north of the equator is 0.00018°.
    error = tiff(GRID[:, :1], Affine(0.01, 0, 2.995, 0, -0.00018, 0.00036), "EPSG:4326", name="e")
    assert_array_equal(read_terrain(tiff(), error).error, [[4] * 3, [1] * 3])


def test_longitudes_counted_two_ways(tiff):
    height = tiff(transform=Affine(1, 0, -2, 0, -1, 2), crs="EPSG:4326")
    world = tiff(
        np.tile(np.arange(360.0), (2, 1)), Affine(1, 0, 0, 0, -1, 2), "EPSG:4326", name="e"
    )
    assert_array_equal(read_terrain(height, world).error, [[358, 359, 0]] * 2)


def test_a_draped_image_is_cropped_at_its_own_resolution(tiff):
    colours = np.arange(96, dtype=np.uint8).reshape(3, 4, 8)
    image = tiff(colours, Affine(5, 0, 499_990, 0, -10, 40), name="i")
    assert_array_equal(read_terrain(tiff(), image=image).image, np.dstack(colours)[::-1, 2:])


@pytest.mark.parametrize("mode", ["L", "RGB", "P", "LA", "RGBA", "I;16"])
@pytest.mark.parametrize("suffix", ["png", "tif"])
def test_painted_images(tmp_path, mode, suffix):
    picture, expected = Image.fromarray(GRID.astype(np.uint8)), GRID.copy()
    picture = picture.convert("RGB").quantize() if mode == "P" else picture.convert(mode)
    if "A" in mode:
        picture.putalpha(Image.fromarray(np.uint8(GRID != 2) * 255))
        expected[0, 1] = np.nan
    picture.save(tmp_path / f"a.{suffix}")
    survey = read_terrain(tmp_path / f"a.{suffix}")
    assert_array_equal(survey.height, expected[::-1])
    assert (survey.error, survey.scaled, survey.quantities[1].name) == (None, False, "row")


def test_matrices_agree_on_north(saved, tmp_path):
    np.save(tmp_path / "e.npy", [[1], [2]])
    survey = read_terrain(saved("1,-9999,3\n4,5,6\n"), tmp_path / "e.npy", cell_size=5)
    assert_array_equal(survey.height, [[4, 5, 6], [1, np.nan, 3]])
    assert_array_equal(survey.error, [[2, 2, 2], [1, np.nan, 1]])
    assert list(survey.x) == [0, 5, 10]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_esri_ascii(saved, encoding):
    survey = read_terrain(saved((ESRI + "1 0 3,5\r\n4 5 6\r\n").encode(encoding)))
    assert_array_equal(survey.height, [[4, 5, 6], [1, np.nan, 3.5]])
    assert (list(survey.x), list(survey.y)) == ([105, 115, 125], [205, 215])


def test_a_large_raster_is_thinned(tiff, caplog):
    survey = read_terrain(tiff(np.tile(np.arange(20_000.0) + 0.5, (4, 1))), cell_size=3)
    assert_array_equal(survey.height[0], np.arange(1, 20_000, 2) + 0.5)
    assert survey.describe()["cell_size_m"] == pytest.approx([6, 6])
    assert "read at 2 × 10,000" in caplog.text


def test_a_tiny_file_that_declares_a_huge_raster(tmp_path):
    layout = {"tiled": True, "blockxsize": 4096, "blockysize": 4096, "sparse_ok": True}
    rasterio.open(
        tmp_path / "a", "w", "GTiff", 60_000, 60_000, 1, None, UTM, "uint8", **layout
    ).close()
    with pytest.raises(QuaverError, match="declares 60,000 × 60,000"):
        read_terrain(tmp_path / "a")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        (ESRI + "1 2 3\n4 5", "holds 5"),
        (ESRI + "1 2 3\n4 x 6", "not a number"),
        (ESRI + "0 0 0\n0 0 0", "Every cell"),
        ("<VRTDataset rasterXSize='2' rasterYSize='2'></VRTDataset>", "VRT"),
        (b"\x80\x04abc", "pickle"),
        ("x,y,z\n" + "1,2,3\n" * 40, "list of points"),
    ],
)
def test_wrong_files(saved, content, message):
    with pytest.raises(QuaverError, match=message):
        read_terrain(saved(content))


@pytest.mark.parametrize("suffix", ["png", "jpg", "tif"])
def test_cut_off_pictures(tmp_path, capfd, suffix):
    path = tmp_path / f"a.{suffix}"
    Image.fromarray(np.random.default_rng(0).integers(0, 255, (99, 99), np.uint8)).save(path)
    path.write_bytes(path.read_bytes()[:3000])
    with pytest.raises(QuaverError, match="cut off"):
        read_terrain(path)
    assert capfd.readouterr().err == ""


def test_wrong_errors(tiff):
    apart = tiff(transform=Affine(10, 0, 500_900, 0, -20, 40), name="far")
    for error, message in [
        (apart, "overlap"),
        (tiff(-GRID, name="e"), "negative"),
        (-1, "negative"),
    ]:
        with pytest.raises(QuaverError, match=message):
            read_terrain(tiff(), error)


def test_an_empty_row_of_a_matrix_is_reported(saved, caplog):
    assert_array_equal(read_terrain(saved("1,2\n,\n3,4\n")).height, [[3, 4], [np.nan] * 2, [1, 2]])
    assert "no value (1 of 3)" in caplog.text
