"""Turning a layer north up, and laying one layer on another. Values are picked, never blended."""

import math
from dataclasses import replace

import numpy as np
from rasterio import Affine
from rasterio._err import CPLE_BaseError  # what GDAL's own errors are raised as
from rasterio.crs import CRS
from rasterio.errors import RasterioError
from rasterio.warp import reproject, transform_bounds

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.readers.rasters.gdal import NO_COLOUR
from quaver.readers.rasters.layer import Layer, affordable, cell_of, picked, resized
from quaver.reporting import notice

_PLANE = CRS.from_epsg(3857)  # stands in on both sides when no projection is needed
_LONGEST_IMAGE_SIDE = 4096


def north_up(layer: Layer, outside: float = np.nan) -> Layer:
    """The layer with its first row in the north and its first column in the west."""
    t = layer.transform
    if t.is_degenerate or not np.isfinite(t[:6]).all():
        raise QuaverError(f"{layer.name} has a damaged georeference. Export it again.")
    west, south, east, north = _bounds(layer)
    if t.b == 0 and t.d == 0:
        values = layer.values[:: 1 if t.e < 0 else -1, :: 1 if t.a > 0 else -1]
        return replace(
            layer, values=values, transform=Affine(abs(t.a), 0, west, 0, -abs(t.e), north)
        )
    notice(f"{layer.name} is rotated, and was resampled to north-up with nearest values.")
    cell = min(cell_of(t))
    rows, columns = (max(round(span / cell), 1) for span in (north - south, east - west))
    rows, columns = affordable(layer.name, rows, columns)
    upright = Affine((east - west) / columns, 0, west, 0, (south - north) / rows, north)
    cells = _cells_under(layer, upright, (rows, columns), layer.crs)
    return replace(layer, values=_pick(layer, cells, outside), transform=upright)


def errors_on(height: Layer, error: Layer) -> Array:
    """The error at each cell of the north-up `height`, NaN where there is none."""
    if not (height.located and error.located):
        error = north_up(error)
        _report_stretch(height, error)
        return picked(error.values, height.shape)
    return _pick(error, _overlap(height, error, height.shape), np.nan)


def image_on(height: Layer, image: Layer) -> Array:
    """The picture over the extent of the north-up `height`, at about its own resolution."""
    if not (height.located and image.located):
        _report_stretch(height, image)
        return north_up(image, NO_COLOUR).values
    covered = _overlap(height, image, height.shape) >= 0
    if bare := int((~covered & ~np.isnan(height.values)).sum()):
        notice(f"{image.name} leaves {bare:,} cells of {height.name} uncovered: they are grey.")
    west, south, east, north = _bounds(height)
    if height.crs and image.crs:
        west, south, east, north = transform_bounds(height.crs, image.crs, west, south, east, north)
    pixels = abs((east - west) * (north - south) / image.transform.determinant)
    zoom = math.sqrt(pixels / height.values.size)
    zoom = max(1, min(_LONGEST_IMAGE_SIDE / max(height.shape), zoom))
    shape = round(height.shape[0] * zoom), round(height.shape[1] * zoom)
    return _pick(image, _overlap(height, image, shape), NO_COLOUR)


def _report_stretch(height: Layer, other: Layer) -> None:
    if other.shape != height.shape or other.located != height.located:
        notice(
            "{} ({} × {}) was stretched over {} ({} × {}), as they share no georeference.".format(
                other.name, *other.shape, height.name, *height.shape
            )
        )


def _overlap(height: Layer, other: Layer, shape: tuple[int, int]) -> Array:
    cells = _cells_under(other, resized(height.transform, height.shape, shape), shape, height.crs)
    if (cells < 0).all():
        raise QuaverError(
            f"{other.name} does not overlap {height.name}. "
            "Check that both cover the same place and name the right coordinate system."
        )
    return cells


def _cells_under(layer: Layer, transform: Affine, shape: tuple[int, int], crs: CRS | None) -> Array:
    """For each cell of another grid, the flat index of the layer's cell at its centre, or −1."""
    source, target = (layer.crs, crs) if layer.crs and crs and layer.crs != crs else (_PLANE,) * 2
    indices = np.arange(math.prod(layer.shape), dtype=np.int32).reshape(layer.shape)
    cells, t = np.full(shape, -1, np.int32), layer.transform
    # One grid may count longitude from 0 to 360 and the other from −180 to 180.
    for turn in (-360, 360, 0) if layer.crs and layer.crs.is_geographic else (0,):
        try:
            reproject(
                indices,
                cells,
                src_transform=Affine(t.a, t.b, t.c + turn, t.d, t.e, t.f),
                src_crs=source,
                src_nodata=-1,
                dst_transform=transform,
                dst_crs=target,
                init_dest_nodata=False,
            )
        except (RasterioError, CPLE_BaseError):
            raise QuaverError(
                f"{layer.name} cannot be projected onto the heights. Give both the same CRS."
            ) from None
    return cells


def _pick(layer: Layer, cells: Array, outside: float) -> Array:
    values = layer.values.reshape(-1, *layer.values.shape[2:])[cells]
    values[cells < 0] = outside
    return values


def _bounds(layer: Layer) -> tuple[float, float, float, float]:
    rows, columns = layer.shape
    corners = [[0, columns, 0, columns], [0, 0, rows, rows], [1, 1, 1, 1]]
    x, y = np.reshape(layer.transform[:6], (2, 3)) @ corners
    return x.min(), y.min(), x.max(), y.max()
