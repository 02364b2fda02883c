"""Rectangles of pixels."""

from typing import NamedTuple


class Rect(NamedTuple):
    """Whole pixels, counted from the top left of the frame."""

    x: int
    y: int
    width: int
    height: int

    @property
    def right(self) -> int:
        return self.x + self.width

    @property
    def bottom(self) -> int:
        return self.y + self.height

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    @property
    def centre(self) -> tuple[float, float]:
        return self.x + self.width / 2, self.y + self.height / 2

    def contains(self, x: float, y: float) -> bool:
        return self.x <= x < self.right and self.y <= y < self.bottom

    def inset(self, left: float = 0, top: float = 0, right: float = 0, bottom: float = 0) -> "Rect":
        """What is left inside the margins; never less than one pixel."""
        width = max(1, self.width - round(left) - round(right))
        height = max(1, self.height - round(top) - round(bottom))
        x = min(self.x + round(left), self.right - 1)
        y = min(self.y + round(top), self.bottom - 1)
        return Rect(x, y, width, height)

    def fitted(self, aspect: float) -> "Rect":
        """The largest centred rectangle whose width is `aspect` times its height."""
        across = (self.width - min(self.width, self.height * aspect)) / 2
        down = (self.height - min(self.height, self.width / aspect)) / 2
        return self.inset(across, down, across, down)

    def cells(self, count: int, columns: int) -> list["Rect"]:
        """`count` equal cells, row by row."""
        width = max(1, self.width // columns)
        height = max(1, self.height // -(-count // columns))
        return [
            Rect(self.x + i % columns * width, self.y + i // columns * height, width, height)
            for i in range(count)
        ]
