"""What all Gaussian oscillators share."""

from abc import ABC, abstractmethod
from typing import TypeVar

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError, finite, whole

Key = TypeVar("Key", int, Array)

_BATCH = 256  # times; the weights of a long path would not fit in one dense matrix
_LAST_KNOT = 2**52  # beyond this, a float holds no position between two knots


class Oscillator(ABC):
    """`size` standard normals that vary in time: ξ(t) = Σ_j w_j(t) ε_j.

    Each ε_j is a fixed vector that depends only on the seed and on its key j, so any time can be
    reached directly.
    """

    width: int  # the most terms that are in the sum at once
    knots_per_unit = 1
    flaw = ""  # what is statistically wrong with it, as a phrase for captions

    def __init__(self, size: int, seed: int = 0, draws: int | None = None) -> None:
        self.size = whole("size", size)
        self.seed = whole("seed", seed)
        self.period = None if draws is None else whole("draws", draws, least=2)

    def __call__(self, t: float) -> Array:
        """The `size` values at `t` units."""
        keys, weights = self.terms(finite("t", t))
        return weights @ self._stacked(keys)

    @abstractmethod
    def terms(self, t: float | Array) -> tuple[Array, Array]:
        """The consecutive keys j and the weights w_j of the sum at `t`, along a new last axis."""

    def normals(self, key: int) -> Array:
        """The vector ε_j."""
        key = self._wrapped(key)
        sequence = np.random.SeedSequence(self.seed, spawn_key=(int(key < 0), abs(key)))
        return np.random.default_rng(sequence).standard_normal(self.size)

    def basis(self, times: Array) -> tuple[Array, Array]:
        """The keys of the distinct ε_j in use at `times`, and their weights `(times, keys)`."""
        keys, weights = self.terms(times)
        distinct, columns = np.unique(self._wrapped(keys), return_inverse=True)
        matrix = np.zeros((len(times), len(distinct)))
        np.add.at(matrix, (np.arange(len(times))[:, None], columns.reshape(keys.shape)), weights)
        return distinct, matrix

    def path(self, times: Array) -> Array:
        """The values `(times, size)`."""
        values = np.empty((len(times), self.size))
        for start in range(0, len(times), _BATCH):
            keys, weights = self.basis(times[start : start + _BATCH])
            values[start : start + _BATCH] = weights @ self._stacked(keys)
        return values

    def _stacked(self, keys: Array) -> Array:
        return np.stack([self.normals(key) for key in keys.tolist()])

    def _wrapped(self, key: Key) -> Key:
        return key if self.period is None else key % (self.period * self.knots_per_unit)


def knots_around(position: float | Array, count: int, ahead: int = 0) -> tuple[Array, Array]:
    """`count` whole numbers, the last `ahead` of them past `position`, and its lead over each."""
    column = np.asarray(position)[..., None]
    if (np.abs(column) > _LAST_KNOT).any():
        raise QuaverError(
            "The time is too far from zero to tell one draw from the next. "
            "Count it in seconds from the start of the animation."
        )
    keys = np.floor(column).astype(np.int64) + np.arange(1 - count, 1) + ahead
    return keys, column - keys
