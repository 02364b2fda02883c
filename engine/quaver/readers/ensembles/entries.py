"""Finding the entry of a coordinate that `--select DIM=VALUE` means."""

import re
import shlex

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.reporting import notice


def find_entry(name: str, values: Array, wanted: str, period: float | None = None) -> int:
    """The index of a number, date or label. Numbers repeat after `period`, as longitudes do."""
    if values.dtype.kind in "iuf":
        index = _find_number(name, values, wanted, period)
    elif _are_dates(values):
        index = _find_date(name, values, wanted)
    else:
        labels = [label(value) for value in values]
        index = labels.index(wanted) if wanted in labels else None
    if index is None:
        raise QuaverError(f"There is no {name}={wanted}. Choose from: {listing(values)}.")
    return index


def label(value: object) -> str:
    """An entry as it is typed after --select."""
    if isinstance(value, np.datetime64) or hasattr(value, "calendar"):
        return _iso(value).removesuffix(":00").removesuffix("T00:00")
    if isinstance(value, bytes):
        return value.decode(errors="replace").strip()
    return str(value).removesuffix(".0") if isinstance(value, np.floating) else str(value).strip()


def listing(values: Array) -> str:
    if len(values) <= 12:
        return ", ".join(map(label, values))
    return f"{', '.join(map(label, values[:3]))}, ..., {label(values[-1])} ({len(values)} in all)"


def as_flag(name: str, value: object) -> str:
    return f"--select {shlex.quote(f'{name}={label(value)}')}"


def _find_number(name: str, values: Array, wanted: str, period: float | None) -> int | None:
    try:
        number = float(wanted)
    except ValueError:
        return None
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    if period and np.isfinite(number) and not low <= number <= high:
        number = low + (number - low) % period
    if values.dtype.kind == "f":
        with np.errstate(over="ignore"):  # 0.1 in a float32 coordinate is not the 0.1 typed
            same = np.isclose(values, values.dtype.type(number), rtol=1e-12, atol=0)
        if same.any():
            return int(same.argmax())
    if not low <= number <= high:
        return None
    index = int(np.nanargmin(np.abs(values.astype(np.float64) - number)))
    if values[index] != number:
        notice(f"There is no {name}={wanted}; took the nearest, {as_flag(name, values[index])}.")
    return index


def _find_date(name: str, values: Array, wanted: str) -> int | None:
    # Dates are compared field by field, which holds in every calendar and at any precision.
    wanted_fields = _fields(re.sub(r"^(\d{4})(\d\d)(\d\d)", r"\1-\2-\3", wanted))
    if not wanted_fields or re.search(r"[^\d\-/:TZ ]|:.*-", wanted):
        return None
    dates = [_fields(_iso(value)) for value in values]
    matches = [i for i, date in enumerate(dates) if date[: len(wanted_fields)] == wanted_fields]
    if len(matches) > 1:
        first = as_flag(name, values[matches[0]])
        notice(f"{len(matches)} entries lie in {name}={wanted}; took the first, {first}.")
    return matches[0] if matches else None


def _are_dates(values: Array) -> bool:
    return values.dtype.kind == "M" or hasattr(values[0], "calendar")


def _iso(date: object) -> str:
    return str(date).replace(" ", "T").partition(".")[0]


def _fields(date: str) -> list[int]:
    return [int(field) for field in re.findall(r"\d+", date)]
