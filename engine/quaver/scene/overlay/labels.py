"""Labels that give way to each other."""

import math

import numpy as np

from quaver.arrays import Array
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.font import shortened, text_width
from quaver.scene.rect import Rect
from quaver.scene.theme import Colour, faded


class LabelPlacer:
    """Draws labels unless they would touch an earlier one or leave the area.

    Under a moving camera a label fades as its room runs out, since a pop would read as
    uncertainty. Room is judged for a central eye, so that both eyes see the same labels.
    """

    def __init__(self, canvas: Canvas, area: Rect) -> None:
        self.canvas, self.area = canvas, area
        self._taken: Array = np.empty((0, 5))  # x, y, half the width and height, opacity

    def half_size(self, text: str, angle: float = 0.0) -> Array:
        """Half the width and height of the upright rectangle around a label."""
        width, height = text_width(text, self.canvas.em) / 2, self.canvas.em / 2
        cos, sin = abs(math.cos(angle)), abs(math.sin(angle))
        return np.array([cos * width + sin * height, sin * width + cos * height])

    def fitted(self, text: str, centre: Array, angle: float) -> tuple[str, Array]:
        """A slanted label, slid along its own line and shortened until it is inside the area."""
        em, along = self.canvas.em, np.array([math.cos(angle), -math.sin(angle)])
        room = np.divide(self.area.size, 2) - 0.7 * em
        ends = (np.array([-room, room]) + self.area.centre - centre) / np.where(
            along == 0, 1e-9, along
        )
        first, last = ends.min(axis=0).max(), ends.max(axis=0).min()
        if last - first < 3 * em:
            return text, centre
        text = shortened(text, em, last - first)
        reach = text_width(text, em) / 2
        return text, centre + along * np.clip(
            np.clip(0, first + reach, last - reach), -reach, reach
        )

    def place(
        self,
        text: str,
        centre: Array,
        colour: Colour,
        opacity: float = 1.0,
        angle: float = 0.0,
        parallax: float = 0.0,
    ) -> None:
        """Offer a label."""
        (x, y), (across, down) = centre.tolist(), self.half_size(text, angle).tolist()
        if not text or math.isnan(x + y + parallax):
            return
        area, margin = self.area, 0.4 * self.canvas.em
        room = min(x - area.x, area.right - x) - across, min(y - area.y, area.bottom - y) - down
        opacity *= min(1.0, min(room) / margin + 0.75)
        boxes = self._chain(text, centre, angle) if angle else np.array([[x, y, across, down]])
        if len(self._taken):
            taken = self._taken[:, None]
            gaps = np.abs(taken[..., :2] - boxes[:, :2]) - taken[..., 2:4] - boxes[:, 2:]
            crowding = np.clip(1 - gaps.max(axis=2).min(axis=1) / margin, 0, 1)
            opacity *= 1 - float((self._taken[:, 4] * crowding).max())
        if self.canvas.steady:
            opacity = float(opacity >= 0.5)
        if opacity > 0.01:
            boxes = np.column_stack([boxes, np.full(len(boxes), opacity)])
            self._taken = np.concatenate([self._taken, boxes])
            at, moving = (x + parallax, y), not self.canvas.steady
            self.canvas.text(text, at, faded(colour, opacity), 0.5, angle=angle, moving=moving)

    def _chain(self, text: str, centre: Array, angle: float) -> Array:
        """Small upright squares that together cover a slanted label."""
        em = self.canvas.em
        reach = max(0.0, text_width(text, em) - em) / 2
        steps = np.linspace(-reach, reach, 2 + int(2 * reach / em))[:, None]
        middles = centre + steps * (math.cos(angle), -math.sin(angle))
        return np.column_stack([middles, np.full(middles.shape, 0.42 * em)])
