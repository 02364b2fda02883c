import numpy as np
import pytest

import quaver as qv
from quaver.scene.axis import Axis
from quaver.stats.quantity import Quantity

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

MEMBERS = np.random.default_rng(0).normal(size=(6, 7, 8))


def test_a_single_row_of_cells_has_no_glyphs_but_can_be_probed():
    members = np.full_like(MEMBERS, np.nan)
    members[:, 3] = MEMBERS[:, 3]
    glyphs = qv.CovarianceGlyphs(qv.Field.from_ensemble(members), probe=(2, 3))
    assert len(glyphs.shapes().centres) == 0
    np.testing.assert_allclose(glyphs.probe.paint().values[3], np.corrcoef(MEMBERS[:, 3].T)[2])


@pytest.mark.parametrize("scale", [1e-50, 1e-30, 1, 1e30, 1e50])
def test_values_of_any_size_survive_float32(scale):
    packed = Axis(scale, 5 * scale, Quantity()).packed(scale * np.array([1.0, 2, 5]), 0.5)
    np.testing.assert_allclose(packed, [-0.5, -0.25, 0.5], rtol=1e-6)


@pytest.mark.parametrize("scale", [1e-50, 1e50])
def test_large_grids_of_extreme_values_still_vary(scale):
    pattern = np.ones((520, 520))
    plain, scaled = (
        qv.Surface(qv.Field.from_ensemble([pattern * s, -pattern * s]), "trigonometric").values(0.7)
        for s in (1, scale)
    )
    np.testing.assert_allclose(scaled / scale, plain, rtol=1e-5)


@pytest.mark.parametrize(("level", "ends"), [(3, (2.7, 3.3)), (0, (-1, 1))])
def test_constant_observations_are_not_magnified(level, ends):
    points = np.random.default_rng(0).random((12, 2))
    surface = qv.Surface(qv.Field.from_observations(points, np.full(12, level), 8))
    for axis in surface.box().axes[2], surface.colour_bar().axis:
        assert (axis.low, axis.high) == pytest.approx(ends)


def test_a_node_between_gaps_is_a_moving_dot():
    members = MEMBERS[:, 0].copy()
    members[0, [1, 4, 6]] = np.nan
    curve = qv.Curve(qv.Field.from_ensemble(members))
    curve.update(0.7, 0)
    (dots,) = (part for part in curve.parts() if isinstance(part, qv.Points))
    np.testing.assert_array_equal(dots.positions, [[i, curve.values(0.7)[i]] for i in (0, 5, 7)])


def test_errors_far_above_the_relief_make_no_tower():
    terrain = qv.Terrain(MEMBERS[0] / 100, 5.0, "vertex")
    box = terrain.box()
    assert box.axes[2].low < -5 < 5 < box.axes[2].high
    assert 0.2 < box.half[2] < 0.7


def test_labels_may_be_numbers():
    curve = qv.Curve(qv.Field.from_ensemble(MEMBERS[:, 0]), label=2020)
    outline = qv.Scene(qv.View(curve, title=0), title=1.5).outline()
    assert (outline.title, outline.views[0].title, curve.label) == ("1.5", "0", "2020")
