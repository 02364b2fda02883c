"""Labels that give way to each other."""

import math

import numpy as np

from quaver.arrays import Array
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.font import text_width
from quaver.scene.rect import Rect
from quaver.scene.theme import Colour, faded


class LabelPlacer:
    """Draws labels unless they would touch an earlier one or leave the area.

    Under a moving camera a label fades as its room runs out, since a pop would read as
    uncertainty. Room is judged for a central eye, so that both eyes see the same labels.
    """

    def __init__(self, canvas: Canvas, area: Rect) -> None:
        self.canvas, self.area = canvas, area
        self._taken: list[tuple[float, float, float, float, float]] = []

    def half_size(self, text: str, angle: float = 0.0) -> Array:
        """Half the width and height of the upright rectangle around a label."""
        width, height = text_width(text, self.canvas.em) / 2, self.canvas.em / 2
        cos, sin = abs(math.cos(angle)), abs(math.sin(angle))
        return np.array([cos * width + sin * height, sin * width + cos * height])

    def way_inside(self, text: str, centre: Array, angle: float) -> Array:
        """The shortest step that brings a label wholly into the area."""
        room = np.divide(self.area.size, 2) - self.half_size(text, angle) - 0.2 * self.canvas.em
        return np.clip(centre, self.area.centre - room, self.area.centre + room) - centre

    def place(
        self,
        text: str,
        centre: Array,
        colour: Colour,
        opacity: float = 1.0,
        angle: float = 0.0,
        parallax: float = 0.0,
    ) -> None:
        """Offer a label. A slanted one is only kept inside the area."""
        (x, y), (across, down) = centre.tolist(), self.half_size(text, angle).tolist()
        if math.isnan(x + y + parallax):
            return
        area, margin = self.area, 0.4 * self.canvas.em
        room = min(x - area.x, area.right - x) - across, min(y - area.y, area.bottom - y) - down
        opacity *= min(1.0, min(room) / margin + 0.5)
        if not angle:
            for x0, y0, across0, down0, opacity0 in self._taken:
                gap = max(abs(x - x0) - across - across0, abs(y - y0) - down - down0)
                opacity *= 1 - opacity0 * min(1.0, max(0.0, 1 - gap / margin))
        if self.canvas.steady:
            opacity = float(opacity >= 0.5)
        if opacity > 0.01:
            if not angle:
                self._taken.append((x, y, across, down, opacity))
            at, moving = (x + parallax, y), not self.canvas.steady
            self.canvas.text(text, at, faded(colour, opacity), 0.5, angle=angle, moving=moving)
