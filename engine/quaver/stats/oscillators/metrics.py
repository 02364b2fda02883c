"""Hogg's measures of an oscillator's quality. Each of its `size` values counts as one animation."""

from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError, positive, whole
from quaver.stats.oscillators.oscillator import Oscillator
from quaver.stats.oscillators.warped import Warped


def paths(oscillator: Oscillator, times: Any) -> Array:
    """The values `(times, size)`."""
    return _checked(oscillator).path(_times(times))


def velocity(oscillator: Oscillator, times: Any, step: float = 1e-3) -> Array:
    """dξ/dt `(times, size)`, by a central difference over ±`step` units."""
    before, after = _either_side(oscillator, times, step)
    return (after - before) / (2 * step)


def acceleration(oscillator: Oscillator, times: Any, step: float = 1e-3) -> Array:
    """d²ξ/dt² `(times, size)`. A jump in velocity shows as a spike that grows as 1 / `step`."""
    before, after = _either_side(oscillator, times, step)
    return (before - 2 * paths(oscillator, times) + after) / step**2


def quantiles(oscillator: Oscillator, times: Any, levels: Any = (0.1, 0.5, 0.9)) -> Array:
    """The pointwise quantiles `(times, levels)` over the animations."""
    levels = as_floats("levels", levels).ravel()
    if not ((levels >= 0) & (levels <= 1)).all():
        raise QuaverError(f"levels must lie between 0 and 1, not {levels.tolist()}.")
    whole("The oscillator's size", _checked(oscillator).size, least=1)
    return np.quantile(paths(oscillator, times), levels, axis=1).T


def ks_distribution(
    oscillator: Oscillator, duration: float | None = None, frames_per_unit: int = 40
) -> Array:
    """Each animation's Kolmogorov–Smirnov distance from N(0, 1), over one loop or `duration`."""
    from scipy.special import ndtr

    if duration is None and (duration := _checked(oscillator).period) is None:
        raise QuaverError("This oscillator is endless. Give a duration, or make it with draws=N.")
    rate = whole("frames_per_unit", frames_per_unit, least=1)
    count = max(1, round(positive("duration", duration) * rate))
    cdf = ndtr(np.sort(paths(oscillator, np.arange(count) / rate), axis=0))
    # The empirical distribution steps by 1 / count at each frame; these are the steps' middles.
    middles = (np.arange(count)[:, None] + 0.5) / count
    return np.abs(cdf - middles).max(axis=0) + 0.5 / count


def basis_functions(oscillator: Oscillator, times: Any) -> Array:
    """The weights `(times, draws)` of the independent draws that act at any of `times`."""
    if isinstance(oscillator, Warped):
        raise QuaverError("A warped oscillator has no fixed basis. Measure its paths instead.")
    return _checked(oscillator).basis(_times(times))[1]


def time_covariance(oscillator: Oscillator, times: Any, others: Any = None) -> Array:
    """The exact k(t₁, t₂) = Σ_j w_j(t₁) w_j(t₂), between `times` and `others` or themselves."""
    first = _times(times)
    second = first if others is None else _times(others)
    basis = basis_functions(oscillator, np.concatenate([first, second]))
    return basis[: len(first)] @ basis[len(first) :].T


def _either_side(oscillator: Oscillator, times: Any, step: float) -> tuple[Array, Array]:
    times, step = _times(times), positive("step", step)
    return paths(oscillator, times - step), paths(oscillator, times + step)


def _checked(oscillator: Oscillator) -> Oscillator:
    if not isinstance(oscillator, Oscillator):
        raise QuaverError(f"Metrics take what oscillator(kind, size) returns, not {oscillator!r}.")
    return oscillator


def _times(times: Any) -> Array:
    values = np.atleast_1d(as_floats("times", times))
    if values.ndim != 1 or np.isnan(values).any():
        raise QuaverError("times must be a flat list of finite numbers.")
    return values
