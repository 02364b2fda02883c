import numpy as np
import pytest
from scipy import stats

import quaver as qv

TIMES = np.linspace(-0.5, 1.7, 221) + 1e-3


def wendland(lag):
    return np.maximum(1 - lag, 0) ** 7 * (21 * lag**3 + 19 * lag**2 + 7 * lag + 1)


def weights(times):
    """Each time's weight on every knot; their products are the exact covariances."""
    osc, matrix = qv.oscillator("compact", 1), np.zeros((len(times), 100))
    for row, t in zip(matrix, times, strict=True):
        keys, values = osc.terms(t)
        row[keys + 50] = values
    return matrix


def test_covariance_is_wendlands_kernel_with_unit_variance():
    covariance, lags = weights(TIMES) @ weights(TIMES).T, np.abs(TIMES[:, None] - TIMES)
    np.testing.assert_allclose(np.diag(covariance), 1, atol=1e-12)
    np.testing.assert_allclose(covariance, wendland(lags), atol=5e-4)
    assert (covariance[lags >= 1] == 0).all()


def test_speed_is_the_same_at_all_times():
    speed = np.linalg.norm(weights(TIMES + 1e-5) - weights(TIMES - 1e-5), axis=1) / 2e-5
    assert speed.max() / speed.min() < 1.005
    assert speed.mean() == pytest.approx(np.sqrt(18), rel=0.01)  # −k''(0) = 18


def test_values_are_standard_normals_that_follow_the_kernel():
    osc = qv.oscillator("compact", 40_000, seed=3)
    first = osc(-0.13)
    assert stats.kstest(first, "norm").pvalue > 0.01
    for lag in 0.1, 0.3, 1.0:
        assert np.mean(first * osc(lag - 0.13)) == pytest.approx(wendland(lag), abs=0.025)


def test_the_seed_alone_decides_the_values():
    a, b, c = (qv.oscillator("compact", 5, seed)(1e6 + 0.3) for seed in (1, 1, 2))
    assert (a == b).all()
    assert not np.allclose(a, c)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("compcat", 3), "Did you mean 'compact'"),
        (("compact", -1), "size"),
        (("compact", 1, 0.5), "seed"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(qv.QuaverError, match=message):
        qv.oscillator(*arguments)
