import io
import zipfile

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from quaver.errors import QuaverError
from quaver.readers.ensembles.numpy_files import read_numpy
from quaver.readers.ensembles.request import Request

VALUES = np.arange(60).reshape(3, 4, 5)


def test_members_on_any_axis(tmp_path):
    np.save(tmp_path / "a.npy", VALUES)
    assert_array_equal(read_numpy(tmp_path / "a.npy", Request(2)), VALUES)
    last = read_numpy(tmp_path / "a.npy", Request(2, members="2"))
    assert_array_equal(last, VALUES.transpose(2, 0, 1))
    assert_array_equal(read_numpy(tmp_path / "a.npy", Request(1, select={"y": "2"})), VALUES[:, 2])


@pytest.mark.parametrize("stored", [VALUES, VALUES.swapaxes(1, 2)])
def test_coordinates_find_their_axes(tmp_path, stored):
    np.savez(tmp_path / "a.npz", lat=[9, 8, 7, 6], lon=np.arange(5) * 10, sst=stored, time=range(3))
    found = read_numpy(tmp_path / "a.npz", Request(2))
    assert (found.name, found.dims) == ("sst", ("member", "lat", "lon"))
    assert_array_equal(found, VALUES)
    assert_array_equal(found.lat, [9, 8, 7, 6])


def test_a_square_grid_with_latitudes_alone_keeps_its_rows(tmp_path):
    np.savez(tmp_path / "a.npz", lat=range(4), sst=VALUES[..., :4])
    assert_array_equal(read_numpy(tmp_path / "a.npz", Request(2)), VALUES[..., :4])


def test_curves_saved_as_x_and_y(tmp_path):
    np.savez(tmp_path / "a.npz", x=[1, 2, 4, 8, 16], y=VALUES[0])
    found = read_numpy(tmp_path / "a.npz", Request(1))
    assert_array_equal(found, VALUES[0])
    assert_array_equal(found.x, [1, 2, 4, 8, 16])


def test_a_coordinate_of_another_length_is_refused(tmp_path):
    np.savez(tmp_path / "a.npz", x=range(4), runs=VALUES[0])
    with pytest.raises(QuaverError, match="--members"):
        read_numpy(tmp_path / "a.npz", Request(1))


def test_objects_are_not_unpickled(tmp_path):
    np.save(tmp_path / "a.npy", VALUES.astype(object))
    with pytest.raises(QuaverError, match="never unpickled"):
        read_numpy(tmp_path / "a.npy", Request(2))


@pytest.mark.parametrize(("name", "save"), [("a.npy", np.save), ("a.npz", np.savez)])
@pytest.mark.parametrize("length", [20, -8])
def test_a_cut_off_file_is_refused(tmp_path, name, save, length):
    path = tmp_path / name
    save(path, VALUES)
    path.write_bytes(path.read_bytes()[:length])
    with pytest.raises(QuaverError, match="cut off"):
        read_numpy(path, Request(2))


def test_a_huge_declared_size_is_refused(tmp_path):
    header = io.BytesIO()
    declared = {"descr": "<f8", "fortran_order": False, "shape": (10**5,) * 3}
    np.lib.format.write_array_header_1_0(header, declared)
    with zipfile.ZipFile(tmp_path / "a.npz", "w") as archive:
        archive.writestr("v.npy", header.getvalue())
    with pytest.raises(QuaverError, match="limit is 250,000,000"):
        read_numpy(tmp_path / "a.npz", Request(2))
