"""Independent draws one unit apart, and the ways to fill the time between them."""

from abc import abstractmethod

import numpy as np

from quaver.arrays import Array
from quaver.stats.oscillators.oscillator import Oscillator, knots_around

_TOO_NARROW = "understates the variance between keyframes"


class Keyframes(Oscillator):
    """ξ(j) = ε_j at whole times. With `draws`, that many keyframes repeat."""

    def terms(self, t: float | Array) -> tuple[Array, Array]:
        keys, lags = knots_around(t, self.width, ahead=self.width // 2)
        return keys, self.weight(np.abs(lags))

    @abstractmethod
    def weight(self, lag: Array) -> Array:
        """The weight of a keyframe that is `lag` units away."""


class Independent(Keyframes):
    """Each draw is held for one unit."""

    width = 1

    def weight(self, lag: Array) -> Array:
        return np.ones_like(lag, dtype=float)


class Trigonometric(Keyframes):
    """Since cos² + sin² = 1 the variance is right, but the velocity jumps at each keyframe."""

    width = 2

    def weight(self, lag: Array) -> Array:
        return np.cos(np.pi / 2 * lag)


class Linear(Keyframes):
    """Straight lines. Midway the variance is 1/2."""

    width = 2
    flaw = _TOO_NARROW

    def weight(self, lag: Array) -> Array:
        return 1.0 - lag


class Spline(Keyframes):
    """The interpolating cubic spline. Midway the variance is 0.76."""

    width = 16  # the weights left out are below 2e-5
    flaw = _TOO_NARROW

    def weight(self, lag: Array) -> Array:
        # The cardinal spline: B-splines whose coefficients fall off as (√3 − 2)^|j|.
        knots, offsets = knots_around(lag, 4, ahead=2)
        distance = np.abs(offsets)
        b_splines = ((2 - distance) ** 3 - 4 * np.maximum(1 - distance, 0) ** 3) / 6
        return np.sum(np.sqrt(3) * (np.sqrt(3) - 2) ** np.abs(knots) * b_splines, axis=-1)
