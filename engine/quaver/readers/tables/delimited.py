"""Delimited text to a Grid: the edges are examined in Python, and pandas parses the bulk."""

import csv
import io
import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from quaver.errors import QuaverError
from quaver.readers.tables.cells import (
    cell_kind,
    decimal_marks,
    fold,
    is_value,
    missing_spellings,
    quoted,
)
from quaver.readers.tables.grid import Grid, check_size
from quaver.readers.tables.layout import BRACKETED, Layout, Pattern, Row, filled, find_layout
from quaver.readers.tables.options import SPACES, TableOptions
from quaver.readers.tables.records import (
    cite_lines,
    detect_delimiter,
    is_comment,
    join_fields,
    sample_size,
    split_fields,
    split_records,
    spread,
)
from quaver.reporting import guess, notice

_DECLARED_DELIMITER = re.compile(r'"?sep=([,;|\t ])"?[,;]*$', re.IGNORECASE)  # Excel's own hint
_COMMENT_MARKS = "#%/ \t"
_LEADING_ZERO = re.compile(r"\s*0\d")
_COMMON_GAPS = ["", "NA", "N/A", "NaN", "nan", "NULL", "null"]
_HEAD = 300  # records searched for the header
_FOOT = 50  # and for notes


def parse_delimited(source: str, text: str, options: TableOptions, as_matrix: bool = False) -> Grid:
    """In a matrix, position matters: empty rows are kept, and uneven ones are refused."""
    try:
        return _Parser(source, text, options, as_matrix).grid()
    except (csv.Error, pd.errors.ParserError):
        raise _bad_quotes(source) from None


def _bad_quotes(source: str) -> QuaverError:
    return QuaverError(
        f"{source} has quotation marks that do not pair up. Remove them, or check --delimiter."
    )


class _Parser:
    """Whittles `records` down to the rows of data, keeping `lines` in step."""

    def __init__(self, source: str, text: str, options: TableOptions, as_matrix: bool) -> None:
        self.source, self.options, self.as_matrix = source, options, as_matrix
        self.lines, self.records = split_records(source, text, options.skip_rows)
        self.unfinished_line = text.count("\n") + 1  # holds nothing, if the file ends properly
        self.comments: dict[int, str] = {}
        self.delimiter = self._choose_delimiter()
        self._set_aside_comments()
        self.pattern = Pattern.of(self._sample(), missing_spellings(options.missing))

    def grid(self) -> Grid:
        names, units = self._take_header()
        self._drop_notes()
        sample = self._sample()
        width = max(self.pattern.width, len(names))
        check_size(self.source, cells=width * len(self.records))
        names = self._align(names, sample)
        ragged = self._even_out(width)
        decimals = frozenset(self.options.decimal or self._detect_decimals(sample))
        columns = self._parse(width, sample, decimals)
        names += [""] * (width - len(names))
        # A delimiter at the end of each line makes a column that is not there.
        while len(columns) > 1 and not names[-1] and _is_blank(columns, sample):
            del names[-1], columns[-1]
        if self.as_matrix and len(columns) < width:
            notice(f"{self.source}: left out the empty end of each row. Write NaN to keep it.")
        lines = np.array(self.lines)
        return Grid(
            self.source, names, columns, lines, decimals=decimals, units=units, ragged=ragged
        )

    def _split(self, record: str) -> Row:
        return split_fields(record, self.delimiter)

    def _sample(self) -> list[Row]:
        return [self._split(record) for record in spread(self.records, sample_size(self.records))]

    def _keep(self, rows: Sequence[int]) -> None:
        if not rows:
            raise QuaverError(
                f"{self.source} has no rows of data. Export it again, or check --skip-rows."
            )
        if len(rows) < len(self.records):
            self.lines = [self.lines[row] for row in rows]
            self.records = [self.records[row] for row in rows]

    def _choose_delimiter(self) -> str:
        declared = _DECLARED_DELIMITER.match(self.records[0]) if self.records else None
        self._keep(range(1 if declared else 0, len(self.records)))
        return self.options.delimiter or (
            declared[1] if declared else detect_delimiter(self.source, self.records)
        )

    def _set_aside_comments(self) -> None:
        padding = "" if self.as_matrix else self.delimiter + ' \t"'
        rows = []
        for row, record in enumerate(self.records):
            if record[0] in _COMMENT_MARKS and is_comment(record, self.delimiter):
                self.comments[self.lines[row]] = record
            elif record.strip(padding):
                rows.append(row)
        self._keep(rows)

    def _take_header(self) -> tuple[Row, dict[int, str]]:
        rows = [self._split(record) for record in self.records[:_HEAD]]
        layout = find_layout(rows, self.lines, self.pattern, self.options.header)
        self._report_title(rows, layout)
        header = None if layout.header is None else self.records[layout.header]
        units = [] if layout.units is None else rows[layout.units]
        # Files joined end to end repeat their header.
        self._keep([i for i in range(layout.start, len(self.records)) if self.records[i] != header])
        names = self._commented_names() if header is None else self._names(header)
        if not names and self.options.header is None:
            guess(f"{self.source} has no header, so its columns are 1, 2, ... (--header).")
        if any(map(is_value, names)) and self.options.header is None:
            notice(
                f"{self.source}: {quoted(header or ' '.join(names))} was read as column names. "
                "If it is data, give --no-header."
            )
        if inside := [line for line in self.comments if self.lines[0] < line < self.lines[-1]]:
            notice(
                f"{self.source}: skipped {cite_lines(inside)} among the rows, marked as a comment."
            )
        return names, {
            column: unit.strip()[1:-1] if BRACKETED.fullmatch(unit.strip()) else unit.strip()
            for column, unit in enumerate(units)
            if cell_kind(unit) != "missing"
        }

    def _report_title(self, rows: list[Row], layout: Layout) -> None:
        top = layout.start if layout.header is None else layout.header
        if top:
            could_be_data = any(map(self.pattern.is_filled, rows[:top]))
            (notice if could_be_data else guess)(
                f"{self.source}: skipped {cite_lines(self.lines[:top])} above the table, from "
                f"{quoted(self.records[0])} (--skip-rows, --header)."
            )

    def _names(self, record: str) -> Row:
        names = self._split(re.sub(r"^#(?=[^\W\d])", "", record))
        if self.delimiter == SPACES:  # "depth (m)" is one name
            for i in reversed(range(1, len(names))):
                if BRACKETED.fullmatch(names[i]):
                    names[i - 1] += " " + names.pop(i)
        while names and not names[-1].strip() and len(names) > self.pattern.width:
            names.pop()
        return names

    def _commented_names(self) -> Row:
        """The names in a comment above the data, where numpy.savetxt and many loggers put them."""
        above = [record for line, record in self.comments.items() if line < self.lines[0]]
        if self.options.header is False or not above:
            return []
        names = self._names(above[-1].lstrip(_COMMENT_MARKS))
        if len(names) != self.pattern.width or not self.pattern.is_names(names):
            return []
        guess(f"{self.source}: took the column names from a comment (--no-header).")
        return names

    def _drop_notes(self) -> None:
        end = len(self.records)
        for row in reversed(range(max(1, end - _FOOT), end)):
            fields = self._split(self.records[row])
            after_gap = self.lines[row] > self.lines[row - 1] + 1
            if self.pattern.is_note(fields, after_gap) and not self._is_cut_off(row, fields):
                end = row
            elif len(fields) == self.pattern.width and self.pattern.compare(fields)[0]:
                break
        if end < len(self.records):
            notice(
                f"{self.source}: skipped {cite_lines(self.lines[end:])} below the table as notes, "
                f"from {quoted(self.records[end])}."
            )
            self._keep(range(end))

    def _is_cut_off(self, row: int, fields: Row) -> bool:
        is_short = len(fields) < self.pattern.width and self.pattern.compare(fields)[0] > 0
        return is_short and self.lines[row] == self.unfinished_line

    def _align(self, names: Row, sample: list[Row]) -> Row:
        """`names`, placed over the columns that they belong to."""
        width = self.pattern.width
        rows = [row for row in sample if len(row) == width]
        unnamed = width - len(names) if any(filled(row[len(names) :]) for row in rows) else 0
        mismatch = f"{self.source} has {len(names)} column names but {width} fields in a row"
        if not names or (unnamed == 0 and (len(names) <= width or self.delimiter != SPACES)):
            return names
        if unnamed != 1 or len(names) == 1:
            raise QuaverError(
                f"{mismatch}. Check --delimiter, or give --no-header to number the columns."
            )
        if self._starts_with_row_numbers():
            notice(f"{mismatch}. The first field was taken to be the row's number, as R writes it.")
            return ["", *names]
        notice(
            f"{mismatch}. Names were matched from the left and may sit over the wrong columns; "
            f"to be sure, choose columns by number, 1 to {width}."
        )
        return names

    def _starts_with_row_numbers(self) -> bool:
        firsts = [self._split(record)[0].strip() for record in self.records[:20]]
        return firsts == [str(row + 1) for row in range(len(firsts))]

    def _even_out(self, width: int) -> int:
        """Give every record `width` fields, or drop it. Returns the number dropped."""
        rows, padded, dropped = [], [], []
        for row, record in enumerate(self.records):
            fields = self._split(record)
            if len(fields) != width:
                if self._is_cut_off(row, fields):
                    raise QuaverError(
                        f"{self.source} is cut off: line {self.lines[row]} ends after "
                        f"{len(fields)} of {width} fields. Export it again, or delete that line."
                    )
                surplus = "".join(fields[width:]).strip()
                # Between spaces, nothing shows which of the fields is the absent one.
                is_short = len(fields) < width
                if (surplus and surplus[0] != "#") or (is_short and self.delimiter == SPACES):
                    dropped.append(self.lines[row])
                    continue
                if is_short:
                    padded.append(self.lines[row])
                self.records[row] = join_fields((fields + [""] * width)[:width], self.delimiter)
            rows.append(row)
        self._report_uneven(width, padded, dropped)
        self._keep(rows)
        return len(dropped)

    def _report_uneven(self, width: int, padded: list[int], dropped: list[int]) -> None:
        if self.as_matrix and (uneven := sorted(padded + dropped)):
            raise QuaverError(
                f"{self.source}: the matrix has {width} numbers in a row, but not on "
                f"{cite_lines(uneven)}. Write NaN in its gaps."
            )
        if len(dropped) > len(self.records) / 10:
            raise QuaverError(
                f"{self.source}: the table has {width} fields in a row, but not on "
                f"{cite_lines(dropped)}. Quote cells that hold the delimiter, or check --delimiter."
            )
        if dropped:
            notice(f"{self.source}: dropped {cite_lines(dropped)} for not having {width} fields.")
        if padded:
            notice(
                f"{self.source}: fewer than {width} fields on {cite_lines(padded)}; "
                "the last ones were taken to be missing."
            )

    def _detect_decimals(self, sample: list[Row]) -> frozenset[str]:
        numeric = {column for column, kind in self.pattern.kinds.items() if kind == "number"}
        cells = [fold(cell) for row in sample for i, cell in enumerate(row) if i in numeric]
        marks = decimal_marks(cells)
        doubtful = next((cell for cell in cells if "." in cell and is_value(cell)), None)
        if doubtful and not marks and self.delimiter == ";":  # where 1.500 often means 1500
            notice(f"{self.source}: the point in {doubtful} was read as decimal (--decimal).")
        return marks

    def _parse(self, width: int, sample: list[Row], decimals: frozenset[str]) -> list[pd.Series]:
        # Text stays text even where pandas would convert it, as it would 007 and TRUE.
        as_text = {column for column in range(width) if self.pattern.kinds.get(column) != "number"}
        as_text |= {i for row in sample for i, cell in enumerate(row) if _LEADING_ZERO.match(cell)}
        if len(decimals) > 1:  # each column must then prove its own mark
            as_text = set(range(width))
        frame = pd.read_csv(
            io.BytesIO("\n".join(self.records).encode()),
            sep=r"\s+" if self.delimiter == SPACES else self.delimiter,
            decimal="," if decimals == {","} else ".",
            names=range(width),
            index_col=False,
            dtype=dict.fromkeys(as_text, object),
            na_values={column: _COMMON_GAPS for column in range(width) if column not in as_text},
            keep_default_na=False,
            skipinitialspace=True,
            skip_blank_lines=False,
            low_memory=False,
        )
        if len(frame) != len(self.records):
            raise _bad_quotes(self.source)
        return [frame[column] for column in range(width)]


def _is_blank(columns: list[pd.Series], sample: list[Row]) -> bool:
    """Whether the last column holds nothing at all, not even a spelling of missing."""
    if any(filled(row[len(columns) - 1 :]) for row in sample):
        return False
    return not any(str(cell).strip() for cell in columns[-1].dropna())
