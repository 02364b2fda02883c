"""The axes of a 3D box: a grid on its far walls, and labels along its near edges."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from quaver.arrays import Array
from quaver.scene.box import Box
from quaver.scene.cameras.camera import Camera
from quaver.scene.cameras.lens import Lens
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.font import shortened, text_width
from quaver.scene.overlay.labels import LabelPlacer
from quaver.scene.rect import Rect
from quaver.scene.theme import Colour, faded

Marks = list[tuple[float, str]]  # world coordinates along an axis, with their labels
_Ends = list[list[float]]
_Label = tuple[str, Array, Colour, float, float, float]  # the arguments of LabelPlacer.place


class _Edge(NamedTuple):
    axis: int
    middle: Array
    opacity: float

    def ends(self, box: Box) -> Array:
        return self.middle + np.outer([-1, 1], np.eye(3)[self.axis] * box.half)


def label_margins(box: Box, area: Rect, em: int) -> Rect:
    """The part of `area` that the box may fill and still leave room for its labels."""
    # Short labels all get the same room, so that the box holds still when they change.
    x, y, z = (max([2 * em, *(text_width(t, em) for _, t in axis.ticks(5))]) for axis in box.axes)
    side = max(x, y) + 2.4 * em
    return area.inset(max(z + 3.1 * em, side), 0.3 * em, 0.6 * side, 1.7 * em)


def title_margin(camera: Camera, em: int) -> float:
    """More room under the box for a camera that faces one side, whose title then hangs lowest."""
    facing = (
        weight * (1 if azimuth is None else math.cos(math.radians(2 * azimuth)) ** 4)
        for weight, azimuth, _ in camera.framed
    )
    return 1.8 * em * sum(facing)


def draw_box_axes(back: Canvas, front: Canvas, lens: Lens, central: Lens, length: float) -> None:
    """Draw for the eye of `lens`. `length` is about how many pixels a world unit takes at zoom 1.

    Ticks depend on `length` alone, so that they stay the same as the camera moves.
    """
    box = lens.box
    marks = [_marks(box, i, length, front.em) for i in range(3)]
    backward = central.view[2, :3]
    near = np.where(backward > (1e-9, 1e-9, -1e-9), 1.0, -1.0)
    # The far walls and the labelled edges change sides where the camera looks along an axis.
    settled = np.ones(3) if front.steady else np.clip(np.abs(backward) / 0.12, 0, 1)

    edges, theme = _labelled_edges(central, near, settled), back.theme
    outline = [[(-half, ""), (half, "")] for half in box.half.tolist()]
    segments = [
        (ends, faded(theme.grid, opacity * float(settled[wall])))
        for places, opacity in ((outline, 1.0), (marks, box.labels))
        for wall in range(3)
        for ends in _wall_lines(box, places, wall, -near[wall])
    ]
    segments += [(edge.ends(box).tolist(), faded(theme.frame, edge.opacity)) for edge in edges]
    _draw_segments(back, lens, segments)

    placer, labels = LabelPlacer(front, lens.rect), list[_Label]()
    for edge in edges:
        labels += _label_edge(back, placer, lens, central, edge, marks[edge.axis])
    for label in labels:  # after all the titles, to which they give way
        placer.place(*label)


@lru_cache(maxsize=48)
def _marks(box: Box, index: int, length: float, em: int) -> Marks:
    axis, half = box.axes[index], box.half[index]
    widest = max((text_width(label, em) for _, label in axis.ticks(5)), default=0)
    room = 1.7 * em if index == 2 else widest + 2.5 * em
    ticks = axis.ticks(min(8, int(2 * half * length / room)))
    return [(float(axis.position(value)) * half, label) for value, label in ticks]


def _wall_lines(box: Box, marks: list[Marks], wall: int, side: float) -> Iterator[_Ends]:
    half = box.half.tolist()
    for across in {0, 1, 2} - {wall}:
        for position, _ in marks[across]:
            start, end = [-extent for extent in half], half.copy()
            start[wall] = end[wall] = side * half[wall]
            start[across] = end[across] = position
            yield [start, end]


def _labelled_edges(lens: Lens, near: Array, settled: Array) -> list[_Edge]:
    """The floor's two near edges, and the upright edge furthest to the left."""
    half, right = lens.box.half, lens.view[0, :3]
    left = np.where(np.abs(right) > 1e-9, -np.sign(right), near)
    edges = [
        _Edge(2, half * (left[0], left[1], 0), float(settled[:2].min())),
        _Edge(0, half * (0, near[1], -near[2]), float(settled[1:].min())),
        _Edge(1, half * (near[0], 0, -near[2]), float(settled[::2].min())),
    ]
    # An axis that points at the camera has no room for labels.
    squareness = np.clip((0.97 - np.abs(lens.view[2, :3])) / 0.04, 0, 1)
    return [
        edge._replace(opacity=edge.opacity * float(squareness[edge.axis]) * lens.box.labels)
        for edge in edges
        if squareness[edge.axis] > 0
    ]


def _label_edge(
    back: Canvas, placer: LabelPlacer, lens: Lens, central: Lens, edge: _Edge, marks: Marks
) -> list[_Label]:
    """Draw an edge's ticks and title, and return its ticks' labels."""
    em, theme, box = back.em, back.theme, lens.box
    if not edge.opacity:
        return []
    direction = np.eye(3)[edge.axis]
    middle, ahead, centre = central.project(
        np.array([edge.middle, edge.middle + 1e-3 * box.half * direction, np.zeros(3)])
    )
    if not np.linalg.norm(ahead - middle) > 0:
        return []
    along = (ahead - middle) / np.linalg.norm(ahead - middle)
    outward = np.array([-along[1], along[0]])
    outward *= 1 if outward @ (middle - centre) >= 0 else -1

    world = edge.middle + np.outer([*(position for position, _ in marks), 0.0], direction)
    anchors, seen = central.project(world), lens.project(world)
    parallax = seen[:, 0] - anchors[:, 0]
    depth, labels = 0.0, []
    for i in sorted(range(len(marks)), key=lambda i: i % 2):  # crowded labels thin to every other
        label = marks[i][1]
        reach = float(np.abs(outward) @ placer.half_size(label))
        depth = max(depth, 2 * reach)
        if lens.rect.contains(*seen[i]):
            back.line(seen[i], seen[i] + 0.3 * em * outward, faded(theme.frame, edge.opacity))
        at = anchors[i] + (0.55 * em + reach) * outward
        labels.append((label, at, theme.muted, edge.opacity, 0.0, parallax[i]))

    # Titles read from left to right, or upward.
    upright = abs(along[0]) < (0.8 if edge.axis == 2 else 0.2)
    along *= (-1 if along[1] > 0 else 1) if upright else (1 if along[0] > 0 else -1)
    angle = math.atan2(-along[1], along[0])
    if len(box.axes[edge.axis].label) <= 2:  # a lone letter reads badly on a slant
        angle = 0.0
    # A title keeps to its edge. Under a moving camera it cannot follow the edge's length on screen.
    length = 1.6 * box.half[edge.axis] * central.pixels_per_unit
    if back.steady:
        ends = central.project(edge.ends(box))
        length = np.nan_to_num(0.86 * np.linalg.norm(ends[1] - ends[0]), nan=length)
    title = shortened(box.axes[edge.axis].label, em, max(length, 7.5 * em))
    at = middle + (depth + 1.9 * em) * outward
    placer.place(*placer.fitted(title, at, angle), theme.ink, edge.opacity, angle, parallax[-1])
    return labels


def _draw_segments(canvas: Canvas, lens: Lens, segments: list[tuple[_Ends, Colour]]) -> None:
    """Draw the parts of segments in the world that are inside the frustum."""
    ends = np.array([ends for ends, _ in segments])
    clip = lens.clip(ends)
    inside = np.concatenate([clip[..., 3:] + clip[..., :3], clip[..., 3:] - clip[..., :2]], -1)
    start, change = inside[:, 0], inside[:, 1] - inside[:, 0]
    with np.errstate(divide="ignore", invalid="ignore"):
        crossing = -start / change
    first = np.where(change > 0, crossing, 0).max(axis=1, initial=0)
    last = np.where(change < 0, crossing, 1).min(axis=1, initial=1)
    visible = (first < last) & (inside.max(axis=1).min(axis=1) >= 0)
    shares = np.stack([first, last], axis=1)[visible, :, None]
    ends = ends[visible]
    pixels = lens.project(ends[:, :1] + shares * (ends[:, 1:] - ends[:, :1])).tolist()
    for (begin, end), (_, colour) in zip(pixels, compress(segments, visible), strict=True):
        if colour[3] > 0:
            canvas.line(begin, end, colour)
