"""How single cells spell numbers, dates and gaps."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

CellKind = Literal["missing", "number", "date", "word"]

_GAPS = ("", "-", "--", "---", "–", "—", ".", "..", "...", "?", "*", "\\n", "<na>", "nat")
_WORDS = ("na", "n/a", "n.a.", "nan", "-nan", "null", "none", "nil", "missing", "n.d.", "nodata")
_ERRORS = ("#n/a", "#na", "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!", "#nv")
_OLD_C_NANS = ("1.#qnan", "-1.#qnan", "1.#ind", "-1.#ind")
MISSING = frozenset(_GAPS + _WORDS + _ERRORS + _OLD_C_NANS)


def _number_pattern(decimal: str, grouping: str) -> re.Pattern[str]:
    western = rf"[1-9]\d{{0,2}}(?:[{grouping} '’]\d{{3}})+"
    indian = rf"[1-9]\d?(?:[{grouping}]\d\d)+[{grouping}]\d{{3}}"
    digits = rf"(?:\d+|{western}|{indian})(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return re.compile(rf"[+-]?(?:{digits})(?:e[+-]?\d+|d[+-]\d+)?")


_NUMBER = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_TO_PYTHON = {
    ".": str.maketrans("d", "e", ", '’"),
    ",": str.maketrans("d,", "e.", ". '’"),
}
_INFINITY = re.compile(r"[+-]?(?:inf|infinity|∞|1\.#inf)")
_QUALIFIER = re.compile(r"^[<>≤≥~≈$€£]=? ?| ?[%€*]$")

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
_DATE = re.compile(
    rf"""(?: \d{{4}} [-/] \d\d? | \d\d? / \d{{4}} | \d{{8}} t \d+z?
           | \d{{1,4}} ([-/.]) \d\d? \1 \d{{1,4}}
           | (?: \d{{1,4}} [-. ]* )? {_MONTH} [-., ]* \d{{1,4}} (?: ,?\ \d{{4}} )?
         ) (?: (?: t | ,?\ + ) \d\d?:\d\d (?::\d\d(?:\.\d+)?)?
               (?: \ ? (?: [ap]m | z | utc | gmt ) | [+-]\d\d:?(?:\d\d)? | \ [+-]\d{{4}} )? )?""",
    re.VERBOSE,
)


def fold(cell: str) -> str:
    """`cell` without what does not change its meaning: case, padding, full-width forms."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-")
    return cell.strip().casefold()


def to_number(folded: str, decimal: str) -> float | None:
    """The value of a folded cell, if it is a number written with that decimal mark."""
    if _NUMBER[decimal].fullmatch(folded):
        return float(folded.translate(_TO_PYTHON[decimal]))
    if _INFINITY.fullmatch(folded):
        return -math.inf if folded.startswith("-") else math.inf
    return None


def decimal_marks(folded: Iterable[str]) -> frozenset[str]:
    """The decimal marks that these cells prove: 1,5 proves a comma, but 1,500 proves nothing."""
    marks = set()
    for cell in folded:
        possible = [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(cell)]
        if len(possible) == 1:
            marks.add(possible[0])
    return frozenset(marks)


def is_date(folded: str) -> bool:
    return _DATE.fullmatch(folded) is not None


def cell_kind(cell: str, missing: frozenset[str] = MISSING) -> CellKind:
    """What a cell looks like. '<0.1' looks like a number: it is data, even if it is not usable."""
    folded = fold(cell)
    if folded in missing:
        return "missing"
    bare = _QUALIFIER.sub("", folded)
    if any(pattern.fullmatch(bare) for pattern in (*_NUMBER.values(), _INFINITY)):
        return "number"
    return "date" if is_date(folded) else "word"


def is_value(cell: str) -> bool:
    return cell_kind(cell) in ("number", "date")


def missing_spellings(extra: Iterable[str]) -> frozenset[str]:
    return MISSING | {fold(value) for value in extra}


def quoted(text: str, most: int = 40) -> str:
    """`text` as a message cites it."""
    text = text.strip()
    return repr(text if len(text) <= most else text[:most] + "...")
