"""Units of length."""

from quaver.stats.quantity import Quantity

METRES_PER_DEGREE = 111_195.0  # along a great circle of the Earth's mean sphere

_METRES = {
    **dict.fromkeys(["m", "metre", "metres", "meter", "meters"], 1.0),
    **dict.fromkeys(["ft", "foot", "feet"], 0.3048),
    "us survey foot": 1200 / 3937,
    "km": 1000.0,
    "cm": 0.01,
    "mm": 0.001,
}


def metres_per_unit(quantity: Quantity) -> float | None:
    """How long one unit of the quantity is, or None if it is not known to be a length.

    For longitude this holds at the equator.
    """
    if quantity.kind in ("longitude", "latitude"):
        return METRES_PER_DEGREE
    return _METRES.get(quantity.unit.casefold()) if quantity.kind == "linear" else None
