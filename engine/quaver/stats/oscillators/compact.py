"""The compact-support oscillator: smooth, stationary, endless, and forgetful after one unit."""

from quaver.arrays import Array
from quaver.stats.oscillators.kernels import Kernel, pulse_for
from quaver.stats.oscillators.oscillator import Oscillator


class Compact(Oscillator):
    """A moving average of white noise, by a pulse whose autocorrelation is the kernel.

    With `draws`, the noise repeats after that many units.
    """

    def __init__(
        self, size: int, seed: int = 0, draws: int | None = None, kernel: Kernel = "wendland"
    ) -> None:
        super().__init__(size, seed, draws)
        self._pulse = pulse_for(kernel)
        self.width = self.knots_per_unit = self._pulse.knots_per_unit

    def terms(self, t: float | Array) -> tuple[Array, Array]:
        return self._pulse.terms(t)
