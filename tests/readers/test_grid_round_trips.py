"""Whichever way a grid is stored, the same values come back at the same places."""

import netCDF4
import numpy as np
import pytest
import rasterio
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageOps
from rasterio import Affine

from quaver.errors import QuaverError
from quaver.readers.ensembles.netcdf import read_netcdf
from quaver.readers.ensembles.request import Request
from quaver.readers.rasters import read_terrain

GAP = -77
seeded = settings(max_examples=12, derandomize=True, deadline=None)
sides, directions = st.integers(2, 5), st.sampled_from([1, -1])
types, scales = st.sampled_from(["int16", "int32", "float32"]), st.sampled_from([1, 0.25, 3])


@st.composite
def grids(draw, *leading):
    """Stored numbers, south first, with one gap."""
    stored = draw(arrays(int, st.tuples(*leading, sides, sides), elements=st.integers(0, 900)))
    stored.flat[draw(st.integers(0, stored.size - 1))] = GAP
    return stored


def unpacked(stored, scale):
    return np.where(stored == GAP, np.nan, stored * scale + 10)


def labelled(stored, dtype, scale):
    rows, columns = stored.shape[-2:]
    coords = {"y": 100.0 + 20 * np.arange(rows), "x": 500.0 + 10 * np.arange(columns)}
    attrs = {"scale_factor": scale, "add_offset": 10.0, "missing_value": GAP}
    dims = ("member", "y", "x")[-stored.ndim :]
    return xr.DataArray(stored.astype(dtype), coords, dims, "z", attrs)


def assert_placed(survey, stored, scale):
    assert_allclose(survey.height, unpacked(stored, scale))
    assert_allclose(survey.x, 500 + 10 * np.arange(stored.shape[1]))
    assert_allclose(survey.y, 100 + 20 * np.arange(stored.shape[0]))


@seeded
@given(grids(), types, scales, directions, directions)
def test_geotiff(tmp_path_factory, stored, dtype, scale, north, east):
    path, (rows, columns) = tmp_path_factory.mktemp("grid") / "a.tif", stored.shape
    x, y = 495 + 10 * columns * (east < 0), 90 + 20 * rows * (north < 0)
    transform = Affine(10 * east, 0, x, 0, 20 * north, y)
    with rasterio.open(path, "w", "GTiff", columns, rows, 1, None, transform, dtype, GAP) as file:
        file.write(stored[::north, ::east].astype(dtype), 1)
        file.scales, file.offsets = [scale], [10]
    assert_placed(read_terrain(path), stored, scale)


@seeded
@given(grids(), types, scales, directions, directions, st.permutations(["x", "y", "time"]))
def test_netcdf_terrain(tmp_path_factory, stored, dtype, scale, north, east, order):
    path = tmp_path_factory.mktemp("grid") / "a.nc"
    grid = labelled(stored, dtype, scale)[::north, ::east]
    grid.expand_dims("time").transpose(*order).to_netcdf(path)
    assert_placed(read_terrain(path), stored, scale)


@seeded
@given(grids(sides), types, scales, st.permutations(["x", "y", "member"]), st.booleans())
def test_netcdf_ensemble(tmp_path_factory, stored, dtype, scale, order, classic):
    path, format = tmp_path_factory.mktemp("grid") / "a.nc", "NETCDF3_CLASSIC" if classic else None
    labelled(stored, dtype, scale).transpose(*order).to_netcdf(path, format=format)
    assert_allclose(read_netcdf(path, Request(2)), unpacked(stored, scale))


def test_a_netcdf_terrain_across_the_date_line_with_its_error(tmp_path):
    heights, dims = np.array([[1.0, 2, 3], [4, 5, 6]]), ("lat", "lon")
    variables = {"elevation_std": (dims, heights / 10), "elevation": (dims, heights)}
    grid = xr.Dataset(variables, {"lat": [-1, 1], "lon": [179, 180, -179]})
    grid.to_netcdf(tmp_path / "a.nc")
    survey = read_terrain(tmp_path / "a.nc")
    assert_array_equal([survey.height, survey.error], [heights, heights / 10])
    assert_allclose(survey.x, [179, 180, 181])
    grid.assign_coords(lon=[0, 1, 9]).to_netcdf(tmp_path / "b.nc")
    with pytest.raises(QuaverError, match="uneven"):
        read_terrain(tmp_path / "b.nc")


def test_a_tiny_netcdf_file_that_declares_a_huge_grid_is_refused(tmp_path):
    with netCDF4.Dataset(tmp_path / "a.nc", "w") as file:
        file.createVariable("z", "f4", [file.createDimension(name, 20_000) for name in "yx"])
    with pytest.raises(QuaverError, match="declares 20,000 × 20,000"):
        read_terrain(tmp_path / "a.nc")


def test_a_cut_off_bag_is_refused_without_a_stack_trace(data, tmp_path, capfd):
    whole = (data / "JD211_public_Release_1-4_UTM.bag").read_bytes()
    (tmp_path / "a.bag").write_bytes(whole[:900_000])
    with pytest.raises(QuaverError, match="cut off"):
        read_terrain(tmp_path / "a.bag")
    assert "HDF5" not in capfd.readouterr().err


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photograph_is_turned_as_a_viewer_turns_it(tmp_path, orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    blocks = np.kron([[0, 40, 80], [120, 160, 200]], np.ones((8, 8))).astype(np.uint8)
    Image.fromarray(blocks).save(tmp_path / "a.jpg", exif=exif)
    with Image.open(tmp_path / "a.jpg") as stored:
        shown = np.asarray(ImageOps.exif_transpose(stored))
    assert_allclose(read_terrain(tmp_path / "a.jpg").height, shown[::-1], atol=2)
