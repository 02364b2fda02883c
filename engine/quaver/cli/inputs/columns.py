"""Choosing the columns that the user did not name."""

import re
import shlex
from typing import TYPE_CHECKING

from quaver.errors import QuaverError
from quaver.reporting import guess

if TYPE_CHECKING:
    from quaver.readers.tables import Table

_USUAL_NAMES = {
    "x": r"x|x[ _.]?(coord\w*|utm|m)|utm[ _]?[ex]|e|east(ing)?|lon|lng|long(itude)?",
    "y": r"y|y[ _.]?(coord\w*|utm|m)|utm[ _]?[ny]|n|north(ing)?|lat(itude)?",
    "z": r"z|value|height|elev(ation)?|depth",
}
_IDENTIFIER = re.compile(r"|id|index|row|no\.?|fid|unnamed.*|.*[ _.]id", re.IGNORECASE)


def choose_columns(table: "Table", given: dict[str, str | None], taken: list[str]) -> list[str]:
    """A column for each flag: the one given, one with a usual name, or else the next one."""
    from quaver.readers.tables.names import only_tells_when

    chosen = {flag: table.resolve(name) for flag, name in given.items() if name is not None}
    if len(set(chosen.values())) < len(chosen):
        raise QuaverError(f"{_flags(chosen)} names one column twice. Give each flag its own.")
    open_flags = [flag for flag in given if flag not in chosen]
    free = [name for name in table.numeric if name not in (*chosen.values(), *taken)]
    free.sort(key=lambda name: bool(_IDENTIFIER.fullmatch(name)))

    if len(given) == 2:  # a curve: time runs along x
        free.sort(key=lambda name: table.quantity(name).kind != "date")
    for flag in open_flags:
        if name := next((n for n in free if has_usual_name(table, n, flag)), None):
            chosen[flag] = name
            free.remove(name)
    for flag in (flag for flag in open_flags if flag not in chosen):
        if not free:
            raise _too_few(table, len(given), flag)
        if flag == list(given)[-1]:  # the measurement, and not the time in another form
            free.sort(key=lambda n: bool(_IDENTIFIER.fullmatch(n)) + 2 * only_tells_when(n))
        chosen[flag] = free.pop(0)

    if open_flags:
        guess(f"Guessed the columns {_flags({flag: chosen[flag] for flag in open_flags})}.")
    return [chosen[flag] for flag in given]


def has_usual_name(table: "Table", column: str, axis: str) -> bool:
    return bool(re.fullmatch(_USUAL_NAMES[axis], table.quantity(column).name, re.IGNORECASE))


def _too_few(table: "Table", needed: int, flag: str) -> QuaverError:
    mends = ["Show it with `quaver curve`."] if len(table.numeric) == 2 < needed else []
    if table.text:
        mends.append(f"Name a column with --{flag} to see why it was read as text.")
    return QuaverError(
        f"{table.path} needs {needed} columns of numbers, but has "
        f"{', '.join(table.numeric) or 'none'}. {' '.join(mends) or 'Check --delimiter.'}"
    )


def _flags(columns: dict[str, str]) -> str:
    return " ".join(f"--{flag} {shlex.quote(name)}" for flag, name in columns.items())
