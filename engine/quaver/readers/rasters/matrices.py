"""Bare matrices: NumPy files and tables of numbers."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.readers.arrays import ArrayFile
from quaver.readers.rasters.layer import Layer, counting_cells, thinned
from quaver.readers.rasters.nodata import CODES, with_holes
from quaver.readers.tables import TableOptions, read_matrix
from quaver.reporting import guess, notice


def read_numpy(file: Path, nodata: float | None) -> Layer:
    arrays = ArrayFile(file)
    if len(arrays.headers) != 1:
        raise QuaverError(f"{file.name} holds several arrays. Save the one to show as a .npy file.")
    stored = arrays.load(next(iter(arrays.headers)))
    matrix = stored.squeeze() if stored.ndim > 2 else stored
    if matrix.ndim != 2 or not matrix.size or matrix.dtype.kind == "M":
        raise QuaverError(
            f"{file.name} holds {stored.dtype} of shape {stored.shape}. "
            "Save a matrix of numbers, (rows, columns)."
        )
    return _layer(file, matrix, nodata)


def read_cells(file: Path, nodata: float | None, options: TableOptions | None) -> Layer:
    options = options or TableOptions()
    codes = [f"{code:.15g}" for code in (*CODES, nodata) if code is not None]
    matrix = read_matrix(file, replace(options, missing=(*options.missing, *codes)))
    rows, columns = matrix.shape
    if columns <= 4 and rows >= 10 * columns:
        raise QuaverError(
            f"{file.name} has {rows:,} rows of {columns}: a list of points, not a grid of heights. "
            "Show it with `quaver surface`."
        )
    if empty := int(np.isnan(matrix).all(axis=1).sum()):
        notice(
            f"{file.name}: rows with no value ({empty:,} of {rows:,}) were kept as holes. "
            "Delete them if they are only spacing."
        )
    guess(f"{file.name}: empty cells and codes such as -9999 and -32768 are holes.")
    return _layer(file, matrix, nodata)


def _layer(file: Path, matrix: Array, nodata: float | None) -> Layer:
    guess(f"{file.name}: took the first row for the north edge.")
    matrix, transform = thinned(file.name, matrix, counting_cells(len(matrix)))
    return Layer(file.name, with_holes(file.name, matrix, [nodata], False), transform, False)
