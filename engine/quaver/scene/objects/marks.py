"""What points and lines have in common."""

from typing import Any

from quaver.arrays import Array, as_floats, read_only
from quaver.errors import QuaverError
from quaver.scene.axis import Axis
from quaver.scene.box import Box
from quaver.scene.object import SceneObject
from quaver.scene.theme import Colour, parse_colour
from quaver.stats.quantity import Quantity, as_text


class Marks(SceneObject):
    """Positions in one colour. Assign `positions` to move them; the axes fit the first ones."""

    raised = False  # drawn over everything, and lines with a rim, to be legible on any colour

    def __init__(self, positions: Any, colour: Any, label: str) -> None:
        self.positions, self.colour = positions, colour
        self.name = self.label = as_text(label)
        self._first = self.positions
        self._box: Box | None = None

    @property
    def positions(self) -> Array:
        return self._positions

    @positions.setter
    def positions(self, positions: Any) -> None:
        array = as_floats("positions", positions)
        if array.ndim != 2 or array.shape[1] not in (2, 3):
            raise QuaverError(f"positions must have shape (n, 2) or (n, 3), not {array.shape}.")
        self._positions = read_only(array)

    @property
    def colour(self) -> Colour | int | None:
        return self._colour

    @colour.setter
    def colour(self, colour: Any) -> None:
        self._colour = parse_colour(colour)

    def box(self) -> Box | None:
        if self._box is None and len(self._first):
            axes = tuple(Axis.around(Quantity(), column) for column in self._first.T)
            self._box = Box(axes, height=0.6)
        return self._box
