"""Points, as small shaded spheres."""

from collections.abc import Sequence
from typing import Any

from quaver.scene.objects.marks import Marks
from quaver.scene.overlay.legends import Legend, Swatch
from quaver.scene.settings import Number


class Points(Marks):
    """Positions `(n, 2)` in a flat plot or `(n, 3)` in space, in the data's units.

    `size` is the diameter in pixels of a 1280 × 720 frame. `colour` is a name, a hex code, a tuple,
    or the number of one of the theme's categories. Points behind a surface show through faintly.
    """

    size = Number(7.0, 1.0, 30.0, log=True)

    def __init__(
        self, positions: Any, colour: Any = None, size: float = 7.0, label: str = ""
    ) -> None:
        super().__init__(positions, colour, label)
        self.size = size

    def legends(self) -> Sequence[Legend]:
        return [Swatch(self.label, self.colour, "dot")] if self.label else []
