"""Round tick values and their labels."""

import math
from datetime import datetime, timedelta

import numpy as np

Ticks = list[tuple[float, str]]

_EPOCH = datetime(1970, 1, 1)
_FIRST_DAY, _LAST_DAY = -719_000, 2_932_000  # within the years 1 to 9999
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_CLOCK_STEPS = (1, 5, 15, 30, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200)  # seconds


def number(value: float, resolution: float) -> str:
    """`value` with just the digits needed to show a difference of `resolution`."""
    if not math.isfinite(value):
        return "–"
    place = math.floor(math.log10(resolution) + 1e-9) if resolution > 0 else 0
    if abs(value) < 10.0**place / 2:
        return f"{0:.{-place}f}" if -5 <= place < 0 else "0"
    power = math.floor(math.log10(abs(value)) + 1e-9)
    if (power >= 7 and place > 2) or power < -4:
        digits = f"{value / 10.0**power:.{max(0, power - place)}f}"
        text = f"{digits}×10{str(power).translate(_SUPERSCRIPTS)}"
    else:
        text = f"{value:.{max(0, -place)}f}"
    return text.replace("-", "−")


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least `least`."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= least * (1 - 1e-9))


def linear_ticks(low: float, high: float, most: int) -> Ticks:
    step = round_step((high - low) / most)
    while len(values := _multiples(low, high, step)) < 2:
        step = round_step(step / 2.6)
    return [(value, number(value, step)) for value in values]


def log_ticks(low: float, high: float, most: int) -> Ticks:
    if high / low < 8:
        return linear_ticks(low, high, most)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for mantissas in ((1, 2, 5), (1, 3), (1,)):
        values = [m * 10.0**p for p in powers for m in mantissas if low <= m * 10.0**p <= high]
        if len(values) <= most + 1:
            break
    return [(value, number(value, value)) for value in values[:: max(1, len(values) // most)]]


def degree_ticks(low: float, high: float, most: int, hemispheres: str) -> Ticks:
    least = (high - low) / most
    if least < 10:
        values = [value for value, _ in linear_ticks(low, high, most)]
        step = values[1] - values[0]
    else:
        step = next((step for step in (10, 20, 30, 60, 90) if step >= least), 180)
        values = _multiples(low, high, step)
    return [(value, degrees(value, step * 1.001, hemispheres)) for value in values]


def degrees(value: float, resolution: float, hemispheres: str) -> str:
    """An angle such as 120°W. `hemispheres` is "EW" or "NS"."""
    value = (value + 180) % 360 - 180
    digits = number(abs(value), resolution)
    on_the_line = min(abs(value), 180 - abs(value)) < resolution / 2
    return f"{digits}°{'' if on_the_line else hemispheres[int(value < 0)]}"


def date_ticks(low: float, high: float, most: int) -> Ticks:
    """Ticks on whole years, months, days or clock times. Values are days since 1970."""
    if low < _FIRST_DAY or high > _LAST_DAY:
        return linear_ticks(low, high, most)
    least = (high - low) / most
    if least > 14:
        months = next((step for step in (1, 2, 3, 6) if step * 30.4 >= least), None)
        step = months or 12 * round(round_step(max(1, least / 365.25)))
        first, last = (_moment(day).year * 12 for day in (low, high))
        starts = [
            datetime(month // 12, month % 12 + 1, 1)
            for month in range(max(step, 12, first // step * step), last + 12, step)
        ]
        ticks = [((s - _EPOCH).days, s.strftime("%b %Y" if months else "%Y")) for s in starts]
        return [(float(day), label) for day, label in ticks if low <= day <= high]
    if least > 0.5:
        days = _multiples(low, high, next(step for step in (1, 2, 7, 14) if step >= least))
        return [(day, date(day, 1)) for day in days]
    seconds = next(step for step in _CLOCK_STEPS if step >= least * 86_400)
    clock = "%H:%M" if seconds >= 60 else "%H:%M:%S"
    return [
        (day, _moment(day).strftime("%d %b" if abs(day - round(day)) < 1e-7 else clock))
        for day in _multiples(low, high, seconds / 86_400)
    ]


def date(day: float, resolution: float) -> str:
    """An ISO date, with the time of day if `resolution` is under a day."""
    if not _FIRST_DAY <= day <= _LAST_DAY:
        return number(day, resolution)
    return _moment(day).isoformat(" ")[: 10 if resolution >= 1 else 19]


def _moment(day: float) -> datetime:
    return _EPOCH + timedelta(seconds=round(day * 86_400))


def _multiples(low: float, high: float, step: float) -> list[float]:
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return (np.arange(first, last + 1) * step).tolist()
