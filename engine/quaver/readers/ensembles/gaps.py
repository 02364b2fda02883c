"""Values that mark a gap although the file does not say so."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.readers.tables.selection import suspected_sentinels
from quaver.reporting import notice


def mask_marks(source: str, values: Array, marks: Iterable[str]) -> None:
    """Put NaN where `values` holds one of the user's marks, and point out likely others."""
    _point_out(source, _masked(source, values, marks))


def mask_chunks(source: str, values: Any, marks: Iterable[str]) -> Any:
    """As `mask_marks`, for a Dask array. Only its first member is searched for likely marks."""
    mask_marks(f"The first member of {source}", values[0].compute(), marks)
    return values.map_blocks(lambda chunk: _masked(source, chunk.copy(), marks), dtype=values.dtype)


def _masked(source: str, values: Array, marks: Iterable[str]) -> Array:
    for mark in marks:
        try:
            code = float(mark)
        except ValueError:
            raise QuaverError(f"{source} holds numbers, so --missing={mark} must be one.") from None
        with np.errstate(over="ignore"):
            values[np.isin(values, [code, float(np.float32(code))])] = np.nan
    return values


def _point_out(source: str, values: Array) -> None:
    for code, count in suspected_sentinels(values[np.isfinite(values)]).items():
        notice(
            f"{source}: {code:.9g} ({count:,} in all) was used as a value. "
            f"If it marks a gap, give --missing={code:.9g}."
        )
