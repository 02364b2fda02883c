"""The axes of a flat plot."""

import math

from quaver.scene.axis import Axis
from quaver.scene.box import Box
from quaver.scene.cameras.lens import Lens
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.font import shortened, text_width
from quaver.scene.rect import Rect
from quaver.scene.ticks import Ticks


def plot_area(box: Box, area: Rect, em: int) -> Rect:
    """What is left of `area` once ticks and titles have their room."""
    x, y = box.axes
    # One spare digit, for the longer labels that zooming brings.
    left = _widest(y.ticks(6), em) + (3.0 if y.label else 1.4) * em
    plot = area.inset(left, 0.7 * em, em, (3.3 if x.label else 1.9) * em)
    return plot.fitted(box.half[0] / box.half[1]) if box.proportions == "map" else plot


def draw_flat_axes(back: Canvas, front: Canvas, lens: Lens, area: Rect) -> None:
    """Grid lines behind the objects; ticks, labels and titles around them, inside `area`."""
    em, theme, plot = front.em, front.theme, lens.rect
    x, y = _visible_axes(lens)

    room = _widest(x.ticks(6), em) + 2.5 * em
    for value, label in x.ticks(min(10, int(plot.width / room))):
        at = plot.centre[0] + float(x.position(value)) * plot.width / 2
        back.rule((at, plot.y), (at, plot.bottom), theme.grid)
        front.rule((at, plot.bottom), (at, plot.bottom + 0.3 * em), theme.frame)
        reach = text_width(label, em) / 2
        if area.x <= at - reach and at + reach <= area.right + 0.5 * em:
            front.text(label, (at, plot.bottom + 1.1 * em), theme.muted, align=0.5)

    ticks = y.ticks(min(9, int(plot.height / (2.6 * em))))
    for value, label in ticks:
        at = plot.centre[1] - float(y.position(value)) * plot.height / 2
        back.rule((plot.x, at), (plot.right, at), theme.grid)
        front.rule((plot.x - 0.3 * em, at), (plot.x, at), theme.frame)
        front.text(label, (plot.x - 0.6 * em, at), theme.muted, align=1)

    front.rule((plot.x, plot.y), (plot.x, plot.bottom), theme.frame)
    front.rule((plot.x, plot.bottom), (plot.right, plot.bottom), theme.frame)
    below = plot.centre[0], plot.bottom + 2.5 * em
    front.text(shortened(x.label, em, max(plot.width, 8 * em)), below, align=0.5)
    beside = max(area.x, plot.x - _widest(ticks, em) - 1.8 * em), plot.centre[1]
    title = shortened(y.label, em, plot.height + 1.4 * em)
    front.text(title, beside, align=0.5, angle=math.pi / 2)


def _visible_axes(lens: Lens) -> tuple[Axis, Axis]:
    plot, (x, y) = lens.rect, lens.box.axes
    low, high = (
        lens.unproject(corner)[:2] / lens.box.half[:2]
        for corner in ((plot.x, plot.bottom), (plot.right, plot.y))
    )
    slack = 1e-6 * (high - low)  # keeps a tick that lies on the very edge
    low, high = low - slack, high + slack
    return x.between(low[0], high[0]), y.between(low[1], high[1])


def _widest(ticks: Ticks, em: int) -> int:
    return max((text_width(label, em) for _, label in ticks), default=0)
