"""Where a layer's cells lie, and in what units."""

import math

import numpy as np

from quaver.arrays import Array
from quaver.readers.rasters.layer import Layer
from quaver.reporting import guess
from quaver.stats.quantity import Quantity
from quaver.stats.units import metres_per_unit

_DEGREES = Quantity("longitude", "°", "longitude"), Quantity("latitude", "°", "latitude")
_SHORT = {1.0: "m", 0.3048: "ft"}


def short_unit(unit: str) -> str:
    """'metre' as 'm' and 'feet' as 'ft'. Other units stay as written."""
    return _SHORT.get(metres_per_unit(Quantity(unit=unit)) or 0, unit)


def ground_axes(layer: Layer, cell_size: float | None) -> tuple[Array, Array, Quantity, Quantity]:
    """The ascending cell centres of a north-up layer, and what they measure."""
    t, (rows, columns) = layer.transform, layer.shape
    x = t.c + t.a * (np.arange(columns) + 0.5)
    y = t.f + t.e * (np.arange(rows)[::-1] + 0.5)
    if cell_size is not None:
        dx, dy = layer.stored_cell
        return (x - x[0]) * cell_size / dx, (y - y[0]) * cell_size / dy, *_lengths("m")
    if not layer.located:
        return x, y, Quantity("column"), Quantity("row")
    if layer.crs is None:
        if t.a < 0.05 and np.abs(x).max() <= 360 and np.abs(y).max() <= 90:
            guess(f"{layer.name} names no coordinate system: took it for degrees (--cell-size).")
            return x, y, *_DEGREES
        guess(f"{layer.name} names no coordinate system: took it for metres (--cell-size).")
        return x, y, *_lengths("m")
    unit, factor = layer.crs.units_factor
    if layer.crs.is_geographic:
        return x * math.degrees(factor), y * math.degrees(factor), *_DEGREES
    if metres_per_unit(Quantity(unit=unit)) is None:
        return x * factor, y * factor, *_lengths("m")
    return x, y, *_lengths(short_unit(unit))


def _lengths(unit: str) -> tuple[Quantity, Quantity]:
    return Quantity("x", unit), Quantity("y", unit)
