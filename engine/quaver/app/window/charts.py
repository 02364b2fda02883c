"""Small charts for the panel."""

from collections.abc import Sequence

import numpy as np
from imgui_bundle import imgui

from quaver.arrays import Array
from quaver.scene.theme import Colour


def packed(colour: Colour) -> int:
    return imgui.get_color_u32(imgui.ImVec4(*colour))


class Chart:
    """A rectangle at the cursor that can be clicked and drawn in. x and y run from 0 to 1, y up."""

    def __init__(self, name: str, width: float, height: float, backdrop: bool = True) -> None:
        self.width = max(1.0, width or imgui.get_content_region_avail().x)
        self.height, self._corner = height, imgui.get_cursor_screen_pos()
        self.clicked = imgui.invisible_button(name, (self.width, height))
        self.hovered, self.held = imgui.is_item_hovered(), imgui.is_item_active()
        self.visible = imgui.is_item_visible()
        self.pen = imgui.get_window_draw_list()
        if backdrop:
            self.box(0, 0, 1, 1, imgui.get_color_u32(imgui.Col_.frame_bg))

    def at(self, x: float, y: float) -> imgui.ImVec2:
        return imgui.ImVec2(self._corner.x + x * self.width, self._corner.y + (1 - y) * self.height)

    @property
    def pointer(self) -> tuple[float, float]:
        offset = imgui.get_mouse_pos() - self._corner
        return offset.x / self.width, 1 - offset.y / self.height

    def box(self, x0: float, y0: float, x1: float, y1: float, colour: int) -> None:
        self.pen.add_rect_filled(self.at(min(x0, x1), y1), self.at(max(x0, x1), y0), colour)

    def bars(self, heights: Array, colours: Sequence[int]) -> None:
        """Upright bars across the whole width. The colours repeat if there are too few."""
        count, filled = len(heights), 0.85 if len(heights) < self.width / 4 else 1.0
        for i, height in enumerate(heights.tolist() if self.visible else ()):
            self.box(i / count, 0, (i + filled) / count, height, colours[i % len(colours)])

    def line(self, x: Array, y: Array, colour: int, width: float = 1.0) -> None:
        points = [self.at(*point) for point in zip(x.tolist(), y.tolist(), strict=True)]
        for index in range(len(points) - 1):
            self.pen.add_line(points[index], points[index + 1], colour, width)

    def dot(self, x: float, y: float, radius: float, colour: int) -> None:
        self.pen.add_circle_filled(self.at(x, y), radius, colour)

    def text(self, x: float, y: float, words: str, align: float = 0.0, muted: bool = True) -> None:
        """Text whose top is at `y`."""
        colour = imgui.get_color_u32(imgui.Col_.text_disabled if muted else imgui.Col_.text)
        self.pen.add_text(
            self.at(x - align * imgui.calc_text_size(words).x / self.width, y), colour, words
        )

    def image(self, pixels: Array) -> None:
        """A small grey picture, as one square for each pixel."""
        pixels = pixels[:: -(-len(pixels) // 32), :: -(-pixels.shape[1] // 32)]
        levels, (rows, columns) = (pixels - pixels.min()) / (np.ptp(pixels) or 1), pixels.shape
        for (row, column), level in np.ndenumerate(levels):
            colour = packed((level, level, level, 1.0))
            self.box(
                column / columns,
                1 - (row + 1) / rows,
                (column + 1) / columns,
                1 - row / rows,
                colour,
            )


def tooltip(*lines: str) -> None:
    imgui.begin_tooltip()
    for line in lines:
        imgui.text_unformatted(line)
    imgui.end_tooltip()
