import numpy as np
import pytest

import quaver as qv

MEMBERS = np.random.default_rng(0).normal(size=(6, 7, 8))


def test_a_curve_keeps_its_draws_and_colour_after_a_visit_to_another_scene():
    field = qv.Field.from_ensemble(MEMBERS[:, 0])
    second = qv.Curve(field)
    scene = qv.Scene(qv.Curve(field), second)
    before = second.values(0.7)
    qv.Scene(second).update(0.7)
    scene.update(0.7)
    assert second.colour == 1
    np.testing.assert_array_equal(second.values(0.7), before)


def test_a_probe_paints_a_surface_only_in_the_scene_that_holds_both():
    field = qv.Field.from_ensemble(MEMBERS)
    surface, glyphs = qv.Surface(field), qv.CovarianceGlyphs(field, probe=True)
    both, bare, flat = qv.Scene(surface, glyphs), qv.Scene(surface), qv.Scene(glyphs)
    for scene, cmap in (both, "vik"), (bare, "viridis"), (flat, "viridis"), (both, "vik"):
        scene.update(0)
        assert scene.outline().views[0].box.flat == (scene is flat)
        assert surface.colour_bar().cmap == cmap


def test_glyphs_cannot_be_flat_and_lifted_at_once():
    field = qv.Field.from_ensemble(MEMBERS)
    glyphs = qv.CovarianceGlyphs(field)
    with pytest.raises(qv.QuaverError, match="one for each view"):
        qv.Scene(qv.View(qv.Surface(field), glyphs), qv.View(glyphs))


def test_water_brings_its_surface_and_is_drawn_after_it():
    surface = qv.Surface(qv.Field.from_ensemble(MEMBERS))
    water = qv.Water(surface, 0)
    for given in [water], [water, surface], [surface, water]:
        assert list(qv.View(*given).shown()) == [surface, water]


def test_views_that_would_leak_into_each_other_are_refused():
    line = qv.Field.from_covariance([0, 0], np.eye(2))
    a, b, surface = (
        qv.Curve(line),
        qv.Curve(line),
        qv.Surface(qv.Field.from_error_map(np.eye(9), 1, 2)),
    )
    qv.Scene(qv.View(a), qv.View(a, b))
    for first, second in ([a], [b, a]), ([surface], [surface, qv.CovarianceGlyphs(surface.field)]):
        with pytest.raises(qv.QuaverError, match="one for each view"):
            qv.Scene(qv.View(*first), qv.View(*second))
