"""Dates, written as text or as numbers, to days since 1970."""

import re
from datetime import datetime
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError

ISO = "ISO8601"
SECONDS_PER_DAY = 86_400

_UNAMBIGUOUS = (
    *("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y/%m", "%m/%Y", "%d.%m.%Y", "%d.%m.%y"),
    *("%d %b %Y", "%d %B %Y", "%d. %B %Y", "%d-%b-%Y", "%d-%b-%y", "%d%b%Y", "%Y-%b-%d"),
    *("%b %d, %Y", "%B %d, %Y", "%b %d %Y", "%B %d %Y", "%b %Y", "%B %Y", "%b-%Y"),
)
DAY_FIRST = ("%d/%m/%Y", "%d-%m-%Y", "%d/%m/%y", "%d-%m-%y")
MONTH_FIRST = ("%m/%d/%Y", "%m-%d-%Y", "%m/%d/%y", "%m-%d-%y")
_TIMES = ("", " %H:%M", " %H:%M:%S", " %H:%M:%S.%f", " %I:%M %p", " %I:%M:%S %p", " %H:%M:%S %Z")
_ISO_START = re.compile(r"\d{4}-\d\d(?:-\d\d|$)|\d{8}T")

_COMPACT = {6: "%Y%m", 8: "%Y%m%d", 10: "%Y%m%d%H", 12: "%Y%m%d%H%M", 14: "%Y%m%d%H%M%S"}
_PLAUSIBLE_YEARS = as_floats("years", np.array(["1700", "2200"], "datetime64[Y]"))
_UNIX_SECONDS = 3e8, 4.2e9  # 1979 to 2103; smaller numbers are more often durations
SPREADSHEET_1970 = 25_569  # the serial day number of 1970-01-01
SPREADSHEET_2040 = 51_136  # modified Julian dates have been higher since 1999


class Reading(NamedTuple):
    days: Array  # NaN where a cell is not a date
    patterns: list[str]


def parse_with(cells: Array, pattern: str) -> Array:
    """Days since 1970 in UTC; NaN where a cell does not follow the strptime pattern."""
    try:
        times = pd.to_datetime(cells, format=pattern, errors="coerce", utc=True)
    except (ValueError, re.error) as error:
        raise QuaverError(f"--date-format {pattern!r} is not a strptime pattern: {error}") from None
    return as_floats("dates", times.tz_localize(None))


def parse_text(cells: Array, order: tuple[str, ...]) -> Reading:
    """Read dates in any mix of the usual spellings, up to the first cell that follows none."""
    days = np.full(len(cells), np.nan)
    patterns: list[str] = []
    while (left := np.flatnonzero(np.isnan(days))).size:
        pattern = _pattern_of(cells[left[0]], order)
        if pattern is None or pattern in patterns:
            break
        days[left] = parse_with(cells[left], pattern)
        patterns.append(pattern)
    return Reading(days, patterns)


def _pattern_of(cell: str, order: tuple[str, ...]) -> str | None:
    if _ISO_START.match(cell) and not np.isnan(parse_with(np.array([cell], object), ISO)[0]):
        return ISO
    for time, date in product(_TIMES[1:] if ":" in cell else _TIMES[:1], order + _UNAMBIGUOUS):
        try:
            datetime.strptime(cell, date + time)
        except ValueError:
            continue
        return date + time
    return None


def compact_pattern(numbers: Array) -> str | None:
    """The pattern, such as %Y%m%d, that has as many digits as most of these numbers."""
    digits = f"{np.median(numbers):.0f}"
    return _COMPACT.get(len(digits)) if "17" <= digits[:2] <= "21" else None


def parse_digits(numbers: Array, pattern: str) -> Array:
    """Read whole numbers such as 19580329. NaN where one is no plausible date."""
    length = len(datetime(2000, 1, 1).strftime(pattern))
    distinct, inverse = np.unique(numbers, return_inverse=True)
    cells = [f"{number:0{length}.0f}" if number % 1 == 0 else "" for number in distinct]
    days = parse_with(np.array(cells, object), pattern)
    plausible = (days >= _PLAUSIBLE_YEARS[0]) & (days < _PLAUSIBLE_YEARS[1])
    return np.where(plausible, days, np.nan)[inverse]


def unix_ticks_per_second(numbers: Array) -> float | None:
    """1 if these are plausible Unix times in seconds, 1000 if in milliseconds, and so on."""
    for ticks in 1.0, 1e3, 1e6, 1e9:
        if _UNIX_SECONDS[0] <= numbers.min() / ticks and numbers.max() / ticks <= _UNIX_SECONDS[1]:
            return ticks
    return None


def to_iso(days: float) -> str:
    """A date, with the time of day only if it has one."""
    moment = np.datetime64(round(days * SECONDS_PER_DAY * 1000), "ms")
    return str(moment).removesuffix(".000").removesuffix("T00:00:00")
