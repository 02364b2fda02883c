"""A table of named columns, whatever file it came from."""

import copy
from collections.abc import Iterable
from fnmatch import fnmatchcase
from pathlib import Path

import numpy as np
import pandas as pd

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError, suggest
from quaver.readers.tables.cells import fold
from quaver.readers.tables.columns import Column, ColumnReader
from quaver.readers.tables.grid import Grid
from quaver.readers.tables.names import (
    LATITUDE,
    LONGITUDE,
    names_a_time,
    tidy,
    unique_names,
    words,
)
from quaver.readers.tables.options import TableOptions
from quaver.readers.tables.selection import Selection, suspected_sentinels
from quaver.reporting import notice
from quaver.stats.quantity import Kind, Quantity, split_unit


class Table:
    """Columns are addressed by name, or by position counted from 1.

    A column with no values is in `names`, but in neither `numeric` nor `text`.
    """

    def __init__(self, grid: Grid, options: TableOptions, path: Path | None = None) -> None:
        self.path = path
        self.names = unique_names(grid.names)
        self.rows = len(grid.lines)
        self._grid = grid
        self._columns = _read_columns(grid, self.names, options)
        self.numeric = [n for n, c in self._columns.items() if c.kind in ("number", "date")]
        self.text = [name for name, column in self._columns.items() if column.kind == "text"]
        for given, name in zip(grid.names, self.names, strict=True):
            if tidy(given) not in ("", name):
                notice(f"{grid.source} repeats the name '{tidy(given)}'; the repeat is '{name}'.")

    def extended(self, name: str, times: pd.Series) -> "Table":
        """A copy with one more column, of dates."""
        table = copy.copy(self)
        table.names, table.numeric = [*self.names, name], [*self.numeric, name]
        table._columns = self._columns | {name: Column("date", times, as_floats(name, times))}
        return table

    def resolve(self, name: str | int) -> str:
        """The real name of a column. A name comes before a position that is spelled the same."""
        wanted = tidy(str(name))
        if wanted in self._columns:
            return wanted
        for key in fold, _bare:
            matches = [real for real in self.names if key(real) == key(wanted)]
            if len(matches) == 1:
                return matches[0]
            if matches:
                raise QuaverError(
                    f"'{wanted}' could be column '{matches[0]}' or '{matches[1]}' of "
                    f"{self._grid.source}. Spell it exactly."
                )
        if wanted.isdecimal() and 1 <= int(wanted) <= len(self.names):
            return self.names[int(wanted) - 1]
        raise QuaverError(
            f"{self._grid.source} has no column '{wanted}'. {suggest(wanted, self.names)}"
        )

    def matching(self, glob: str) -> list[str]:
        """The names that fit a pattern such as 'member_*', in any letter case. May be none."""
        return [name for name in self.names if fnmatchcase(fold(name), fold(glob))]

    def numbers(self, name: str | int) -> Array:
        """A float64 copy, with NaN for missing and infinite values. Dates are days since 1970."""
        return as_floats(str(name), self._values(self.resolve(name)))

    def labels(self, name: str | int) -> list[str]:
        """The cells as text. 'NA' stays as it is in a text column, where it may be Namibia."""
        column = self._columns[self.resolve(name)]
        gaps = column.cells.isna() if column.problem else np.isnan(column.values)
        return ["" if gap else _label(cell) for cell, gap in zip(column.cells, gaps, strict=True)]

    def quantity(self, name: str | int) -> Quantity:
        name = self.resolve(name)
        bare, unit = split_unit(name)
        if self._columns[name].kind == "date":
            return Quantity(bare, kind="date")
        unit = unit or self._columns[name].unit or self._grid.units.get(self.names.index(name), "")
        return Quantity(bare, unit, _axis_kind(bare, unit, self._columns[name].values))

    def complete(self, names: Iterable[str | int]) -> Selection:
        """The rows with a finite value in each of these columns. Says what it drops, and why."""
        chosen = [self.resolve(name) for name in names]
        source = self._grid.source
        if not chosen:
            raise QuaverError(
                f"No columns of numbers were chosen from {source}. Name at least one."
            )
        values = np.column_stack([self._values(name) for name in chosen])
        kept = np.flatnonzero(np.isfinite(values).all(axis=1))
        total = self.rows + self._grid.ragged
        if not kept.size:
            reasons = self._reasons(chosen, values)
            raise QuaverError(f"No row of {source} is complete: {reasons}. Choose other columns.")
        if len(kept) < total:
            reasons = self._reasons(chosen, values)
            notice(f"{source}: dropped {total - len(kept)} of {total} rows: {reasons}.")
        dates = frozenset(name for name in chosen if self._columns[name].kind == "date")
        selection = Selection(chosen, values[kept], kept, total - len(kept), dates)
        self._point_out_sentinels(selection)
        return selection

    def _values(self, name: str) -> Array:
        column = self._columns[name]
        if column.problem:
            raise QuaverError(column.problem)
        return column.values

    def _reasons(self, names: list[str], values: Array) -> str:
        reasons = [
            f"{count} {fault} in '{name}'"
            for fault, test in (("missing", np.isnan), ("infinite", np.isinf))
            for name, count in zip(names, test(values).sum(axis=0), strict=True)
            if count
        ]
        if self._grid.ragged:
            reasons.insert(0, f"{self._grid.ragged} with the wrong number of fields")
        return ", ".join(reasons[:6]) + (", and more" if len(reasons) > 6 else "")

    def _point_out_sentinels(self, selection: Selection) -> None:
        found: dict[float, list[str]] = {}
        for name, values in zip(selection.names, selection.values.T, strict=True):
            if name not in selection.dates:
                for code, count in suspected_sentinels(values).items():
                    found.setdefault(code, []).append(f"{count} in '{name}'")
        for code, places in found.items():
            where = ", ".join(places[:4]) + (", and more" if len(places) > 4 else "")
            notice(
                f"{self._grid.source}: {_label(code)} ({where}) was used as a value. "
                f"If it marks a gap, give --missing={_label(code)}."
            )


def frame_grid(source: str, frame: pd.DataFrame) -> Grid:
    """The columns of a DataFrame, led by its index if that has a name or holds dates."""
    if frame.empty:
        raise QuaverError(f"{source} has no rows of data. Check the step that made it.")
    if any(frame.index.names) or isinstance(frame.index, pd.DatetimeIndex):
        frame = frame.reset_index(allow_duplicates=True)
    names = [" ".join(map(str, n)) if isinstance(n, tuple) else str(n) for n in frame.columns]
    columns = [
        cells.copy() if cells.dtype.kind in "iufM" else cells.astype(object)
        for _, cells in frame.items()
    ]
    return Grid(source, names, columns, np.arange(1, len(frame) + 1), line_word="row")


def _read_columns(grid: Grid, names: list[str], options: TableOptions) -> dict[str, Column]:
    # A pattern such as %Y fits many numbers, so it is kept to the columns named as times, if any.
    times = {name for name in names if options.date_format and names_a_time(name)}
    columns = {
        name: ColumnReader(grid, name, cells, options).read(not times or name in times)
        for name, cells in zip(names, grid.columns, strict=True)
    }
    has_dates = any(column.kind == "date" for column in columns.values())
    if options.date_format not in (None, "none") and not has_dates:
        raise QuaverError(
            f"No column of {grid.source} follows --date-format '{options.date_format}'. "
            "Compare the pattern with the dates in the file."
        )
    return columns


def _bare(name: str) -> str:
    """A name without its unit or the separators between its words."""
    return "".join(fold(split_unit(name)[0]).replace("_", " ").split())


def _label(cell: object) -> str:
    return str(cell).removesuffix(".0") if isinstance(cell, float) else tidy(str(cell))


def _axis_kind(name: str, unit: str, values: Array) -> Kind:
    values = values[np.isfinite(values)]
    in_degrees = not unit or fold(unit).startswith(("deg", "°", "dd", "wgs"))
    if not values.size or not in_degrees:
        return "linear"
    said = set(words(name)) - {"decimal", "deg", "degrees", "dd", "wgs84", "site", "station"}
    if len(said) == 1 and said <= LONGITUDE and np.abs(values).max() <= 360:
        return "longitude"
    if len(said) == 1 and said <= LATITUDE and np.abs(values).max() <= 90:
        return "latitude"
    return "linear"
