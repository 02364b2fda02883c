"""Every bundled scene draws something, and moves."""

import numpy as np
import pytest

import quaver as qv
from quaver.app.scripts import bundled_scripts, load_scene, summary, thumbnail
from support.pictures import drawn


@pytest.mark.parametrize("name", bundled_scripts())
def test_scene_is_neither_blank_nor_frozen(name):
    script = bundled_scripts()[name]
    scene = load_scene(script)
    assert summary(script).endswith(".") and thumbnail(script).exists()
    assert drawn(qv.snapshot(scene, size=(640, 360))).mean() > 0.03
    first, *later = qv.frames(scene, [0.1, 0.7, 3.2], (320, 180), overlay=False)
    assert drawn(first).mean() > 0.01
    assert max((image != first).any(axis=-1).mean() for image in later) > 0.003


def test_the_default_scenes_intervals_hold_the_true_landscape():
    field = load_scene(bundled_scripts()["spot-heights"]).objects[0].field
    height, x, y = qv.samples.jacksboro()
    points = np.stack(np.meshgrid(x[162:257:3], y[54:130:3]), axis=-1).reshape(-1, 2)
    mean, std = field.at(points)
    inside = np.abs(height[54:130:3, 162:257:3].ravel() - mean) <= 1.96 * std + 0.5
    assert 0.9 < inside.mean() < 0.99
