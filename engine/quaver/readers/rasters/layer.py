"""One grid of a file with its place on the ground, and the limits on its size."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from rasterio import Affine
from rasterio.crs import CRS

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.reporting import notice

MOST_CELLS = 4096**2 * 3 // 2
LONGEST_SIDE = 16_384
_MOST_DECLARED = 2**32
_MOST_CELLS_PER_BYTE = 1000  # about what deflate achieves on a blank picture


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    values: Array  # rows as stored; colours have a third axis
    transform: Affine  # from (column, row) at cell corners to (x, y)
    located: bool  # False if the transform only counts cells
    crs: CRS | None = None
    unit: str = ""
    stored_cell: tuple[float, float] = (1, 1)  # in x and y, before any cells were left out

    @property
    def shape(self) -> tuple[int, int]:
        return self.values.shape[0], self.values.shape[1]


def counting_cells(rows: int) -> Affine:
    """The transform of a grid with no georeference: top row north, cell centres at 0, 1, ..."""
    return Affine(1, 0, -0.5, 0, -1, rows - 0.5)


def cell_of(transform: Affine) -> tuple[float, float]:
    return math.hypot(transform.a, transform.d), math.hypot(transform.b, transform.e)


def resized(transform: Affine, old: tuple[int, ...], new: tuple[int, ...]) -> Affine:
    """The transform of a grid of shape `new` over the same extent."""
    t, across, down = transform, old[1] / new[1], old[0] / new[0]
    return Affine(t.a * across, t.b * down, t.c, t.d * across, t.e * down, t.f)


def check_declared(file: Path, rows: int, columns: int) -> None:
    """Refuse a grid that would take too long to read even at a reduced resolution."""
    cells, size = rows * columns, file.stat().st_size
    if cells > min(_MOST_DECLARED, max(4 * MOST_CELLS, _MOST_CELLS_PER_BYTE * size)):
        raise QuaverError(
            f"{file.name} declares {rows:,} × {columns:,} cells in {size:,} bytes, "
            "which is beyond the limit. Crop it, or export it at a coarser resolution."
        )


def affordable(name: str, rows: int, columns: int) -> tuple[int, int]:
    """The shape at which to read a grid, with a notice if that is not its own."""
    step = math.ceil(max(math.sqrt(rows * columns / MOST_CELLS), max(rows, columns) / LONGEST_SIDE))
    if step <= 1:
        return rows, columns
    shape = max(rows // step, min(rows, 2)), max(columns // step, min(columns, 2))
    notice(
        f"{name} has {rows:,} × {columns:,} cells and was read at {shape[0]:,} × {shape[1]:,}. "
        "Crop it to see every cell."
    )
    return shape


def picked(values: Array, shape: tuple[int, int]) -> Array:
    """The nearest values on a grid of another shape over the same extent."""
    picks = (
        ((np.arange(new) + 0.5) * old / new).astype(int)
        for old, new in zip(values.shape, shape, strict=True)
    )
    return values[np.ix_(*picks)]


def thinned(name: str, values: Array, transform: Affine) -> tuple[Array, Affine]:
    """An affordable grid of cells picked from `values`, and its transform."""
    shape = affordable(name, *values.shape)
    return picked(values, shape), resized(transform, values.shape, shape)


def not_a_raster(name: str, description: str) -> QuaverError:
    return QuaverError(
        f"{name} is {description}. "
        "Give a GeoTIFF, BAG, NetCDF, ESRI ASCII grid, PNG, JPEG, .npy file or CSV matrix."
    )
