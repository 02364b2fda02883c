"""Array types, and the one conversion that callers' arrays go through."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from quaver.errors import QuaverError

Array = NDArray[Any]
Image = NDArray[np.uint8]


def as_floats(what: str, data: Any) -> Array:
    """A float64 copy of a list, array or pandas object, with NaN for whatever is missing.

    Dates become days since 1970.
    """
    try:
        if isinstance(data, list | tuple) and any(map(np.ma.isMaskedArray, data)):
            values = np.array([as_floats(what, row) for row in data])  # keeps each one's mask
        elif np.ma.isMaskedArray(data):
            values = np.ma.filled(data.astype(np.float64), np.nan)
        elif is_dates(data):
            values = (np.asarray(data, "datetime64[us]") - np.datetime64(0, "us")) / _DAY
        elif hasattr(data, "to_numpy") and hasattr(data, "isna"):
            values = data.to_numpy(dtype=np.float64, na_value=np.nan, copy=True)
        else:
            values = _without_pandas_na(np.asarray(data))
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        values = np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise QuaverError(f"{what} must be an array of real numbers ({error}).") from None
    values[np.isinf(values)] = np.nan
    return values


def is_dates(data: Any) -> bool:
    """Whether `data` holds numpy, pandas or standard-library dates."""
    if np.ma.isMaskedArray(data):
        return False
    values = np.asarray(data)
    if values.dtype == object and values.size:
        return hasattr(values.flat[0], "toordinal")
    return values.dtype.kind == "M"


def read_only(values: Array) -> Array:
    """`values`, locked so that a caller cannot change what is shared."""
    values.flags.writeable = False
    return values


def _without_pandas_na(values: Array) -> Array:
    """`Series.tolist()` leaves `pandas.NA` for what is missing, which numpy cannot convert."""
    if values.dtype != object:
        return values
    import pandas as pd

    return np.where(pd.isna(values), np.nan, values)


_DAY = np.timedelta64(1, "D")
