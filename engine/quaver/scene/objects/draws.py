"""What the objects that show draws of a Field have in common."""

import math
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError, finite
from quaver.scene.axis import Axis
from quaver.scene.object import SceneObject
from quaver.scene.objects.points import Points
from quaver.scene.settings import Choice, Number, Toggle
from quaver.stats.fields.field import Field
from quaver.stats.oscillators import KINDS, oscillator
from quaver.stats.stream import Stream


class Draws(SceneObject):
    """An endless flow of draws from a field."""

    oscillator = Choice(KINDS)
    seconds_per_draw = Number(2.0, 0.25, 30.0, log=True)
    show_data = Toggle(True)

    def __init__(self, field: Field, dimensions: int) -> None:
        self.field = checked_field(field, dimensions, type(self).__name__)
        self.name = field.quantity.name
        self._streams: dict[tuple[object, ...], Stream] = {}

    def values(self, t: float, seed: int = 0) -> Array:
        """Exactly what is shown at `t` seconds in a scene with this seed."""
        return self._stream(seed).values(finite("t", t) / self.seconds_per_draw)

    def caption(self) -> str:
        return f"Each frame is one draw from {self.field.source}."

    def describe(self) -> dict[str, Any]:
        return self.field.describe()

    def _stream(self, seed: int) -> Stream:
        key = self.oscillator, seed
        if key not in self._streams:
            if len(self._streams) == 2:  # enough for one to be shown while another is asked for
                del self._streams[next(iter(self._streams))]
            motion = oscillator(self.oscillator, self.field.size, seed)
            self._streams[key] = Stream(self.field, motion)
        return self._streams[key]

    def _value_axis(self, z: float, margin: float = 0.0) -> Axis:
        """The axis that holds the data, and the field out to `z` standard deviations."""
        field, data = self.field, self.field.observations
        observed = data.values if data else np.empty(0)
        return Axis.around(field.quantity, field.score(-z), field.score(z), observed, margin=margin)

    def _data_points(self) -> Points | None:
        if (data := self.field.observations) is None:
            return None
        size = float(np.clip(6.5 * (200 / len(data.values)) ** 0.25, 2.5, 8))
        label = f"{len(data.values):,} observations"
        return Points(np.column_stack([data.points, data.values]), size=size, label=label)

    def _readout(self, axis: Axis, point: Array, value: float) -> tuple[str, ...]:
        """The field's summary at a point, and the value shown there."""
        domain = self.field.domain
        mean, std = (
            float(domain.interpolate(values, point[None])[0])
            for values in (self.field.mean, self.field.std)
        )
        step = min(std / 10, axis.span / 100) if std > 0 and math.isfinite(std) else None
        mean_text, std_text, now = (axis.format(v, step) for v in (mean, std, value))
        unit = self.field.quantity.unit
        return f"mean {mean_text} ± {std_text} {unit}".strip(), f"now {now} {unit}".strip()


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


def position_text(axes: tuple[Axis, ...], point: Array) -> str:
    """A point's coordinates by name, such as "x 180400, y 331250"."""
    pairs = zip(axes, point.tolist(), strict=False)
    return ",  ".join(f"{axis.quantity.name} {axis.format(value)}".strip() for axis, value in pairs)
