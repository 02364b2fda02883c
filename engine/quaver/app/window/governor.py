"""Trading picture quality for frame rate. Only the window does this; recordings never adapt."""

import math
import statistics
from collections import deque
from dataclasses import replace
from typing import NamedTuple

from quaver.scene.shot import FrameSpec


class Quality(NamedTuple):
    multisample: bool
    coarseness: float  # multiplies the size of a mesh's cells on screen
    resolution: float  # of the 3D part; text is always sharp


LADDER = (
    Quality(True, 1, 1),
    Quality(False, 1, 1),
    Quality(False, 1.6, 1),
    Quality(False, 2, 0.8),
    Quality(False, 2.5, 0.65),
    Quality(False, 3, 0.5),
    Quality(False, 3, 0.36),
)
_BUDGET = 1 / 31  # seconds
_ROOMY = 0.62  # of the budget, under which the next better quality is worth a try
_FIRST_PATIENCE, _LONGEST_PATIENCE = 1.0, 60.0  # seconds


class Governor:
    """Steps down when frames are late, further if they are very late, and up after a calm spell.

    Each step up that has to be taken back lengthens the spell, since quality that went to and fro
    would read as uncertainty.
    """

    def __init__(self) -> None:
        self.level = 0
        self._recent: deque[float] = deque(maxlen=5)
        self._calm, self._since_rise = 0.0, math.inf
        self._patience = _FIRST_PATIENCE
        self._coarseness = 1.0

    def note(self, work: float, elapsed: float) -> None:
        """A frame took `work` seconds to make, and came `elapsed` seconds after the last."""
        self._recent.append(work)
        self._since_rise += elapsed
        if len(self._recent) < 3:
            return
        usual = statistics.median(self._recent)
        self._calm = self._calm + elapsed if usual < _ROOMY * _BUDGET else 0.0
        if usual > _BUDGET and self.level < len(LADDER) - 1:
            too_hasty = self._since_rise < 2
            self._patience = (
                min(4 * self._patience, _LONGEST_PATIENCE) if too_hasty else self._patience
            )
            self._since_rise = math.inf
            self._step(min(1 + int(math.log2(usual / _BUDGET) * 0.8), len(LADDER) - 1 - self.level))
        elif self._calm > self._patience and self.level:
            self._since_rise = 0.0
            self._step(-1)

    def adapted(self, spec: FrameSpec, flat: bool) -> FrameSpec:
        """`spec` at the present quality. Call once a frame: detail glides, so that nothing pops."""
        quality = LADDER[self.level]
        ratio = quality.coarseness / self._coarseness
        self._coarseness *= min(max(ratio, 0.92), 1.15)
        return replace(
            spec,
            multisample=quality.multisample,
            detail=spec.detail * round(self._coarseness, 6),
            resolution=1.0 if flat else quality.resolution,  # few pixels of a flat plot are costly
        )

    def _step(self, direction: int) -> None:
        self.level += direction
        self._recent.clear()
        self._calm = 0.0
