"""The files that a pattern such as 'runs/*.nc' stands for."""

import re
from pathlib import Path

from quaver.errors import QuaverError
from quaver.readers.files import existing_file


def is_pattern(path: Path) -> bool:
    """A file that really has such a name is not a pattern."""
    return any(mark in str(path) for mark in "*?[") and not path.expanduser().exists()


def matching_files(path: Path) -> list[Path]:
    """The one file that `path` names, or all that fit it, with run2 before run10."""
    if not is_pattern(path):
        return [existing_file(path)]
    path = path.expanduser()
    try:
        found = list(Path(path.anchor).glob(str(path.relative_to(path.anchor))))
    except ValueError as error:
        raise QuaverError(f"Cannot use '{path}' ({error}). Write it like 'runs/*.nc'.") from None
    files = [file for file in found if not file.is_dir() and not file.name.startswith(".")]
    if not files:
        raise QuaverError(f"No file fits '{path}'. Check the folder; * stands for any text.")
    return [existing_file(file) for file in sorted(files, key=_natural)]


def _natural(path: Path) -> list[str | int]:
    pieces = re.split(r"(\d+)", str(path))
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)]
