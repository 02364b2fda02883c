"""Errors that a user can cause, and the checks that raise the common ones."""

import difflib
import math
from collections.abc import Iterable
from numbers import Integral, Real


class QuaverError(Exception):
    """Something the user can mend. The message names the cause and the mend."""


def suggest(name: object, options: Iterable[str], most: int = 12) -> str:
    """A sentence that offers the option nearest to `name`, or else lists the options."""
    folded = {option.casefold(): option for option in options}
    nearest = difflib.get_close_matches(str(name).casefold(), folded, n=1)
    if nearest:
        return f"Did you mean '{folded[nearest[0]]}'?"
    listed = ", ".join(list(folded.values())[:most])
    return f"Choose from: {listed}{', ...' if len(folded) > most else '.'}"


def one_of(what: str, value: object, options: Iterable[str]) -> str:
    """`value`, if it is among `options`."""
    options = list(options)
    if not isinstance(value, str) or value not in options:
        raise QuaverError(f"Unknown {what} {value!r}. {suggest(value, options)}")
    return value


def finite(what: str, value: object) -> float:
    """`value` as a float, if it is a finite number."""
    if not isinstance(value, Real) or not math.isfinite(value):
        raise QuaverError(f"{what} must be a finite number, not {value!r}.")
    return float(value)


def positive(what: str, value: object) -> float:
    """`value` as a float, if it is a finite number above zero."""
    number = finite(what, value)
    if number <= 0:
        raise QuaverError(f"{what} must be above zero, not {value!r}.")
    return number


def whole(what: str, value: object, least: int = 0) -> int:
    """`value` as an int, if it is a whole number of at least `least`."""
    if not isinstance(value, Integral) or int(value) < least:
        raise QuaverError(f"{what} must be a whole number of {least} or more, not {value!r}.")
    return int(value)
