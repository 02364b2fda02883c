from pathlib import Path

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

from quaver import QuaverError
from quaver.cli.inputs.ensembles import EnsembleFlags
from quaver.cli.inputs.tables import TableFlags

U, V = np.random.default_rng(0).normal(size=(2, 3, 4))
POINTS = np.array([[0.0, 0, 0], [1, 0, 0], [1, 1, 1], [0, 1, 1]])
MESH = Path("runs.vtu")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    data = {f"u{k}": member for k, member in enumerate(U)} | {"v": V.T}
    meshio.Mesh(POINTS, [("triangle", [[0, 1, 2], [0, 2, 3]])], data).write(MESH)
    np.save("u.npy", U.T)
    np.savez("both.npz", u=U, v=V)
    np.save("grid.npy", U.reshape(3, 2, 2))
    np.savetxt("u.csv", U.T, delimiter=",", header="a,b,c", comments="")
    Path("weights.txt").write_text("1\n4\n1\n")


def read(file, **flags):
    return EnsembleFlags(**flags).field(Path(file), 2, TableFlags())[0]


@pytest.mark.parametrize(
    ("file", "flags"),
    [
        (MESH, {}),
        (MESH, {"members": "u*"}),
        ("u.npy", {"mesh": MESH}),
        ("both.npz", {"mesh": MESH, "var": "u"}),
        ("u.csv", {"mesh": MESH, "members": "*"}),
        ("grid.npy", {}),
    ],
)
def test_members_terms_and_samples(file, flags):
    assert_allclose(read(file, **flags).std.ravel(), U.std(axis=0, ddof=1))
    chaos = read(file, chaos=True, norms="1,1,4", **flags)
    assert_allclose(chaos.std.ravel(), np.hypot(U[1], 2 * U[2]))
    weighted = read(file, weights="weights.txt", **flags)
    assert_allclose(weighted.mean.ravel(), np.average(U, axis=0, weights=[1, 4, 1]))


def test_a_second_variable_repeats_no_notice(caplog):
    flags = EnsembleFlags(members="u*")
    u, v = (flags.field(MESH, 2, TableFlags(), var=var)[0] for var in (None, "v"))
    assert_allclose(u.covariance([0, 0], [1, 0], v), np.cov(U[:, 0], V[:, 1])[0, 1])
    assert caplog.text.count("tilted") == 1


@pytest.mark.parametrize(
    ("file", "flags", "cause"),
    [
        (MESH, {"var": "w"}, "No point data fits"),
        (MESH, {"norms": "1,1,2"}, "Add --chaos"),
        (MESH, {"weights": "absent.txt"}, "takes numbers"),
        ("grid.npy", {"mesh": MESH}, "4 points"),
    ],
)
def test_refusals(file, flags, cause):
    with pytest.raises(QuaverError, match=cause):
        read(file, **flags)
