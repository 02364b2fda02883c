"""From shapes to lines, and the key that gives their scale."""

import numpy as np

from quaver.arrays import Array
from quaver.scene.cameras.lens import Lens
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.font import shortened, text_width
from quaver.stats.glyphs import Shapes, directions


def signed_outlines(shapes: Shapes, scale: Array) -> tuple[Array, Array]:
    """The positive and the negative parts of the outlines, as `(n, points, 2)` with NaN between.

    An outline passes through its centre where the sign changes, so both parts end there.
    """
    radii = shapes.outlines()
    rays = directions(radii.shape[1] - 1)
    rays = np.vstack([rays, rays[:1]]) * scale
    parts = []
    for own in radii >= 0, radii < 0:
        beside = own | np.pad(own[:, 1:], ((0, 0), (0, 1))) | np.pad(own[:, :-1], ((0, 0), (1, 0)))
        lengths = np.where(own, np.abs(radii), np.where(beside, 0.0, np.nan))
        points = shapes.centres[:, None] + lengths[..., None] * rays
        parts.append(np.pad(points, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan))
    return parts[0], parts[1]


def draw_scale_bar(canvas: Canvas, lens: Lens, length: float, label: str, right: bool) -> None:
    """A length in pixels with its meaning, under the left or the right corner of the plot."""
    em, ink, rect = canvas.em, canvas.theme.ink, lens.rect
    if (room := 0.42 * rect.width - length) < 4 * em:
        return
    label = shortened(label, em, room)
    x = rect.right - length - 0.5 * em - text_width(label, em) if right else rect.x
    y = rect.bottom + (2.5 if lens.box.flat else -0.7) * em
    if length:
        canvas.line((x, y), (x + length, y), ink, 0.09 * em)
        canvas.dot((x, y), 0.14 * em, ink)
        canvas.line((x + length, y - 0.25 * em), (x + length, y + 0.25 * em), ink, 0.09 * em)
    canvas.text(label, (x + length + 0.5 * em, y), canvas.theme.muted)
