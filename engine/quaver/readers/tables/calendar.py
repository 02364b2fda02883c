"""One column of dates from separate columns of years, months and days."""

import re

import numpy as np
import pandas as pd

from quaver.readers.tables.table import Table
from quaver.reporting import guess

JOINED = "date"
_PARTS = {
    "year": "year|yr|yyyy",
    "month": "month|mon?|mm",
    "day": "day|dy|dd",
    "hour": "hour|hr|hh",
    "minute": "minute|mn",
}


def with_joined_date(table: Table) -> Table:
    """`table` with a last column of dates, if it has none but has at least years and months."""
    if table.matching(JOINED) or any(table.quantity(n).kind == "date" for n in table.numeric):
        return table
    parts = _calendar_columns(table)
    if len(parts) < 2:
        return table
    numbers = pd.DataFrame({"day": 1} | {part: table.numbers(n) for part, n in parts.items()})
    whole = numbers.dropna()
    if whole.empty or np.any(whole % 1) or whole.abs().max(axis=None) > 9999:
        return table
    times = pd.to_datetime(whole, errors="coerce")
    if times.isna().mean() > 0.1:  # a few 30ths of February only pad a grid of days
        return table
    guess(f"Joined {', '.join(parts.values())} into the column '{JOINED}' (--x).")
    return table.extended(JOINED, times.reindex(numbers.index))


def _calendar_columns(table: Table) -> dict[str, str]:
    """The column of each part, from the year down to the first part that has none."""
    found = {}
    for part, pattern in _PARTS.items():
        names = [name for name in table.numeric if re.fullmatch(pattern, name, re.IGNORECASE)]
        if not names:
            break
        found[part] = names[0]
    return found
