"""The temporal contrast sensitivity function, and the frequencies that follow from it."""

import math
from functools import cache

import numpy as np

from quaver.arrays import Array

FLASH_RATE = 2.5  # Hz, for any swing that WCAG 2.3.1 would count as a flash
FASTEST_DRAWS = 1.0  # a second, beyond which a surface's colours and shading can flash
SMALL_SWING = 0.09  # of relative luminance; a flash takes 0.10

_CHROMA_RATE = 1.6  # Hz, at which castleCSF's red-green channel has fallen to 90%
_MOTION_RATES = 1.0, 3.0
_BRIDGE = 2.0, 4.0  # cycles per degree, between which the peak leaps from one ridge to another


def kelly(rho: Array | float, hertz: Array | float) -> Array:
    """Kelly's (1979) sensitivity to a grating of `rho` cycles per degree flickering at `hertz`."""
    v = np.divide(hertz, rho)
    gain = (6.1 + 7.3 * np.abs(np.log10(v / 3)) ** 3) * v * (2 * np.pi * rho) ** 2
    return gain * np.exp(-4 * np.pi * rho * (v + 2) / 45.9)


def peak_frequency(rho: Array | float) -> Array:
    """The frequency at which sensitivity is highest, made continuous in `rho`."""
    return np.interp(np.log(rho), *_peaks())


def spatial_frequency(pixels: Array, pixel_pitch: float, viewing_distance: float) -> Array:
    """Cycles per degree for a patch this many pixels wide, which is half a cycle.

    The pitch is in millimetres and the distance in metres.
    """
    half_angle = np.arctan(np.maximum(pixels, 1e-3) * pixel_pitch / 2000 / viewing_distance)
    return 1 / (4 * np.degrees(half_angle))


def tuned_frequencies(rho: Array) -> Array:
    """For each `rho`, the frequencies for luminance, for motion and for chroma."""
    peak = peak_frequency(rho)
    return np.stack([peak, np.clip(peak, *_MOTION_RATES), np.minimum(peak, _CHROMA_RATE)], axis=-1)


@cache
def _peaks() -> tuple[Array, Array]:
    log_rho = np.linspace(math.log(1 / 16), math.log(8), 113)  # sixteen steps an octave
    hertz = np.arange(0.3, 10, 0.005)
    peaks = hertz[kelly(np.exp(log_rho)[:, None], hertz).argmax(axis=1)]
    ends = np.log(_BRIDGE)
    share = (log_rho - ends[0]) / np.ptp(ends)
    high, low = np.interp(ends, log_rho, peaks)
    bridge = high + (low - high) * share**2 * (3 - 2 * share)
    return log_rho, np.where((share > 0) & (share < 1), bridge, peaks)
