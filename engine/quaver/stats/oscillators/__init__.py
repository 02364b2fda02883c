"""Gaussian oscillators (Hogg 2015): standard normals that move continuously in time."""

from quaver.errors import QuaverError, one_of
from quaver.stats.oscillators.compact import Compact
from quaver.stats.oscillators.delocalized import Delocalized, GreatCircle
from quaver.stats.oscillators.kernels import Kernel
from quaver.stats.oscillators.keyframes import Independent, Linear, Spline, Trigonometric
from quaver.stats.oscillators.oscillator import Oscillator

KINDS: dict[str, type[Oscillator]] = {
    "compact": Compact,
    "delocalized": Delocalized,
    "great-circle": GreatCircle,
    "trigonometric": Trigonometric,
    "linear": Linear,
    "spline": Spline,
    "independent": Independent,
}


def oscillator(
    kind: str, size: int, seed: int = 0, draws: int | None = None, *, kernel: Kernel = "wendland"
) -> Oscillator:
    """An oscillator `osc` of the given kind: `osc(t)` gives `size` values at `t` units.

    `draws` makes it loop after that many units. `kernel` is the compact kind's covariance:
    "wendland", "equation-10", or a function of the lag on [0, 1].
    """
    if one_of("oscillator", kind, KINDS) == "compact":
        return Compact(size, seed, draws, kernel)
    if kernel != "wendland":
        raise QuaverError(f"The {kind} oscillator takes no kernel. Use the kind 'compact'.")
    return KINDS[kind](size, seed, draws)
