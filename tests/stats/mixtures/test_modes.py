import numpy as np
import pytest
from scipy.signal import argrelmax
from scipy.stats import norm

from quaver.stats.mixtures.mixture import Mixture


@pytest.mark.parametrize(
    ("sigma", "radii"), [(0.70, [0.7461] * 3), (0.72, [0] + [0.6476] * 3), (0.74, [0])]
)
def test_the_emergent_mode_of_a_triangle(sigma, radii):
    angles = 2 * np.pi * np.arange(3) / 3
    corners = np.column_stack([np.cos(angles), np.sin(angles)])
    modes = Mixture([1, 1, 1], corners, [sigma**2 * np.eye(2)] * 3).modes()
    assert np.sort(np.linalg.norm(modes, axis=1)) == pytest.approx(radii, abs=1e-4)


def test_a_mode_where_two_ridges_cross():
    modes = Mixture([1, 1], [[1, 0], [0, 1]], [np.diag([1, 0.01]), np.diag([0.01, 1])]).modes()
    assert len(modes) == 3
    assert modes[0] == pytest.approx([1 / 101, 1 / 101], abs=1e-5)


def test_a_flat_top_is_one_mode():
    assert Mixture([1, 1], [-1, 1], [1, 1]).modes() == pytest.approx(np.zeros((1, 1)), abs=0.01)


def test_agrees_with_a_fine_grid_highest_first():
    weights, means, spreads = np.random.default_rng(1).uniform([0, 0, 0.3], [1, 40, 1], (30, 3)).T
    x = np.arange(-2, 42, 1e-3)
    density = norm(means, spreads).pdf(x[:, None]) @ weights
    peaks = sorted(argrelmax(density)[0], key=lambda index: -density[index])
    assert Mixture(weights, means, spreads**2).modes()[:, 0] == pytest.approx(x[peaks], abs=1e-3)


def test_densities_too_small_for_a_float():
    means = 1e4 * np.eye(246)[:2]
    modes = Mixture([1, 2], means, [1e4 * np.eye(246)] * 2).modes()
    assert modes == pytest.approx(means[::-1], abs=1e-6)
