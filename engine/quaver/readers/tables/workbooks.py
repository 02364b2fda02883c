"""A sheet of an .xlsx workbook as CSV text, so that titles and notes are found in the same way."""

import warnings
import zipfile
from pathlib import Path
from typing import Any

import openpyxl

from quaver.errors import QuaverError, suggest
from quaver.readers.tables.cells import fold
from quaver.readers.tables.grid import check_size
from quaver.readers.tables.records import join_fields
from quaver.reporting import guess


def sheet_as_csv(path: Path, sheet: str | None, decimal: str) -> str:
    """One line for each row. A formula gives its saved result and is never calculated."""
    try:
        _check_archive(path)
        with path.open("rb") as file, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
            rows = _choose_sheet(path.name, book.worksheets, sheet, decimal)
    except QuaverError:
        raise
    except Exception:  # openpyxl passes on whatever zipfile, zlib and the XML parser raise
        raise QuaverError(f"{path.name} is cut off or damaged. Save it again.") from None
    width = max(map(len, rows), default=0)
    check_size(path.name, cells=width * len(rows))
    margin = min((next(i for i, cell in enumerate(row) if cell) for row in rows if row), default=0)
    padded = (row + [""] * (width - len(row)) for row in rows)
    return "".join(join_fields(row[margin:], ",") + "\n" for row in padded)


def _check_archive(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise QuaverError(
                f"{path.name} is a ZIP archive, but not an .xlsx workbook. "
                "Unpack it, or save the table as CSV or .xlsx."
            )
        check_size(path.name, size=sum(member.file_size for member in archive.infolist()))


def _choose_sheet(
    source: str, sheets: list[Any], wanted: str | None, decimal: str
) -> list[list[str]]:
    if wanted is not None:
        by_position = {str(position): sheet for position, sheet in enumerate(sheets, start=1)}
        by_name = {fold(sheet.title): sheet for sheet in sheets}
        sheet = (by_position | by_name).get(fold(str(wanted)))
        if sheet is None:
            titles = [sheet.title for sheet in sheets]
            raise QuaverError(f"{source} has no sheet '{wanted}'. {suggest(wanted, titles)}")
        return _rows(source, sheet, decimal)
    for sheet in sheets:
        rows = _rows(source, sheet, decimal)
        if any(rows):
            if others := [other.title for other in sheets if other is not sheet]:
                guess(f"{source}: read sheet '{sheet.title}', not {', '.join(others)} (--sheet).")
            return rows
    return []


def _rows(source: str, sheet: Any, decimal: str) -> list[list[str]]:
    sheet.reset_dimensions()  # some writers declare a size that is not true
    rows, cells = [], 0
    for values in sheet.iter_rows(values_only=True):
        cells += len(values) or 1
        check_size(source, cells=cells)
        row = [_as_text(value, decimal) for value in values]
        while row and not row[-1]:
            row.pop()
        rows.append(row)
    return rows


def _as_text(value: object, decimal: str) -> str:
    if isinstance(value, float):
        return repr(value).replace(".", decimal)
    return "" if value is None else " ".join(str(value).split())
