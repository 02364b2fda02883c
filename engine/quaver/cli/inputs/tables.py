"""The flags that settle how a table is read."""

from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from quaver.cli.flags import flag

if TYPE_CHECKING:
    from quaver.readers.tables import Table, TableOptions

_flag = partial(flag, panel="Reading tables (all detected by default)")


@dataclass(frozen=True)
class TableFlags:
    encoding: Annotated[str | None, _flag(help="Such as utf-8 or cp1252.")] = None
    delimiter: Annotated[str | None, _flag(help="comma, semicolon, tab, space or a mark.")] = None
    decimal: Annotated[str | None, _flag(help="point or comma.")] = None
    header: Annotated[bool | None, _flag(help="Whether the first row holds names.")] = None
    skip_rows: Annotated[int, _flag(help="Lines to pass over at the top.")] = 0
    date_format: Annotated[str | None, _flag(help="Such as %d/%m/%Y; unix, excel or none.")] = None
    missing: Annotated[list[str] | None, _flag(help="A value that marks a gap. Repeatable.")] = None
    sheet: Annotated[str | None, _flag(help="The sheet of a workbook.")] = None

    def options(self) -> "TableOptions":
        from quaver.readers.tables import TableOptions

        return TableOptions(**asdict(self))

    def read(self, path: Path) -> "Table":
        from quaver.readers.tables import read_table

        return read_table(path, self.options())
