"""The area between two curves."""

from collections.abc import Sequence

from quaver.arrays import Array
from quaver.scene.object import SceneObject
from quaver.scene.overlay.legends import Legend, Swatch
from quaver.scene.theme import Colour


class Band(SceneObject):
    """A translucent fill from `low` to `high` along `x`, broken where either is NaN."""

    opacity = 0.2

    def __init__(self, x: Array, low: Array, high: Array, label: str = "") -> None:
        self.x, self.low, self.high, self.label = x, low, high, label
        self.colour: Colour | int | None = None

    def legends(self) -> Sequence[Legend]:
        return [Swatch(self.label, self.colour, "patch", 1.5 * self.opacity)] if self.label else []
