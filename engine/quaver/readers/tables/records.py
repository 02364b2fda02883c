"""Text to records, and records to fields."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from typing import TypeVar

from quaver.errors import QuaverError
from quaver.readers.tables.cells import cell_kind, is_value
from quaver.readers.tables.options import SPACES
from quaver.reporting import notice

T = TypeVar("T")

_COMMENT = re.compile(r"\s*(?:#+|%+|//)(?:\s|$)")
_DECORATION = re.compile(r"\s*(?:```.*|~~~.*|[|+: ]*[-=_]{3}[-=_|+: ]*)?$")  # or nothing at all
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t|]) *"(?:[^"]|"")*+$')
_PAIR = re.compile(r"-?\d+(?:,\d+)?")
_SPACED_FIELD = re.compile(r'"((?:[^"]|"")*)"|([^ \t]+)')


def split_records(source: str, text: str, skip: int) -> tuple[list[int], list[str]]:
    """The records that hold something, and the line on which each begins."""
    lines: list[int] = []
    records: list[str] = []
    wrapped: list[tuple[int, int]] = []
    numbered = enumerate(text.split("\n")[skip:], start=skip + 1)
    for line, record in numbered:
        if _DECORATION.match(record):
            continue
        if record.count('"') % 2 and _OPEN_QUOTE.search(record) and not _COMMENT.match(record):
            parts = [record]
            for last, part in numbered:
                parts.append(part)
                if part.count('"') % 2:
                    wrapped.append((line, last))
                    break
            else:
                raise QuaverError(
                    f"{source}: the quotation mark on line {line} is never closed. "
                    "Remove it or, if the file is cut off, export it again."
                )
            record = " ".join(parts)
        lines.append(line)
        records.append(record)
    if wrapped:  # two stray quotation marks look the same, and swallow the rows between them
        first, last = max(wrapped, key=lambda span: span[1] - span[0])
        notice(f"{source}: lines {first} to {last} are one row, since a quoted cell spans them.")
    return lines, records


def is_comment(record: str, delimiter: str) -> bool:
    """Not every # opens a comment: '#N/A' is a gap, '#ff0000,3' a label and '#,x,y' a header."""
    fields = split_fields(record, delimiter) if record.startswith("#") else []
    if len(fields) == 1:
        return cell_kind(record) != "missing"
    return _COMMENT.match(record) is not None and not record.startswith(("#\t", "%\t"))


def split_fields(record: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        if record.isascii() and '"' not in record:
            return record.split()
        return [bare or inner.replace('""', '"') for inner, bare in _SPACED_FIELD.findall(record)]
    if '"' not in record:
        return record.split(delimiter)
    return next(csv.reader([record], delimiter=delimiter, skipinitialspace=True))


def join_fields(fields: Sequence[str], delimiter: str) -> str:
    return delimiter.join('"' + field.replace('"', '""') + '"' for field in fields)


def cite_lines(lines: Sequence[int]) -> str:
    if len(lines) == 1:
        return f"line {lines[0]}"
    listed = ", ".join(map(str, lines[:3])) + (", ..." if len(lines) > 3 else "")
    return f"{len(lines)} lines ({listed})"


def spread(items: Sequence[T], count: int) -> Sequence[T]:
    """About `count` items from all through a sequence."""
    return items[:: max(1, len(items) // count)]


def sample_size(records: Sequence[str]) -> int:
    """How many records to look at closely: fewer when they are very long."""
    return max(8, min(200, 100_000 // len(records[len(records) // 2])))


def detect_delimiter(source: str, records: Sequence[str]) -> str:
    """The delimiter that leaves the most digits inside well-formed numbers and dates.

    Counting fields alone would split `1,5;2,5` at its commas.
    """
    sample = [r for r in spread(records, sample_size(records) // 4) if not _COMMENT.match(r)]
    if not sample:
        return ","
    if _is_one_name_over_pairs(records):
        raise QuaverError(
            f"{source} may be one column with decimal commas, or two under a title. "
            "Give --delimiter semicolon for one, or --delimiter comma for two."
        )
    rows = {mark: [split_fields(record, mark) for record in sample] for mark in "\t;|, "}
    digits = {mark: sum(map(_digits_in_values, rows[mark])) for mark in rows}
    marks = [mark for mark in "\t;|," if _usual_width(rows[mark]) > 1]
    if not marks:
        splits = _usual_width(rows[SPACES]) > 1 and digits[SPACES] >= digits[";"]
        return SPACES if splits else ";" if digits[";"] > digits[","] else ","
    best = max(marks, key=digits.__getitem__)
    # Labels such as "Route 66" hold spaces too, so spaces win only where the mark plainly fails.
    glued = sum(any(map(_is_several_values, row)) for row in rows[best])
    fails = digits[best] == 0 or glued > len(sample) / 3
    return SPACES if fails and digits[SPACES] > digits[best] else best


def _is_one_name_over_pairs(records: Sequence[str]) -> bool:
    name, *rows = records[:50]
    one_name = "," not in name and not _COMMENT.match(name) and not is_value(name)
    return one_name and all(map(_PAIR.fullmatch, rows)) and "," in "".join(rows)


def _usual_width(rows: list[list[str]]) -> int:
    with_digits = [row for row in rows if any(map(str.isdigit, "".join(row)))]
    counts = Counter(map(len, with_digits or rows))
    return max(counts, key=lambda width: (counts[width], width))


def _digits_in_values(row: list[str]) -> int:
    return sum(sum(map(str.isdigit, cell)) for cell in row if is_value(cell))


def _is_several_values(cell: str) -> bool:
    parts = cell.split()
    return len(parts) > 1 and all(map(is_value, parts)) and not is_value(cell)
