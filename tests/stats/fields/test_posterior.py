"""The posterior and its draws against scikit-learn's exact ones, on synthetic data."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from sklearn.gaussian_process import GaussianProcessRegressor, kernels

from quaver.stats.fields import posterior
from quaver.stats.fields.field import Field
from quaver.stats.gp import samplers, tiled_variance
from quaver.stats.gp.kernels import SMOOTHNESS

POINTS = np.random.default_rng(0).uniform(size=(40, 2))
TWINS = np.vstack([POINTS[:20], POINTS[:20] + 1e-4 * POINTS[20:]])


def with_reference(points, shape, kernel, length, noise, errors=None, **options):
    """A field, and scikit-learn's `predict` for the same model."""
    values = 5 + np.sin(3 * points[:, 0]) * np.cos(2 * points[:, -1])
    field = Field.from_observations(
        points,
        values,
        shape,
        kernel=kernel,
        length_scale=length,
        signal_std=2.0,
        noise=noise,
        errors=errors,
        progress=False,
        **options,
    )
    prior = 4.0 * kernels.Matern(length, nu=SMOOTHNESS[kernel]) + 6.0**2
    alpha = 4e-9 + noise**2 + (0 if errors is None else errors**2)
    regressor = GaussianProcessRegressor(prior, alpha=alpha, optimizer=None)
    regressor.fit(points, values - values.mean())

    def predict(at, **wanted):
        mean, spread = regressor.predict(at, **wanted)
        return mean + values.mean(), spread

    return field, predict


def assert_draws_match(field, predict, tolerance):
    """Push the identity through `anomaly`, which gives its covariance with no sampling error."""
    factor = np.array(
        [field.anomaly(np.eye(1, field.size, i)[0]).ravel() for i in range(field.size)]
    )
    _, expected = predict(field.domain.nodes(), return_cov=True)
    std = np.sqrt(np.diag(expected))
    assert np.abs((factor.T @ factor - expected) / np.outer(std, std)).max() < tolerance


@pytest.mark.parametrize("kernel", SMOOTHNESS)
@pytest.mark.parametrize(("dimensions", "shape"), [(1, 50), (2, (30, 40))])
def test_moments_are_exact_with_repeats_and_errors(kernel, dimensions, shape):
    rng = np.random.default_rng(1)
    points = np.vstack([POINTS, POINTS[:10]])[:, :dimensions]
    length = [0.3, 0.5][:dimensions]
    field, predict = with_reference(points, shape, kernel, length, 0.1, rng.uniform(0, 0.3, 50))
    mean, std = predict(field.domain.nodes(), return_std=True)
    assert field.mean == pytest.approx(mean.reshape(shape), rel=1e-5)
    assert field.std == pytest.approx(std.reshape(shape), rel=1e-5)

    at = rng.uniform(size=(6, dimensions))
    mean, covariance = predict(at, return_cov=True)
    assert field.at(at)[0] == pytest.approx(mean)
    assert field.at(at)[1] == pytest.approx(np.sqrt(np.diag(covariance)), rel=1e-5)
    assert field.covariance(at[:3], at[3:]) == pytest.approx(np.diag(covariance, 3), abs=1e-7)
    assert field.covariance(at[0], at) == pytest.approx(covariance[0], abs=1e-7)
    assert field.covariance(at, at[0]) == pytest.approx(covariance[0], abs=1e-7)


@pytest.mark.parametrize("kernel", SMOOTHNESS)
def test_draws_on_a_line_have_the_exact_covariance(kernel):
    assert_draws_match(*with_reference(POINTS[:8, :1], 64, kernel, 0.2, 0.0), tolerance=1e-3)


@pytest.mark.parametrize(
    ("points", "kernel", "length", "noise", "bounds"),
    [
        pytest.param(POINTS, "matern12", 0.2, 0.0, None, id="rough and noise-free"),
        pytest.param(TWINS, "matern32", 0.2, 0.0, None, id="near-duplicates"),
        pytest.param(POINTS, "matern52", 3.0, 0.0, None, id="longer than the domain"),
        pytest.param(POINTS, "squared-exponential", [0.2, 0.5], 0.0, None, id="smooth"),
        pytest.param(
            POINTS,
            "squared-exponential",
            0.2,
            0.5,
            [(0.3, 1.3), (0, 0.8)],
            id="noisy, data outside",
        ),
    ],
)
def test_draws_on_a_grid_have_the_exact_covariance(
    monkeypatch, points, kernel, length, noise, bounds
):
    # Take the path of large grids on one that is small enough to examine whole.
    monkeypatch.setattr(samplers, "_MOST_DENSE", 0)
    monkeypatch.setattr(samplers, "_MOST_STORED", 0)
    shape = (24, 25) if kernel == "squared-exponential" else (10, 11)
    pair = with_reference(points, shape, kernel, length, noise, bounds=bounds)
    assert_draws_match(*pair, tolerance=0.1)  # 5% in standard deviation


def test_draws_have_the_posterior_mean_and_std():
    field, predict = with_reference(POINTS, (33, 36), "matern12", 0.3, 0.0)
    draws = np.array([field.draw(seed).ravel() for seed in range(1000)])
    mean, std = predict(field.domain.nodes(), return_std=True)
    assert np.abs((draws.mean(axis=0) - mean) / std).max() < 5 / np.sqrt(1000)
    assert np.abs(draws.std(axis=0) / std - 1).max() < 5 / np.sqrt(2000)


def test_threads_get_the_same_draws_as_one_thread():
    field, _ = with_reference(POINTS, (320, 330), "matern32", 0.3, 0.1)
    with ThreadPoolExecutor(3) as pool:
        together = list(pool.map(field.draw, range(6)))
    np.testing.assert_allclose(together, [field.draw(seed) for seed in range(6)])


@pytest.mark.parametrize(("kernel", "noise"), [("matern12", 0.0), ("matern52", 0.5)])
def test_the_path_for_many_observations_is_close_to_exact(monkeypatch, kernel, noise):
    monkeypatch.setattr(posterior, "_MOST_EXACT_MEAN", 0)
    monkeypatch.setattr(posterior, "_MOST_EXACT_VARIANCE", 0)
    monkeypatch.setattr(tiled_variance, "_NEIGHBOURS", 100)
    rng = np.random.default_rng(2)
    points = np.vstack([rng.uniform(size=(600, 2)), rng.normal(0.3, 0.03, (300, 2))])
    field, predict = with_reference(points, (90, 100), kernel, 0.4, noise)
    mean, std = predict(field.domain.nodes(), return_std=True)
    assert np.abs((field.mean.ravel() - mean) / std).max() < 0.02
    assert field.std.ravel() == pytest.approx(std, rel=0.02)


def test_map_coordinates_lose_nothing():
    values = np.sin(5 * POINTS[:, 0]) + POINTS[:, 1]
    points = np.round(20 * POINTS) / 10
    options = {"kernel": "matern52", "length_scale": 0.7, "signal_std": 1, "noise": 0}
    near = Field.from_observations(points, values, 40, **options)
    far = Field.from_observations(points + np.array([500_000, 5_000_000]), values, 40, **options)
    assert far.mean == pytest.approx(near.mean, abs=1e-6)
    assert far.std == pytest.approx(near.std, abs=1e-6)
    scores = [(far.draw(seed) - near.mean) / near.std for seed in range(100)]
    assert np.std(scores) == pytest.approx(1, abs=0.05)
