"""What all Gaussian oscillators share."""

from abc import ABC, abstractmethod

import numpy as np

from quaver.arrays import Array
from quaver.errors import finite, whole


class Oscillator(ABC):
    """`size` standard normals that vary in time: ξ(t) = Σ_j w_j(t) ε_j.

    Each ε_j is a fixed vector that depends only on the seed and on its key j, so any time can be
    reached directly.
    """

    width: int  # the most terms that are in the sum at once

    def __init__(self, size: int, seed: int = 0) -> None:
        self.size = whole("size", size)
        self.seed = whole("seed", seed)

    def __call__(self, t: float) -> Array:
        """The `size` values at `t` units."""
        keys, weights = self.terms(finite("t", t))
        return weights @ np.stack([self.normals(key) for key in keys.tolist()])

    @abstractmethod
    def terms(self, t: float) -> tuple[Array, Array]:
        """The keys j and weights w_j of the terms in the sum at `t`. Keys are consecutive."""

    def normals(self, key: int) -> Array:
        """The vector ε_j."""
        sequence = np.random.SeedSequence(self.seed, spawn_key=(int(key < 0), abs(key)))
        return np.random.default_rng(sequence).standard_normal(self.size)
