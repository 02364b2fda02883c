"""A terrain as it was read."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from quaver.arrays import Array, Image
from quaver.stats.quantity import Quantity
from quaver.stats.units import metres_per_unit


@dataclass(frozen=True, eq=False)
class Survey:
    """Grids are `[row, column]` with rows from south to north, and holes are NaN."""

    height: Array
    error: Array | None  # in the unit of the height
    x: Array  # ascending cell centres
    y: Array
    quantities: tuple[Quantity, Quantity, Quantity]  # x, y and height
    scaled: bool  # whether x and y are true ground distances
    image: Image | None = None  # at any resolution, out to the edges of the outermost cells

    def describe(self) -> dict[str, Any]:
        return {
            "shape": list(self.height.shape),
            "nodata_cells": int(np.isnan(self.height).sum()),
            "height_range": _range(self.height),
            "error_range": None if self.error is None else _range(self.error),
            "cell_size_m": self._cell_size_m(),
        }

    def _cell_size_m(self) -> list[float] | None:
        east, north = map(metres_per_unit, self.quantities[:2])
        if east is None or north is None:
            return None
        if self.quantities[0].kind == "longitude":
            east *= math.cos(math.radians(self.y.mean()))
        return [east * float(np.diff(self.x).mean()), north * float(np.diff(self.y).mean())]


def _range(values: Array) -> list[float]:
    return [float(np.nanmin(values)), float(np.nanmax(values))]
