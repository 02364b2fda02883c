"""NumPy's .npy and .npz files, read without unpickling and without trusting their headers."""

import math
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tokenize import TokenError
from typing import IO, NamedTuple

import numpy as np
from numpy.lib import format as npy

from quaver.arrays import Array, read_only
from quaver.errors import QuaverError
from quaver.readers.files import file_kind

MOST_VALUES = 250_000_000  # 2 GB as float64

# zipfile raises RuntimeError for a password or an unknown compression method.
_DAMAGE = (ValueError, EOFError, OSError, RuntimeError, TokenError, zipfile.BadZipFile, zlib.error)


class Header(NamedTuple):
    shape: tuple[int, ...]
    dtype: np.dtype


def holds_arrays(path: Path) -> bool:
    """Whether a file is .npy or .npz, by its content. A workbook is a ZIP archive too."""
    kind = file_kind(path)
    if kind is None or kind.name != "zip":
        return kind is not None and kind.name == "npy"
    try:
        with zipfile.ZipFile(path) as archive:
            return any(name.endswith(".npy") for name in archive.namelist())
    except _DAMAGE:
        return path.suffix.lower() == ".npz"


class ArrayFile:
    """The arrays of a file by name. The one array of a .npy file is named for the file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        kind = file_kind(path)
        self._zipped = kind is not None and kind.name == "zip"
        with self._refusing_damage():
            self.headers = {name: self._header(name) for name in self._names()}

    def load(self, name: str) -> Array:
        """A read-only array. That of a .npy file is mapped, so it may be of any size."""
        shape, dtype = self.headers[name]
        if dtype.kind not in "biufM":
            held = "Python objects, which are never unpickled" if dtype.hasobject else dtype
            raise QuaverError(
                f"'{name}' in {self.path.name} holds {held}. Save it as an array of real numbers."
            )
        if self._zipped and math.prod(shape) > MOST_VALUES:
            raise QuaverError(
                f"'{name}' in {self.path.name} declares {math.prod(shape):,} values; the limit is "
                f"{MOST_VALUES:,}. Save a part of it, or a coarser grid."
            )
        with self._refusing_damage():
            if not self._zipped:
                return np.load(self.path, mmap_mode="r", allow_pickle=False)
            with self._open(name) as stream:
                return read_only(npy.read_array(stream, allow_pickle=False))

    def _names(self) -> list[str]:
        if not self._zipped:
            return [self.path.stem]
        with zipfile.ZipFile(self.path) as archive:
            return [n.removesuffix(".npy") for n in archive.namelist() if n.endswith(".npy")]

    def _header(self, name: str) -> Header:
        with self._open(name) as stream:
            first = npy.read_magic(stream) == (1, 0)
            read = npy.read_array_header_1_0 if first else npy.read_array_header_2_0
            shape, _, dtype = read(stream)
        return Header(shape, dtype)

    @contextmanager
    def _open(self, name: str) -> Iterator[IO[bytes]]:
        if self._zipped:
            with zipfile.ZipFile(self.path) as archive, archive.open(f"{name}.npy") as stream:
                yield stream
        else:
            with self.path.open("rb") as stream:
                yield stream

    @contextmanager
    def _refusing_damage(self) -> Iterator[None]:
        try:
            yield
        except (*_DAMAGE, OverflowError):
            raise cut_off(self.path) from None


def cut_off(path: Path) -> QuaverError:
    return QuaverError(f"{path.name} is cut off or damaged. Save or download it again.")
