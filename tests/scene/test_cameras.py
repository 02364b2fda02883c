import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quaver as qv
from quaver.scene.cameras.lens import fit_lens
from quaver.scene.rect import Rect
from support.fields import hills

BOX = qv.Surface(hills(8)).box()
FRAME, INNER = Rect(0, 0, 800, 500), Rect(100, 20, 600, 400)
cameras = st.builds(qv.Camera, st.floats(-720, 720), st.floats(-90, 90), orthographic=st.booleans())


def lens(camera):
    return fit_lens(camera, BOX, FRAME, INNER)


@given(cameras)
def test_the_box_just_fills_its_room(camera):
    pixels = lens(camera).project(BOX.corners)
    assert (pixels.min(0) + pixels.max(0)) / 2 == pytest.approx(INNER.centre, abs=0.01)
    assert (np.ptp(pixels, axis=0) / INNER.size).max() == pytest.approx(1, abs=1e-4)


@given(cameras, st.floats(0, 800), st.floats(0, 500), st.floats(0.3, 8))
def test_zooming_holds_the_point_under_the_pointer(camera, x, y, factor):
    point = lens(camera).unproject((x, y))
    camera.magnify(factor, point)
    assert lens(camera).project(point) == pytest.approx((x, y), abs=0.01)


def test_top_view_has_north_up_and_east_right():
    camera = qv.Camera(123, 10, 4)
    camera.look_down()
    centre, east, north = lens(camera).project(np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0]]))
    assert east[0] - centre[0] == pytest.approx(centre[1] - north[1])
    assert east[0] > centre[0] + 100


def test_a_turntable_keeps_its_distance_and_the_box_in_frame():
    lenses = [lens(qv.Turntable(10).at(t)) for t in np.arange(0, 10, 0.37)]
    assert len({each.distance for each in lenses}) == 1
    for each in lenses:
        assert np.abs(each.project(BOX.corners) - INNER.centre).max(0) == pytest.approx(0, abs=301)
    assert qv.Turntable(10).at(2.5).azimuth == qv.Camera().azimuth + 90


KEYS = {0: qv.Camera(0, 20), 2: qv.Camera(90, 80, 3, (0.2, 0.1, 0)), 5: qv.Camera(200, 30, 0.8)}


def test_a_path_meets_its_keyframes_and_moves_smoothly():
    path = qv.CameraPath(KEYS)
    for t, camera in KEYS.items():
        np.testing.assert_allclose(lens(path.at(t)).matrix, lens(camera).matrix, atol=1e-5)
    positions = np.array([lens(path.at(t)).position for t in np.arange(-0.1, 5.1, 0.005)])
    velocity = np.diff(positions, axis=0)
    assert np.abs(np.diff(velocity, axis=0)).max() < 0.03 * np.abs(velocity).max()


def test_a_path_survives_saving(tmp_path):
    turned = qv.Camera()
    turned.orbit(40, 10)
    path = qv.CameraPath({**KEYS, 7: turned})
    path.save(tmp_path / "path.json")
    assert qv.CameraPath.load(tmp_path / "path.json").keyframes == path.keyframes


def test_version_1_opens(tmp_path):
    keyframe = {"time": 1.5, "azimuth": 10, "elevation": 20, "zoom": 2, "target": [0, 0.5, 0]}
    keyframe |= {"field_of_view": 30, "orthographic": True, "separation": 0.02, "convergence": 1.1}
    keyframe |= {"framing": [[1.0, None, 27.0]]}
    document = {"format": "quaver-camera-path", "version": 1, "keyframes": [keyframe]}
    (tmp_path / "old.json").write_text(json.dumps(document))
    wanted = qv.Camera(10, 20, 2, (0, 0.5, 0), 30, True, 0.02, 1.1, framing=((1, None, 27),))
    assert qv.CameraPath.load(tmp_path / "old.json").keyframes == [(1.5, wanted)]

    keyframe["zoom"] = "near"
    (tmp_path / "old.json").write_text(json.dumps(document))
    with pytest.raises(qv.QuaverError, match="damaged keyframe"):
        qv.CameraPath.load(tmp_path / "old.json")
