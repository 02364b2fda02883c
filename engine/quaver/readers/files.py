"""The checks that every reader makes before it trusts a file."""

import os
from pathlib import Path
from typing import NamedTuple

from quaver.errors import QuaverError, suggest

PathLike = str | os.PathLike[str]


class FileKind(NamedTuple):
    name: str
    description: str
    signatures: tuple[bytes, ...]
    command: str = ""  # the one that shows such a file

    def mend(self, otherwise: str) -> str:
        """What to tell someone who gave such a file to another command."""
        return f"Show it with `quaver {self.command}`." if self.command else otherwise


_KINDS = (
    FileKind("zip", "a ZIP archive", (b"PK\x03\x04", b"PK\x05\x06")),
    FileKind("gzip", "a compressed file", (b"\x1f\x8b",)),
    FileKind("compressed", "a compressed file", (b"\xfd7zXZ", b"\x28\xb5\x2f\xfd")),
    FileKind("parquet", "a Parquet table", (b"PAR1\x15",)),
    FileKind("xls", "an old or password-protected Office file", (b"\xd0\xcf\x11\xe0",)),
    FileKind("netcdf", "a NetCDF file", (b"CDF\x01", b"CDF\x02", b"CDF\x05"), "open"),
    FileKind("hdf5", "a NetCDF or HDF5 file", (b"\x89HDF",), "open"),
    FileKind("tiff", "a TIFF raster", (b"II*\x00", b"MM\x00*", b"II+\x00", b"MM\x00+"), "terrain"),
    FileKind("png", "a PNG image", (b"\x89PNG",), "terrain"),
    FileKind("jpeg", "a JPEG image", (b"\xff\xd8\xff",), "terrain"),
    FileKind("npy", "a NumPy array", (b"\x93NUMPY",)),
    FileKind("pickle", "a Python pickle", (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05")),
    FileKind("pdf", "a PDF document", (b"%PDF-",)),
    FileKind("sqlite", "an SQLite database", (b"SQLite format 3",)),
    FileKind("html", "a web page", (b"<!DOCTYPE html", b"<!doctype html", b"<html")),
    FileKind("xml", "an XML document", (b"<?xml", b"<VTKFile")),
    FileKind("gmsh", "a Gmsh mesh", (b"$MeshFormat",), "surface"),
    FileKind("esri-ascii", "an ESRI ASCII raster", (b"ncols ", b"NCOLS "), "terrain"),
    FileKind("lfs", "a Git LFS pointer", (b"version https://git-lfs",)),
)


def existing_file(path: PathLike) -> Path:
    """`path`, if it names a readable file with something in it."""
    file = Path(path).expanduser()
    try:
        if file.is_dir():
            raise QuaverError(f"{file} is a folder. Name a file in it.")
        if not file.exists():
            raise QuaverError(f"There is no file {file}. {_nearest_file(file)}")
        if not file.is_file():
            raise QuaverError(f"{file} is a pipe or a device. Save the data to a file first.")
        if not _first_bytes(file):
            raise QuaverError(f"{file} is empty. Export or download it again.")
    except OSError as error:
        raise QuaverError(f"Cannot read {file}: {error.strerror}. Check its permissions.") from None
    return file


def file_kind(path: Path) -> FileKind | None:
    """What the first bytes of a file say that it is, whatever its suffix. None if they do not."""
    start = _first_bytes(path).lstrip()
    return next((kind for kind in _KINDS if start.startswith(kind.signatures)), None)


def is_short_hdf5(path: Path) -> bool:
    """Whether an HDF5 file ends before the address that its superblock gives for the end."""
    start = _first_bytes(path)
    if not start.startswith(b"\x89HDF"):
        return False
    if len(start) < 64:
        return True
    width_at, end_at = {0: (13, 40), 1: (13, 44)}.get(start[8], (9, 28))  # by version
    end = int.from_bytes(start[end_at : end_at + 8], "little")
    return start[width_at] == 8 and path.stat().st_size < end


def _first_bytes(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(64)


def _nearest_file(path: Path) -> str:
    if not path.parent.is_dir():
        return f"The folder {path.parent} does not exist."
    names = sorted(other.name for other in path.parent.iterdir() if other.is_file())
    return suggest(path.name, names, most=6) if names else "Its folder holds no files."
