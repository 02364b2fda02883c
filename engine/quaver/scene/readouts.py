"""The lines that are read out under the pointer."""

import math

from quaver.arrays import Array
from quaver.scene.axis import Axis
from quaver.stats.fields.field import Field


def position_text(axes: tuple[Axis, ...], point: Array) -> str:
    """A point's coordinates by name, such as "x 180400,  y 331250"."""
    pairs = zip(axes, point.tolist(), strict=False)
    return ",  ".join(f"{axis.quantity.name} {axis.format(value)}".strip() for axis, value in pairs)


def field_text(field: Field, axis: Axis, point: Array, now: float | None = None) -> tuple[str, ...]:
    """A field's mean and standard deviation at a point, and the value now shown there."""
    mean, std = (
        float(field.domain.interpolate(v, point[None])[0]) for v in (field.mean, field.std)
    )
    step = min(std / 10, axis.span / 100) if std > 0 and math.isfinite(std) else None
    unit = field.quantity.unit
    summary = f"mean {axis.format(mean, step)} ± {axis.format(std, step)} {unit}".strip()
    return (summary,) if now is None else (summary, f"now {axis.format(now, step)} {unit}".strip())
