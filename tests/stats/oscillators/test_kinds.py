import numpy as np
import pytest
from scipy import stats
from scipy.interpolate import CubicSpline

import quaver as qv
from quaver import metrics
from quaver.stats.oscillators import KINDS

TIMES = np.linspace(-3, 9, 97)


@pytest.mark.parametrize("kind", KINDS)
def test_only_flawed_kinds_stray_from_the_standard_normal(kind):
    osc = qv.oscillator(kind, 20_000, seed=1)
    assert (stats.kstest(osc(-2.5), "norm").pvalue < 1e-3) == bool(osc.flaw)


@pytest.mark.parametrize("kind", KINDS)
def test_draws_make_a_loop_of_consecutive_keys(kind):
    osc = qv.oscillator(kind, 3, draws=6)
    assert osc.period == (2 if kind == "great-circle" else 6)
    np.testing.assert_allclose(metrics.paths(osc, TIMES + 6), [osc(t) for t in TIMES], atol=1e-9)
    assert not np.allclose(osc(0.3), osc(3.3))
    keys, _ = osc.terms(-0.3)
    assert keys.tolist() == list(range(keys[0], keys[0] + osc.width))


def test_interpolation_matches_numpy_and_scipy():
    keyframes = metrics.paths(qv.oscillator("independent", 1, draws=5), range(6))[:, 0]
    linear, spline = (qv.oscillator(kind, 1, draws=5) for kind in ("linear", "spline"))
    straight = np.interp(TIMES % 5, range(6), keyframes)
    curved = CubicSpline(range(6), keyframes, bc_type="periodic")(TIMES)
    np.testing.assert_allclose(metrics.paths(linear, TIMES)[:, 0], straight, atol=1e-12)
    np.testing.assert_allclose(metrics.paths(spline, TIMES)[:, 0], curved, atol=1e-4)


def test_great_circles_keep_their_radius_and_normal_marginals():
    radii = np.linalg.norm(metrics.paths(qv.oscillator("great-circle", 5), TIMES), axis=1)
    np.testing.assert_allclose(radii, radii[0])
    values = [qv.oscillator("great-circle", 2, seed)(0.4)[0] for seed in range(1500)]
    assert stats.kstest(values, "norm").pvalue > 0.01
    assert np.ptp(metrics.paths(qv.oscillator("great-circle", 1), TIMES)) > 0.1


@pytest.mark.parametrize(
    ("kernel", "formula", "error"),
    [
        ("equation-10", lambda x: (1 - x) ** 6 * (12.8 * x**3 + 13.8 * x**2 + 6 * x + 1), 4e-4),
        (None, lambda x: (1 - x) ** 4 * (4 * x + 1), 1e-3),
        (None, lambda x: 1 - x, 0.025),
    ],
)
def test_kernels_are_matched_or_a_notice_says_how_closely(kernel, formula, error, caplog):
    times = np.linspace(0, 1.3, 300)
    lags = np.minimum(np.abs(times[:, None] - times), 1)
    covariance = metrics.time_covariance(
        qv.oscillator("compact", 1, kernel=kernel or formula), times
    )
    np.testing.assert_allclose(covariance, formula(lags), atol=error)
    np.testing.assert_allclose(np.diag(covariance), 1)
    assert (covariance[lags == 1] == 0).all()
    assert ("within about 0.02" in caplog.text) == (error > 1e-3)


@pytest.mark.parametrize(
    ("kind", "options", "message"),
    [
        ("delocalized", {"draws": 5}, "even"),
        ("trigonometric", {"draws": 1}, "2 or more"),
        ("linear", {"kernel": "equation-10"}, "takes no kernel"),
        ("compact", {"kernel": "wendlnd"}, "Did you mean 'wendland'"),
        ("compact", {"kernel": lambda lag: 2 - 2 * lag}, "2 at lag 0"),
        ("compact", {"kernel": lambda lag: np.exp(-lag)}, "not compact"),
        ("compact", {"kernel": lambda lag: 1 - lag**2}, "not a covariance"),
        ("compact", {"kernel": lambda lag: np.nan}, "finite"),
    ],
)
def test_refusals(kind, options, message):
    with pytest.raises(qv.QuaverError, match=message):
        qv.oscillator(kind, 1, **options)
