import netCDF4
import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

from quaver.cli.inputs.ensembles import EnsembleFlags
from quaver.cli.inputs.tables import TableFlags

WIDE = "obs,date,run1,run2\n7,1970-01-05,5,9\n9,1970-01-02,1,3\n8,1970-01-03,,4\n1,1970-01-09,0,2\n"


def table(folder, text):
    (folder / "runs.csv").write_text(text)
    return folder / "runs.csv"


def test_a_wide_table_is_sorted_by_its_dates_and_keeps_its_gaps(tmp_path):
    field, told = EnsembleFlags(members="run*").field(table(tmp_path, WIDE), 1, TableFlags())
    assert_array_equal(field.x, [1, 2, 4, 8])
    assert_allclose(field.mean, [2, np.nan, 7, 1])
    assert (told["members"], told["masked_cells"], told["rows_used"]) == (2, 1, 3)


@pytest.mark.parametrize(
    ("text", "pattern", "x"),
    [
        ("obs,a,b\n5,1,3\n9,2,4\n7,3,5\n", "a,b", [1, 2, 3]),
        ("depth,a,b\n5,1,3\n6,2,4\n9,3,5\n", "?", [5, 6, 9]),
        ("a,b,year\n1,3,2001\n2,4,2002\n3,5,2004\n", "*", [2001, 2002, 2004]),
    ],
)
def test_guesses_the_axis_of_a_wide_table(tmp_path, text, pattern, x):
    field, _ = EnsembleFlags(members=pattern).field(table(tmp_path, text), 1, TableFlags())
    assert_array_equal(field.x, x)
    assert_allclose(field.mean, [2, 3, 4])


def test_rows_are_cells_of_a_grid(tmp_path):
    text = "y,x,r1,r2\n1,30,5,7\n0,10,0,2\n0,20,1,3\n1,10,3,5\n1,20,4,6\n"
    field, _ = EnsembleFlags(members="r*").field(table(tmp_path, text), 2, TableFlags())
    assert_array_equal(field.x, [10, 20, 30])
    assert_allclose(field.mean, [[1, 2, np.nan], [4, 5, 6]])


@pytest.mark.parametrize(
    ("command", "text", "flags", "message"),
    [
        ("curve", WIDE, ["--members", "member*"], "No column fits"),
        ("curve", WIDE, ["--members", "run*", "--y", "obs"], "Leave out --y"),
        ("curve", WIDE, ["--members", "run1"], "two members"),
        ("curve", WIDE, ["--members", "run*", "--select", "a=1"], "is a table"),
        ("curve", WIDE, ["--members", "run*", "--select", "a"], "DIM=VALUE"),
        ("curve", "x,r1,r2\n1,2,3\n1,4,5\n2,1,1\n", ["--members", "r*"], "repeat"),
        ("surface", "x,y,r1,r2\n1,2,3,4\n2,4,5,6\n3,1,1,2\n", ["--members", "r*"], "form a grid"),
    ],
)
def test_refusals(quaver, tmp_path, command, text, flags, message):
    outcome = quaver(command, table(tmp_path, text), *flags, "--describe")
    assert outcome.status != 0
    assert message in outcome.err


def test_an_untagged_gap_is_pointed_out_and_can_be_masked(quaver, tmp_path):
    np.save(tmp_path / "a.npy", [[1, 2, -9999, 1], [3, 4, -9999, 3]])
    assert "--missing=-9999" in quaver("curve", tmp_path / "a.npy", "--describe").err
    told = quaver("curve", tmp_path / "a.npy", "--missing=-9999", "--describe").json
    assert (told["masked_cells"], told["mean_range"]) == (1, [2, 3])


def test_netcdf_is_known_by_content_and_north_is_up(tmp_path):
    values = np.arange(24.0).reshape(4, 3, 2)
    coords = {"lon": [0, 10, 20, 30], "lat": [50, 40, 30]}
    xr.DataArray(values, coords, ("lon", "lat", "model"), "v").to_netcdf(tmp_path / "download")
    assert EnsembleFlags().applies_to(tmp_path / "download")
    field, _ = EnsembleFlags().field(tmp_path / "download", 2, TableFlags())
    assert_array_equal(field.y, [30, 40, 50])
    assert_allclose(field.mean, values.mean(axis=2).T[::-1])


@pytest.mark.parametrize(
    ("command", "name", "expected", "std"),
    [
        ("curve", "CESM-LE.global_mean.SST.1955-2015.nc", [34, [61], 0], 0.0782605),
        ("surface", "sst_ndjfm_anom.nc", [50, [18, 30], 90], 0.502918),
    ],
)
def test_public_ensembles(quaver, data, command, name, expected, std):
    told = quaver(command, data / name, "--describe").json
    assert [told["members"], told["shape"], told["masked_cells"]] == expected
    assert told["std_mean"] == pytest.approx(std, rel=1e-5)


def test_era5_agrees_with_the_netcdf_library(quaver, data):
    path = data / "era5-levels-members.nc"
    with netCDF4.Dataset(path) as file:
        members = file["t"][1, :, 1]
        time = netCDF4.num2date(file["time"][1], file["time"].units)
    select = "--select", "level=850", "--select", f"time={time}"
    told = quaver("surface", path, "--var", "t", *select, "--describe").json
    assert (told["members"], told["shape"]) == (10, [61, 120])
    assert told["std_mean"] == pytest.approx(members.std(axis=0, ddof=1).mean())
    assert told["mean_range"] == pytest.approx([members.mean(0).min(), members.mean(0).max()])
