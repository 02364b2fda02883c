"""The rows that a mixture is fitted to, and what is known about each."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from quaver.arrays import Array, read_only
from quaver.errors import QuaverError
from quaver.reporting import notice
from quaver.stats.mixtures.plain_table import PlainTable
from quaver.stats.quantity import Quantity

Columns = Iterable[str | int] | str | None

_MOST_CLASSES = 12
_IDENTIFIER = re.compile(r"(?i:id|index|row|no\.?|fid|unnamed.*|.*[ _.]id|id[ _.].*)|.*[a-z]I[Dd]")


@dataclass(frozen=True, eq=False, repr=False)
class Dataset:
    points: Array  # (n, k), in the data's own units
    quantities: Sequence[Quantity]
    text: dict[str, list[str]] = field(default_factory=dict)
    images: Array | None = None  # (n, height, width)
    description: dict[str, Any] = field(default_factory=dict)
    label_column: str | None = None  # a key of `text`, to overrule the choice of labels

    def __len__(self) -> int:
        return len(self.points)

    @cached_property
    def labels(self) -> list[str]:
        """A name for each row, from the text column that tells rows apart best."""
        if self.label_column is not None:
            return self.text[self.label_column]
        best = max(self.text.values(), key=lambda cells: len(set(cells)), default=None)
        return best or [f"row {number}" for number in range(1, len(self) + 1)]

    @cached_property
    def classes(self) -> list[str] | None:
        """The first text column that sorts the rows into a few groups."""
        most = min(_MOST_CLASSES, len(self) // 2)
        return next((cells for cells in self.text.values() if 1 < len(set(cells)) <= most), None)


def as_dataset(table: Any, columns: Columns = None, labels: str | int | None = None) -> Dataset:
    """The complete rows of an array, a list, a DataFrame, a Table or a Dataset.

    Without `columns`, every column of numbers is used but for identifiers and constants. A Dataset
    has been through that choice already.
    """
    if isinstance(table, Dataset):
        if columns is None and labels is None:
            return table
        return _narrowed(table, columns, labels)
    if not hasattr(table, "resolve") or hasattr(table, "iloc"):
        table = PlainTable.of(table)
    return _select(table, columns, labels)[0]


def _narrowed(data: Dataset, columns: Columns, labels: str | int | None) -> Dataset:
    table = PlainTable(list(data.quantities), data.points, data.text)
    chosen, kept = _select(table, table.numeric if columns is None else columns, labels)
    return replace(
        chosen,
        images=None if data.images is None else data.images[kept],
        label_column=chosen.label_column or data.label_column,
    )


def _select(table: Any, columns: Columns, labels: str | int | None) -> tuple[Dataset, Array]:
    """The Dataset, and the table's index of each of its rows."""
    label_column = None if labels is None else table.resolve(labels)
    text_columns = [*table.text, *([label_column] if label_column else [])]
    if columns is None:
        names, identifiers = _measurements(table, label_column)
        text_columns += identifiers
    else:
        names = [table.resolve(n) for n in ([columns] if isinstance(columns, str) else columns)]
        if len(set(names)) < len(names):
            raise QuaverError(f"The columns {_listed(names)} hold a repeat. Name each one once.")
    if not names:
        raise QuaverError("The table has no column of numbers that vary. Give it at least one.")
    rows = table.complete(names)
    text = {name: np.array(table.labels(name), object)[rows.kept].tolist() for name in text_columns}
    quantities = [table.quantity(name) for name in names]
    points = read_only(rows.values)
    return Dataset(points, quantities, text, None, rows.describe(), label_column), rows.kept


def _measurements(table: Any, label_column: str | None) -> tuple[list[str], list[str]]:
    """The columns worth fitting, and those that only number the rows."""
    names, identifiers, constants = [], [], []
    candidates = [name for name in table.numeric if name != label_column]
    for name in candidates:
        values = table.numbers(name)
        values = values[np.isfinite(values)]
        if not values.size or values.min() == values.max():
            constants.append(name)
        elif len(candidates) > 1 and _identifies(name, values):
            identifiers.append(name)
        else:
            names.append(name)
    for kind, left_out in ("identifiers", identifiers), ("constant", constants):
        if left_out and names:
            notice(f"Left out as {kind}: {_listed(left_out)} (--columns chooses others).")
    return names, identifiers


def _identifies(name: str, values: Array) -> bool:
    """Whole numbers that are named as an identifier, or that count the rows from 0 or 1."""
    if np.any(values % 1):
        return False
    counts_rows = len(values) >= 10 and values[0] in (0, 1) and np.all(np.diff(values) == 1)
    return bool(counts_rows or _IDENTIFIER.fullmatch(name))


def _listed(names: list[str]) -> str:
    return ", ".join(f"'{name}'" for name in names[:8]) + (", and more" if len(names) > 8 else "")
