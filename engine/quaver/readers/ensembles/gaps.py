"""Values that mark a gap although the file does not say so."""

from collections.abc import Iterable

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.readers.tables.selection import suspected_sentinels
from quaver.reporting import notice


def mask_marks(source: str, values: Array, marks: Iterable[str]) -> None:
    """Put NaN where `values` holds one of the user's marks, and point out likely others."""
    for mark in marks:
        try:
            code = float(mark)
        except ValueError:
            raise QuaverError(f"{source} holds numbers, so --missing={mark} must be one.") from None
        with np.errstate(over="ignore"):
            values[np.isin(values, [code, float(np.float32(code))])] = np.nan
    for code, count in suspected_sentinels(values[np.isfinite(values)]).items():
        notice(
            f"{source}: {code:.9g} ({count:,} in all) was used as a value. "
            f"If it marks a gap, give --missing={code:.9g}."
        )
