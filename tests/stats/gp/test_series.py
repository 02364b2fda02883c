import numpy as np
import pytest
from sklearn.gaussian_process.kernels import RBF, ExpSineSquared

import quaver as qv
from quaver.readers.tables import read_table
from quaver.stats.gp.series import Season

SEASON = Season(1.5, 0.8, 2.0, 7.0)
POINTS = np.random.default_rng(0).uniform(0, 9, (12, 1))


def test_the_season_is_scikit_learns_product_kernel():
    wanted = 2.25 * (ExpSineSquared(0.8, 2.0) * RBF(7.0))(POINTS)
    np.testing.assert_allclose(SEASON(POINTS, POINTS), wanted)


def test_its_gradients_match_finite_differences():
    for step, gradient in zip(1e-6 * np.eye(4), SEASON.gradients(POINTS), strict=True):
        up, down = (SEASON.with_parameters(SEASON.parameters * np.exp(s)) for s in (step, -step))
        change = (up(POINTS, POINTS) - down(POINTS, POINTS)) / 2e-6
        np.testing.assert_allclose(gradient, change, atol=1e-6)


def test_a_synthetic_trend_and_period_are_found_and_continued():
    rng = np.random.default_rng(1)
    x = rng.uniform(0, 30, 150)

    def truth(x):
        return 0.8 * x + np.sin(2 * np.pi * x / 3.7)

    field = qv.Field.from_observations(x, truth(x) + rng.normal(0, 0.1, 150), bounds=(0, 38))
    assert field.describe()["trend"] and field.describe()["period"] == pytest.approx(3.7, rel=0.01)
    assert np.abs(field.mean - truth(field.x)).max() < 0.5


def test_noise_gets_neither():
    rng = np.random.default_rng(2)
    told = qv.Field.from_observations(np.arange(80), rng.normal(size=80)).describe()
    assert not told["trend"] and told["period"] is None


def test_a_mauna_loa_forecast_holds_the_years_left_out(data):
    days, ppm = read_table(data / "co2.csv").complete(["date", "co2"]).values[::4].T
    known = days < days.max() - 5 * 365
    field = qv.Field.from_observations(days[known].astype("datetime64[D]"), ppm[known])
    mean, std = field.at(days[~known])
    assert field.describe()["period"] == pytest.approx(365.24, abs=0.01)
    assert np.sqrt(np.mean((mean - ppm[~known]) ** 2)) < 2 and std.max() < 3
    assert np.mean(np.abs(mean - ppm[~known]) < 3 * std) > 0.9
