"""From paths and flags to a Survey."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError, finite, positive, whole
from quaver.readers.files import PathLike, existing_file
from quaver.readers.rasters.alignment import errors_on, image_on, north_up
from quaver.readers.rasters.formats import read_errors, read_heights, read_picture
from quaver.readers.rasters.gdal import gdal_session
from quaver.readers.rasters.ground import ground_axes, short_unit
from quaver.readers.rasters.layer import Layer
from quaver.readers.rasters.survey import Survey
from quaver.readers.tables import TableOptions
from quaver.reporting import guess, notice
from quaver.stats.quantity import Quantity
from quaver.stats.units import metres_per_unit


def read_terrain(
    path: PathLike,
    error: PathLike | float | None = None,
    *,
    image: Path | None = None,
    nodata: float | None = None,
    cell_size: float | None = None,
    height_scale: float | None = None,
    error_scale: float | None = None,
    band: int | None = None,
    table: TableOptions | None = None,
) -> Survey:
    """Read heights, their error and a picture to drape. Each argument mirrors a flag."""
    _check_flags(cell_size, height_scale, error_scale, band)
    file, given = existing_file(path), _file_or_number(error)
    with gdal_session():
        height, errors = read_heights(file, band, nodata, table, with_error=given is None)
        _check_heights(height)
        height = north_up(height)
        if height_scale is not None:
            height = replace(height, values=height.values * height_scale, unit="m")
            if errors and error_scale is None:  # bands of one file share a unit
                error_scale = abs(height_scale)
        if isinstance(given, Path):
            errors = read_errors(given, table)
        spread = None
        if errors:
            spread = _error_map(height, errors) * (error_scale or _conversion(height, errors))
        elif isinstance(given, float):
            spread = np.where(np.isnan(height.values), np.nan, given * (error_scale or 1))
        colours = None if image is None else image_on(height, read_picture(existing_file(image)))
        x, y, east, north = ground_axes(height, cell_size)
    return Survey(
        height=_south_first(height.values),
        error=None if spread is None else _south_first(spread),
        x=x,
        y=y,
        quantities=(east, north, Quantity("height", short_unit(height.unit))),
        scaled=height.located or cell_size is not None,
        image=None if colours is None else _south_first(colours),
    )


def _check_flags(
    cell_size: float | None, height_scale: float | None, error_scale: float | None, band: int | None
) -> None:
    for flag, value in (("--cell-size", cell_size), ("--error-scale", error_scale)):
        if value is not None:
            positive(flag, value)
    if height_scale is not None and finite("--height-scale", height_scale) == 0:
        raise QuaverError("--height-scale must not be zero. Give the metres in one stored unit.")
    if band is not None:
        whole("--band", band, least=1)


def _file_or_number(error: PathLike | float | None) -> Path | float | None:
    if error is None:
        return None
    try:
        number = float(str(error))
    except ValueError:
        return existing_file(str(error))
    if finite("--error", number) < 0:
        raise QuaverError(f"An error cannot be negative. Give --error {-number:g}.")
    return number


def _check_heights(height: Layer) -> None:
    if min(height.shape) < 2:
        raise QuaverError(
            "{} has {} × {} cells. Give a grid of at least 2 × 2.".format(
                height.name, *height.shape
            )
        )
    if np.isnan(height.values).all():
        raise QuaverError(f"Every cell of {height.name} is nodata. Check --nodata and --band.")


def _error_map(height: Layer, error: Layer) -> Array:
    values, holes = errors_on(height, error), np.isnan(height.values)
    values[holes] = np.nan
    if np.isnan(values).all():
        raise QuaverError(
            f"{error.name} has no error at any cell with a height. "
            "Give another file, or a number, with --error."
        )
    if negative := int((values < 0).sum()):
        raise QuaverError(
            f"{error.name} has negative errors ({negative:,}, down to {np.nanmin(values):g}). "
            "Give --error a map of their sizes, such as standard deviations."
        )
    if unknown := int((np.isnan(values) & ~holes).sum()):
        notice(f"{error.name} gives no error for {unknown:,} of {(~holes).sum():,} cells.")
    return values


def _conversion(height: Layer, error: Layer) -> float:
    """The height's units in one of the error's."""
    ours, theirs = (metres_per_unit(Quantity(unit=layer.unit)) for layer in (height, error))
    if ours and theirs:
        return theirs / ours
    if error.name != height.name:
        guess(f"{error.name}: took its values to be in the unit of the heights (--error-scale).")
    return 1.0


def _south_first(values: Array) -> Array:
    return np.ascontiguousarray(values[::-1])
