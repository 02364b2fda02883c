"""Compact time kernels: checking that one is a covariance, and finding its pulse."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError, one_of
from quaver.reporting import notice
from quaver.stats.oscillators.pulse import WENDLAND, Pulse

Kernel = str | Callable[[float], float]

_STEPS = 960
_LAGS = np.linspace(0, 1, _STEPS + 1)
_FFT_SIZE = 2**15
_NEGATIVE_POWER = 1e-5  # of the spectrum's peak; Equation 10 dips to −1.2e-6
_CLOSE_ENOUGH = 1e-3
# Knots per unit, taper and coefficients. A rougher kernel needs a later, costlier one.
_DESIGNS = ((12, 3, 6), (12, 3, 10), (24, 2, 12), (48, 1, 16))


def equation_10(lag: float) -> float:
    return (1 - lag) ** 6 * (12.8 * lag**3 + 13.8 * lag**2 + 6 * lag + 1)


def pulse_for(kernel: Kernel) -> Pulse:
    """The pulse whose autocorrelation is `kernel`: a name, or a function of the lag on [0, 1]."""
    if not callable(kernel):
        if one_of("kernel", kernel, ("wendland", "equation-10")) == "wendland":
            return WENDLAND
        kernel = equation_10
    values = as_floats("The kernel's values", [kernel(lag) for lag in _LAGS])
    _check(values)
    return _fitted(tuple(values))


def _check(values: Array) -> None:
    if values.shape != _LAGS.shape or np.isnan(values).any():
        raise QuaverError("The kernel must return one finite number for each lag from 0 to 1.")
    if abs(values[0] - 1) > 1e-6:
        raise QuaverError(
            f"The kernel is {values[0]:.7g} at lag 0, where the variance must be 1. "
            "Scale it so that k(0) = 1."
        )
    if abs(values[-1]) > 1e-6:
        raise QuaverError(
            f"The kernel is not compact: it is {values[-1]:.3g} at lag 1, not 0. "
            "Multiply it by one that is, such as (1 − τ)⁴(4τ + 1)."
        )
    power = _spectrum(values)
    if power.min() < -_NEGATIVE_POWER * power.max():
        raise QuaverError(
            f"The kernel is not a covariance: its spectrum dips to {power.min() / power.max():.2g} "
            "of its peak. Use a positive definite one, such as (1 − τ)⁴(4τ + 1)."
        )


def _spectrum(values: Array) -> Array:
    return np.fft.hfft(values, _FFT_SIZE)


@lru_cache(maxsize=32)
def _fitted(samples: tuple[float, ...]) -> Pulse:
    """The cheapest pulse that is close enough to the kernel, or else the closest."""
    fits = []
    for design in _DESIGNS:
        error, pulse = _fit(np.array(samples), *design)
        if error < _CLOSE_ENOUGH:
            return pulse
        fits.append((error, pulse))
    error, pulse = min(fits, key=lambda fit: fit[0])
    notice(
        f"The oscillator's covariance is within about {error:.1g} of this kernel; its variance "
        "is exact. A smoother kernel is matched more closely."
    )
    return pulse


def _fit(values: Array, knots: int, taper: int, count: int) -> tuple[float, Pulse]:
    """The least-squares pulse of one design, as (largest error in the covariance, pulse)."""
    from scipy.optimize import least_squares

    def pulse(coefficients: Array) -> Pulse:
        return Pulse(knots, taper, tuple(coefficients.tolist()))

    start = np.linalg.lstsq(pulse(np.zeros(count)).shapes(_LAGS), _spectral_factor(values))[0]
    best = least_squares(
        lambda coefficients: _misfit(pulse(coefficients), values, phases=5),
        start / np.linalg.norm(start),
        max_nfev=30,
    ).x
    return np.abs(_misfit(pulse(best), values, phases=25)).max(), pulse(best)


def _misfit(pulse: Pulse, values: Array, phases: int) -> Array:
    """The covariance less the kernel. It repeats at each knot, so `phases` times in one suffice."""
    count = pulse.knots_per_unit * phases
    _, by_phase = pulse.terms((np.arange(phases) + 0.5) / count)
    by_age = by_phase[:, ::-1].T.ravel()
    later = sliding_window_view(np.pad(by_age, (0, count - 1)), count)
    covariance = (by_age[:, None] * later).reshape(-1, phases, count).sum(axis=0)
    return (covariance - np.interp(np.arange(count) / count, _LAGS, values)).ravel()


def _spectral_factor(values: Array) -> Array:
    """The minimum-phase sequence whose autocorrelation is `values`, by Kolmogorov's method."""
    power = _spectrum(values)
    cepstrum = np.fft.ifft(np.log(np.maximum(power, 1e-9 * power.max())))
    cepstrum[0] /= 2
    return np.fft.ifft(np.exp(np.fft.fft(cepstrum[: _FFT_SIZE // 2], _FFT_SIZE))).real[: _STEPS + 1]
