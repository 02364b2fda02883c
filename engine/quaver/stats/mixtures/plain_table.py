"""Arrays and DataFrames, with the methods of a table that was read from a file."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError, suggest
from quaver.reporting import notice
from quaver.stats.quantity import Quantity, as_quantity


class Rows(NamedTuple):
    names: list[str]
    values: Array
    kept: Array
    dropped: int

    def describe(self) -> dict[str, Any]:
        ranges = np.column_stack([self.values.min(axis=0), self.values.max(axis=0)]).tolist()
        columns = dict(zip(self.names, ranges, strict=True))
        return {"rows_used": len(self.values), "rows_dropped": self.dropped, "columns": columns}


class PlainTable:
    def __init__(self, quantities: list[Quantity], values: Array, text: dict[str, list[str]]):
        self.numeric = [quantity.label for quantity in quantities]
        self.text = text
        self._quantities, self._values = quantities, values
        if len({*self.numeric, *text}) < len(self.numeric) + len(text):
            raise QuaverError("Two columns of the table have the same name. Rename one.")

    @classmethod
    def of(cls, table: Any) -> "PlainTable":
        if hasattr(table, "iloc"):
            return cls._of_frame(table.to_frame() if table.ndim == 1 else table)
        values = as_floats("The table", table)
        if values.ndim not in (1, 2) or not values.size:
            raise QuaverError(
                f"The table has shape {values.shape}. Give a row for each point and a column for "
                "each attribute."
            )
        values = values.reshape(len(values), -1)
        return cls(numbered(values.shape[1]), values, {})

    @classmethod
    def _of_frame(cls, frame: Any) -> "PlainTable":
        quantities, columns, text = [], [], {}
        if frame.index.dtype.kind == "O":
            text[str(frame.index.name or "index")] = [str(cell) for cell in frame.index]
        for name, cells in frame.infer_objects().items():
            if cells.dtype.kind in "biufM":
                dated = cells.dtype.kind == "M"
                quantities.append(Quantity(str(name), kind="date") if dated else as_quantity(name))
                columns.append(as_floats(str(name), cells.dt.tz_localize(None) if dated else cells))
            else:
                text[str(name)] = [str(c) for c in cells.astype(object).where(cells.notna(), "")]
        return cls(quantities, np.array(columns).T, text)

    def resolve(self, name: str | int) -> str:
        """The real name of a column, which may be given without its unit."""
        known = {quantity.name: quantity.label for quantity in self._quantities}
        known |= {real: real for real in (*self.numeric, *self.text)}
        for spelling in str(name), as_quantity(str(name)).label:
            if spelling in known:
                return known[spelling]
        raise QuaverError(f"The table has no column '{name}'. {suggest(name, known)}")

    def numbers(self, name: str) -> Array:
        if name in self.text:
            raise QuaverError(f"Column '{name}' holds text. Choose columns of numbers.")
        return self._values[:, self.numeric.index(name)]

    def labels(self, name: str) -> list[str]:
        return self.text.get(name) or [f"{value:.17g}" for value in self.numbers(name)]

    def quantity(self, name: str) -> Quantity:
        return self._quantities[self.numeric.index(name)]

    def complete(self, names: Sequence[str]) -> Rows:
        values = np.column_stack([self.numbers(name) for name in names])
        kept = np.flatnonzero(np.isfinite(values).all(axis=1))
        if not kept.size:
            raise QuaverError("No row of the table is complete. Choose other columns.")
        if dropped := len(values) - len(kept):
            notice(f"Dropped {dropped} of {len(values)} rows, which have missing values.")
        return Rows(list(names), values[kept], kept, dropped)


def numbered(count: int) -> list[Quantity]:
    """Attributes with no names are counted from 1, like the columns of a file with no header."""
    return [Quantity(str(number)) for number in range(1, count + 1)]
