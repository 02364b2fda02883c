"""Where a table lies among titles, comments, names, units and notes."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from quaver.readers.tables.cells import CellKind, cell_kind, fold

Row = list[str]

BRACKETED = re.compile(r"\(.*\)|\[.*\]")
_UNIT = re.compile(
    r"""[kcmμunhdg]?(?:m|g|s|l|pa|w|v|hz|bar|mol|j)(?:\^?-?\d)? | pp[mbt]v? | psu | ft | in | min
      | h | k | [cf] | deg\w* | °.* | % | ‰ | years? | days? | units? | usd | eur | y+[-/]?m+.*
      | \w{1,5}/\w{1,5}""",
    re.VERBOSE,
)
_NOTE = re.compile(r"(?:(?:grand )?totals?|sum|mean|average):?$|(?:source|note)s? ?:")


@dataclass(frozen=True)
class Pattern:
    """What a typical row of the table looks like."""

    width: int
    kinds: dict[int, CellKind]  # of the columns that hold numbers or dates
    missing: frozenset[str]

    @classmethod
    def of(cls, sample: Sequence[Row], missing: frozenset[str]) -> "Pattern":
        rows = [[cell_kind(cell, missing) for cell in row] for row in sample]
        rows = [row for row in rows if "number" in row or "date" in row] or rows
        widths = Counter(map(len, rows))
        width = max(widths, key=lambda width: (widths[width], width))
        kinds = {}
        for column, cells in enumerate(zip(*(r for r in rows if len(r) == width), strict=True)):
            # Reversed, so that a tie goes to the rows furthest from the header.
            counts = Counter(kind for kind in reversed(cells) if kind != "missing")
            if counts and (kind := counts.most_common(1)[0][0]) != "word":
                kinds[column] = kind
        return cls(width, kinds, missing)

    def compare(self, row: Row) -> tuple[int, int]:
        """How many cells hold the kind of value that their column does, and how many clash."""
        agree = [
            found == kind
            for column, kind in self.kinds.items()
            if column < len(row) and (found := cell_kind(row[column], self.missing)) != "missing"
        ]
        return sum(agree), len(agree) - sum(agree)

    def is_data(self, row: Row) -> bool:
        fits, clashes = self.compare(row)
        return len(row) == self.width and not clashes and (fits > 0 or not self.kinds)

    def is_gap(self, row: Row) -> bool:
        return len(row) == self.width and all(fold(cell) in self.missing for cell in row)

    def is_filled(self, row: Row) -> bool:
        """Whether a row spans the table, as a title does not. An index may go unnamed."""
        return filled(row) > self.width / 2 or (len(row) == 2 and filled(row[1:]) == 1)

    def is_names(self, row: Row) -> bool:
        fits, clashes = self.compare(row)
        return self.is_filled(row) and not fits and clashes > 0

    def is_note(self, row: Row, after_gap: bool) -> bool:
        """Whether a row at the foot of the table is a remark or a total."""
        if self.is_gap(row) or not self.kinds:
            return False
        fits, clashes = self.compare(row)
        odd = clashes > 0 or len(row) != self.width
        lone = filled(row) == 1 and self.width > 2
        labelled = _NOTE.match(fold(row[0])) is not None
        return labelled or (odd and after_gap) or (not fits and (odd or lone))


@dataclass(frozen=True)
class Layout:
    """Indices into the rows that were searched."""

    start: int
    header: int | None = None
    units: int | None = None


def filled(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row)


def find_layout(
    rows: Sequence[Row], lines: Sequence[int], pattern: Pattern, header: bool | None
) -> Layout:
    """Find the names, their units and the first row of data among the first rows of a file."""
    first = next((i for i, row in enumerate(rows) if pattern.is_data(row)), 0)
    if header is False:
        return Layout(_top_of_data(rows, first, pattern))
    names = _row_of_names(rows, lines, first, pattern)
    if names is None:
        if first and pattern.is_filled(rows[first - 1]) and pattern.compare(rows[first - 1])[1]:
            names = first - 1  # some of the names are numbers, as in "time, 0.05, 0.95"
        elif header or not pattern.kinds or _counts_columns(rows[first:], pattern):
            names = first
        else:
            return Layout(_top_of_data(rows, first, pattern))
    if names + 1 < len(rows) and _is_units(rows[names + 1], pattern):
        return Layout(names + 2, names, names + 1)
    return Layout(names + 1, names)


def _top_of_data(rows: Sequence[Row], first: int, pattern: Pattern) -> int:
    while first and len(row := rows[first - 1]) == pattern.width:
        if not (pattern.compare(row)[0] or pattern.is_gap(row)):
            break
        first -= 1
    return first


def _row_of_names(
    rows: Sequence[Row], lines: Sequence[int], first: int, pattern: Pattern
) -> int | None:
    candidates = [i for i, row in enumerate(rows) if pattern.is_names(row)]
    above = [i for i in candidates if i < first]
    # Export details such as "Latitude, 52.1" can pass for data; the real names then come later.
    for later in candidates[len(above) : len(above) + 1]:
        set_apart = not above or lines[later] > lines[later - 1] + 1
        repeated = any(rows[i] == rows[later] for i in above)
        if set_apart and not repeated and later - first < (len(rows) - later) / 2:
            return later
    if not above:
        return None
    last = above[-1]
    return last - 1 if last - 1 in above and _is_units(rows[last], pattern) else last


def _is_units(row: Row, pattern: Pattern) -> bool:
    fits, clashes = pattern.compare(row)
    cells = [fold(cell) for cell in row if fold(cell) not in pattern.missing]
    units = sum(bool(BRACKETED.fullmatch(cell) or _UNIT.fullmatch(cell)) for cell in cells)
    return not fits and units >= len(cells) / 2 and (clashes > 0 or _is_dashes(row))


def _is_dashes(row: Row) -> bool:
    """Whether a row of units says only that there are none."""
    return {cell.strip() for cell in row} - {""} == {"-"}


def _counts_columns(rows: Sequence[Row], pattern: Pattern) -> bool:
    """Whether the first row numbers the columns (0, 1, 2 or 1990, 1995, 2000) unlike the rest."""

    def counts(row: Row) -> bool:
        cells = [row[column].strip() for column in pattern.kinds if column < len(row)]
        cells = cells[1:] if cells and not cells[0] else cells
        if len(cells) < 3 or not all(cell.isdecimal() and len(cell) < 5 for cell in cells):
            return False
        numbers = [int(cell) for cell in cells]
        steps = {after - before for before, after in pairwise(numbers)}
        years = numbers[0] >= 1800 and numbers[-1] <= 2200 and min(steps) > 0
        return years or (numbers[0] <= 1 and steps == {1})

    if len(rows) < 2 or not counts(rows[0]) or counts(rows[1]):
        return False
    # In a plain matrix of whole numbers, such a row is as likely to be data.
    below = [row[column] for row in rows[1:10] for column in pattern.kinds if column < len(row)]
    labelled = cell_kind(rows[0][0]) != "number"
    return labelled or not all(cell.strip().lstrip("-").isdecimal() for cell in below)
