"""From stored NetCDF numbers to what they mean.

xarray's own decoding passes over valid ranges and default fill values, and netCDF4's over a
missing_value whose type is not the variable's. Either would show a gap as a value.
"""

import warnings
from typing import Any

import numpy as np
import xarray as xr
from netCDF4 import default_fillvals

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.reporting import notice

_PACKING = frozenset({"scale_factor", "add_offset", "_Unsigned"})
_MASKING = frozenset({"_FillValue", "missing_value", "valid_range", "valid_min", "valid_max"})


def unpack(name: str, stored: xr.Variable, quiet: bool = False) -> xr.Variable:
    """Float64 values, with NaN for gaps."""
    raw, attrs = stored.values, stored.attrs
    gaps = np.isin(raw, _fill_values(name, attrs, raw.dtype))
    if raw.dtype.kind == "i" and str(attrs.get("_Unsigned")).lower() == "true":
        raw = raw.astype(f"u{raw.itemsize}")
    values = raw.astype(np.float64)
    values *= _numbers(name, attrs, "scale_factor", 1)[0]
    values += _numbers(name, attrs, "add_offset", 0)[0]
    invalid = _outside_valid_range(name, attrs, raw, values) & ~gaps
    if invalid.any() and not quiet:
        notice(f"Masked {invalid.sum():,} values of '{name}' outside its stated valid range.")
    values[gaps | invalid] = np.nan
    return xr.Variable(stored.dims, values, unpacked_attrs(stored))


def unpacked_attrs(stored: xr.Variable) -> dict[Any, Any]:
    return {key: value for key, value in stored.attrs.items() if key not in _PACKING | _MASKING}


def decode_coordinate(name: str, stored: xr.Variable) -> xr.Variable:
    """Dates in any calendar where the units allow, and else numbers or labels."""
    is_packed = not _PACKING.isdisjoint(stored.attrs)
    if stored.dtype.kind in "iuf" and (is_packed or stored.ndim > 1):
        stored = unpack(name, stored)
    units = str(stored.attrs.get("units", ""))
    if " since " not in units:
        return stored
    try:
        with warnings.catch_warnings(action="ignore"):  # of falling back on cftime
            dates = xr.coders.CFDatetimeCoder().decode(stored.to_base_variable(), name).load()
    except (ValueError, OverflowError, TypeError):
        notice(f"Cannot turn '{name}' ({units}) into dates; it is kept as numbers.")
        return stored
    dates.attrs.setdefault("standard_name", "time")
    return dates


def _fill_values(name: str, attrs: dict[Any, Any], dtype: np.dtype) -> Array:
    # What was never written holds the default; for bytes, that is an ordinary value too.
    default = [default_fillvals[dtype.str[1:]]] if dtype.itemsize > 1 else []
    codes = [*_numbers(name, attrs, "_FillValue", default), *_numbers(name, attrs, "missing_value")]
    if dtype.kind != "f":
        return np.array(codes)
    with np.errstate(over="ignore"):
        return np.array(codes, dtype)


def _outside_valid_range(name: str, attrs: dict[Any, Any], raw: Array, values: Array) -> Array:
    outside = np.zeros(raw.shape, bool)
    for key, end, beyond in ("valid_min", 0, np.less), ("valid_max", -1, np.greater):
        for limit in _numbers(name, attrs, key if key in attrs else "valid_range")[end:][:1]:
            if raw.dtype.kind == "f":
                outside |= beyond(raw, raw.dtype.type(limit))
            elif limit.dtype.kind == "f":  # CF wants limits packed, but many files unpack them
                outside |= beyond(values, limit)
            else:
                wraps = raw.dtype.kind == "u" and limit.itemsize == raw.itemsize
                outside |= beyond(raw, limit.astype(raw.dtype) if wraps else limit)
    return outside


def _numbers(name: str, attrs: dict[Any, Any], key: str, default: Any = ()) -> Array:
    numbers = np.atleast_1d(attrs.get(key, default))
    if numbers.dtype.kind in "iuf":
        return numbers
    try:
        return np.array(" ".join(numbers).replace(",", " ").split(), np.float64)
    except (TypeError, ValueError):
        raise QuaverError(
            f"The {key} of '{name}' is {attrs[key]!r}, not a number. Correct that attribute."
        ) from None
