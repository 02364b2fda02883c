"""What a caller gives a Terrain, checked and in one form."""

import os
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError
from quaver.scene.objects.draws import checked_field
from quaver.stats.domains import Domain, Grid
from quaver.stats.fields.field import Field, Names
from quaver.stats.fields.layout import lay_out
from quaver.stats.quantity import Quantity
from quaver.stats.units import metres_per_unit


@dataclass(frozen=True, eq=False)
class Ground:
    grid: Grid
    height: Array  # NaN in holes
    error: Array  # NaN where it is unknown
    quantity: Quantity
    to_scale: bool  # whether heights and ground distances can be compared
    image: Array | None  # uint8 (rows, columns, 3) over the whole grid, the southern row first


def ground_from(height: Any, error: Any, x: Any, y: Any, names: Names, image: Any) -> Ground:
    if isinstance(height, Field):
        return _of_field(checked_field(height, 2, "Terrain"), error, image)
    if error is None:
        raise QuaverError(
            "A Terrain needs the error of its heights, and will not invent one. "
            "Give an array of the same shape, or one number: Terrain(height, 0.5)."
        )
    height, error = as_floats("height", height), as_floats("error", error)
    if height.ndim != 2:
        raise QuaverError(f"height must have shape (rows, columns), not {height.shape}.")
    layout = lay_out("height", height.shape, x, y, ["x", "y", "height"] if names is None else names)
    if error.shape not in ((), height.shape):
        raise QuaverError(
            f"error must be one number or match the height's {height.shape}, not {error.shape}."
        )
    if (error < 0).any():
        raise QuaverError(
            f"Errors cannot be negative, but go down to {np.nanmin(error):g}. Give their size, "
            "and NaN where it is unknown."
        )
    if np.isnan(height).all():
        raise QuaverError("Every height is missing. Check the nodata value.")
    assert isinstance(layout.domain, Grid)
    height, error = (layout.arrange(np.broadcast_to(v, height.shape)) for v in (height, error))
    # An array is in the order of the heights, and so flips with them.
    flips = tuple(axis for axis, order in enumerate(layout.orders) if order[0] > order[-1])
    to_scale = x is not None and y is not None
    return Ground(layout.domain, height, error, layout.quantity, to_scale, _image(image, flips))


def _of_field(field: Field, error: Any, image: Any) -> Ground:
    if error is not None:
        raise QuaverError("A Field brings its own error. Leave `error` out, or pass field.mean.")
    quantity = replace(field.quantity, kind="linear")
    to_scale = all(map(metres_per_unit, (*field.domain.quantities, quantity)))
    grid, values = field.domain, np.array([field.mean, field.std])
    if not isinstance(grid, Grid):  # regions and their rims are found on a grid
        grid = _grid_over(field.domain)
        values = field.domain.interpolate(values, grid.nodes()).reshape(2, *grid.shape)
    return Ground(grid, values[0], values[1], quantity, to_scale, _image(image, ()))


def _grid_over(mesh: Domain) -> Grid:
    """A grid with four cells to a typical edge, and about a thousand along its longer side."""
    low, high = mesh.nodes().min(axis=0), mesh.nodes().max(axis=0)
    counts = 4 * (high - low) / mesh.spacing
    counts = np.maximum(2, counts * np.clip(counts.max(), 768, 2048) / counts.max()).astype(int)
    x, y = map(np.linspace, low, high, counts)
    return Grid(x, y, mesh.quantities)


def _image(image: Any, flips: tuple[int, ...]) -> Array | None:
    if image is None:
        return None
    if isinstance(image, str | os.PathLike):
        from PIL import Image

        try:
            with Image.open(image) as picture:
                return np.asarray(picture.convert("RGB"))[::-1]
        except OSError as error:
            raise QuaverError(
                f"Cannot read the image {image} ({error}). Give a PNG or JPEG."
            ) from None
    pixels = np.atleast_3d(image)
    if pixels.ndim != 3 or pixels.shape[2] not in (1, 3, 4) or pixels.dtype.kind not in "fui":
        raise QuaverError(f"image must be a file or (rows, columns, 3), not shape {pixels.shape}.")
    levels = np.clip(np.nan_to_num(pixels) * (255 if pixels.dtype.kind == "f" else 1), 0, 255)
    return np.flip(np.broadcast_to(levels[..., :3], (*pixels.shape[:2], 3)), flips).astype(np.uint8)
