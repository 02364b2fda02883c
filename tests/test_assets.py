"""The synthetic assets hold what their scripts solve, and the scripts solve the right problems."""

import numpy as np
import pytest
import skfem
from numpy.testing import assert_allclose
from scipy.spatial import Delaunay
from scipy.stats import qmc

import make_elliptic as elliptic
import make_torso as torso
from quaver.resources import ASSETS


def load(name):
    with np.load(ASSETS / name) as arrays:
        return dict(arrays)


@pytest.mark.parametrize("ripple", [0, 1e-3])
def test_elliptic_solver_matches_a_flat_floor_and_its_first_order_ripple(ripple):
    level, k = 0.05, 4 * np.pi / elliptic.LENGTH
    u = elliptic.solve(level + ripple * np.cos(k * elliptic.RECTANGLE.doflocs[0]))
    y, depth = elliptic.Y[:, None], 1 - level
    pull = (1 - y) ** elliptic.FADE
    below_top = 1 - y - level * pull
    # The ripple's harmonic, less the part that the mapping carries along with the floor.
    response = np.sinh(k * below_top) / np.sinh(k * depth) - pull
    expected = (below_top + ripple * np.cos(k * elliptic.X) * response) / depth
    assert_allclose(u, expected, rtol=0, atol=1e-10 + ripple / 200)


def test_elliptic_expansion_matches_fresh_monte_carlo():
    stored = load("elliptic.npz")
    coefficients = stored["coefficients"]
    draws = 2 * qmc.Sobol(elliptic.VARIABLES, seed=1).random(64) - 1
    fresh = np.array([elliptic.solve(floor) for floor in draws @ elliptic.boundary_modes().T])
    variance = np.tensordot(stored["norms"][1:], coefficients[1:] ** 2, 1)
    assert_allclose(coefficients[0], fresh.mean(axis=0), atol=0.1 * np.sqrt(variance.max()))
    assert np.linalg.norm(fresh.var(axis=0) - variance) < 0.15 * np.linalg.norm(variance)
    # Draw by draw there is no sampling error, so the bound is tighter.
    residual = fresh - np.tensordot(elliptic.legendre(draws), coefficients, 1)
    assert np.mean(residual**2) < 0.005 * variance.mean()


def test_torso_asset_equals_fresh_solves():
    stored = load("torso.npz")
    mesh = skfem.MeshTri(stored["points"].T.copy(), stored["triangles"].T.copy())
    draws, weights = np.polynomial.legendre.leggauss(9)
    potentials, densities = np.stack([torso.solve_torso(mesh, draw) for draw in draws], axis=1)
    assert_allclose(stored["potentials"], potentials, atol=1e-4)
    assert_allclose(stored["current_density"], densities, atol=1e-4)
    assert_allclose(stored["weights"], weights / weights.sum(), rtol=1e-6)


def test_torso_potentials_obey_the_maximum_principle():
    rim, body = np.split(load("torso.npz")["potentials"], [len(torso.HEART)], axis=1)
    assert (body.max(axis=1) < rim.max(axis=1)).all()
    assert (body.min(axis=1) > rim.min(axis=1)).all()


def test_torso_solver_matches_a_dipole_in_an_insulated_annulus():
    spokes, outer, conductivity = 96, 3.0, 2.0
    r = np.repeat(np.geomspace(1, outer, 20), spokes)
    angle = np.tile(np.linspace(0, 2 * np.pi, spokes, endpoint=False), 20)
    cos, sin = np.cos(angle), np.sin(angle)
    points = r * np.array([cos, sin])
    triangles = Delaunay(points.T).simplices
    mesh = skfem.MeshTri(points, triangles[triangles.max(axis=1) >= spokes].T.copy())
    potential, density = torso.solve(mesh, np.full(mesh.nelements, conductivity), cos[:spokes])

    scale, image = 1 / (1 + outer**2), (outer / r) ** 2
    assert_allclose(potential, scale * r * (1 + image) * cos, atol=2e-3)
    current = conductivity * scale * np.hypot((1 - image) * cos, (1 + image) * sin)
    # Gradients of linear elements are only first-order accurate, and one-sided at the rim.
    assert_allclose(density[spokes:], current[spokes:], rtol=0.04, atol=0.03)
