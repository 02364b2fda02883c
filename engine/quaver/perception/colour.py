"""Luminance and chromaticity of sRGB pixels. Channels run along the first axis."""

import numpy as np
from numpy.typing import NDArray

from quaver.arrays import Image

Light = NDArray[np.float32]
Chromaticity = NDArray[np.complex64]

_CODES = np.linspace(0, 1, 256, dtype=np.float32)
_LINEAR = np.where(_CODES <= 0.04045, _CODES / 12.92, ((_CODES + 0.055) / 1.055) ** 2.4)
_TO_XYZ = np.array(
    [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]], np.float32
)
_TO_UV = np.array([[4, 0, 0], [0, 9, 0], [1, 15, 3]], np.float32) @ _TO_XYZ
# A screen's black is a faint grey. Without it, noise in shadows would swing across the gamut.
_BLACK_LEVEL = 0.001


def linear(codes: Image) -> Light:
    """The light, from 0 to 1, that 8-bit sRGB codes stand for."""
    return _LINEAR.take(codes)


def luminance(light: Light) -> Light:
    """Relative luminance of (3, n) linear colours."""
    return _TO_XYZ[1] @ light


def chromaticity(light: Light) -> Chromaticity:
    """CIE 1976 chromaticity of (3, n) linear colours as u′ + iv′, so that `abs` is distance."""
    u, v, total = _TO_UV @ (light + _BLACK_LEVEL)
    point = np.empty(len(total), np.complex64)
    point.real, point.imag = u / total, v / total
    return point
