"""What the objects that show draws of a Field have in common."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError, finite, whole
from quaver.scene.axis import Axis
from quaver.scene.object import SceneObject
from quaver.scene.objects.points import Points
from quaver.scene.settings import Choice, Count, Number, Toggle
from quaver.stats.fields.field import Field
from quaver.stats.oscillators import KINDS, Oscillator, oscillator
from quaver.stats.stream import Stream

_SEEDS_APART = 2**64
_JITTER = 1e-6  # as a share of the level


class TimeKernel(Choice):
    """A named kernel for the compact oscillator, or a function of the lag."""

    def check(self, value: Any) -> Any:
        if callable(value):
            oscillator("compact", 1, kernel=value)
            return value
        return super().check(value)


class Draws(SceneObject):
    """An endless flow of draws from a field."""

    oscillator = Choice(KINDS)
    seconds_per_draw = Number(2.0, 0.5, 30.0, log=True)
    time_kernel = TimeKernel(["wendland", "equation-10"]).when("oscillator", "compact")
    loop_draws = Count(16, 2, 200, "Draws in a loop").when("oscillator", "delocalized")
    show_data = Toggle(True)

    def __init__(self, field: Field, dimensions: int) -> None:
        self.field = checked_field(field, dimensions, type(self).__name__)
        self.name = field.quantity.name
        self._rank = 0
        self._streams: dict[str, tuple[object, Stream]] = {}

    def values(self, t: float, seed: int = 0) -> Array:
        """Exactly what is shown at `t` seconds in a scene with this seed."""
        return self._stream(seed).values(finite("t", t) / self.seconds_per_draw)

    def join(self, objects: Sequence[SceneObject]) -> None:
        # Fields on the same axes must not move in step, which would read as correlation.
        self._rank = [item for item in objects if type(item) is type(self)].index(self)

    def claims(self) -> dict[SceneObject, object]:
        return {self: self._rank}

    def loop(self, seconds: float) -> None:
        self.oscillator = "delocalized"
        self.loop_draws = min(200, 2 * max(1, round(seconds / self.seconds_per_draw / 2)))
        self.seconds_per_draw = seconds / self.loop_draws

    def caption(self) -> str:
        if flaw := self._oscillator(size=1, seed=0).flaw:
            return f"Statistically wrong, for comparison: {self.oscillator} interpolation {flaw}."
        return f"Each frame is one draw from {self.field.source}."

    def describe(self) -> dict[str, Any]:
        return self.field.describe()

    def _oscillator(self, size: int, seed: int) -> Oscillator:
        if self.oscillator == "compact":
            return oscillator("compact", size, seed, kernel=self.time_kernel)
        draws = self.loop_draws // 2 * 2 if self.oscillator == "delocalized" else None
        return oscillator(self.oscillator, size, seed, draws)

    def _stream(self, seed: int, reader: str = "") -> Stream:
        """The stream for these settings. Each reader has its own, since each is at its own time."""
        seed = whole("seed", seed) + self._rank * _SEEDS_APART
        recipe = self.oscillator, self.time_kernel, self.loop_draws, seed
        if reader not in self._streams or self._streams[reader][0] != recipe:
            stream = Stream(self.field, self._oscillator(self.field.size, seed))
            self._streams[reader] = recipe, stream
        return self._streams[reader][1]

    def _value_axis(self, z: float, margin: float = 0.0) -> Axis:
        """The axis that holds the data, and the field out to `z` standard deviations."""
        field, data = self.field, self.field.observations
        observed = data.values if data else np.empty(0)
        return self._axis_around(field.score(-z), field.score(z), observed, margin=margin)

    def _axis_around(self, *values: Any, margin: float = 0.0) -> Axis:
        """An axis for the field's values. A fit to constant data varies only by its jitter."""
        field, data = self.field, self.field.observations
        if data and data.errors is None and np.ptp(data.values) == 0:
            level = float(data.values[0])
            if np.nanmax(np.abs(field.score(1) - level)) < _JITTER * (abs(level) or 1.0):
                values = (level,)
        return Axis.around(field.quantity, *values, margin=margin)

    def _data_points(self) -> Points | None:
        if (data := self.field.observations) is None:
            return None
        size = float(np.clip(6.5 * (150 / len(data.values)) ** 0.3, 2.5, 7.5))
        label = f"{len(data.values):,} observations"
        return Points(np.column_stack([data.points, data.values]), size=size, label=label)


def checked_field(field: Field, dimensions: int, user: str) -> Field:
    """`field`, if it is a Field of that many dimensions."""
    if not isinstance(field, Field):
        raise QuaverError(
            f"{user} needs a Field, not {type(field).__name__}. "
            "Make one with Field.from_observations or another Field.from_... method."
        )
    if field.domain.dimensions != dimensions:
        other = "Surface" if dimensions == 1 else "Curve"
        raise QuaverError(f"{user} needs a {dimensions}D field. Show this one with {other}.")
    return field
