"""ESRI ASCII grids. GDAL's reader takes stray words for zeros and ignores surplus values."""

import re
import warnings
from pathlib import Path

import numpy as np
from rasterio import Affine
from rasterio.crs import CRS
from rasterio.errors import CRSError

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.readers.rasters.layer import Layer, cell_of, thinned
from quaver.readers.rasters.nodata import with_holes
from quaver.readers.tables.decoding import decode
from quaver.reporting import notice

MOST_BYTES = 1_000_000_000
_ENTRY = re.compile(
    r"\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata_value)\s+(\S+)", re.IGNORECASE
)


def is_esri(file: Path) -> bool:
    with file.open("rb") as stream:
        start = stream.read(256).replace(b"\0", b"")  # UTF-16 pads ASCII with zeros
    return re.match(rb"\W*n(cols|rows)\s+\d", start, re.IGNORECASE) is not None


def read_esri(file: Path, nodata: float | None) -> Layer:
    if file.stat().st_size > MOST_BYTES:
        raise QuaverError(f"{file.name} is over 1 GB of text. Convert it to GeoTIFF.")
    text = decode(file.name, file.read_bytes(), None).replace(",", ".")
    header, position = {}, 0
    try:
        while entry := _ENTRY.match(text, position):
            header[entry[1].lower()], position = float(entry[2]), entry.end()
        rows, columns = int(header["nrows"]), int(header["ncols"])
        transform = _transform(header)
    except (KeyError, ValueError, OverflowError):
        raise QuaverError(
            f"{file.name} has a damaged header. "
            "It needs a number for each of ncols, nrows, xllcorner, yllcorner and cellsize."
        ) from None
    values = _numbers(file.name, text[position:].strip())
    if min(rows, columns) < 1 or values.size != rows * columns:
        raise QuaverError(
            f"{file.name} declares {rows:,} × {columns:,} cells but holds {values.size:,}. "
            "It is cut off or its header is wrong: export it again."
        )
    values, reduced = thinned(file.name, values.reshape(rows, columns), transform)
    values = with_holes(file.name, values, [header.get("nodata_value"), nodata], True)
    crs = _projection(file.with_suffix(".prj"))
    return Layer(file.name, values, reduced, True, crs, stored_cell=cell_of(transform))


def _transform(header: dict[str, float]) -> Affine:
    dx, dy = (header.get(key) or header["cellsize"] for key in ("dx", "dy"))
    west = header["xllcorner"] if "xllcorner" in header else header["xllcenter"] - dx / 2
    south = header["yllcorner"] if "yllcorner" in header else header["yllcenter"] - dy / 2
    return Affine(dx, 0, west, 0, -dy, south + dy * header["nrows"])


def _numbers(name: str, text: str) -> Array:
    try:
        with warnings.catch_warnings(action="error"):  # older numpy only warns, and stops short
            return np.fromstring(text, sep=" ")
    except (ValueError, DeprecationWarning):
        raise QuaverError(
            f"{name} has a cell that is not a number. "
            "Part cells with spaces, and write gaps as the header's NODATA_value."
        ) from None


def _projection(file: Path) -> CRS | None:
    if not file.is_file():
        return None
    try:
        return CRS.from_wkt(file.read_text("utf-8-sig", errors="replace"))
    except (CRSError, OSError):
        notice(f"{file.name} could not be read as WKT, and was ignored.")
        return None
