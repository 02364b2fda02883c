import runpy
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scipy import stats

import quaver as qv
from quaver import metrics

TIMES = np.linspace(0, 6, 61)


@pytest.mark.parametrize(
    ("draws", "medians"),
    [(2, (0.498, 0.507, 0.179)), (10, (0.245, 0.198, 0.108)), (50, (0.113, 0.089, 0.050))],
)
def test_median_ks_statistics(draws, medians):
    for kind, median in zip(("independent", "trigonometric", "delocalized"), medians, strict=True):
        population = qv.oscillator(kind, 40_000 // draws + 1000, draws=draws)
        assert np.median(metrics.ks_distribution(population)) == pytest.approx(median, abs=0.01)


def test_ks_statistic_is_scipys():
    osc = qv.oscillator("compact", 3)
    expected = stats.kstest([osc(frame / 40) for frame in range(80)], "norm").statistic
    np.testing.assert_allclose(metrics.ks_distribution(osc, duration=2), expected)


@pytest.mark.parametrize("draws", [2, 4, 16])
def test_delocalized_unit_lag_correlation_is_minus_two_over_n(draws):
    osc = qv.oscillator("delocalized", 1, draws=draws)
    np.testing.assert_allclose(np.diag(metrics.time_covariance(osc, TIMES, TIMES + 1)), -2 / draws)


def test_trigonometric_unit_lag_correlation_is_a_half_at_worst():
    osc = qv.oscillator("trigonometric", 1)
    correlation = np.diag(metrics.time_covariance(osc, TIMES, TIMES + 1))
    assert (correlation.min(), correlation.max(), correlation[5]) == pytest.approx((0, 0.5, 0.5))


def test_delocalized_covariance_tends_to_sinc():
    covariance = metrics.time_covariance(qv.oscillator("delocalized", 1, draws=4000), TIMES)
    np.testing.assert_allclose(covariance, np.sinc(TIMES[:, None] - TIMES), atol=1e-3)


def test_linear_quantiles_narrow_between_keyframes():
    expected = np.outer([1, np.sqrt(0.5)], stats.norm.ppf([0.1, 0.5, 0.9]))
    found = metrics.quantiles(qv.oscillator("linear", 50_000), [0, 0.5])
    np.testing.assert_allclose(found, expected, atol=0.03)


def test_kinematics_and_basis_of_a_single_harmonic():
    osc = qv.oscillator("delocalized", 3, draws=2)
    basis = np.c_[np.sin(np.pi * TIMES), np.cos(np.pi * TIMES)]
    now, quarter_later = metrics.paths(osc, TIMES), metrics.paths(osc, TIMES + 0.5)
    np.testing.assert_allclose(metrics.basis_functions(osc, TIMES), basis, atol=1e-12)
    np.testing.assert_allclose(metrics.velocity(osc, TIMES), np.pi * quarter_later, atol=1e-4)
    np.testing.assert_allclose(metrics.acceleration(osc, TIMES), -(np.pi**2) * now, atol=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda osc: metrics.ks_distribution(osc), "endless"),
        (lambda osc: metrics.quantiles(osc, [0], [50]), "between 0 and 1"),
        (lambda osc: metrics.velocity(osc, [np.nan]), "finite"),
        (lambda osc: metrics.paths("compact", [0]), "Metrics take"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(qv.QuaverError, match=message):
        call(qv.oscillator("compact", 2))


def test_the_script_draws_five_figures(tmp_path, monkeypatch):
    script = str(Path(__file__).parents[3] / "scripts" / "hogg_figures.py")
    monkeypatch.setattr(sys, "argv", [script, str(tmp_path), "--samples", "50"])
    runpy.run_path(script, run_name="__main__")
    pictures = [np.asarray(Image.open(path).convert("RGB")) for path in tmp_path.glob("*.png")]
    assert len(pictures) == 5
    assert all((np.ptp(picture, axis=-1) > 50).mean() > 0.003 for picture in pictures)
