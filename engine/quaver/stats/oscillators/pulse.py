"""The pulse by which the compact oscillator averages white noise."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import legvander

from quaver.arrays import Array
from quaver.stats.oscillators.oscillator import knots_around


@dataclass(frozen=True)
class Pulse:
    """g(x) = (x(1 − x))^taper × a Legendre series on [0, 1], set off once at each knot."""

    knots_per_unit: int
    taper: int  # 3 keeps the acceleration continuous, 2 the velocity, 1 only the position
    coefficients: tuple[float, ...]

    def shapes(self, age: Array) -> Array:
        """The functions that the coefficients multiply, along a new last axis."""
        series = legvander(2 * age - 1, len(self.coefficients) - 1)
        return (age * (1 - age))[..., None] ** self.taper * series

    def terms(self, t: float | Array) -> tuple[Array, Array]:
        """The keys j, and the weights g(t − j/m) scaled so that the variance is exactly 1."""
        keys, lags = knots_around(t * self.knots_per_unit, self.knots_per_unit)
        heights = self.shapes(lags / self.knots_per_unit) @ self.coefficients
        return keys, heights / np.linalg.norm(heights, axis=-1, keepdims=True)


# Fitted to Wendland's kernel by least squares, and stored to spare every start the fit.
WENDLAND = Pulse(12, 3, (1.0, 0.4497171, -0.2240591, -0.5807332, -0.1951844, -0.1387295))
