"""Covariance functions, with scikit-learn's length-scale convention."""

import math
from dataclasses import dataclass, replace
from typing import Protocol, Self

import numpy as np
from scipy.spatial.distance import cdist

from quaver.arrays import Array

SMOOTHNESS = {"matern12": 0.5, "matern32": 1.5, "matern52": 2.5, "squared-exponential": math.inf}

# The trapezoid rule's error falls like exp(−π²/2·step). Noise-free data magnify what is left.
_MIXTURE_STEP = 0.2


class Kernel(Protocol):
    """What fitting and conditioning need of a covariance function. Points are `(n, dimensions)`."""

    @property
    def parameters(self) -> Array:
        """The hyperparameters, all above zero."""

    def with_parameters(self, parameters: Array) -> Self: ...

    def __call__(self, p: Array, q: Array) -> Array:
        """The covariance of every point of `p` with every point of `q`."""

    def paired(self, p: Array, q: Array) -> Array:
        """The covariance of `p[i]` with `q[i]`. Leading axes broadcast."""

    def gradients(self, points: Array) -> list[Array]:
        """The derivative of `self(points, points)` by the logarithm of each parameter."""


@dataclass(frozen=True)
class Matern:
    """A Matérn kernel, or its limit the squared exponential (Rasmussen and Williams, 4.2.1)."""

    name: str
    signal_std: float
    length_scale: tuple[float, ...]  # one for all axes, or one for each

    @property
    def parameters(self) -> Array:
        return np.array([self.signal_std, *self.length_scale])

    def with_parameters(self, parameters: Array) -> Self:
        signal_std, *length_scale = parameters.tolist()
        return replace(self, signal_std=signal_std, length_scale=tuple(length_scale))

    def __call__(self, p: Array, q: Array) -> Array:
        return self._at_distance(cdist(self.scaled(p - q[0]), self.scaled(q - q[0])))

    def paired(self, p: Array, q: Array) -> Array:
        lag = self.scaled(p - q)
        return self._at_distance(np.sqrt(np.einsum("...i,...i", lag, lag)))

    def gradients(self, points: Array) -> list[Array]:
        squares = [np.subtract.outer(axis, axis) ** 2 for axis in self.scaled(points - points[0]).T]
        total = np.sum(squares, axis=0)
        distance = np.sqrt(total)
        decay = self._decay(distance)
        by_length = [total] if len(self.length_scale) == 1 else squares
        return [2 * self._at_distance(distance), *(decay * square for square in by_length)]

    def scaled(self, lags: Array) -> Array:
        """Lags in length scales. Take differences first: map coordinates have few digits spare."""
        return lags / np.array(self.length_scale)

    def gaussian_mixture(self) -> tuple[Array, Array]:
        """Widths s and variances w for which k(r) = Σ w·exp(−r²/2s²), with r in length scales.

        A Matérn kernel is the average of that Gaussian over ν·s² ~ Gamma(ν).
        """
        nu = SMOOTHNESS[self.name]
        if math.isinf(nu):
            return np.ones(1), np.array([self.signal_std**2])
        widths = np.exp(np.arange(-40, 3, _MIXTURE_STEP))
        gamma = nu * widths**2
        shares = 2 * _MIXTURE_STEP * gamma**nu * np.exp(-gamma) / math.gamma(nu)
        kept = shares > 1e-16
        return widths[kept], self.signal_std**2 * shares[kept]

    def _at_distance(self, r: Array) -> Array:
        variance = self.signal_std**2
        match self.name:
            case "matern12":
                return variance * np.exp(-r)
            case "matern32":
                z = math.sqrt(3) * r
                return variance * (1 + z) * np.exp(-z)
            case "matern52":
                z = math.sqrt(5) * r
                return variance * (1 + z * (1 + z / 3)) * np.exp(-z)
        return variance * gaussian(r)

    def _decay(self, r: Array) -> Array:
        """−k′(r)/r, which only ever multiplies a squared lag, so any finite value serves at 0."""
        variance = self.signal_std**2
        match self.name:
            case "matern12":
                return variance * np.exp(-r) / np.where(r > 0, r, 1)
            case "matern32":
                return 3 * variance * np.exp(-math.sqrt(3) * r)
            case "matern52":
                z = math.sqrt(5) * r
                return 5 / 3 * variance * (1 + z) * np.exp(-z)
        return variance * gaussian(r)


def gaussian(r: Array) -> Array:
    # The floor keeps denormal numbers, which are slow to multiply, out of the factorisations.
    return np.exp(np.maximum(-0.5 * r * r, -100))
