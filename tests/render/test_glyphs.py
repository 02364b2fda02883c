import cmap
import numpy as np
import pytest
from scipy.spatial.distance import pdist

import quaver as qv
from quaver.scene.shot import FrameSpec
from quaver.scene.ways import next_way
from support.pictures import depth_points, drawn, frame_loop

X = np.linspace(0, 10, 41)
U, V = np.meshgrid(X, X)
BARE = FrameSpec((720, 720), overlay=False, antialias=False)


def stationary(kernel, std=1.0):
    nodes = np.c_[U[::2, ::2].ravel(), V[::2, ::2].ravel()]
    dx, dy = np.moveaxis(nodes[:, None] - nodes, -1, 0)
    return qv.Field.from_covariance(np.zeros((21, 21)), std**2 * kernel(dx, dy), X[::2], X[::2])


def waves(phase=0.0):
    """Covariance cos(dx + phase) between the field of phase 0 and this one."""
    return qv.Field.from_chaos([0 * U, np.cos(U + phase), np.sin(U + phase)], X, X)


def test_as_epsilon_vanishes_glyphs_are_circles_of_radius_gamma_times_the_variance():
    field = qv.Field.from_chaos([0 * U, 1 + U / 5, np.sin(V)], X, X)
    shapes = qv.CovarianceGlyphs(
        field, epsilon=1e-7, gamma=0.03, positions=[[2, 3], [7.5, 5]]
    ).shapes()
    variances = (1 + shapes.centres[:, :1] / 5) ** 2 + np.sin(shapes.centres[:, 1:]) ** 2
    np.testing.assert_allclose(shapes.outlines() / variances, 0.03, rtol=1e-5)


def test_the_anisotropic_ratio():
    field = stationary(lambda dx, dy: np.exp(-(dx**2) / 2 / 3**2 - dy**2 / 2 / 1.5**2))
    (radii,) = qv.CovarianceGlyphs(field, epsilon=2, positions=[[5, 5]], angles=8).shapes().radii
    assert radii[0] / radii[2] == pytest.approx(np.exp(4 / 2 / 1.5**2 - 4 / 2 / 3**2))


@pytest.mark.parametrize(
    ("glyph", "norm"), [("covariance", "max"), ("covariance", "2"), ("correlation", "max")]
)
def test_cross_covariance_shapes_match_numpy(glyph, norm):
    a, b = np.random.default_rng(0).normal(size=(2, 12, 41, 41)) * 3
    fields = qv.Field.from_ensemble(a, X, X), qv.Field.from_ensemble(b - a, X, X)
    options = {"gamma": 0.1, "positions": [[5, 5]], "angles": 4, "glyph": glyph, "norm": norm}
    (radii,) = qv.CovarianceGlyphs(*fields, 1.0, **options).shapes().radii
    around = np.cov(a[:, 20, 20], (b - a)[:, [20, 24, 20, 16], [24, 20, 16, 20]].T)[0, 1:]
    centre = (np.cov if glyph == "covariance" else np.corrcoef)(a[:, 20, 20], (b - a)[:, 20, 20])[
        0, 1
    ]
    assert centre < 0
    np.testing.assert_allclose(
        radii, -0.1 * centre * around / np.linalg.norm(around, 2 if norm == "2" else np.inf)
    )


def test_dashes_are_exactly_where_the_covariance_is_negative():
    x = np.linspace(0, 10, 501)
    field = qv.Field.from_chaos(
        np.array([0 * x, np.cos(x), np.sin(x)])[:, None].repeat(2, 1), x, [0, 10]
    )
    glyphs = qv.CovarianceGlyphs(
        field, epsilon=3, gamma=4, positions=[[5, 5]], angles=120, cmap="gray"
    )
    with frame_loop(glyphs) as loop:
        image, lens = loop.tick(0, BARE).read(), loop.shot.central[0]
    angles = np.linspace(0, 2 * np.pi, 1500)
    covariance = np.cos(3 * np.cos(angles))
    outline = 5 + 4 * np.abs(covariance)[:, None] * np.c_[np.cos(angles), np.sin(angles)]
    columns, rows = lens.project(lens.box.to_world(outline)).astype(int).T
    inked = (
        np.max([image[rows + a, columns + b, 0] for a in (-1, 0, 1) for b in (-1, 0, 1)], axis=0)
        > 190
    )
    assert inked[covariance > 0.15].all()
    for sector in np.array_split(inked[covariance < -0.1], 8):
        assert 0.5 < sector.mean() < 0.93


def test_default_glyphs_do_not_overlap_and_refine_on_zoom():
    members = np.random.default_rng(1).normal(size=(30, 41, 41)) * np.exp(np.sin(U) * np.cos(V))
    scene = qv.Scene(glyphs := qv.CovarianceGlyphs(qv.Field.from_ensemble(members, X, X)))
    spacings = []
    for scene.camera.zoom in 1, 4:
        qv.snapshot(scene, size=(64, 64))
        centres, radii = glyphs.shapes().centres, np.abs(glyphs.shapes().radii).max(axis=1)
        assert len(centres) > 60
        assert (pdist(centres) >= np.add.outer(radii, radii)[np.triu_indices(len(radii), 1)]).all()
        spacings.append(pdist(centres).min())
    assert spacings[0] == pytest.approx(4 * spacings[1])


def test_the_default_epsilon_follows_the_correlation_length():
    short, long = (
        qv.CovarianceGlyphs(qv.Field.from_error_map(U, 1, length, X, X)).epsilon
        for length in (0.5, 1)
    )
    assert 0.5 <= short <= 0.8 and 1.5 < long / short < 2.5


def test_glyphs_keep_clear_of_the_north_seas_coasts_and_islands(data):
    from matplotlib.tri import Triangulation

    mesh = qv.Mesh.load(data / "north_sea.msh")
    field = qv.Field.from_ensemble(
        np.random.default_rng(0).normal(size=(4, len(mesh.x))), mesh=mesh
    )
    places = np.random.default_rng(1).uniform([-2e5, 5.9e6], [7e5, 6.9e6], (300, 2))
    kept = qv.CovarianceGlyphs(field, epsilon=3e4, positions=places).shapes().centres
    find = Triangulation(mesh.x, mesh.y, mesh.triangles).get_trifinder()
    disc = np.multiply.outer(
        np.linspace(0, 1, 25), np.exp(2j * np.pi * np.arange(120) / 120)
    ).ravel()

    def afloat(centres, radius):
        points = (centres @ [1, 1j])[:, None] + radius * disc
        return (find(points.real, points.imag) >= 0).all(axis=1)

    assert 100 < len(kept) < afloat(places, 0).sum() - 20
    assert afloat(kept, 3e4).all()
    assert {*map(tuple, places[afloat(places, 3.3e4)])} <= {*map(tuple, kept)}


def test_a_glyph_that_encloses_a_masked_node_is_left_out():
    members = np.random.default_rng(0).normal(size=(3, 41, 41))
    members[1, 20, 20] = np.nan
    glyphs = qv.CovarianceGlyphs(
        qv.Field.from_ensemble(members, X, X), epsilon=2, positions=[[5.5, 5.5], [7.5, 7.5], [9, 5]]
    )
    assert glyphs.shapes().centres.tolist() == [[7.5, 7.5]]


def triangulated():
    from scipy.spatial import Delaunay

    points = np.c_[U.ravel(), V.ravel()]
    triangles = Delaunay(points).simplices
    return qv.Mesh(points, triangles[np.hypot(*(points[triangles].mean(axis=1) - (7, 7)).T) > 1.5])


@pytest.mark.parametrize("on_a_mesh", [False, True])
def test_the_probe_colours_by_cross_correlation(on_a_mesh):
    fields = waves(), waves(0.7)
    if on_a_mesh:
        mesh = triangulated()
        fields = [
            qv.Field.from_chaos([0 * mesh.x, *f.factor.reshape(2, -1)], mesh=mesh) for f in fields
        ]
    glyphs = qv.CovarianceGlyphs(*fields, glyph="none", probe=True)
    with frame_loop(glyphs) as loop:
        loop.tick(0, BARE)
        glyphs.hover(loop.shot.central[0], (216, 500))
        image = loop.tick(0, BARE).read()
    columns = np.arange(5, 720, 20)
    wanted = cmap.Colormap("vik")((1 + np.cos((columns + 0.5) / 72 - 3 + 0.7)) / 2, bytes=True)
    np.testing.assert_allclose(image[600, columns], wanted[:, :3], atol=5)
    assert (image[216, 504].tolist() == [0x14, 0x17, 0x1C]) == on_a_mesh


@pytest.mark.parametrize("log", [False, True])
def test_quick_correlation_maps_equal_pairwise_covariances(log):
    points = np.random.default_rng(0).uniform(0, 10, (25, 2))
    fitted = qv.Field.from_observations(
        points, np.exp(np.sin(points[:, 0])), 40, log=log, noise=0.1, kernel="matern32"
    )
    for field in fitted, qv.Field.from_error_map(U, 1 + V, 2, X, X):
        nodes = field.domain.nodes()
        wanted = field.covariance([4.1, 5.2], nodes) / field.at(nodes)[1] / field.at([4.1, 5.2])[1]
        np.testing.assert_allclose(field.correlation_map([4.1, 5.2]).ravel(), wanted, atol=1e-5)


def test_flood_contours_are_bands_of_the_mean():
    image = qv.snapshot(
        qv.CovarianceGlyphs(qv.Field.from_error_map(U, 1, 1, X, X), glyph="none"),
        0,
        (400, 400),
        None,
        False,
        False,
    )
    wanted = cmap.Colormap("viridis")((np.arange(400) // 20 + 0.5) / 20, bytes=True)
    np.testing.assert_allclose(image[200], wanted[:, :3], atol=3)


def test_a_surface_on_a_mesh_has_its_values_and_its_hole():
    mesh = triangulated()
    field = qv.Field.from_chaos([np.sin(mesh.x), mesh.y / 10], mesh=mesh)
    surface, spec = qv.Surface(field), FrameSpec((160, 120), None, False, False)
    with frame_loop(surface) as loop:
        loop.tick(1.3, spec)
        x, y, z = depth_points(loop, spec).T
    np.testing.assert_allclose(z, np.sin(x) + y / 10 * qv.oscillator("compact", 1)(0.65), atol=0.02)
    assert np.hypot(x - 7, y - 7).min() > 1.2


@pytest.mark.parametrize("field", [waves(), qv.samples.torso()[0]], ids=["grid", "mesh"])
def test_one_field_goes_round_the_three_ways_with_one_camera(field):
    scene = qv.Scene(first := qv.Surface(field), camera=(camera := qv.Camera(10, 50, 1.2)))
    for way in "vibration", "glyphs", "animation":
        assert next_way(scene.views[0]) == way
        assert drawn(qv.snapshot(scene, size=(320, 180))).mean() > 0.1
    assert scene.objects == [first] and scene.camera is camera


def test_glyphs_ride_on_an_animating_surface():
    field = waves()
    surface, glyphs = (
        qv.Surface(field),
        qv.CovarianceGlyphs(field, positions=[[5, 5]], probe=(2, 2)),
    )
    qv.snapshot(qv.Scene(glyphs, surface), 1.0, (64, 64))
    assert glyphs.parts()[-1].positions[0] == pytest.approx([5, 5, surface.values(1.0)[20, 20]])
    assert surface.colour_bar().cmap == "vik"


def test_real_ensembles(quaver, data, tmp_path):
    import xarray

    field = qv.Field.from_ensemble(xarray.load_dataset(data / "sst_ndjfm_anom.nc").sst)
    el_nino = qv.CovarianceGlyphs(field, probe=(-140, 0)).probe.paint().values
    east, west, north = field.domain.interpolate(el_nino, np.array([[250, 0], [140, 8], [200, 32]]))
    assert east > 0.8 and west < -0.3 and north < -0.4
    told = quaver(
        "covariance", data / "era5-levels-members.nc", "--var", "t", "--with", "z", "--describe"
    ).json
    assert told["members"] == 10 and told["glyphs"] > 100


def test_a_large_ensembles_probe_matches_numpy():
    members = 1e-30 * np.random.default_rng(0).normal(size=(20, 500, 500))
    wanted = np.corrcoef(members[:, 7, 3], members[:, 100].T)[0, 1:]
    found = qv.Field.from_ensemble(members).correlation_map([3, 7])[100]
    np.testing.assert_allclose(found, wanted, atol=1e-5)


def test_gamma_can_be_changed_live():
    glyphs = qv.CovarianceGlyphs(waves(), positions=[[5, 5]], glyph="variance")
    glyphs.gamma = 0.25
    assert glyphs.shapes().radii == pytest.approx(0.25)
