"""Every source of a Field but observations, on synthetic data."""

import cftime
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import RBF, Matern, WhiteKernel
from sklearn.linear_model import BayesianRidge
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import PolynomialFeatures, StandardScaler

from quaver import Field, QuaverError
from quaver.stats.oscillators import oscillator
from quaver.stats.stream import Stream

MEMBERS = np.random.default_rng(0).normal(size=(6, 3, 4))
X = np.linspace(0, 2, 5)


def assert_animates(field, mean, covariance):
    """Over 600 units, the moments are within 0.17 of the source's, in standard deviations."""
    stream = Stream(field, oscillator("compact", field.size, seed=1))
    frames = np.array([stream.values(t).ravel() for t in np.arange(0, 600, 0.5)])
    std = np.sqrt(np.diag(covariance))
    assert_allclose((frames.mean(0) - np.ravel(mean)) / std, 0, atol=0.17)
    assert_allclose((np.cov(frames.T) - covariance) / np.outer(std, std), 0, atol=0.17)
    assert_allclose(field.std.ravel(), std, rtol=0.02)


def test_ensemble_animates_its_sample_moments():
    field = Field.from_ensemble(MEMBERS)
    assert_animates(field, MEMBERS.mean(0), np.cov(MEMBERS.reshape(6, -1).T))
    across = field.covariance([1, 2], [3, 0], Field.from_ensemble(MEMBERS**2))
    assert_allclose(across, np.cov(MEMBERS[:, 2, 1], MEMBERS[:, 0, 3] ** 2)[0, 1])


def test_dataarray_is_squeezed_turned_unwrapped_and_masked():
    members = MEMBERS.copy()
    members[2, 0, 0] = np.nan
    coords = {"lat": [10, 0, -5], "lon": [350, 355, 0, 5]}
    array = xr.DataArray(members, coords, ("run", "lat", "lon"), "t", {"units": "K"})
    field = Field.from_ensemble(array.expand_dims("level").transpose("lon", "level", "run", "lat"))
    assert_allclose(field.mean, members.mean(0)[::-1])
    assert (list(field.x), list(field.y)) == ([-10, -5, 0, 5], [-5, 0, 10])
    assert (field.quantity.label, field.describe()["masked_cells"]) == ("t (K)", 1)


@pytest.mark.parametrize("shear", [0, 0.1])
def test_two_dimensional_coordinates_put_north_up(shear, caplog):
    i, j = np.indices((3, 4))
    coords = {"lon": (("a", "b"), 20 + i + shear * j), "lat": (("a", "b"), 50 - j)}
    field = Field.from_ensemble(xr.DataArray(MEMBERS, coords, ("member", "a", "b")))
    assert_allclose(field.mean, MEMBERS.mean(0).T[::-1])
    assert field.x[0] == (0 if shear else 20)
    assert ("curvilinear" in caplog.text) == bool(shear)


def test_model_calendars_become_dates():
    time = [cftime.Datetime360Day(1970, *day) for day in [(1, 2), (2, 1), (2, 30), (3, 1)]]
    field = Field.from_ensemble(xr.DataArray(MEMBERS[:, 0], {"time": time}, ("member", "time")))
    assert_allclose(field.x, [1, 31, 31 + 28 * 29 / 30, 59])
    assert field.domain.quantities[0].kind == "date"


def test_only_members_far_from_gaussian_are_noticed(caplog):
    random = np.random.default_rng(0)
    for _ in range(100):
        Field.from_ensemble(random.normal(size=(30, 1)) + 0.01 * random.normal(size=(30, 4)))
    assert len(caplog.records) <= 1
    caplog.clear()
    Field.from_ensemble(random.lognormal(size=(30, 50)))
    assert "far from Gaussian" in caplog.text


@pytest.mark.parametrize(
    "convert",
    [np.array, np.ndarray.tolist, pd.DataFrame, np.ma.array, np.float32, np.asfortranarray],
)
def test_callers_arrays_are_taken_and_left_alone(convert):
    values = np.arange(12).reshape(3, 4) ** 2
    given = convert(values)
    assert_allclose(Field.from_ensemble(given).mean, values.mean(0))
    assert_allclose(Field.from_error_map(given, given, 1, y=[2, 1, 0]).std, values[::-1])
    assert_allclose(Field.from_covariance(given, np.zeros((12, 12))).draw(), values)
    assert_allclose(Field.from_counts(given).mean, values, atol=0.15)
    assert_array_equal(given, values)


def test_singular_covariance_on_descending_nodes():
    covariance = np.cov(MEMBERS[:3, 0].T)
    field = Field.from_covariance([1, 2, 3, 4], covariance, x=[9, 4, 2, 1])
    assert_animates(field, [4, 3, 2, 1], covariance[::-1, ::-1])


@pytest.mark.parametrize("features", [1, 2])
def test_gaussian_process_without_its_noise(features):
    points = np.random.default_rng(0).uniform(0, 50, (20, features))
    values = 100 + 30 * np.sin(points.sum(1) / 9)
    process = GaussianProcessRegressor(RBF() + WhiteKernel(0.1), optimizer=None, normalize_y=True)
    pipeline = make_pipeline(StandardScaler(), process).fit(points, values)
    field = Field.from_sklearn(pipeline, shape=(3, 4)[:features])
    mean, covariance = pipeline.predict(field.domain.nodes(), return_cov=True)
    assert_animates(field, mean, covariance - 0.1 * values.var() * np.eye(len(mean)))
    assert_allclose(field.observations.points, points)
    assert_allclose(field.observations.values, values)


def test_bayesian_ridge():
    pipeline = make_pipeline(PolynomialFeatures(2), BayesianRidge(fit_intercept=False))
    pipeline.fit(X[:, None], [1, 3, 2, 5, 9])
    std = pipeline.predict(X[:, None], return_std=True)[1]
    assert_allclose(Field.from_sklearn(pipeline, X).std ** 2, std**2 - 1 / pipeline[-1].alpha_)


def test_parameters_pass_through_the_function_exactly():
    x = X[1:]
    field = Field.from_parameters(lambda x, a: np.exp(a * x), x, [1], [[0.04]], data=(x, x, 0.1))
    mean = np.exp(x + 0.02 * x**2)
    assert_animates(field, mean, np.outer(mean, mean) * np.expm1(0.04 * np.outer(x, x)))
    assert_allclose(field.mean, mean, rtol=1e-3)
    assert_allclose(field.score(1), np.exp(1.2 * x), rtol=1e-3)
    assert_array_equal(field.observations.errors, 0.1)


def test_parameters_of_unlike_size_on_a_grid():
    def plane(xy, a, b):
        return 1e-9 * a * xy[0] + 1e9 * b * xy[1]

    field = Field.from_parameters(plane, X, [0, 0], np.diag([1e18, 1e-18]), y=[0, 3])
    assert_allclose(field.std, np.hypot(X, [[0], [3]]), rtol=0.01)


def test_log_density_weights_moments_and_draws():
    def half_normal(p):
        return -(p[0] ** 2) / 2 if p[0] > 0 else -np.inf

    field = Field.from_parameters(lambda x, a: a, X, [0], [[1]], log_density=half_normal)
    assert_allclose(field.mean, stats.halfnorm.mean(), rtol=0.01)
    assert_allclose(field.std, stats.halfnorm.std(), rtol=0.01)
    assert_allclose(np.exp(field.log_weight(np.array([[1.0], [-1.0]]))).sum(), 2, rtol=0.01)
    assert stats.kstest([field.draw(seed)[0] for seed in range(100)], "halfnorm").pvalue > 0.01


def test_error_map_animates_its_kernel():
    std = 1 + MEMBERS[1] ** 2
    field = Field.from_error_map(MEMBERS[0], std, (3, 1))
    nodes = field.domain.nodes()
    covariance = Matern([3, 1])(nodes) * np.outer(std, std)
    assert_animates(field, MEMBERS[0], covariance)
    assert_allclose(field.covariance(nodes[5], nodes), covariance[5])


@pytest.mark.parametrize(
    ("shape", "power", "lengths", "error"),
    [((1100,), 1, [9], 1e-6), ((1100,), 1.05, [90], 0.02)],
)
def test_long_error_series_have_exact_variance(shape, power, lengths, error):
    field = Field.from_error_map(np.zeros(shape), 2, lengths, x=np.arange(shape[-1]) ** power)
    unit, row, variance = np.zeros(field.size), 0, 0
    for index in range(field.size):
        unit[index - 1], unit[index] = 0, 1
        mode = field.anomaly(unit).ravel()
        row, variance = row + mode[7] * mode, variance + mode**2
    assert_allclose(variance, 4, rtol=1e-6)
    assert_allclose(row / 4, Matern(lengths)(field.domain.nodes())[7], atol=error)


def test_large_error_map_has_its_correlation_along_each_axis():
    field = Field.from_error_map(np.zeros((90, 120)), 1, (4, 1))
    draws = np.array([field.draw(seed) for seed in range(30)])
    pairs = draws**2, draws[..., 2:] * draws[..., :-2], draws[:, 2:] * draws[:, :-2]
    expected = Matern([4, 1])([[0, 0], [2, 0], [0, 2]])[0]
    assert_allclose([pair.mean() for pair in pairs], expected, atol=0.03)


@pytest.mark.parametrize(("rate", "distance"), [(1, 0.04), (3, 0.025), (10, 0.012), (100, 0.006)])
def test_counts_are_nearly_poisson(rate, distance):
    field = Field.from_counts(np.full((400, 400), rate))
    draw = field.draw().ravel()
    assert_array_equal(draw, np.abs(np.rint(draw)))
    cdf = np.cumsum(np.bincount(draw.astype(int))) / draw.size
    assert np.abs(cdf - stats.poisson.cdf(np.arange(len(cdf)), rate)).max() < distance
    assert_allclose([field.mean[0, 0], field.std[0, 0]], [draw.mean(), draw.std()], rtol=0.01)


def test_counts_animate_with_poisson_moments():
    rates = np.array([20, 50, 400])
    assert_animates(Field.from_counts(rates), rates, np.diag(rates))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Field.from_ensemble(MEMBERS[:1]), "two or more members"),
        (lambda: Field.from_ensemble(MEMBERS, x=[0, 1, 1, 2]), "repeated"),
        (lambda: Field.from_ensemble(MEMBERS * np.nan), "Every node"),
        (lambda: Field.from_covariance([0, 0], [[1, 2], [2, 1]]), "eigenvalue is -1"),
        (lambda: Field.from_covariance([0, 0], [[1, 0], [1, 1]]), "not symmetric"),
        (lambda: Field.from_sklearn(GaussianProcessRegressor()), "calling its fit"),
        (lambda: Field.from_parameters(np.add, X, [1], [[np.inf]]), "curve_fit"),
        (lambda: Field.from_error_map(X, -1, 1), "down to -1"),
        (lambda: Field.from_counts([3, -1]), "negative"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(QuaverError, match=message):
        make()
