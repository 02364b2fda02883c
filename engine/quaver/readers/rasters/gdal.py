"""Rasters and pictures that GDAL decodes."""

import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import numpy as np
import rasterio
from rasterio import Affine
from rasterio.enums import ColorInterp, MaskFlags
from rasterio.errors import CRSError, NotGeoreferencedWarning, RasterioError

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.readers.arrays import cut_off
from quaver.readers.files import file_kind, is_short_hdf5
from quaver.readers.rasters.layer import (
    MOST_CELLS,
    Layer,
    affordable,
    cell_of,
    check_declared,
    counting_cells,
    resized,
)
from quaver.readers.rasters.nodata import with_holes
from quaver.reporting import guess, notice

NO_COLOUR = 128  # the grey where a draped image is transparent or absent
_LUMA = 299, 587, 114  # ITU-R BT.601, in thousandths so that greys stay exact
_RGB = ColorInterp.red, ColorInterp.green, ColorInterp.blue

# Only formats that hold their own cells: none that names other files or URLs, as VRT does.
_DRIVERS = ["GTiff", "BAG", "PNG", "JPEG", "BMP", "GIF", "WEBP", "JP2OpenJPEG"]
_DRIVERS += ["SRTMHGT", "DTED", "USGSDEM", "GSAG", "GSBG", "GS7BG", "BT"]


@contextmanager
def gdal_session() -> Iterator[None]:
    """GDAL with its messages kept off the terminal, and cut-off pictures made errors."""
    with (
        warnings.catch_warnings(action="ignore", category=NotGeoreferencedWarning),
        rasterio.Env(
            GDAL_CACHEMAX=256 * 2**20,
            GDAL_ERROR_ON_LIBJPEG_WARNING=True,
            GDAL_PNG_WHOLE_IMAGE_OPTIM=False,
            GTIFF_REPORT_COMPD_CS=True,
        ),
    ):
        yield


@contextmanager
def open_raster(file: Path) -> Iterator["Raster | None"]:
    """The raster in a file, or None if it is of no format that is allowed."""
    if is_short_hdf5(file):  # the HDF5 library would print its own stack trace
        raise cut_off(file)
    open_file = partial(rasterio.DatasetReader, str(file.absolute()), driver=_DRIVERS)
    try:
        with open_file() as plain:
            transform = plain.transform
        # Overviews hold averages, which smear undeclared nodata codes into heights. Opened
        # without them, a file that has no transform reports an arbitrary one.
        dataset = open_file(OVERVIEW_LEVEL="NONE")
    except (RasterioError, CRSError):
        yield None
        return
    with dataset:
        _check(file, dataset)
        try:
            yield Raster(file.name, dataset, transform)
        except RasterioError:
            raise cut_off(file) from None


def _check(file: Path, dataset: rasterio.DatasetReader) -> None:
    if not dataset.count or "complex" in dataset.dtypes[0]:
        raise QuaverError(f"{file.name} has no band of real numbers. Export the heights again.")
    check_declared(file, *dataset.shape)
    if math.prod(dataset.block_shapes[0]) * dataset.count > 4 * MOST_CELLS:
        raise QuaverError(f"{file.name} has blocks too large to decode. Save it as a tiled TIFF.")
    # GDAL opens a mask beside the file with any driver, VRT included.
    for mask in file.parent.glob("*.[mM][sS][kK]"):
        if mask.stem.casefold() == file.name.casefold():
            kind = file_kind(mask)
            if kind is None or kind.name != "tiff":
                raise QuaverError(f"The mask {mask.name} is not a TIFF. Move it away.")


def _orientation(dataset: rasterio.DatasetReader) -> int:
    """The EXIF tag by which a camera says how it was held: 1 to 8, of which 1 is upright."""
    tag = (dataset.tags() | dataset.tags(ns="EXIF")).get("EXIF_Orientation", "")
    return int(tag) if re.fullmatch("[1-8]", tag) else 1


def _as_displayed(values: Array, orientation: int) -> Array:
    values = values.swapaxes(0, 1) if orientation > 4 else values
    down = -1 if orientation in (3, 4, 7, 8) else 1
    across = -1 if orientation in (2, 3, 6, 7) else 1
    return values[::down, ::across]


class Raster:
    """The bands of an open file, at an affordable resolution."""

    def __init__(self, name: str, dataset: rasterio.DatasetReader, transform: Affine) -> None:
        self.name, self._dataset = name, dataset
        self._shape = affordable(name, *dataset.shape)
        self._located = not transform.is_identity
        self._transform = transform if self._located else counting_cells(dataset.height)
        self._bands = [
            band
            for band, role in enumerate(dataset.colorinterp, 1)
            if role != ColorInterp.alpha or band == 1
        ]

    @property
    def has_error_band(self) -> bool:
        return len(self._bands) == 2

    def numbers(self, band: int | None, nodata: float | None) -> Layer:
        """One band, unpacked; or the brightness of a picture."""
        dataset = self._dataset
        # A georeferenced band with a palette holds heights, which the palette merely tints.
        if band is None and (self._is_rgb or (self._has_palette and not self._located)):
            return self._brightness(nodata)
        if band is None and len(self._bands) > 2:
            guess(f"{self.name}: took band 1 of {dataset.count} (--band).")
        band = band or 1
        if band > dataset.count:
            raise QuaverError(f"{self.name} has no band {band}. Its last is {dataset.count}.")
        declared = [dataset.nodatavals[band - 1], nodata]
        values = with_holes(self.name, self._read(band), declared, self._located)
        values[self._transparent()] = np.nan
        values *= dataset.scales[band - 1]
        values += dataset.offsets[band - 1]
        return self._layer(values, dataset.units[band - 1] or self._vertical_unit())

    def colours(self) -> Layer:
        """The file as a picture of 8 bits a channel."""
        colours, transparent = self._channels()
        if colours.dtype != np.uint8:
            values = with_holes(self.name, colours, [self._dataset.nodata], False)
            shown = values[~np.isnan(values)]
            low, high = shown.min(initial=0), shown.max(initial=1)
            colours = np.nan_to_num((values - low) * 255 / (high - low), nan=NO_COLOUR)
            colours = colours.round().astype(np.uint8)
        colours[transparent] = NO_COLOUR
        return self._layer(colours)

    @property
    def _is_rgb(self) -> bool:
        return self._dataset.colorinterp[:3] == _RGB

    @property
    def _has_palette(self) -> bool:
        return self._dataset.colorinterp[0] == ColorInterp.palette

    def _brightness(self, nodata: float | None) -> Layer:
        colours, transparent = self._channels()
        if (colours != colours[..., :1]).any():
            notice(f"{self.name} is in colour: its brightness was used. --band picks one channel.")
        luma = sum(colours[..., i] * np.float64(weight) for i, weight in enumerate(_LUMA)) / 1000
        declared = [self._dataset.nodata if self._is_rgb else None, nodata]
        values = with_holes(self.name, np.asarray(luma), declared, False)
        values[transparent] = np.nan
        return self._layer(values)

    def _channels(self) -> tuple[Array, Array]:
        """Red, green and blue as `[row, column, channel]`, and where they are transparent."""
        if self._has_palette:
            palette = np.array(list(self._dataset.colormap(1).values()), np.uint8)
            rgba = palette.take(self._read(1), axis=0, mode="clip")
            return rgba[..., :3], (rgba[..., 3] == 0) | self._transparent()
        bands = (1, 2, 3) if len(self._bands) >= 3 else (1, 1, 1)
        return np.dstack([self._read(band) for band in bands]), self._transparent()

    def _read(self, band: int) -> Array:
        return self._dataset.read(band, out_shape=self._shape)

    def _transparent(self) -> Array:
        roles = self._dataset.colorinterp
        if ColorInterp.alpha in roles[1:]:
            return self._read(roles.index(ColorInterp.alpha, 1) + 1) == 0
        if MaskFlags.per_dataset in self._dataset.mask_flag_enums[0]:
            return self._dataset.read_masks(1, out_shape=self._shape) == 0
        return np.zeros(self._shape, bool)

    def _vertical_unit(self) -> str:
        if self._dataset.driver == "BAG":
            return "m"  # fixed by the format
        crs = self._dataset.crs
        unit = re.search(r'VERT_CS\[.*?UNIT\["([^"]+)"', crs.to_wkt() if crs else "")
        return unit[1] if unit else ""

    def _layer(self, values: Array, unit: str = "") -> Layer:
        dataset = self._dataset
        if not self._located and (orientation := _orientation(dataset)) > 1:
            values = _as_displayed(values, orientation)
            shape = dataset.shape[::-1] if orientation > 4 else dataset.shape
            reduced = resized(counting_cells(shape[0]), shape, values.shape)
            return Layer(self.name, values, reduced, False, None, unit)
        reduced = resized(self._transform, dataset.shape, self._shape)
        crs = dataset.crs if self._located and dataset.crs else None
        return Layer(self.name, values, reduced, self._located, crs, unit, cell_of(self._transform))
