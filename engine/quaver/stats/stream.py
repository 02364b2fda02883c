"""An endless, seekable animation of a Field."""

from concurrent.futures import Future, ThreadPoolExecutor

import numpy as np

from quaver.arrays import Array
from quaver.errors import finite
from quaver.stats.fields.field import Field
from quaver.stats.oscillators.oscillator import Oscillator
from quaver.stats.oscillators.warped import Warped

_LOOK_AHEAD = 2  # knots
_MOST_DOUBLES = 2**18  # values in a draw
_FLOAT32_REACH = 1e25  # leaves room for the largest and the smallest values that matter
_worker = ThreadPoolExecutor(1, thread_name_prefix="quaver-draws")


class Stream:
    """The draws of a field under an oscillator.

    The field's map is linear, so it is applied once to each of the oscillator's ε_j. A ring keeps
    the results that are in use, a frame is their weighted sum, and a worker thread makes the next
    ones before they are needed.
    """

    def __init__(self, field: Field, oscillator: Oscillator) -> None:
        if field.log_weight:
            oscillator = Warped(oscillator, field.log_weight)
        self.field, self.oscillator = field, oscillator
        typical = field.anomaly(oscillator.normals(0))
        self._shape, largest = typical.shape, np.nanmax(np.abs(typical))
        # Blending a large ring is bound by memory, and zero-mean draws can spare the digits.
        single = typical.size > _MOST_DOUBLES and 1 / _FLOAT32_REACH < largest < _FLOAT32_REACH
        self._ring = np.zeros((oscillator.width, typical.size), "f4" if single else "f8")
        self._held: list[int | None] = [None] * oscillator.width
        self._coming: dict[int, Future[Array]] = {}
        self._last_t = -np.inf

    def values(self, t: float) -> Array:
        """The draw at `t` units, in the data's own units."""
        return self.field.realise(self.anomaly(t))

    def anomaly(self, t: float) -> Array:
        """The zero-mean Gaussian part of the draw at `t` units."""
        keys, weights = self.oscillator.terms(finite("t", t))
        slots = keys % len(self._ring)
        arrivals = [
            (key, slot)
            for key, slot in zip(keys.tolist(), slots.tolist(), strict=True)
            if self._held[slot] != key
        ]
        for key, slot in arrivals:
            coming = self._coming.pop(key, None)
            self._ring[slot] = coming.result() if coming else self._draw(key)
            self._held[slot] = key
        # A jump replaces the whole ring, and says nothing about where time goes next.
        if 0 < len(arrivals) < len(keys):
            self._prepare(*((int(keys[-1]), 1) if t > self._last_t else (int(keys[0]), -1)))
        self._last_t = t

        by_slot = np.zeros(len(self._ring), self._ring.dtype)
        by_slot[slots] = weights
        return (by_slot @ self._ring).reshape(self._shape)

    def _draw(self, key: int) -> Array:
        return self.field.anomaly(self.oscillator.normals(key)).ravel().astype(self._ring.dtype)

    def _prepare(self, newest: int, direction: int) -> None:
        wanted = [newest + direction * step for step in range(1, _LOOK_AHEAD + 1)]
        for key in self._coming.keys() - wanted:
            self._coming.pop(key).cancel()
        for key in wanted:
            if key not in self._coming:
                self._coming[key] = _worker.submit(self._draw, key)
