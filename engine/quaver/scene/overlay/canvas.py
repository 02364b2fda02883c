"""Flat marks in the frame's pixels."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from quaver.scene.overlay.font import shortened, text_width
from quaver.scene.rect import Rect
from quaver.scene.theme import Colour, Theme, faded

Point = Sequence[float]


class Text(NamedTuple):
    text: str
    x: float
    y: float
    size: int
    colour: Colour
    align: float  # the point is this far along the text: 0 its start, 1 its end
    angle: float  # radians, anticlockwise
    snap: bool  # to whole pixels: crisp at rest, but it would jitter in motion


class Stroke(NamedTuple):
    x0: float
    y0: float
    x1: float
    y1: float
    width: float
    colour: Colour


class Fill(NamedTuple):
    rect: Rect
    colour: Colour


class Ramp(NamedTuple):
    rect: Rect
    colours: bytes  # red, green, blue and opacity, from the low end to the high


Mark = Text | Stroke | Fill | Ramp


@dataclass
class Canvas:
    """A list of marks, drawn in order. `em` is the size of ordinary text."""

    theme: Theme
    em: int
    steady: bool = True  # false while a camera animation moves the marks
    marks: list[Mark] = field(default_factory=list)

    @property
    def hairline(self) -> float:
        return max(1, round(self.em / 16))

    def blank(self) -> "Canvas":
        return Canvas(self.theme, self.em, self.steady)

    def text(
        self,
        text: str,
        at: Point,
        colour: Colour | None = None,
        align: float = 0.0,
        size: int | None = None,
        angle: float = 0.0,
        moving: bool = False,
    ) -> None:
        """One line, centred in height on `at`."""
        if text:
            style = size or self.em, colour or self.theme.ink, align, angle
            self.marks.append(Text(text, float(at[0]), float(at[1]), *style, not moving))

    def plate(self, text: str, at: Point, align: float = 0.0) -> None:
        """Text on a plate of the background's colour, legible over anything."""
        text = shortened(text, self.em, 20 * self.em)
        left = at[0] - align * (width := text_width(text, self.em))
        self.line(
            (left, at[1]), (left + width, at[1]), faded(self.theme.background, 0.85), 1.5 * self.em
        )
        self.text(text, (left, at[1]))

    def line(self, start: Point, end: Point, colour: Colour, width: float | None = None) -> None:
        """A straight line with round ends."""
        x0, y0, x1, y1 = map(float, (*start, *end))
        self.marks.append(Stroke(x0, y0, x1, y1, width or self.hairline, colour))

    def rule(self, start: Point, end: Point, colour: Colour) -> None:
        """A level or upright hairline, on whole pixels."""
        thick = int(self.hairline)
        (x0, x1), (y0, y1) = (
            sorted(round(v - thick / 2) for v in ends) for ends in zip(start, end, strict=True)
        )
        self.fill(Rect(x0, y0, x1 - x0 + thick, y1 - y0 + thick), colour)

    def dot(self, at: Point, radius: float, colour: Colour) -> None:
        self.line(at, at, colour, 2 * radius)

    def fill(self, rect: Rect, colour: Colour) -> None:
        self.marks.append(Fill(rect, colour))

    def ramp(self, rect: Rect, colours: bytes) -> None:
        """A gradient along the rectangle's longer side."""
        self.marks.append(Ramp(rect, colours))
