import numpy as np
import pytest
from scipy import stats

import quaver as qv
from quaver import metrics
from quaver.stats.oscillators.warped import Warped

TIMES = np.arange(-256, 256, 0.05)


def skewed(normals):
    return stats.norm.logcdf(3 * normals[:, 0]) + 1000


def warped(log_weight, **options):
    return Warped(qv.oscillator("compact", 2, **options), log_weight)


def test_time_is_spent_as_the_skew_normal_has_it(caplog):
    values = metrics.paths(warped(skewed), TIMES)
    assert stats.kstest(values[:, 0], stats.skewnorm(3).cdf).statistic < 0.04
    assert stats.kstest(values[:, 1], "norm").statistic < 0.04
    assert not caplog.text


def test_zero_density_is_skipped():
    values = metrics.paths(warped(lambda x: np.where(x[:, 0] > 0, 0, -np.inf)), TIMES)[:, 0]
    assert values.min() > -1e-3
    assert stats.kstest(values, "halfnorm").statistic < 0.04


def test_jumping_equals_playing_and_the_mean_pace_is_kept():
    times, played = np.arange(-70, 70, 0.5), warped(skewed)
    frames = [played(t) for t in times]
    for index in 3, 275:
        np.testing.assert_array_equal(warped(skewed)(times[index]), frames[index])
    assert (np.diff(played.clock(times)) > 0).all()
    assert played.clock(1e7) == pytest.approx(1e7, abs=64)


def test_a_loop_stays_a_loop():
    osc = warped(skewed, draws=6)
    np.testing.assert_allclose(osc(1.3), osc(-4.7))


def test_a_far_density_gets_a_notice(caplog):
    warped(lambda x: -200 * ((x - 1) ** 2).sum(axis=1))
    assert "stall" in caplog.text


@pytest.mark.parametrize(
    ("log_weight", "message"),
    [
        (lambda x: x, "one number for each row"),
        (lambda x: x[:, 0] * np.nan, "NaN"),
        (lambda x: np.full(len(x), -np.inf), "zero all along"),
    ],
)
def test_refusals(log_weight, message):
    with pytest.raises(qv.QuaverError, match=message):
        warped(log_weight)
