"""What a user can settle about a table instead of leaving it to be detected."""

from dataclasses import dataclass

from quaver.errors import QuaverError, whole

SPACES = " "  # as a delimiter, it stands for any run of spaces and tabs
DELIMITERS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ",", "space": SPACES}


@dataclass(frozen=True)
class TableOptions:
    """Each field mirrors the command-line flag of the same name. None means detect."""

    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None
    skip_rows: int = 0
    date_format: str | None = None
    missing: tuple[str, ...] = ()
    sheet: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "delimiter", _delimiter(self.delimiter))
        object.__setattr__(self, "decimal", _decimal(self.decimal))
        object.__setattr__(self, "skip_rows", whole("--skip-rows", self.skip_rows or 0))
        missing = [self.missing] if isinstance(self.missing, str) else self.missing or ()
        object.__setattr__(self, "missing", tuple(str(value).strip() for value in missing))
        if self.date_format not in (None, "unix", "excel", "none") and not self.date_pattern:
            raise QuaverError(
                f"--date-format takes a pattern such as %d/%m/%Y, or unix, excel or none; "
                f"not {self.date_format!r}."
            )

    @property
    def date_pattern(self) -> str | None:
        """`date_format`, if it is a strptime pattern and not a word."""
        return self.date_format if "%" in str(self.date_format) else None


def _delimiter(given: str | None) -> str | None:
    if given is None:
        return None
    mark = DELIMITERS.get(given.lower(), given.replace("\\t", "\t"))
    if len(mark) != 1 or not mark.isascii() or mark.isalnum() or mark in '"\r\n':
        raise QuaverError(
            f"--delimiter takes a punctuation mark or one of {', '.join(DELIMITERS)}; "
            f"not {given!r}."
        )
    return mark


def _decimal(given: str | None) -> str | None:
    marks = {None: None, ".": ".", "point": ".", ",": ",", "comma": ","}
    if given not in marks:
        raise QuaverError(f"--decimal takes point or comma, not {given!r}.")
    return marks[given]
