"""What each column of a Grid holds: numbers, dates, text or nothing."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from quaver.arrays import Array, as_floats
from quaver.readers.tables import dates
from quaver.readers.tables.cells import (
    decimal_marks,
    fold,
    is_date,
    is_value,
    missing_spellings,
    quoted,
    to_number,
)
from quaver.readers.tables.grid import Grid
from quaver.readers.tables.names import names_a_date, names_a_time, names_an_identifier
from quaver.readers.tables.options import TableOptions
from quaver.reporting import guess, notice
from quaver.stats.quantity import split_unit

_FEWEST_UNNAMED_DATES = 5  # fewer eight-digit numbers may all be valid dates by chance
_PROBE = 200


@dataclass(frozen=True)
class Column:
    """A column that cannot give numbers says why in `problem`, which is raised only on use."""

    kind: Literal["number", "date", "text", "empty"]
    cells: pd.Series
    values: Array  # NaN where missing; infinities are kept so that they can be counted
    problem: str = ""
    unit: str = ""  # one that every cell carries


class ColumnReader:
    def __init__(self, grid: Grid, name: str, cells: pd.Series, options: TableOptions) -> None:
        self.grid, self.name, self.cells, self.options = grid, name, cells, options
        self.title = f"{grid.source}: column '{name}'"

    def read(self, dates_in_numbers: bool = True) -> Column:
        column = self._typed() if self.cells.dtype.kind in "iufM" else self._from_text()
        if column.problem:
            return column
        if column.kind == "number":
            for spelling in self.options.missing:
                marked = to_number(fold(spelling), ".")
                marked = to_number(fold(spelling), ",") if marked is None else marked
                if marked is not None:  # as close as float32 storage would leave it
                    column.values[np.isclose(column.values, marked, self._precision(), 0)] = np.nan
        if np.isnan(column.values).all():
            return self._refused("empty", "has no values. Choose another column.")
        if column.kind == "number" and dates_in_numbers and np.isfinite(column.values).any():
            return self._as_dates(column.values) or column
        return column

    def _precision(self) -> float:
        return 1e-7 if self.cells.dtype == np.float32 else 0.0

    def _refused(self, kind: Literal["number", "date", "text", "empty"], why: str) -> Column:
        return Column(kind, self.cells, np.empty(0), f"{self.title} {why}")

    def _cite(self, row: int) -> str:
        return f"{self.grid.place(row)} has {quoted(str(self.cells.iloc[row]))}"

    def _typed(self) -> Column:
        if self.cells.dtype.kind == "M":
            times = pd.to_datetime(self.cells, utc=True).dt.tz_localize(None)
            return Column("date", self.cells, as_floats(self.name, times))
        values = self.cells.to_numpy(np.float64, na_value=np.nan, copy=True)
        return Column("number", self.cells, values)

    def _from_text(self) -> Column:
        spellings = _Spellings(self.cells, missing_spellings(self.options.missing))
        probe = spellings.folded[:_PROBE]
        if self.options.date_pattern and not all(map(str.isdigit, probe)):
            days = dates.parse_with(spellings.typed, self.options.date_pattern)
            if np.isfinite(days).any():
                return self._dates(spellings, days)
        if sum(map(is_date, probe)) > len(probe) / 2:
            return self._detect_dates(spellings)
        return self._numbers(spellings)

    def _numbers(self, spellings: "_Spellings") -> Column:
        folded = spellings.folded
        # Among plain numbers, 12% might mean 12 or 0.12, so every cell must have the sign.
        unit = "%" if all(cell.endswith("%") for cell in folded) else ""
        if unit:
            folded = [cell.removesuffix(unit).rstrip() for cell in folded]
        probe = folded[:_PROBE]
        if probe and not any(map(is_value, probe)):
            return self._refused("text", f"is text, not numbers: {self._cite(spellings.row(0))}.")
        own = frozenset(self.options.decimal or decimal_marks(folded))
        marks = own if len(own) == 1 else self.grid.decimals
        decimal = "," if marks == {","} else "."
        numbers = np.array([to_number(cell, decimal) for cell in folded], np.float64)
        values = spellings.expand(numbers)
        if (strays := np.flatnonzero(np.isnan(numbers))).size:
            return self._with_strays(spellings, int(strays[0]), values)
        # A cell such as 1,500 reads in two ways, unless something else in its column settles it.
        groupings = {"." if mark == "," else "," for mark in marks or "."}
        doubtful = next((i for i, cell in enumerate(folded) if groupings & set(cell)), None)
        if doubtful is not None and not own:
            example = self._cite(spellings.row(doubtful))
            if len(marks) != 1:
                return self._refused(
                    "number", f"is ambiguous: {example}. Give --decimal point or --decimal comma."
                )
            notice(
                f"{self.title}: {example}, read as {numbers[doubtful]:.15g} because other "
                f"columns have the decimal mark '{decimal}' (--decimal)."
            )
        return Column("number", self.cells, values, unit=unit)

    def _with_strays(self, spellings: "_Spellings", stray: int, values: Array) -> Column:
        is_number = any(to_number(spellings.folded[stray], mark) is not None for mark in ".,")
        mend = "check --decimal" if is_number else "name it with --missing"
        column = self._refused(
            "text", f"is not all numbers: {self._cite(spellings.row(stray))}. Mend it, or {mend}."
        )
        # A command that picks columns by itself would pass over this one without a word.
        if np.count_nonzero(~np.isnan(values)) >= spellings.count / 2:
            notice(column.problem)
        return column

    def _detect_dates(self, spellings: "_Spellings") -> Column:
        reading = dates.parse_text(spellings.typed, dates.DAY_FIRST)
        if np.isnan(reading.days).any() or _uses(reading, dates.DAY_FIRST):
            other = dates.parse_text(spellings.typed, dates.MONTH_FIRST)
            both = np.isfinite(reading.days + other.days).all()
            if both and (differ := np.flatnonzero(reading.days != other.days)).size:
                return self._refused(
                    "date",
                    f"is ambiguous: {self._cite(spellings.row(differ[0]))}. Give --date-format "
                    f"'{reading.patterns[0]}' or '{other.patterns[0]}'.",
                )
            reading = min(reading, other, key=lambda each: np.isnan(each.days).sum())
        if any("%y" in pattern for pattern in reading.patterns):
            notice(f"{self.title} has two-digit years, read as 1969 to 2068 (--date-format).")
        return self._dates(spellings, reading.days)

    def _dates(self, spellings: "_Spellings", days: Array) -> Column:
        if (strays := np.flatnonzero(np.isnan(days))).size:
            return self._not_a_date(spellings.row(strays[0]))
        return Column("date", self.cells, spellings.expand(days))

    def _not_a_date(self, row: int) -> Column:
        return self._refused(
            "date",
            f"is not all dates: {self._cite(row)}. Mend it, or give --date-format or --missing.",
        )

    def _as_dates(self, values: Array) -> Column | None:
        """The dates that a column of numbers stands for, if it does."""
        if names_an_identifier(self.name) or self.options.date_format == "none":
            return None
        if self.options.date_format == "excel":
            return self._as_serial_days(values)
        return (
            self._as_compact_dates(values)
            or self._as_unix_times(values)
            or self._as_serial_days(values)
        )

    def _as_serial_days(self, values: Array) -> Column | None:
        """A spreadsheet exports these when a column of dates has lost its format."""
        numbers = values[np.isfinite(values)]
        if self.options.date_format != "excel":
            recent = (numbers >= dates.SPREADSHEET_1970) & (numbers < dates.SPREADSHEET_2040)
            if not (recent.all() and names_a_date(self.name)) or split_unit(self.name)[1]:
                return None
            notice(
                f"{self.title} was read as a spreadsheet's day numbers, so {numbers[0]:.15g} is "
                f"{dates.to_iso(numbers[0] - dates.SPREADSHEET_1970)} (--date-format none)."
            )
        elif not names_a_time(self.name) and np.median(numbers) < dates.SPREADSHEET_1970:
            return None
        return Column("date", self.cells, values - dates.SPREADSHEET_1970)

    def _as_compact_dates(self, values: Array) -> Column | None:
        rows = np.flatnonzero(np.isfinite(values))
        given, named = self.options.date_format, names_a_time(self.name)
        if given == "unix":
            return None
        pattern = given or dates.compact_pattern(values[rows])
        if pattern is None or not (given or named or pattern == "%Y%m%d"):
            return None
        if not (given or named) and len(np.unique(values[rows])) < _FEWEST_UNNAMED_DATES:
            return None
        if np.isnan(dates.parse_digits(values[rows[:_PROBE]], pattern)).mean() > 0.2:
            return None
        days = np.full(len(values), np.nan)
        days[rows] = dates.parse_digits(values[rows], pattern)
        if (strays := rows[np.isnan(days[rows])]).size:
            return self._not_a_date(strays[0]) if named else None
        if not given:
            guess(f"{self.title} was read as dates (--date-format {pattern}).")
        return Column("date", self.cells, days)

    def _as_unix_times(self, values: Array) -> Column | None:
        numbers = values[np.isfinite(values)]
        ticks = dates.unix_ticks_per_second(numbers)
        named = names_a_time(self.name)
        if self.options.date_format == "unix":
            if named and ticks is None and np.abs(numbers).max() < 1e11:
                ticks = 1.0
        elif not named or split_unit(self.name)[1]:  # "time (ns)" is a duration
            return None
        elif ticks:
            guess(f"{self.title} was read as Unix times (--date-format unix).")
        if ticks is None:
            return None
        return Column("date", self.cells, values / ticks / dates.SECONDS_PER_DAY)


class _Spellings:
    """The distinct cells of a column that are not missing, so that each is parsed only once."""

    def __init__(self, cells: pd.Series, missing: frozenset[str]) -> None:
        self._codes, distinct = pd.factorize(cells.map(str, na_action="ignore"))
        typed = distinct.tolist()
        folded = [fold(cell) for cell in typed]
        self._distinct = len(typed)
        self._present = [i for i, cell in enumerate(folded) if cell not in missing]
        self.typed = np.array([typed[i].strip() for i in self._present], object)
        self.folded = [folded[i] for i in self._present]

    @property
    def count(self) -> int:
        """The number of rows that are not missing."""
        return int(np.isin(self._codes, self._present).sum())

    def row(self, spelling: int) -> int:
        """The first row with that spelling."""
        return int(np.argmax(self._codes == self._present[spelling]))

    def expand(self, values: Array) -> Array:
        """One value for each spelling, as one for each row."""
        by_code = np.full(self._distinct + 1, np.nan)  # pandas codes its own gaps as -1
        by_code[self._present] = values
        return by_code[self._codes]


def _uses(reading: dates.Reading, order: tuple[str, ...]) -> bool:
    return any(pattern.startswith(order) for pattern in reading.patterns)
