"""Log-normal fields, on synthetic data."""

import numpy as np
import pytest
from scipy.stats import lognorm

from quaver.stats.fields.field import Field

X = np.array([0.0, 1.0, 2.5, 4.0, 7.0])
VALUES = np.array([3.0, 10.0, 40.0, 8.0, 2.0])
OPTIONS = {"kernel": "matern32", "length_scale": 2.0, "signal_std": 0.7, "noise": 0.1}


@pytest.fixture(scope="module")
def field():
    return Field.from_observations(X, VALUES, 20, errors=0.2 * VALUES, log=True, **OPTIONS)


def test_moments_and_quantiles_are_log_normal(field):
    logs = Field.from_observations(X, np.log(VALUES), 20, errors=0.2, **OPTIONS)
    expected = lognorm(logs.std, scale=np.exp(logs.mean))
    assert field.latent.mean == pytest.approx(logs.mean)
    assert field.mean == pytest.approx(expected.mean())
    assert field.std == pytest.approx(expected.std())
    assert field.score(1.959964) == pytest.approx(expected.ppf(0.975))
    np.testing.assert_allclose(field.at(field.x), [expected.mean(), expected.std()])
    assert field.draw(3) == pytest.approx(np.exp(field.latent.draw(3)))


def test_covariance_is_that_of_the_draws(field):
    normals = np.random.default_rng(0).normal(size=(20_000, field.size))
    draws = np.array([field.realise(field.anomaly(row)) for row in normals])
    error = field.covariance(field.x[14], field.x) - np.cov(draws.T)[14]
    assert np.abs(error / (field.std[14] * field.std)).max() < 0.05


def test_it_is_described_in_the_units_of_the_data(field):
    assert field.quantity.kind == "log"
    assert field.describe()["log"] is True
    assert field.source == "the posterior"
    assert field.observations.values == pytest.approx(VALUES)
    assert field.observations.errors == pytest.approx(0.2 * VALUES)
