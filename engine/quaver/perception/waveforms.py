"""Brown's three waveforms (equations 2 to 4, corrected). See also shaders/lib/vibration.glsl."""

import numpy as np

from quaver.arrays import Array

WAVEFORMS = "sine", "linear", "step"


def wave(waveform: str, phase: Array) -> Array:
    """From −1 at phase 0, up to 1 at phase ½, and back. Half a cycle later it is negated."""
    s = np.asarray(phase) % 1
    if waveform == "step":
        return np.where((s >= 0.25) & (s < 0.75), 1.0, -1.0)
    return 1 - 2 * np.abs(1 - 2 * s) if waveform == "linear" else -np.cos(2 * np.pi * s)
