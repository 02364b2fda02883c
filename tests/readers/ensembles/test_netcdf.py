import netCDF4
import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

from quaver.errors import QuaverError
from quaver.readers.ensembles.netcdf import read_netcdf
from quaver.readers.ensembles.request import Request

NAN = np.nan
VALUES = np.arange(3 * 2 * 4 * 5 * 6.0).reshape(3, 2, 4, 5, 6)


def forecast(path, time_attrs=None):
    time_attrs = time_attrs or {"units": "hours since 2020-02-28"}
    coords = {
        "time": ("time", [0, 12, 48], time_attrs),
        "level": np.float32([0.1, 0.7]),
        "name": ("level", ["low", "high"]),
        "lat": [40, 30, 20, 10, 0],
        "lon": np.arange(0, 360, 60),
    }
    dims = "time", "level", "number", "lat", "lon"
    variables = {"height": (dims[3:], VALUES[0, 0, 0]), "t": (dims, VALUES), "z": (dims, -VALUES)}
    xr.Dataset(variables, coords).to_netcdf(path / "forecast.nc")
    return path / "forecast.nc"


def test_says_each_guess_with_its_flag(tmp_path, caplog):
    caplog.set_level("INFO", "quaver")
    assert_array_equal(read_netcdf(forecast(tmp_path), Request(2)), VALUES[0, 0])
    for flag in "--var t (also: z)", "--members number", "time=2020-02-28,", "--select level=0.1":
        assert flag in caplog.text


@pytest.mark.parametrize(
    ("select", "expected", "said"),
    [
        ({"level": "0.7"}, VALUES[0, 1], ""),
        ({"name": "high"}, VALUES[0, 1], ""),
        ({"level": "0.6"}, VALUES[0, 1], "nearest"),
        ({"time": "2020-03-01"}, VALUES[2, 0], ""),
        ({"time": "20200301"}, VALUES[2, 0], ""),
        ({"TIME": "2020-02-28 12:00"}, VALUES[1, 0], ""),
        ({"time": "2020-02"}, VALUES[0, 0], "took the first"),
        ({"lat": "10"}, VALUES[0, 0, :, 3], ""),
        ({"lon": "-60"}, VALUES[0, 0, :, :, 5], ""),
        ({"lon": "60", "lat": "40"}, VALUES[:, 0, :, 0, 1].T, ""),
    ],
)
def test_selects_by_value(tmp_path, caplog, select, expected, said):
    caplog.set_level("WARNING", "quaver")
    found = read_netcdf(forecast(tmp_path), Request(expected.ndim - 1, select=select))
    assert_array_equal(found, expected)
    assert said in caplog.text if said else not caplog.text


@pytest.mark.parametrize(
    ("attrs", "wanted"),
    [
        ({"units": "hours since 2020-02-28", "calendar": "360_day"}, "2020-02-30"),
        ({"units": "hours since 2020-02-28", "calendar": "noleap"}, "2020-03-02"),
        ({"units": "months since the flood"}, "48"),
    ],
)
def test_odd_times(tmp_path, attrs, wanted):
    found = read_netcdf(forecast(tmp_path, attrs), Request(2, select={"time": wanted}))
    assert_array_equal(found, VALUES[2, 0])


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"select": {"level": "850"}}, "Choose from: 0.1, 0.7"),
        ({"select": {"time": "2021"}}, "2020-02-28, 2020-02-28T12:00, 2020-03-01"),
        ({"select": {"levl": "1"}}, "Did you mean 'level'"),
        ({"select": {"number": "1"}, "members": "number"}, "Two flags"),
        ({"var": "hieght"}, "Did you mean 'height'"),
        ({"var": "height"}, "needs 3 dimensions"),
    ],
)
def test_refusals(tmp_path, asked, message):
    with pytest.raises(QuaverError, match=message):
        read_netcdf(forecast(tmp_path), Request(2, **asked))


@pytest.mark.parametrize(
    ("kind", "stored", "attrs", "expected"),
    [
        (
            "i2",
            [2, -1, 4],
            {"scale_factor": 0.5, "add_offset": 9, "_FillValue": -1},
            [10, NAN, 11],
        ),
        ("f4", [1, 1e20, 3], {"missing_value": 1e20}, [1, NAN, 3]),
        ("f4", [1, -999, 3], {"missing_value": "-999"}, [1, NAN, 3]),
        ("f4", [1, 9.969209968386869e36, 3], {}, [1, NAN, 3]),
        ("i2", [1, -32767, 3], {}, [1, NAN, 3]),
        ("u1", [1, 255, 3], {}, [1, 255, 3]),
        ("i1", [1, -2, -1], {"_Unsigned": "true", "_FillValue": -1}, [1, 254, NAN]),
        ("f4", [-1, 0.1, 3], {"valid_range": [0, 0.1]}, [NAN, 0.1, NAN]),
        ("i2", [1, 5, 9], {"scale_factor": 10.0, "valid_max": np.int16(5)}, [10, 50, NAN]),
        ("i2", [1, 5, 9], {"scale_factor": 10.0, "valid_range": [20.0, 99.0]}, [NAN, 50, 90]),
    ],
)
def test_packing_and_gaps(tmp_path, kind, stored, attrs, expected):
    attrs = dict(attrs)
    with netCDF4.Dataset(tmp_path / "a.nc", "w") as file:
        for name, size in ("x", 3), ("height", 1), ("member", 2):
            file.createDimension(name, size)
        fill = attrs.pop("_FillValue", None)
        variable = file.createVariable("v", kind, ("x", "height", "member"), fill_value=fill)
        variable[:] = np.array([[stored, stored]], kind).transpose(2, 0, 1)
        variable.setncatts(attrs)
    assert_allclose(read_netcdf(tmp_path / "a.nc", Request(1)), [expected, expected])


@pytest.mark.parametrize("unlimited", [[], ["member"]])
@pytest.mark.parametrize("form", ["NETCDF3_CLASSIC", "NETCDF3_64BIT_DATA", "NETCDF4"])
def test_a_cut_off_file_is_refused(tmp_path, form, unlimited):
    path, values = tmp_path / "a.nc", VALUES[0, 0, 0]
    dataset = xr.Dataset({"v": (("member", "x"), values, {"units": "m"})}, {"member": range(5)})
    dataset.to_netcdf(path, engine="netcdf4", format=form, unlimited_dims=unlimited)
    assert_array_equal(read_netcdf(path, Request(1)), values)
    whole = path.read_bytes()
    for length in 10, len(whole) // 2, len(whole) - 1:
        path.write_bytes(whole[:length])
        with pytest.raises(QuaverError, match="cut off"):
            read_netcdf(path, Request(1))


def test_a_huge_variable_is_refused_but_a_slab_of_it_is_read(tmp_path):
    with netCDF4.Dataset(tmp_path / "a.nc", "w") as file:
        for name, size in ("member", 2), ("y", 10**6), ("x", 10**5):
            file.createDimension(name, size)
        file.createVariable("v", "f4", ("member", "y", "x"), chunksizes=(1, 1, 1000))[:, 7, 0] = 3
    with pytest.raises(QuaverError, match="limit is 25,000,000"):
        read_netcdf(tmp_path / "a.nc", Request(2))
    line = read_netcdf(tmp_path / "a.nc", Request(1, select={"y": "7"}))
    assert_array_equal(line[:, :2], [[3, NAN], [3, NAN]])


def test_a_group_inherits_coordinates_and_bounds_are_passed_over(tmp_path):
    root = xr.Dataset({"x_bnds": (("x", "nv"), np.ones((3, 2)))}, {"x": [5, 6, 8]})
    run = xr.Dataset({"v": (("draw", "x"), [[1, 2, 3], [4, 5, 6]])})
    xr.DataTree.from_dict({"/": root, "/run": run}).to_netcdf(tmp_path / "a.nc")
    for var in None, "v", "run/v":
        found = read_netcdf(tmp_path / "a.nc", Request(1, var))
        assert_array_equal(found.x, [5, 6, 8])
        assert_array_equal(found, [[1, 2, 3], [4, 5, 6]])
