"""The transfer function of the volume rendering, and the value that it counts from."""

from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError
from quaver.scene.axis import Axis
from quaver.scene.overlay.legends import ColourBar
from quaver.scene.settings import Setting
from quaver.stats.mixtures.restriction import Gaussians
from quaver.stats.quantity import Quantity

Knots = tuple[tuple[float, float], ...]
MOST_KNOTS = 8
STRAIGHT: Knots = ((0.0, 0.0), (1.0, 1.0))


class Transfer(Setting[Knots]):
    """Pairs of (value, place on the colour map), joined by straight lines."""

    def check(self, value: Any) -> Knots:
        knots = as_floats("transfer", value)
        fits = knots.ndim == 2 and knots.shape[1] == 2 and 2 <= len(knots) <= MOST_KNOTS
        if not (
            fits and (np.diff(knots[:, 0]) > 0).all() and (abs(knots[:, 1] - 0.5) <= 0.5).all()
        ):
            raise QuaverError(
                f"transfer is 2 to {MOST_KNOTS} pairs of a rising value and a place on the colour "
                "map from 0 to 1, such as [(0, 0), (0.9, 0.3), (1, 1)]."
            )
        return tuple((x, y) for x, y in knots.tolist())


def colour_bar(knots: Knots, cmap: str) -> ColourBar:
    axis = Axis(0.0, 1.0, Quantity("line integral, relative to its peak"))
    marks = tuple((place, f"{value:.5g}") for value, place in knots)
    return ColourBar(axis, cmap, () if knots == STRAIGHT else marks)


def log_peak_integral(gaussians: Gaussians, across: Array) -> float:
    """The log of the largest integral along rays at right angles to the two rows of `across`."""
    means, precisions, logs = _flattened(gaussians, across)
    heights, pulls = np.exp(logs - logs.max()), np.einsum("nij,nj->ni", precisions, means)
    places = means[np.argsort(-heights)[:12]]
    highest = 0.0
    for _ in range(60):  # the fixed-point climb to a mode
        terms = heights * _bells(places, means, precisions) + 1e-300
        before, highest = highest, terms.sum(axis=1).max()
        if highest - before < 1e-6 * highest:
            break
        shares = terms / terms.sum(axis=1, keepdims=True)
        pooled = np.tensordot(shares, precisions, 1)
        places = np.linalg.solve(pooled, (shares @ pulls)[..., None])[..., 0]
    return float(logs.max() + np.log(highest))


def relative_integrals(gaussians: Gaussians, across: Array, side: int = 128) -> Array:
    """Those integrals over the largest, on a square from −1.3 to 1.3 in the world."""
    if np.isinf(gaussians.log_peaks).all():
        return np.zeros((side, side))
    means, precisions, logs = _flattened(gaussians, across)
    heights, steps = (
        np.exp(logs - log_peak_integral(gaussians, across)),
        np.linspace(-1.3, 1.3, side),
    )
    return np.array(
        [_bells(np.c_[steps, np.full(side, y)], means, precisions) @ heights for y in steps]
    )


def _flattened(gaussians: Gaussians, across: Array) -> tuple[Array, Array, Array]:
    """Integrated along the rays, each is a 2D Gaussian: its mean, precision and log peak."""
    covariances = across @ gaussians.covariances @ across.T
    variances = np.linalg.det(gaussians.covariances) / np.linalg.det(covariances)
    logs = gaussians.log_peaks + 0.5 * np.log(2 * np.pi * variances)
    return gaussians.means @ across.T, np.linalg.inv(covariances), logs


def _bells(places: Array, means: Array, precisions: Array) -> Array:
    dx, dy = places[:, :1] - means[:, 0], places[:, 1:] - means[:, 1]
    (a, b), (_, c) = precisions.transpose(1, 2, 0)
    return np.exp(-0.5 * (a * dx**2 + 2 * b * dx * dy + c * dy**2))
