"""From a path to a Table or a matrix."""

import gzip
import zlib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError
from quaver.readers.arrays import cut_off
from quaver.readers.files import PathLike, existing_file, file_kind
from quaver.readers.tables.columns import ColumnReader
from quaver.readers.tables.decoding import decode
from quaver.readers.tables.delimited import parse_delimited
from quaver.readers.tables.grid import Grid, check_size
from quaver.readers.tables.options import TableOptions
from quaver.readers.tables.selection import suspected_sentinels
from quaver.readers.tables.table import Table, frame_grid
from quaver.reporting import guess, notice

_TABLE_FORMATS = "A table must be CSV, .xlsx or Parquet."


def read_table(path: PathLike, options: TableOptions | None = None) -> Table:
    """Read delimited text, an .xlsx workbook or Parquet, whatever the file's suffix."""
    file, options = existing_file(path), options or TableOptions()
    return Table(_read_grid(file, options), options, file)


def read_matrix(path: PathLike, options: TableOptions | None = None) -> Array:
    """Read a table that is all numbers, with NaN for gaps. Empty rows keep their place."""
    file, options = existing_file(path), options or TableOptions()
    grid = _read_grid(file, options, as_matrix=True)
    if any(grid.names):
        guess(f"{file.name}: took the first row for column names, not values (--no-header).")
    has_index = len(grid.names) > 1 and not grid.names[0].strip() and any(grid.names[1:])
    if has_index:
        guess(f"{file.name}: took the unnamed first column for row labels (--no-header).")
    matrix = np.full((len(grid.lines), len(grid.columns)), np.nan)
    for i in range(has_index, len(grid.columns)):
        reader = ColumnReader(grid, str(i + 1), grid.columns[i], options)
        column = reader.read(dates_in_numbers=False)
        if column.kind == "empty":
            continue
        if column.kind in ("text", "date") and grid.names[i].strip():
            raise QuaverError(
                f"{file.name} is not a matrix of numbers: see its column '{grid.names[i]}'. "
                "Mend that, or show a list of observations with `quaver surface` or `quaver curve`."
            )
        if column.problem or column.kind == "date":
            dates = f"{reader.title} holds dates. Remove it to leave a matrix of numbers."
            raise QuaverError(column.problem or dates)
        matrix[:, i] = column.values
    matrix = as_floats(file.name, matrix[:, int(has_index) :])
    for code, count in suspected_sentinels(matrix[~np.isnan(matrix)]).items():
        notice(
            f"{file.name}: {code:.15g} ({count} in all) was used as a value. "
            f"If it marks a gap, give --missing={code:.15g}."
        )
    return matrix


def _read_grid(file: Path, options: TableOptions, as_matrix: bool = False) -> Grid:
    check_size(file.name, size=file.stat().st_size)
    kind = file_kind(file)
    if kind is None or kind.name == "gzip":
        text = decode(file.name, _unpacked(file) if kind else file.read_bytes(), options.encoding)
        if text.lstrip().startswith(('{"', "{\n", "[{", "[[", "[\n")):
            raise QuaverError(f"{file.name} is JSON. {_TABLE_FORMATS}")
        return parse_delimited(file.name, text, options, as_matrix)
    if kind.name == "zip":
        from quaver.readers.tables.workbooks import sheet_as_csv

        decimal = options.decimal or "."
        text = sheet_as_csv(file, options.sheet, decimal)
        options = replace(options, delimiter=",", decimal=decimal)
        return replace(parse_delimited(file.name, text, options, as_matrix), line_word="row")
    if kind.name == "parquet":
        return frame_grid(file.name, _read_parquet(file))
    raise QuaverError(f"{file.name} is {kind.description}. {kind.mend(_TABLE_FORMATS)}")


def _unpacked(file: Path) -> bytes:
    try:
        with gzip.open(file) as stream:
            # Measured before it is kept, since a small file can unpack to any size.
            while stream.read(2**22):
                check_size(f"{file.name}, unpacked so far,", size=stream.tell())
            stream.seek(0)
            return stream.read()
    except (OSError, EOFError, zlib.error):
        raise cut_off(file) from None


def _read_parquet(file: Path) -> pd.DataFrame:
    try:
        from pyarrow import ArrowException, parquet
    except ImportError:
        raise QuaverError("Reading Parquet needs pyarrow: pip install 'quaver[parquet]'.") from None
    try:
        with parquet.ParquetFile(file) as stored:
            check_size(file.name, cells=stored.metadata.num_rows * stored.metadata.num_columns)
            frame = stored.read().to_pandas()
    except (ArrowException, OSError, ValueError):
        raise QuaverError(f"{file.name} is cut off or damaged. Save it again.") from None
    return frame
