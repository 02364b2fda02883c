"""The compact-support oscillator: smooth, stationary, endless, and forgetful after one unit."""

import math

import numpy as np
from numpy.polynomial.legendre import legval

from quaver.arrays import Array
from quaver.errors import whole
from quaver.stats.oscillators.oscillator import Oscillator

# The Legendre series whose pulse has Wendland's kernel as its autocorrelation, by least squares.
_WENDLAND_PULSE = (1.556, 0.552, -0.426, -1.021, -0.318, -0.247)


class Compact(Oscillator):
    """A moving average of white noise, by a pulse g on [0, 1] whose autocorrelation is the kernel.

    The weights g(t − j/m) are normalised, so the variance is exactly 1 at every t.
    """

    def __init__(self, size: int, seed: int = 0, knots_per_unit: int = 12) -> None:
        super().__init__(size, seed)
        self.width = whole("knots_per_unit", knots_per_unit, least=4)

    def terms(self, t: float) -> tuple[Array, Array]:
        knots = t * self.width
        keys = math.floor(knots) - np.arange(self.width)[::-1]
        age = (knots - keys) / self.width
        pulse = (age * (1 - age)) ** 3 * legval(2 * age - 1, _WENDLAND_PULSE)
        return keys, pulse / np.linalg.norm(pulse)
