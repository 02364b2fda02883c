import meshio
import numpy as np
import pytest
from matplotlib.tri import LinearTriInterpolator, Triangulation
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.distance import pdist
from scipy.spatial.transform import Rotation

from quaver import Field, QuaverError
from quaver.stats.domains import Grid
from quaver.stats.mesh import Mesh

SQUARE = np.array([[0.0, 0], [2, 0], [2, 1], [0, 1]])
FLAT = np.pad(SQUARE, ((0, 0), (0, 1)))
HALVES = [[0, 1, 2], [0, 3, 2]]


def enclosed(edges):
    (ax, ay), (bx, by) = (edges - edges[0, 0]).transpose(1, 2, 0)
    return (ax * by - ay * bx).sum() / 2


def holed():
    points = np.random.default_rng(0).normal(size=(400, 2)) ** 3
    triangles = Triangulation(*points.T).triangles
    hole = np.hypot(*(points[triangles].mean(axis=1) - 0.5).T) < 0.4
    return Mesh(points + np.array([5e5, 5e6]), triangles[~hole])


def check_against_matplotlib(mesh):
    random = np.random.default_rng(1)
    nodes, values = mesh.nodes(), random.normal(size=mesh.shape)
    points = random.choice(nodes, 3000) + random.normal(size=(3000, 2)) * nodes.std(axis=0) / 30
    origin = nodes.mean(axis=0)
    theirs = LinearTriInterpolator(Triangulation(*(nodes - origin).T, mesh.triangles), values)
    expected = theirs(*(points - origin).T).filled(np.nan)
    assert 0 < np.isnan(expected).mean() < 0.6
    assert_allclose(mesh.interpolate(values, points), expected, atol=1e-5)
    assert_array_equal(mesh.interpolate(values, nodes[mesh.used]), values[mesh.used])


def test_location_in_a_graded_mesh_with_a_hole_far_from_the_origin():
    check_against_matplotlib(holed())


@pytest.mark.parametrize(
    ("name", "points", "triangles", "edges", "area"),
    [
        ("north_sea.msh", 6565, 10920, 2280, 1.7980563e12),
        ("cylinder_channel.vtu", 1998, 3873, 123, 1.322596e8),
    ],
)
def test_real_meshes(data, capsys, name, points, triangles, edges, area):
    mesh = Mesh.load(data / name)
    outline = mesh.boundary(mesh.used)
    assert (len(mesh.x), len(mesh.triangles), len(outline)) == (points, triangles, edges)
    assert enclosed(outline) == pytest.approx(area, rel=1e-6)
    assert_allclose(mesh.interpolate(mesh.x, outline.mean(axis=1)), outline[..., 0].mean(axis=1))
    assert capsys.readouterr() == ("", "")
    check_against_matplotlib(mesh)


def test_triangles_are_tidied_and_stray_points_masked():
    mesh = Mesh([*SQUARE, [1, 0]], [*HALVES, [2, 1, 0], [0, 4, 1]])
    assert len(mesh.triangles) == 2 and mesh.spacing == (2, 1)
    assert enclosed(mesh.boundary(mesh.used)) == 2
    assert enclosed(mesh.boundary(np.arange(5) != 3)) == 1
    field = Field.from_covariance(np.arange(5), 4 * np.eye(5), mesh=mesh)
    assert_allclose(field.std, [2, 2, 2, 2, np.nan])
    assert_allclose(field.at([[1, 0], [np.nan, 0]]), [[0.5, np.nan], [2**0.5, np.nan]])


def test_a_grids_boundary_rims_its_masked_cells():
    grid, valid = Grid(np.arange(6.0), 2 * np.arange(5.0)), np.ones((5, 6), bool)
    valid[2, 2] = False
    middles = grid.boundary(valid).mean(axis=1)
    inner = middles[(middles > 0).all(axis=1) & (middles < [5, 8]).all(axis=1)]
    assert (len(middles), len(inner), grid.spacing) == (26, 8, (1, 2))
    assert_allclose(np.abs((inner - [2, 4]) / [1, 2]).max(axis=1), 1)


def test_planes_other_than_xy(caplog):
    upright = Mesh(np.insert(SQUARE, 1, 7, axis=1), HALVES, ["east", "north", "up"])
    assert [quantity.name for quantity in upright.quantities] == ["east", "up"]
    assert_array_equal(upright.nodes(), SQUARE)
    tilted = Mesh(Rotation.from_rotvec([0.3, 0.5, 0.2]).apply(FLAT) + 9, HALVES)
    assert_allclose(pdist(tilted.nodes()), pdist(SQUARE))
    assert "tilted" in caplog.text


@pytest.mark.parametrize(
    ("points", "triangles", "cause"),
    [
        (np.c_[SQUARE, [0, 0, 0, 1]], HALVES, "not planar"),
        (SQUARE, np.add(HALVES, 1), "subtract 1"),
        (SQUARE, [[0, 1, 1]], "any area"),
        (SQUARE.T, HALVES, "shape"),
    ],
)
def test_bad_meshes(points, triangles, cause):
    with pytest.raises(QuaverError, match=cause):
        Mesh(points, triangles)


def test_files(tmp_path, capsys):
    dart = [[0, 0, 0], [2, 1, 0], [0, 2, 0], [1, 1, 0.0]]
    meshio.Mesh(dart, [("quad", [[0, 1, 2, 3]])]).write(tmp_path / "dart.vtu")
    mesh = Mesh.load(tmp_path / "dart.vtu")
    assert_allclose(mesh.interpolate(mesh.x, np.array([[0.5, 1], [1.5, 1]])), [np.nan, 1.5])
    meshio.Mesh(dart, [("tetra", [[0, 1, 2, 3]])]).write(tmp_path / "solid.vtu")
    (tmp_path / "bad.msh").write_text("nothing\n")
    for name, cause in ("solid.vtu", "volume"), ("bad.msh", "damaged"), ("no.vtu", "no mesh"):
        with pytest.raises(QuaverError, match=cause):
            Mesh.load(tmp_path / name)
    assert capsys.readouterr() == ("", "")


def test_ensemble_covariance_from_point_data():
    members = np.random.default_rng(0).normal(size=(12, 4))
    data = {f"run{k}": members[k] for k in reversed(range(12))} | {"all": members.T}
    source = meshio.Mesh(FLAT, [("triangle", HALVES)], data)
    runs, whole = (Field.from_ensemble(name, mesh=source) for name in ("run*", "all"))
    assert_allclose(runs.covariance(SQUARE[1], SQUARE, whole), np.cov(members.T)[1])
    assert whole.quantity.name == "all"
