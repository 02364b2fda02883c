"""A table's cells before anything is decided about what they hold."""

from dataclasses import dataclass, field

import pandas as pd

from quaver.arrays import Array
from quaver.errors import QuaverError

MOST_BYTES = 1_000_000_000
MOST_CELLS = 100_000_000


@dataclass(frozen=True)
class Grid:
    source: str  # what messages call the table
    names: list[str]  # "" where a column has none
    columns: list[pd.Series]  # strings, unless the format or the bulk parser knew better
    lines: Array  # where the user finds each row, counted from 1
    line_word: str = "line"
    decimals: frozenset[str] = frozenset()  # the decimal marks that the table is known to use
    units: dict[int, str] = field(default_factory=dict)  # by column, from a row of units
    ragged: int = 0  # rows left out because their fields do not line up with the columns

    def place(self, row: int) -> str:
        return f"{self.line_word} {self.lines[row]}"


def check_size(source: str, *, size: int = 0, cells: int = 0) -> None:
    """Refuse a table that would exhaust memory, before it is allocated."""
    for amount, most, unit in (size, MOST_BYTES, "bytes"), (cells, MOST_CELLS, "cells"):
        if amount > most:
            raise QuaverError(
                f"{source} holds {amount:,} {unit}, and the limit is {most:,}. "
                "Save only the rows and columns that you need."
            )
