"""Dividing a frame among title, views, legends and caption."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from quaver.scene.box import Box
from quaver.scene.cameras.camera import Camera
from quaver.scene.cameras.lens import Lens, fit_lens
from quaver.scene.overlay.box_axes import draw_box_axes, label_margins, title_margin
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.flat_axes import draw_flat_axes, plot_area
from quaver.scene.overlay.font import LINE, shortened, text_width, wrapped
from quaver.scene.overlay.legends import (
    ColourBar,
    Legend,
    Swatch,
    draw_colour_bar,
    draw_key,
    draw_key_beside,
    key_width,
)
from quaver.scene.rect import Rect
from quaver.scene.theme import THEMES

_LEAST_SHARE = 0.2  # of the area that the data would have with no overlay


@dataclass(frozen=True)
class ViewOutline:
    title: str
    box: Box
    legends: tuple[Legend, ...]
    axes: bool


@dataclass(frozen=True)
class Outline:
    """All that a layout depends on, apart from the frame's size and the camera."""

    title: str
    caption: str
    views: tuple[ViewOutline, ...]
    columns: int | None
    theme: str


@dataclass(frozen=True)
class Place:
    """Where one view goes."""

    box: Box
    area: Rect  # the objects and their axes
    inner: Rect  # the box alone
    em: int = 0  # the size of its labels, if it has any

    def lens(self, camera: Camera) -> Lens:
        if self.box.flat:
            return fit_lens(camera, self.box, self.inner, self.inner)
        inner = self.inner.inset(bottom=title_margin(camera, self.em))
        return fit_lens(camera, self.box, self.area, inner)

    def draw_axes(self, back: Canvas, front: Canvas, lens: Lens, central: Lens) -> None:
        if not self.em:
            return
        if self.box.flat:
            draw_flat_axes(back, front, lens, self.area)
        else:
            length = min(self.inner.width / 2.8, self.inner.height / 1.9)
            draw_box_axes(back, front, lens, central, length)


@dataclass(frozen=True, eq=False)
class Layout:
    places: list[Place]
    canvas: Canvas  # titles, legends and caption


def text_size(size: tuple[int, int]) -> int:
    """16 pixels at 1280 × 720, in proportion above that, and shrinking more slowly below."""
    scale = math.sqrt(size[0] * size[1] / (1280 * 720))
    return max(8, round(16 * max(scale, math.sqrt(scale))))


@lru_cache(maxsize=8)
def lay_out(outline: Outline, size: tuple[int, int], overlay: bool) -> Layout:
    """In a frame too small for everything, the data comes first: legends go, and then axes."""
    plans = [(True, True), (False, True), (False, False)] if overlay else []
    for legends, axes in plans:
        layout = _with_overlay(outline, size, legends, axes)
        room = sum(math.prod(place.inner.size) for place in layout.places)
        if room >= _LEAST_SHARE * sum(math.prod(p.inner.size) for p in _bare(outline, size).places):
            return layout
    return _bare(outline, size)


def _with_overlay(outline: Outline, size: tuple[int, int], legends: bool, axes: bool) -> Layout:
    views = outline.views if legends else tuple(replace(v, legends=()) for v in outline.views)
    em = round(text_size(size) * (1 if len(views) == 1 else 0.88))
    canvas = Canvas(THEMES[outline.theme], em)
    # Legends that every view has are drawn once.
    shared = [key for key in views[0].legends if all(key in view.legends for view in views)]
    area = Rect(0, 0, *size).inset(1.2 * em, 0.8 * em, 1.2 * em, 0.7 * em)
    area = _title(canvas, outline.title, area, round(1.35 * em), align=0)
    area = _footer(canvas, outline.caption, shared, area)

    places = []
    for view, cell in zip(views, _cells(outline, area), strict=True):
        if len(views) > 1:
            cell = cell.inset(0.2 * em, 0.4 * em, 0.2 * em)
        cell = _title(canvas, view.title, cell, round(1.1 * em), align=0.5)
        cell = _legends(canvas, [key for key in view.legends if key not in shared], cell)
        if axes and view.axes:
            inner = (plot_area if view.box.flat else label_margins)(view.box, cell, em)
            places.append(Place(view.box, cell, inner, em))
        else:
            places.append(_bare_place(view.box, cell))
    return Layout(places, canvas)


def _bare(outline: Outline, size: tuple[int, int]) -> Layout:
    cells = zip(outline.views, _cells(outline, Rect(0, 0, *size)), strict=True)
    places = [_bare_place(view.box, cell) for view, cell in cells]
    return Layout(places, Canvas(THEMES[outline.theme], text_size(size)))


def _bare_place(box: Box, cell: Rect) -> Place:
    if not box.flat:
        return Place(box, cell, cell.inset(*[0.02 * min(cell.size)] * 4))
    keep_shape = box.proportions == "map"
    return Place(box, cell, cell.fitted(box.half[0] / box.half[1]) if keep_shape else cell)


def _cells(outline: Outline, area: Rect) -> list[Rect]:
    """By default, with as many columns as let a 4:3 picture in each cell be largest."""
    count = len(outline.views)
    best = max(range(1, count + 1), key=lambda n: area.cells(count, n)[0].fitted(4 / 3).width)
    return area.cells(count, outline.columns or best)


def _title(canvas: Canvas, title: str, area: Rect, size: int, align: float) -> Rect:
    if not title:
        return area
    at = area.x + align * area.width, area.y + size * LINE / 2
    canvas.text(shortened(title, size, area.width), at, size=size, align=align)
    return area.inset(top=size * LINE + 0.1 * size)


def _footer(canvas: Canvas, caption: str, legends: list[Legend], area: Rect) -> Rect:
    """The caption, with the key on the same line if both fit, and then the other legends."""
    em, swatches = canvas.em, [key for key in legends if isinstance(key, Swatch)]
    spare = area.width - key_width(swatches, em)
    if caption and text_width(caption, em) + 2 * em < spare:
        draw_key(canvas, swatches, area.inset(spare - 1, area.height - LINE * em))
        legends = [key for key in legends if key not in swatches]
    return _legends(canvas, legends, _caption(canvas, caption, area))


def _caption(canvas: Canvas, caption: str, area: Rect) -> Rect:
    lines, step = wrapped(caption, canvas.em, area.width), canvas.em * LINE
    for i, line in enumerate(reversed(lines)):
        canvas.text(line, (area.x, area.bottom - (i + 0.5) * step), canvas.theme.muted)
    return area.inset(bottom=(len(lines) + 0.2) * step) if lines else area


def _legends(canvas: Canvas, legends: list[Legend], area: Rect) -> Rect:
    em, swatches = canvas.em, [key for key in legends if isinstance(key, Swatch)]
    # A long key takes the width that a wide area can spare, in place of rows of its height.
    beside = key_width(swatches, em) > 0.7 * area.width > area.height > len(swatches) * LINE * em
    beside = beside and all(key_width([key], em) < area.width / 4 for key in swatches)
    area = (draw_key_beside if beside else draw_key)(canvas, swatches, area)
    for bar in legends:
        if isinstance(bar, ColourBar):
            area = draw_colour_bar(canvas, bar, area)
    return area
