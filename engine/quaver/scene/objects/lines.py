"""Lines through points."""

from collections.abc import Sequence
from typing import Any

from quaver.scene.objects.marks import Marks
from quaver.scene.overlay.legends import Legend, Swatch
from quaver.scene.settings import Number, Toggle


class Lines(Marks):
    """A line through positions `(n, 2)` or `(n, 3)`, in the data's units. A row of NaN breaks it.

    `width` is in pixels of a 1280 × 720 frame. Colours are as for `Points`.
    """

    width = Number(2.0, 0.5, 12.0, log=True)
    opacity = Number(1.0, 0.0, 1.0)
    dashed = Toggle(False)

    def __init__(
        self,
        positions: Any,
        colour: Any = None,
        width: float = 2.0,
        label: str = "",
        *,
        opacity: float = 1.0,
        dashed: bool = False,
    ) -> None:
        super().__init__(positions, colour, label)
        self.width, self.opacity, self.dashed = width, opacity, dashed

    def legends(self) -> Sequence[Legend]:
        swatch = Swatch(self.label, self.colour, "dashes" if self.dashed else "line", self.opacity)
        return [swatch] if self.label else []
