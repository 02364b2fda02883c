"""Whether a NetCDF-3 file is whole. The library reads zeros where a cut-off one ends."""

import math
from pathlib import Path
from typing import BinaryIO

_BYTES = dict(enumerate((1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8), start=1))  # of each nc_type


def is_whole(path: Path) -> bool:
    size = path.stat().st_size
    with path.open("rb") as file:
        try:
            return _Header(file, size).end_of_data() <= size
        except (EOFError, LookupError):
            return False


class _Header:
    """Walks the header of the classic, 64-bit offset and 64-bit data formats."""

    def __init__(self, file: BinaryIO, size: int) -> None:
        self._file, self._size = file, size
        version = file.read(4)[3]
        self._count_bytes = 8 if version == 5 else 4
        self._offset_bytes = 4 if version == 1 else 8

    def end_of_data(self) -> int:
        records = self._count()
        lengths = [self._dimension() for _ in self._list()]
        self._skip_attributes()
        variables = [self._variable(lengths) for _ in self._list()]
        ends = [start + size for start, size, recorded in variables if not recorded]
        in_record = [(start, size) for start, size, recorded in variables if recorded]
        if in_record and records:
            sizes = [size for _, size in in_record]
            stride = sizes[0] if len(sizes) == 1 else sum(map(_padded, sizes))
            ends += [start + (records - 1) * stride + size for start, size in in_record]
        return max(ends, default=0)

    def _dimension(self) -> int:
        self._skip(self._count())
        return self._count()

    def _variable(self, lengths: list[int]) -> tuple[int, int, bool]:
        """Where it starts, its bytes (in one record), and whether it has records."""
        self._skip(self._count())
        shape = [lengths[self._count()] for _ in range(self._count())]
        self._skip_attributes()
        size = _BYTES[self._integer(4)] * math.prod(filter(None, shape))
        self._count()  # the stored size, which overflows for large variables
        return self._integer(self._offset_bytes), size, 0 in shape

    def _skip_attributes(self) -> None:
        for _ in self._list():
            self._skip(self._count())
            self._skip(_BYTES[self._integer(4)] * self._count())

    def _list(self) -> range:
        self._skip(4)  # the tag
        return range(self._count())

    def _count(self) -> int:
        return self._integer(self._count_bytes)

    def _integer(self, size: int) -> int:
        self._require(size)
        return int.from_bytes(self._file.read(size), "big")

    def _skip(self, size: int) -> None:
        self._require(size)
        self._file.seek(_padded(size), 1)

    def _require(self, size: int) -> None:
        if self._file.tell() + size > self._size:
            raise EOFError


def _padded(size: int) -> int:
    return size + -size % 4
