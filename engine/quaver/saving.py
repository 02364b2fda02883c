"""Writing files so that a failure never costs the user what was there before."""

import json
import os
import re
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from quaver.errors import QuaverError

PathLike = str | os.PathLike[str]


def as_path(path: PathLike) -> Path:
    """`path` as a Path, with `~` expanded."""
    try:
        return Path(path).expanduser()
    except (TypeError, RuntimeError):
        raise QuaverError(f"{path!r} is not a file name. Give a string or a Path.") from None


def check_writable(path: PathLike, inputs: Iterable[PathLike] = ()) -> Path:
    """`path` as a Path, if a file can be saved there without replacing one of `inputs`."""
    path = as_path(path)
    try:
        if not path.parent.is_dir():
            raise QuaverError(f"There is no folder {path.parent}. Create it, or choose another.")
        if path.exists() and not path.is_file():
            kind = "a folder" if path.is_dir() else "not an ordinary file"
            raise QuaverError(f"{path} is {kind}. Give the name of a file to write.")
        if any(_same_file(path, as_path(source)) for source in inputs):
            raise QuaverError(f"{path} is an input and would be overwritten. Choose another name.")
        if path.exists() and not os.access(path, os.W_OK):
            raise QuaverError(f"{path} is read-only. Choose another name.")
        # Permission bits do not tell the whole story on Windows or on network drives, so try it.
        probe = _temporary(path)
        probe.touch()
        probe.unlink()
    except (OSError, ValueError) as error:
        raise cannot_write(path, error) from None
    return path


@contextmanager
def atomic(path: PathLike) -> Iterator[Path]:
    """Yield a temporary path, with the same suffix, that replaces `path` if the block succeeds."""
    path = as_path(path)
    temporary = _temporary(path)
    try:
        yield temporary
        move_into_place(temporary, path)
    except OSError as error:
        raise cannot_write(path, error) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def move_into_place(finished: Path, target: Path) -> None:
    """Replace `target` in one step, keeping its permissions."""
    # Without this, a power cut can keep the new name but lose the content.
    with finished.open("rb+") as file:
        os.fsync(file.fileno())
    with suppress(OSError):  # there may be no target yet, or no permissions on this file system
        shutil.copymode(target, finished)
    finished.replace(target)


def cannot_write(path: Path, error: Exception) -> QuaverError:
    """The error to raise when the system refuses to write `path`."""
    return QuaverError(
        f"Cannot write {path}: {_reason(error)}. Choose a writable place with room to spare."
    )


def save_document(path: PathLike, format: str, version: int, content: dict[str, Any]) -> None:
    """Save `content` as JSON, headed by the name and version of its format."""
    path = check_writable(path)
    document = {"format": format, "version": version, **content}
    try:
        data = json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False).encode()
    except (TypeError, ValueError) as error:
        raise QuaverError(
            f"Cannot save {path}: {error}. It can hold only text and finite numbers."
        ) from None
    with atomic(path) as temporary:
        temporary.write_bytes(data + b"\n")


def load_document(path: PathLike, format: str, version: int) -> dict[str, Any]:
    """The content given to `save_document`, if it is in `format`, at `version` or earlier."""
    path = as_path(path)
    try:
        document = json.loads(path.read_bytes())  # from bytes, so that a byte-order mark is heeded
    except OSError as error:
        raise QuaverError(f"Cannot read {path}: {_reason(error)}. Check the name.") from None
    except (ValueError, RecursionError):
        raise QuaverError(
            f"{path} is cut off or is not JSON. Give a whole {format} file."
        ) from None

    found = document.pop("format", None) if isinstance(document, dict) else None
    if found != format:
        kind = f"a {found} file" if isinstance(found, str) else "not one of Quaver's files"
        raise QuaverError(f"{path} is {kind}. Give a {format} file.")
    saved = document.pop("version", None)
    if type(saved) is not int or saved < 1:
        raise QuaverError(f"{path} does not say which version of {format} it is. Save it again.")
    if saved > version:
        raise QuaverError(
            f"{path} is {format} version {saved}, and this Quaver reads up to version {version}. "
            "Upgrade Quaver to open it."
        )
    return document


def _temporary(path: Path) -> Path:
    # The stem is left out because it may already be as long as a name can be.
    return path.parent / f".quaver-{secrets.token_hex(6)}{path.suffix}"


def _same_file(first: Path, second: Path) -> bool:
    return first.exists() and second.exists() and first.samefile(second)


def _reason(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)


def format_of(path: PathLike) -> str | None:
    """The format that a saved document names at its start, or None for any other file."""
    try:
        with Path(path).open("rb") as file:
            found = re.search(rb'"format"\s*:\s*"(quaver-[a-z-]+)"', file.read(256))
    except OSError:
        return None
    return found[1].decode() if found else None
