"""One direction of a plot, or a colour scale."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.scene import ticks
from quaver.stats.quantity import Quantity

_HEMISPHERES = {"longitude": "EW", "latitude": "NS"}
_FLOAT32_REACH = 1e25  # values of a wider or narrower span must be scaled before they are rounded


@dataclass(frozen=True)
class Axis:
    """A range of a quantity, mapped to the interval from −1 to 1."""

    low: float
    high: float
    quantity: Quantity

    @classmethod
    def around(cls, quantity: Quantity, *values: Any, margin: float = 0.0) -> "Axis":
        """The axis that holds the finite values. A single value gets room around it."""
        logarithmic = quantity.kind == "log"
        ends = []
        for array in map(np.asarray, values):
            usable = np.isfinite(array) & (array > 0 if logarithmic else True)
            if usable.any():
                ends += [float(array[usable].min()), float(array[usable].max())]
        low, high = (min(ends), max(ends)) if ends else (1.0, 1.0)
        if high - low <= 1e-12 * abs(high):
            room = abs(high) / 10 or 1.0
            low, high = low - room, high + room
        return cls(low, high, quantity).between(-1 - 2 * margin, 1 + 2 * margin)

    @property
    def span(self) -> float:
        return self.high - self.low

    def position(self, values: Any) -> Array:
        """Where values lie on the axis. This centres and scales them, so float32 can hold them."""
        low, high = self.low, self.high
        if self.quantity.kind == "log":
            values, low, high = np.log(np.maximum(values, 1e-300)), np.log(low), np.log(high)
        return (np.asarray(values, dtype=np.float64) - (low + high) / 2) * (2 / (high - low))

    def packed(self, values: Array, half: float = 1.0) -> Array:
        """`half × position(values)` as float32, in as few passes over a large grid as can be."""
        if self.quantity.kind == "log" or not 1 / _FLOAT32_REACH < self.span < _FLOAT32_REACH:
            return (half * self.position(values)).astype(np.float32)
        packed = np.subtract(
            values, (self.low + self.high) / 2, out=np.empty(values.shape, np.float32)
        )
        packed *= 2 * half / self.span
        return packed

    def value(self, positions: Any) -> Array:
        """The inverse of `position`."""
        share = (np.asarray(positions) + 1) / 2
        if self.quantity.kind == "log":
            return self.low * (self.high / self.low) ** share
        return self.low + self.span * share

    def between(self, start: float, end: float) -> "Axis":
        """The part of the axis between two positions."""
        if (start, end) == (-1, 1):
            return self
        return replace(self, low=float(self.value(start)), high=float(self.value(end)))

    def union(self, other: "Axis") -> "Axis":
        """The axis that holds both. The first one that has a name gives the quantity."""
        quantity = self.quantity if self.quantity.name else other.quantity
        return Axis.around(quantity, [self.low, self.high, other.low, other.high])

    def ticks(self, most: int) -> ticks.Ticks:
        """About `most` round values at the most, with their labels."""
        kind, most = self.quantity.kind, max(2, most)
        if kind == "blank":
            return []
        if kind in _HEMISPHERES:
            return ticks.degree_ticks(self.low, self.high, most, _HEMISPHERES[kind])
        choose = {"log": ticks.log_ticks, "date": ticks.date_ticks}.get(kind, ticks.linear_ticks)
        return choose(self.low, self.high, most)

    def format(self, value: float, resolution: float | None = None) -> str:
        """One value for a readout, by default to a thousandth of the axis."""
        kind = self.quantity.kind
        resolution = resolution or (abs(value) / 100 if kind == "log" else self.span / 1000)
        if kind in _HEMISPHERES:
            return ticks.degrees(value, resolution, _HEMISPHERES[kind])
        return (ticks.date if kind == "date" else ticks.number)(value, resolution)

    @property
    def label(self) -> str:
        """The title. Degrees are left out, since every tick carries the sign."""
        return self.quantity.name if self.quantity.kind in _HEMISPHERES else self.quantity.label
