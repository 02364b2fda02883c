"""Time warping, which turns a Gaussian oscillator into a nearly Gaussian one (Hogg, §5.1)."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.reporting import notice
from quaver.stats.oscillators.oscillator import Oscillator

_SPAN = 64  # units
_STEPS_PER_UNIT = 128
_BATCH = 2**20  # values passed to log_weight at once
_LEAST_EFFICIENCY = 0.1


class Warped(Oscillator):
    """An oscillator that lingers in proportion to exp(log_weight(ξ)).

    `log_weight` maps `(n, size)` to `(n,)`: the log of the wanted density over the standard
    normal's, up to a constant. Where it is −∞ the path is skipped.

    Time is shared out within spans of 64 units, or one loop, and each span keeps its length. So the
    mean pace is unchanged, the constant cancels, and any time is reached without those before it.
    The price is the bias of self-normalised importance sampling, of order 1 / span.
    """

    def __init__(self, oscillator: Oscillator, log_weight: Callable[[Array], Array]) -> None:
        super().__init__(oscillator.size, oscillator.seed, oscillator.period)
        self.oscillator, self.log_weight = oscillator, log_weight
        self.width, self.knots_per_unit = oscillator.width, oscillator.knots_per_unit
        self.flaw = oscillator.flaw
        self._span = self.period or _SPAN
        self._steps = np.linspace(0, self._span, self._span * _STEPS_PER_UNIT + 1)
        self._schedule = lru_cache(maxsize=2)(self._arrivals)

        delays = np.diff(self._schedule(0))
        efficiency = delays.mean() ** 2 / np.mean(delays**2)  # Kish's effective sample size, over n
        if efficiency < _LEAST_EFFICIENCY:
            notice(
                f"The density is far from Gaussian: about {efficiency:.1%} of the path takes all "
                "the time, so the motion will stall and jump. Start from a closer Gaussian, or "
                "animate each mode by itself."
            )

    def terms(self, t: float | Array) -> tuple[Array, Array]:
        return self.oscillator.terms(self.clock(t))

    def normals(self, key: int) -> Array:
        return self.oscillator.normals(key)

    def clock(self, t: float | Array) -> Array:
        """The plain oscillator's time at `t`."""
        spans, offsets = np.divmod(np.ravel(t).astype(float), self._span)
        for span in np.unique(spans):
            here = spans == span
            arrivals = self._schedule(0 if self.period else int(span))
            offsets[here] = np.interp(offsets[here], arrivals, self._steps)
        return (spans * self._span + offsets).reshape(np.shape(t))

    def _arrivals(self, span: int) -> Array:
        """When each step of a span is reached, counted from the span's start."""
        times = span * self._span + self._steps
        batches = np.array_split(times, min(len(times), 1 + len(times) * self.size // _BATCH))
        logs = np.concatenate([self._log_weights(batch) for batch in batches])
        # Averaging the logs skips a step if either of its ends is ruled out.
        logs = (logs[:-1] + logs[1:]) / 2
        if logs.max() == -np.inf:
            raise QuaverError(
                f"The density is zero all along {self._span} units of the oscillator's path. "
                "Start from a Gaussian that is closer to it."
            )
        elapsed = np.concatenate([[0], np.cumsum(np.exp(logs - logs.max()))])
        return elapsed / elapsed[-1] * self._span

    def _log_weights(self, times: Array) -> Array:
        logs = np.asarray(self.log_weight(self.oscillator.path(times)), dtype=float)
        if logs.shape != times.shape:
            raise QuaverError(
                f"log_weight must return one number for each row: shape {times.shape}, "
                f"not {logs.shape}."
            )
        if not (logs < np.inf).all():
            raise QuaverError("log_weight gave NaN or +inf. Return -inf where the density is zero.")
        return logs
