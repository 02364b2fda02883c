"""Colour bars and keys."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from quaver.scene.axis import Axis
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.font import LINE, shortened, text_width
from quaver.scene.rect import Rect
from quaver.scene.theme import Colour, colour_table, faded


@dataclass(frozen=True)
class ColourBar:
    """The scale of a colour map."""

    axis: Axis
    cmap: str
    marks: tuple[tuple[float, str], ...] = ()  # values and labels, in place of round ticks
    bands: int = 0  # of flat colour; 0 for a smooth scale

    def colours(self) -> bytes:
        table = colour_table(self.cmap)
        if self.bands:
            table = table[
                ((np.arange(256) * self.bands // 256 + 0.5) * 255 / self.bands).astype(int)
            ]
        return table.tobytes()

    def ticks(self, most: int) -> list[tuple[float, str]]:
        spaced: list[tuple[float, str]] = []
        for mark in sorted(self.marks):
            if not spaced or mark[0] - spaced[-1][0] >= 0.5 * self.axis.span / max(1, most):
                spaced.append(mark)
        return spaced or self.axis.ticks(most)


@dataclass(frozen=True)
class Swatch:
    """One entry of a key."""

    label: str
    colour: Colour | int | None = None
    shape: Literal["dot", "cross", "line", "dashes", "patch"] = "dot"
    opacity: float = 1.0


Legend = ColourBar | Swatch


def draw_colour_bar(canvas: Canvas, bar: ColourBar, area: Rect) -> Rect:
    """Draw the bar beside a wide area or under a tall one, and return the room that is left."""
    return (_bar_beside if area.width > area.height else _bar_under)(canvas, bar, area)


def _bar_beside(canvas: Canvas, bar: ColourBar, area: Rect) -> Rect:
    em, theme = canvas.em, canvas.theme
    length = max(0.56 * area.height, min(area.height - 2 * em, 12 * em))
    ticks = bar.ticks(int(length / (3 * em)))
    widest = max((text_width(label, em) for _, label in ticks), default=0)
    left = area.right - widest - round(3.2 * em)
    strip = Rect(left, round(area.centre[1] - length / 2), round(0.85 * em), max(1, round(length)))
    canvas.ramp(strip, bar.colours())
    for value, label in ticks:
        y = strip.centre[1] - float(bar.axis.position(value)) * strip.height / 2
        canvas.rule((strip.right, y), (strip.right + 0.25 * em, y), theme.frame)
        canvas.text(label, (strip.right + 0.55 * em, y), theme.muted)
    title = shortened(bar.axis.label, em, area.height - em)
    canvas.text(title, (area.right - 0.6 * em, area.centre[1]), align=0.5, angle=math.pi / 2)
    return area.inset(right=area.right - left + em)


def _bar_under(canvas: Canvas, bar: ColourBar, area: Rect) -> Rect:
    em, theme = canvas.em, canvas.theme
    side = 0.18 * area.width
    strip = area.inset(side, area.height - 3.9 * em, side, 3.1 * em)
    widest = max((text_width(label, em) for _, label in bar.ticks(6)), default=0)
    canvas.ramp(strip, bar.colours())
    for value, label in bar.ticks(int(strip.width / (widest + 2 * em))):
        x = strip.centre[0] + float(bar.axis.position(value)) * strip.width / 2
        canvas.rule((x, strip.bottom), (x, strip.bottom + 0.25 * em), theme.frame)
        canvas.text(label, (x, strip.bottom + em), theme.muted, align=0.5)
    title = shortened(bar.axis.label, em, area.width)
    canvas.text(title, (area.centre[0], strip.bottom + 2.3 * em), align=0.5)
    return area.inset(bottom=4.5 * em)


def key_width(swatches: list[Swatch], em: int) -> float:
    """The width that the entries need to stand in one row."""
    return sum(_mark_width(s, em) + text_width(s.label, em) + 1.7 * em for s in swatches) - em


def _mark_width(swatch: Swatch, em: int) -> float:
    return (0.8 if swatch.shape in ("dot", "cross") else 1.5) * em


def draw_key(canvas: Canvas, swatches: list[Swatch], area: Rect, most_rows: int = 3) -> Rect:
    """Draw the entries in rows along the top of the area, and return the room that is left."""
    em = canvas.em
    x, row = 0.0, 0
    for index, swatch in enumerate(swatches):
        mark = _mark_width(swatch, em)
        label = shortened(swatch.label, em, max(em, area.width - mark - 0.4 * em))
        width = mark + 0.4 * em + text_width(label, em)
        reserve = 5 * em if row == most_rows - 1 and index < len(swatches) - 1 else 0
        if x and x + width + reserve > area.width:
            if row == most_rows - 1:
                at = area.x + x, area.y + (row + 0.5) * LINE * em
                canvas.text(f"+{len(swatches) - index} more", at, canvas.theme.muted)
                break
            x, row = 0.0, row + 1
        y = area.y + (row + 0.5) * LINE * em
        _draw_swatch(canvas, swatch, area.x + x, y, mark)
        canvas.text(label, (area.x + x + mark + 0.4 * em, y), canvas.theme.muted)
        x += width + 1.3 * em
    return area.inset(top=(row + 1) * LINE * em) if swatches else area


def draw_key_beside(canvas: Canvas, swatches: list[Swatch], area: Rect) -> Rect:
    """Draw the entries in a column on the right, and return the room that is left."""
    width = max(key_width([swatch], canvas.em) for swatch in swatches)
    step = LINE * canvas.em
    top = (area.height - len(swatches) * step) / 2
    for row, swatch in enumerate(swatches):
        draw_key(canvas, [swatch], area.inset(area.width - width, top + row * step))
    return area.inset(right=width + canvas.em / 2)


def _draw_swatch(canvas: Canvas, swatch: Swatch, x: float, y: float, width: float) -> None:
    em, colour = canvas.em, faded(canvas.theme.colour(swatch.colour), swatch.opacity)
    if swatch.shape == "dot":
        canvas.dot((x + width / 2, y), 0.3 * em, colour)
    elif swatch.shape == "cross":
        canvas.line((x, y), (x + width, y), colour, 0.13 * em)
        canvas.line(
            (x + width / 2, y - width / 2), (x + width / 2, y + width / 2), colour, 0.13 * em
        )
    elif swatch.shape == "patch":
        canvas.fill(Rect(round(x), round(y - 0.4 * em), round(width), round(0.8 * em)), colour)
    else:
        for start, end in [(0, 1)] if swatch.shape == "line" else [(0, 0.35), (0.65, 1)]:
            canvas.line((x + start * width, y), (x + end * width, y), colour, 0.15 * em)
