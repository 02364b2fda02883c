"""Which cells are holes, whether or not the file says so."""

import numpy as np

from quaver.arrays import Array
from quaver.reporting import notice

CODES = (-9999, -32767, -32768, -99999, -999999, 1_000_000)
_SURVEY_CODES = (-999, 32767, 65535)  # in a picture or a bare matrix these are ordinary values
_ABSURD = 1e19  # ±3.4e38 however it was rounded, 1e20, NetCDF's 9.97e36, Surfer's 1.7e38


def with_holes(name: str, stored: Array, declared: list[float | None], located: bool) -> Array:
    """`stored` as float64, with NaN for the declared codes and for the customary ones."""
    with np.errstate(invalid="ignore"):  # some writers mark holes with signalling NaNs
        values = stored.astype(np.float64)
    values[np.isinf(values)] = np.nan
    for code in declared:
        if code is not None:
            # A tag is decimal text, which need not name a float32 exactly.
            slack = 1e-6 * abs(code) if stored.dtype.kind == "f" else 0
            values[(values >= code - slack) & (values <= code + slack)] = np.nan
    _assume(name, values, (values >= _ABSURD) | (values <= -_ABSURD))
    for code in CODES + (_SURVEY_CODES if located else ()):
        equal = values == code
        if equal.any() and _stands_out(values, code, int(equal.sum())):
            _assume(name, values, equal)
    return values


def _stands_out(values: Array, code: float, count: int) -> bool:
    """A trench passes through −9999 m among many like depths. A code has few such neighbours."""
    near = (np.abs(values - code) < 0.01 * abs(code)) & ~np.isin(values, (code, *CODES))
    return count > near.sum()


def _assume(name: str, values: Array, holes: Array) -> None:
    if holes.any():
        notice(
            f"{name}: took {values[holes][0]:.7g} ({holes.sum():,} in all) for nodata, "
            "though the file does not declare it."
        )
        values[holes] = np.nan
