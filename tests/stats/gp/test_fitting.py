"""Marginal likelihood and model choice, on synthetic data with a known truth."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import multivariate_normal, norm
from sklearn.gaussian_process import GaussianProcessRegressor, kernels

from quaver.stats.fields.field import Field, Observations
from quaver.stats.gp.fitting import log_likelihood
from quaver.stats.gp.kernels import SMOOTHNESS, Matern
from quaver.stats.gp.regression import Model, Regression
from quaver.stats.gp.sample import Sample


def synthetic(count, nu, length, noise, seed=0):
    rng = np.random.default_rng(seed)
    points = rng.uniform(size=(count, 2))
    covariance = kernels.Matern(length, nu=nu)(points) + (noise**2 + 1e-10) * np.eye(count)
    return points, np.linalg.cholesky(covariance) @ rng.normal(size=count)


def fitted(points, values, **options):
    return Field.from_observations(points, values, 8, progress=False, **options).describe()


@pytest.fixture
def repeats():
    rng = np.random.default_rng(1)
    points = rng.uniform(size=(12, 2))[rng.integers(12, size=30)]
    return Observations(points, rng.normal(size=30), rng.uniform(0, 0.5, 30))


def unmerged_covariance(model, data):
    kernel = model.kernel
    correlation = kernels.Matern(kernel.length_scale, nu=SMOOTHNESS[kernel.name])(data.points)
    noise = np.diag(model.noise**2 + data.errors**2)
    return kernel.signal_std**2 * correlation + model.level_std**2 + noise


@pytest.mark.parametrize("name", SMOOTHNESS)
@pytest.mark.parametrize("lengths", [(0.3,), (0.2, 0.5)])
def test_likelihood_and_gradient_are_those_of_the_unmerged_values(repeats, name, lengths):
    def model_at(logs):
        signal, *lengths, noise = np.exp(logs)
        return Model(Matern(name, signal, tuple(lengths)), noise, level=0.2, level_std=2.0)

    def expected(logs):
        covariance = unmerged_covariance(model_at(logs), repeats)
        return multivariate_normal(np.full(30, 0.2), covariance).logpdf(repeats.values)

    logs = np.log([1.3, *lengths, 0.4])
    value, gradient = log_likelihood(model_at(logs), Sample.of(repeats))
    differences = [
        (expected(logs + h) - expected(logs - h)) / 2e-5 for h in 1e-5 * np.eye(len(logs))
    ]
    assert value == pytest.approx(expected(logs))
    assert gradient == pytest.approx(differences, abs=1e-5)


def test_leave_one_out_equals_refitting_without_each_location(repeats):
    model = Model(Matern("matern32", 1.3, (0.3,)), 0.4, level=0.2, level_std=2.0)
    covariance = unmerged_covariance(model, repeats)
    densities, inside = [], []
    for i, point in enumerate(repeats.points):
        rest = (repeats.points != point).any(axis=1)
        weights = np.linalg.solve(covariance[np.ix_(rest, rest)], covariance[rest, i])
        std = np.sqrt(covariance[i, i] - weights @ covariance[rest, i])
        predictive = norm(0.2 + weights @ (repeats.values[rest] - 0.2), std)
        densities.append(predictive.logpdf(repeats.values[i]))
        inside.append(0.025 < predictive.cdf(repeats.values[i]) < 0.975)
    left_out = Regression(model, Sample.of(repeats)).leave_one_out()
    assert left_out.log_density == pytest.approx(sum(densities))
    assert left_out.coverage_95 == np.mean(inside)
    assert replace(left_out, variances=left_out.variances / 100).coverage_95 < np.mean(inside)


@pytest.mark.parametrize("name", SMOOTHNESS)
def test_gaussian_mixture_sums_to_the_kernel(name):
    distances = np.append(0, np.geomspace(1e-6, 30, 200))[:, None]
    widths, variances = Matern(name, 2.0, (1.0,)).gaussian_mixture()
    expected = 4 * kernels.Matern(1.0, nu=SMOOTHNESS[name])(distances, [[0.0]])[:, 0]
    assert np.exp(-0.5 * (distances / widths) ** 2) @ variances == pytest.approx(expected, abs=2e-7)


def test_hyperparameters_are_those_that_scikit_learn_finds():
    points, values = synthetic(100, 1.5, 0.3, 0.2)
    level = kernels.ConstantKernel(9 * values.var(), "fixed")
    kernel = 1.0 * kernels.Matern(0.3, nu=1.5) + kernels.WhiteKernel(0.04) + level
    reference = GaussianProcessRegressor(kernel).fit(points, values - values.mean())
    fit = fitted(points, values, kernel="matern32")
    found = [fit["signal_std"] ** 2, fit["length_scale"], fit["noise"] ** 2]
    assert found == pytest.approx(np.exp(reference.kernel_.theta), rel=0.01)


@pytest.mark.parametrize(("nu", "name"), [(0.5, "matern12"), (np.inf, "squared-exponential")])
def test_rough_and_smooth_truths_are_recognised(nu, name):
    fit = fitted(*synthetic(150, nu, 0.2, 0.01))
    assert fit["kernel"] == name
    assert fit["length_scale"] == pytest.approx(0.2, rel=0.5)
    assert fit["loo_coverage_95"] > 0.9


@pytest.mark.parametrize(("truth", "units"), [([0.1, 0.6], [1, 1]), ([0.3, 0.3], [1e4, 1e-3])])
def test_unlike_axes_get_a_length_scale_each(truth, units):
    points, values = synthetic(150, 2.5, truth, 0.05)
    fit = fitted(points * units, values, kernel="matern52")
    assert fit["length_scale"] == pytest.approx(np.multiply(truth, units), rel=0.3)


def test_composite_likelihood_recovers_the_truth():
    fit = fitted(*synthetic(700, 1.5, 0.15, 0.1), kernel="matern32")
    assert fit["noise"] == pytest.approx(0.1, rel=0.15)
    assert fit["length_scale"] == pytest.approx(0.15, rel=0.25)


def test_given_hyperparameters_are_kept_exactly_while_the_rest_are_fitted():
    fit = fitted(*synthetic(150, 1.5, 0.3, 0.2), kernel="matern32", length_scale=0.3)
    assert fit["length_scale"] == 0.3
    assert fit["noise"] == pytest.approx(0.2, rel=0.25)


def test_logs_are_taken_only_when_they_predict_better():
    points, values = synthetic(100, 2.5, 0.3, 0.1)
    options = {"kernel": "matern52", "log": "auto"}
    # At this scale the logs would lose without their Jacobian, and at the next they would win.
    assert fitted(points, 1e-6 * np.exp(1.5 * values), **options)["log"] is True
    peak = np.exp(-20 * np.sum((points - 0.5) ** 2, axis=1))
    peak += np.random.default_rng(0).normal(0, 0.02, 100)
    assert fitted(points, 1e6 * (peak - peak.min() + 1e-3), **options)["log"] is False
    assert fitted(points, np.exp(1.5 * values) - 1, **options)["log"] is False
