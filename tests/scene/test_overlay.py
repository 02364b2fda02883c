import itertools

import numpy as np
import pytest

import quaver as qv
from quaver.scene.overlay.canvas import Text
from quaver.scene.overlay.font import text_width
from quaver.scene.overlay.layout import lay_out
from quaver.scene.shot import FrameSpec, Shot
from support.fields import hills


def labels(scene, size):
    layout = lay_out(scene.outline(), size, True)
    shot = Shot(layout, scene.camera.at(0), FrameSpec(size), steady=True)
    return [mark for mark in shot.before[0].marks if isinstance(mark, Text)]


def bounds(mark):
    left = mark.x - mark.align * text_width(mark.text, mark.size)
    right = left + text_width(mark.text, mark.size)
    return left, mark.y - 0.4 * mark.size, right, mark.y + 0.4 * mark.size


@pytest.mark.parametrize("size", [(640, 360), (640, 720), (1920, 1080)])
@pytest.mark.parametrize("angles", [(-32, 27), (0, 90), (5, 4), (135, 50), (88, -20)])
def test_text_stays_in_the_frame_and_apart(size, angles):
    surface = qv.Surface(hills(8, 3000, 5e6))
    scene = qv.Scene(surface, camera=qv.Camera(*angles), title="A very long title, " * 20)
    boxes = [bounds(mark) for mark in labels(scene, size) if not mark.angle]
    assert len(boxes) >= 8
    for left, top, right, bottom in boxes:
        assert 0 <= left < right <= size[0] and 0 <= top < bottom <= size[1]
    for a, b in itertools.combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


def test_exaggeration_is_stated_when_all_axes_are_lengths():
    points = [[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]]
    names = ["east (km)", "north (km)", "height (m)"]
    field = qv.Field.from_observations(points, [0, 9, 30, 5, 50], 8, names=names)
    box = qv.Surface(field, box_height=0.5).box()
    stretch = 0.5 * box.axes[0].span * 1000 / box.axes[2].span
    assert box.vertical_exaggeration == pytest.approx(stretch)
    assert "Vertical exaggeration" in qv.Scene(qv.Surface(field)).outline().caption
    assert "exaggeration" not in qv.Scene(qv.Surface(hills(8))).outline().caption


@pytest.mark.parametrize("size", [(640, 360), (1280, 720)])
@pytest.mark.parametrize("angles", [(-28, 24), (-12, 48), (-70, 45), (160, 10)])
def test_slanted_titles_touch_no_other_label(size, angles):
    names = [f"a long name for the {axis} axis (furlongs)" for axis in "xyz"]
    view = qv.View(qv.Surface(hills(8, 30_000), box_height=0.12), names=names)
    marks = labels(qv.Scene(view, camera=qv.Camera(*angles)), size)
    level = np.array([bounds(mark) for mark in marks if not mark.angle])
    assert sum(mark.text.startswith("a long") for mark in marks) >= 2
    for mark in (mark for mark in marks if mark.angle):
        steps = np.linspace(-0.5, 0.5, 60)[:, None] * text_width(mark.text, mark.size)
        line = steps * (np.cos(mark.angle), -np.sin(mark.angle)) + (mark.x, mark.y)
        assert ((line > 0) & (line < size)).all()
        reach = 0.3 * mark.size
        assert (
            not ((line[:, None] > level[:, :2] - reach) & (line[:, None] < level[:, 2:] + reach))
            .all(axis=2)
            .any()
        )


@pytest.mark.parametrize("size", [(124, 151), (250, 160), (60, 40)])
def test_in_a_small_frame_the_data_comes_before_its_labels(size):
    outline = qv.Scene(qv.Surface(hills(8, origin=1e12))).outline()
    (place,) = lay_out(outline, size, True).places
    assert np.prod(place.inner.size) > 0.18 * np.prod(size)
