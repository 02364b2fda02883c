"""An ensemble in a table with one column for each member."""

import re
import shlex
from typing import Any, NamedTuple

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError, suggest
from quaver.readers.tables import Table
from quaver.reporting import guess
from quaver.stats.quantity import Quantity

_USUAL_AXIS = re.compile(r"x|t|time|date|datetime|timestamp|year|month|day|step", re.IGNORECASE)
_LEAST_FILLED = 0.05  # below this, the rows are scattered points and not cells of a grid


class WideEnsemble(NamedTuple):
    members: Array  # (members, x) or (members, y, x), NaN where the table has a gap
    axes: list[Array]  # x, then y; ascending
    names: list[Quantity]  # of the axes, then of the values
    description: dict[str, Any]


def member_columns(table: Table, pattern: str) -> list[str]:
    """The columns that fit a pattern, or any in a list such as 'control,run*'."""
    found: set[str] = set()
    for part in [pattern] if table.matching(pattern) else map(str.strip, pattern.split(",")):
        if not (names := [part] if part in table.names else table.matching(part)):
            raise QuaverError(
                f"No column fits --members '{part}'; * stands for any text. "
                + suggest(part, table.names)
            )
        found.update(names)
    return [name for name in table.names if name in found]


def guess_axis(table: Table, members: list[str]) -> list[str]:
    """The column along a curve: dates, a usual name, or one that only rises or falls. Or none."""
    others = [name for name in table.numeric if name not in members]
    candidates = [
        *(name for name in table.numeric if table.quantity(name).kind == "date"),
        *(name for name in table.names if _USUAL_AXIS.fullmatch(table.quantity(name).name)),
        *(name for name in others if _is_monotonic(table.numbers(name))),
    ]
    if not candidates:
        guess("Guessed that x is the row number; --x names a column.")
        return []
    distinct = (name for name in candidates if _is_distinct(table.numbers(name)))
    chosen = next(distinct, candidates[0])
    guess(f"Guessed the column --x {shlex.quote(chosen)}.")
    return [chosen]


def read_wide(table: Table, members: list[str], axes: list[str]) -> WideEnsemble:
    """Each row is a node, placed by the columns `axes` (x, then y) or else by its number."""
    members = [name for name in members if name not in axes]
    if len(members) < 2:
        raise QuaverError(
            f"An ensemble needs two members or more, but --members fits {len(members)}. "
            "Give a pattern in quotes, such as 'run*'."
        )
    used = table.complete([*axes, *members])
    if dates := [name for name in members if name in used.dates]:
        raise QuaverError(f"--members fits '{dates[0]}', which holds dates. Narrow the pattern.")
    places = np.array([table.numbers(name) for name in axes] or [np.arange(1.0, table.rows + 1)])
    # A row with a gap among its members keeps its place, so that the gap shows.
    placed = np.isfinite(places).all(axis=0)
    values = np.array([table.numbers(name)[placed] for name in members])
    nodes, gridded = _on_grid(places[:, placed], values, axes)
    units = {table.quantity(name).unit for name in members}
    names = [table.quantity(name) for name in axes] or [Quantity("row")]
    names.append(Quantity("value", units.pop() if len(units) == 1 else ""))
    return WideEnsemble(gridded, nodes, names, used.describe())


def _on_grid(places: Array, values: Array, axes: list[str]) -> tuple[list[Array], Array]:
    nodes = [np.unique(along) for along in places]
    shape = tuple(len(along) for along in reversed(nodes))
    indices = [np.searchsorted(*pair) for pair in zip(nodes, places, strict=True)]
    cells = np.ravel_multi_index(indices[::-1], shape)
    title = " and ".join(f"'{name}'" for name in axes)
    if repeats := len(cells) - len(np.unique(cells)):
        raise QuaverError(
            f"{repeats} of {len(cells)} rows repeat an earlier row's {title}. "
            "Keep one row for each place, or name other columns with --x and --y."
        )
    if len(shape) == 2 and len(cells) <= max(*shape, _LEAST_FILLED * shape[0] * shape[1]):
        raise QuaverError(
            f"{title} do not form a grid: {len(cells)} rows lie on {shape[1]} x {shape[0]} "
            "distinct values. Put the members on a grid, or fit one column with --z."
        )
    gridded = np.full((len(values), *shape), np.nan)
    gridded.reshape(len(values), -1)[:, cells] = values
    return nodes, gridded


def _is_monotonic(values: Array) -> bool:
    steps = np.diff(values[np.isfinite(values)])
    return bool((steps > 0).all() or (steps < 0).all())


def _is_distinct(values: Array) -> bool:
    values = values[np.isfinite(values)]
    return len(np.unique(values)) == len(values)
