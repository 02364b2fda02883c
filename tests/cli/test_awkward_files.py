"""Files and flags that could be misread, ignored or overwritten without a word."""

import gzip

import numpy as np
import pytest
import xarray as xr

from quaver.stats.mixtures.mixture import Mixture

QUICK = "--describe", "--kernel", "matern32", "--grid", 8


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text("x,y,z\n0,0,1\n1,0,3\n0,1,2\n1,1,7\n")
    (tmp_path / "a.asc").write_text("ncols 2\nnrows 1\n")
    values = np.arange(24.0).reshape(2, 3, 4)
    dims, coords = ("member", "lat", "lon"), {"lat": [1, 2, 3], "lon": [5, 6, 7, 8]}
    xr.Dataset({"a": (dims, values), "b": (dims, -values)}, coords).to_netcdf("e.nc")
    return tmp_path


@pytest.mark.parametrize(
    ("text", "flags", "columns"),
    [
        (
            "Date,Decimal Date,Average\n1958-03,1958.2,315\n1958-04,1958.3,317\n",
            [],
            {"Date": ["1958-03-01", "1958-04-01"], "Average": [315, 317]},
        ),
        (
            "Year,Month,Day,rain\n2020,2,29,4\n2020,,1,9\n2021,12,31,6\n",
            [],
            {"date": ["2020-02-29", "2021-12-31"], "rain": [4, 6]},
        ),
        (
            "year,month,rain\n2020,2,4\n2021,3,6\n",
            ["--x", "year"],
            {"year": [2020, 2021], "rain": [4, 6]},
        ),
        ("date,v\n44280,1\n44281,2\n", [], {"date": ["2021-03-25", "2021-03-26"], "v": [1, 2]}),
        (
            "date,v\n44280,1\n44281,2\n",
            ["--date-format", "none"],
            {"date": [44280, 44281], "v": [1, 2]},
        ),
        (
            "date,v\n367,1\n368,2\n",
            ["--date-format", "excel"],
            {"date": ["1901-01-01", "1901-01-02"], "v": [1, 2]},
        ),
        ("x;share\n1;12,5 %\n2;7%\n3;NA\n", [], {"x": [1, 2], "share": [7, 12.5]}),
    ],
)
def test_the_columns_of_a_curve(quaver, folder, text, flags, columns):
    (folder / "c.csv").write_text(text)
    assert quaver("curve", "c.csv", *QUICK, *flags).json["columns"] == columns


def test_a_gzipped_table_whole_cut_off_and_too_large(quaver, folder, monkeypatch):
    packed = gzip.compress(b"x,y\n1,5\n2,6\n" + b"\n" * 500)
    (folder / "whole.gz").write_bytes(packed)
    (folder / "cut.gz").write_bytes(packed[:-9])
    assert quaver("curve", "whole.gz", *QUICK).json["columns"] == {"x": [1, 2], "y": [5, 6]}
    assert "cut off" in quaver("curve", "cut.gz", *QUICK).err
    monkeypatch.setattr("quaver.readers.tables.grid.MOST_BYTES", 200)
    assert "the limit is 200" in quaver("curve", "whole.gz", *QUICK).err


def test_z_names_the_variable_of_an_ensemble(quaver):
    outcome = quaver("surface", "e.nc", "--z", "b", "--noise", 0, "--describe")
    assert outcome.json["mean_range"] == [-17, -6] and "Ignored --noise" in outcome.err


def test_open_shows_a_single_map_as_terrain(quaver):
    with xr.open_dataset("e.nc") as ensemble:
        ensemble[["a"]].isel(member=1).to_netcdf("map.nc")
    assert quaver("open", "map.nc", "--describe").json["height_range"] == [12, 23]


def test_what_a_matrix_loses_is_said(quaver, folder):
    (folder / "m.csv").write_text("a,b,\n1,2,\n3,4,\n")
    outcome = quaver("terrain", "m.csv", "--describe")
    assert outcome.json["shape"] == [2, 2]
    assert "first row for column names" in outcome.err and "empty end of each row" in outcome.err


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("surface a.asc", "`quaver terrain`"),
        ("mixture e.nc", "`quaver open`"),
        ("terrain e.nc", "`quaver surface`"),
        ("surface e.nc --x lat --y lon", "'lat' cannot be --x"),
        ("surface e.nc --z a --var b", "Leave out --z"),
        ("covariance t.csv --glyph varience", "Did you mean 'variance'"),
        ("covariance t.csv --probe 3", "X,Y"),
        ("mixture t.csv --axes x,y,zz", "Did you mean 'z'"),
        ("mixture t.csv --save m --export ./m", "--save and --export both"),
        ("mixture t.csv --save m.png -o m.png", "-o and --save both"),
    ],
)
def test_refusals_come_before_any_fit(quaver, monkeypatch, command, message):
    monkeypatch.setattr("quaver.stats.gp.observed.choose_model", None)
    monkeypatch.setattr(Mixture, "fit", None)
    outcome = quaver(*command.split(), "--describe")
    assert outcome.status == 1 and message in outcome.err


@pytest.mark.parametrize(
    "command",
    [
        "surface e.nc --weights",
        "curve e.nc --chaos --norms",
        "covariance e.nc --mesh",
        "terrain a.asc --error",
        "terrain a.asc --image",
    ],
)
def test_no_input_is_overwritten(quaver, folder, command):
    (folder / "in.png").write_text("1,1")
    assert "is an input" in quaver(*command.split(), "in.png", "-o", "in.png").err
    assert (folder / "in.png").read_text() == "1,1"
