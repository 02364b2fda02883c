"""Gaussian oscillators (Hogg 2015): standard normals that move continuously in time."""

from quaver.errors import one_of
from quaver.stats.oscillators.compact import Compact
from quaver.stats.oscillators.oscillator import Oscillator

KINDS = {"compact": Compact}


def oscillator(kind: str, size: int, seed: int = 0) -> Oscillator:
    """An oscillator `osc` of the given kind: `osc(t)` gives `size` values at `t` units."""
    return KINDS[one_of("oscillator", kind, KINDS)](size, seed)
