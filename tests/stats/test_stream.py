import numpy as np
import pytest
from scipy import special, stats
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern

import quaver as qv
from quaver.stats.stream import Stream
from support.fields import hills


def test_a_frame_is_the_map_of_the_oscillators_values():
    field = hills(8)
    normals = qv.oscillator("compact", field.size, seed=4)(1.3 / 2)
    shown = qv.Surface(field).values(1.3, seed=4)
    np.testing.assert_allclose(shown, field.mean + field.anomaly(normals), atol=1e-12)


@pytest.mark.parametrize("start", [0, 9])
def test_jumping_equals_playing_either_way(start):
    played = qv.Surface(hills(8))
    for t in np.linspace(start, 4.321, 200):
        last = played.values(t)
    assert (last == qv.Surface(hills(8)).values(4.321)).all()


def test_each_knot_is_drawn_once_and_memory_stays_flat():
    field, calls = hills(8), []
    anomaly = field.anomaly
    field.anomaly = lambda normals: calls.append(1) or anomaly(normals)
    stream = Stream(field, qv.oscillator("compact", field.size))
    for t in np.arange(3000) / 60:
        stream.values(t)
        assert len(stream._coming) <= 2
    assert 50 * 12 <= len(calls) <= 51 * 12 + 2


def test_the_streamed_surface_has_the_exact_posterior():
    rng = np.random.default_rng(0)
    points = rng.uniform(0, 10, (30, 2))
    values = np.sin(points[:, 0]) + rng.normal(0, 0.2, 30)
    field = qv.Field.from_observations(
        points, values, 12, kernel="matern32", length_scale=2.5, signal_std=1.0, noise=0.2
    )
    kernel = ConstantKernel(values.var(), "fixed") + Matern(2.5, "fixed", nu=1.5)
    exact = GaussianProcessRegressor(kernel, alpha=0.04).fit(points, values - values.mean())
    mean, covariance = exact.predict(field.domain.nodes(), return_cov=True)
    std = np.sqrt(np.diag(covariance))

    surface = qv.Surface(field, seconds_per_draw=1)
    frames = np.array([surface.values(t).ravel() for t in 0.26 * np.arange(8000)])
    assert (np.abs(frames.mean(0) - values.mean() - mean) < 0.08 * std).all()
    np.testing.assert_allclose(frames.std(0), std, rtol=0.05)
    assert (np.abs(np.cov(frames.T) - covariance) < 0.09 * np.outer(std, std)).all()


def test_time_is_warped_to_a_near_gaussian_density():
    law = stats.skewnorm(3)
    field = qv.Field.from_parameters(
        lambda x, level: level + 0 * x,
        [0, 1],
        [law.mean()],
        [[law.var()]],
        log_density=lambda parameters: special.log_ndtr(3 * parameters[0]) - parameters[0] ** 2 / 2,
    )
    curve = qv.Curve(field, seconds_per_draw=1)
    levels = [curve.values(t)[0] for t in np.arange(0, 1200, 0.2)]
    assert stats.kstest(levels, law.cdf).statistic < 0.022
    assert stats.kstest(levels, stats.norm(law.mean(), law.std()).cdf).statistic > 0.03
