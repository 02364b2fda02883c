"""A water level over uncertain ground."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from quaver.arrays import as_floats
from quaver.errors import QuaverError
from quaver.perception.waveforms import wave
from quaver.scene.cameras.lens import Lens
from quaver.scene.object import SceneObject
from quaver.scene.objects.surface import Surface
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.settings import Number


class Water(SceneObject):
    """Floods a Surface, so that its draws show which parts of the shoreline are uncertain.

    `level` is one height, or `(low, high)` for a tide that rises and falls once every `seconds`.
    """

    low = Number(0.0, 0.0, 1.0, "Low water")
    high = Number(0.0, 0.0, 1.0, "High water")
    seconds = Number(20.0, 2.0, 120.0, "Tide, seconds", log=True)

    def __init__(self, surface: Surface, level: Any, seconds: float = 20.0) -> None:
        if not isinstance(surface, Surface):
            raise QuaverError(f"Water lies over a Surface, not a {type(surface).__name__}.")
        ends = as_floats("level", level).ravel()
        if len(ends) not in (1, 2) or np.isnan(ends).any():
            raise QuaverError(f"level is one height or (low, high), not {level!r}.")
        self.surface, self.low, self.high, self.seconds = surface, ends.min(), ends.max(), seconds
        self.level = self.low
        axis = surface.box().axes[2]
        self.slider_ends = dict.fromkeys(["low", "high"], (axis.low, axis.high))

    def beneath(self) -> Sequence[SceneObject]:
        return [self.surface]

    def update(self, t: float, seed: int) -> None:
        share = (1 + float(wave("sine", np.array(t / self.seconds)))) / 2
        self.level = self.low + share * (self.high - self.low)

    def loop(self, seconds: float) -> None:
        self.seconds = seconds / max(1, round(seconds / self.seconds))

    def caption(self) -> str:
        return "The shoreline wanders where it is uncertain."

    def annotate(self, canvas: Canvas, lens: Lens) -> None:
        axis = lens.box.axes[2]
        text = f"Water level {axis.format(self.level, axis.span / 200)} {axis.quantity.unit}"
        canvas.text(text, (lens.rect.x, lens.rect.y + 0.7 * canvas.em), canvas.theme.series[0])
