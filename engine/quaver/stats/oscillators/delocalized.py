"""Loops in which every draw acts at all times, so that no frame is special."""

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.stats.oscillators.oscillator import Oscillator


class Delocalized(Oscillator):
    """A random Fourier series of N = `draws` terms and period N (Hogg's Equation 3)."""

    def __init__(self, size: int, seed: int = 0, draws: int | None = None) -> None:
        super().__init__(size, seed, 16 if draws is None else draws)
        assert self.period is not None
        self.width = self.period
        if self.width % 2:
            raise QuaverError(
                f"The delocalized oscillator pairs sines with cosines, so draws must be even, "
                f"not {draws}. Use {self.width + 1}."
            )

    def terms(self, t: float | Array) -> tuple[Array, Array]:
        keys = np.arange(self.width)
        turns = np.asarray(t)[..., None] % self.width / self.width
        angles = 2 * np.pi * (keys // 2 + 1) * turns
        weights = np.sqrt(2 / self.width) * np.where(keys % 2, np.cos(angles), np.sin(angles))
        return np.broadcast_to(keys, weights.shape), weights


class GreatCircle(Delocalized):
    """Hennig's orbit at a constant distance from the origin. It has two draws, whatever `draws`.

    It is the delocalized oscillator of N = 2, with the ellipse made a circle.
    """

    def __init__(self, size: int, seed: int = 0, draws: int | None = None) -> None:
        super().__init__(size, seed, 2)

    def normals(self, key: int) -> Array:
        drawn = super().normals(key)
        # One dimension has no room for a circle, so there the ellipse stays.
        if key % 2 or self.size < 2:
            return drawn
        start = super().normals(1)
        heading = drawn - start * (drawn @ start) / (start @ start)
        return heading * np.linalg.norm(start) / np.linalg.norm(heading)
