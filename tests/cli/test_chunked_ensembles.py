import sys

import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose

from quaver.cli.inputs.ensembles import EnsembleFlags
from quaver.cli.inputs.tables import TableFlags
from quaver.errors import QuaverError
from quaver.readers.ensembles import chunks
from quaver.readers.ensembles.patterns import matching_files

MEMBERS = np.random.default_rng(0).normal(size=(12, 4, 5))


def save(path, values, x=(0, 1, 2, 3, 4)):
    if path.suffix == ".npy":
        np.save(path, values)
    else:
        dims = ("member", "y", "x")[-values.ndim :]
        xr.DataArray(values, {"x": list(x)}, dims, "height").to_netcdf(path)


@pytest.mark.parametrize("suffix", [".nc", ".npy"])
def test_files_hold_one_member_or_several(tmp_path, suffix):
    for number, part in (1, 0), (2, slice(1, 2)), (10, slice(2, 12)):
        save(tmp_path / f"run{number}{suffix}", MEMBERS[part])
    pattern = tmp_path / f"run*{suffix}"
    assert [file.stem for file in matching_files(pattern)] == ["run1", "run2", "run10"]
    field, told = EnsembleFlags().field(pattern, 2, TableFlags())
    assert_allclose(field.std, MEMBERS.std(axis=0, ddof=1))
    assert (told["files"], told["members"]) == (3, 12)


@pytest.mark.parametrize("name", ["runs.nc", "runs.npy"])
def test_a_large_file_is_read_in_chunks_and_needs_dask(tmp_path, monkeypatch, name):
    monkeypatch.setattr(chunks, "MOST_VALUES", 100)
    monkeypatch.setattr(chunks, "TILE_VALUES", 100)
    save(tmp_path / name, np.where(MEMBERS.max() == MEMBERS, -9999, MEMBERS))
    field, told = EnsembleFlags(modes=3).field(tmp_path / name, 2, TableFlags(missing=["-9999"]))
    assert_allclose(field.mean, np.where(MEMBERS.max() == MEMBERS, np.nan, MEMBERS).mean(axis=0))
    assert told["modes"] == 3
    monkeypatch.setitem(sys.modules, "dask.array", None)
    with pytest.raises(QuaverError, match=r"quaver\[dask\]"):
        EnsembleFlags().field(tmp_path / name, 2, TableFlags())


def test_another_grid_and_an_empty_pattern_are_refused(tmp_path):
    save(tmp_path / "a.nc", MEMBERS[0])
    save(tmp_path / "b.nc", MEMBERS[1], x=range(1, 6))
    with pytest.raises(QuaverError, match=r"b\.nc does not match .*a\.nc.*'x' differs"):
        EnsembleFlags().field(tmp_path / "*.nc", 2, TableFlags())
    with pytest.raises(QuaverError, match="No file fits"):
        EnsembleFlags().field(tmp_path / "*.npy", 2, TableFlags())
