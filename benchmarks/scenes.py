"""Quaver's scenes of the synthetic data."""

import numpy as np
from scipy.linalg import helmert

import quaver as qv
from benchmarks import work as data
from benchmarks.work import Work


def posterior(work: Work) -> qv.Field:
    return qv.Field.from_observations(
        *data.observations(work),
        shape=work.cells,
        kernel="matern32",
        length_scale=data.LENGTH_SCALE,
        signal_std=1.0,
        noise=data.NOISE,
        bounds=((0, 1), (0, 1)),
        progress=False,
    )


def surface(work: Work) -> qv.Scene:
    return qv.Scene(qv.Surface(qv.Field.from_ensemble(data.ensemble(work))))


def gp_surface(work: Work) -> qv.Scene:
    return qv.Scene(qv.Surface(posterior(work)))


def curve(work: Work) -> qv.Scene:
    return qv.Scene(qv.Curve(qv.Field.from_ensemble(data.ensemble(work)[:, 0])))


def terrain(work: Work) -> qv.Scene:
    height, error = data.smooth_grids(2, work.cells)
    x = np.linspace(0, 10_000, work.cells)
    return qv.Scene(qv.Terrain(500 * height, 20 * error**2, ["hue", "vertex"], x=x, y=x))


def patches(work: Work, across: int) -> qv.Scene:
    """A terrain with `across`² uncertain regions. The camera turns, so each tick retunes them."""
    x = np.linspace(0, 10_000, work.cells)
    bumps = np.sin(np.pi * across * x / x[-1]) ** 2
    height, error = 500 * data.smooth_grids(1, work.cells)[0], 20 * np.outer(bumps, bumps)
    item = qv.Terrain(height, error, x=x, y=x, threshold=10)
    return qv.Scene(item, camera=qv.Turntable(data.SECONDS_PER_TURN))


def glyphs(work: Work) -> qv.Scene:
    return qv.Scene(qv.CovarianceGlyphs(qv.Field.from_ensemble(data.ensemble(work)), sweep=True))


def probe(work: Work) -> qv.Scene:
    field = qv.Field.from_ensemble(data.ensemble(work))
    return qv.Scene(qv.CovarianceGlyphs(field, probe=True, glyph="none"))


def mixture(work: Work) -> qv.Scene:
    """The camera turns, because an unchanged picture is not cast again."""
    model = qv.Mixture(*data.components(work))
    points = model.sample(work.points) if work.points else None
    volume = qv.MixtureVolume(model, points, work.view, shadows=False, show_modes=False)
    camera = qv.Turntable(data.SECONDS_PER_TURN, qv.Camera(zoom=work.zoom))
    return qv.Scene(volume, camera=camera)


def simplex(work: Work) -> qv.Scene:
    """GRay's test: Gaussians of unit covariance on the corners of a simplex with unit edges."""
    count = work.components
    covariances = np.tile(np.eye(count - 1), (count, 1, 1))
    model = qv.Mixture(np.ones(count), helmert(count).T / np.sqrt(2), covariances)
    points = model.sample(work.points)
    return qv.Scene(
        qv.MixtureVolume(model, points, work.view, tour=True, shadows=False, show_modes=False)
    )
