import numpy as np
import pytest

import quaver as qv
from quaver.scene.shot import FrameSpec
from support.fields import hills
from support.pictures import centroid, drawn, frame_loop

SIZE = 400, 300


def eyes(scene, **options):
    return np.hsplit(qv.snapshot(scene, size=(800, 300), stereo="sbs", **options), 2)


@pytest.mark.parametrize("convergence", [1.0, 0.8])
@pytest.mark.parametrize("north", [-1.0, 0.0, 1.0])
def test_parallax_has_the_computed_sign_and_size(north, convergence):
    ball = qv.Points([[-1, -1, -1], [1, 1, 1]], colour="white", size=14)
    ball.positions = [[0.3, north, 0.2]]
    camera = qv.Camera(0, 0, separation=0.08, convergence=convergence)
    scene = qv.Scene(ball, camera=camera)
    left, right = (centroid(drawn(eye)) for eye in eyes(scene, overlay=False))
    with frame_loop(scene) as loop:
        loop.tick(0, FrameSpec(SIZE, overlay=False))
        distance = loop.shot.central[0].distance
    focal = 0.96 * 300 / 2 / np.tan(np.radians(camera.field_of_view / 2))
    # Behind the screen, the right eye sees a point further to the right.
    parallax = focal * 0.08 * distance * (1 / (convergence * distance) - 1 / (distance + north))
    assert right - left == pytest.approx((parallax, 0), abs=0.35)


def test_depth_is_the_same_at_any_scale():
    small, large = (np.hstack(eyes(qv.Surface(hills(scale=s)), overlay=False)) for s in (1, 1e4))
    assert np.abs(small.astype(int) - large).max() <= 1
    assert (small[:, :400] != small[:, 400:]).any(axis=-1).mean() > 0.1


def test_every_mode_arranges_the_same_two_pictures():
    surface = qv.Surface(hills())
    left, right = eyes(surface)
    assert (qv.snapshot(surface, 0, (800, 300), "cross") == np.hstack([right, left])).all()
    assert (qv.snapshot(surface, 0, (400, 600), "top-bottom") == np.vstack([left, right])).all()
    squeezed = np.hstack([left, right]).reshape(300, 400, 2, 3).mean(axis=2)
    np.testing.assert_allclose(qv.snapshot(surface, 0, SIZE, "half-sbs"), squeezed, atol=1)

    def linear(image):
        v = image / 255
        return np.where(v <= 0.04045, v / 12.92, ((v + 0.055) / 1.055) ** 2.4)

    dubois = np.array(
        [
            [0.437, 0.449, 0.164, -0.011, -0.032, -0.007],
            [-0.062, -0.062, -0.024, 0.377, 0.761, 0.009],
            [-0.048, -0.050, -0.017, -0.026, -0.093, 1.234],
        ]
    )
    light = np.clip(linear(np.dstack([left, right])) @ dubois.T, 0, 1)
    np.testing.assert_allclose(linear(qv.snapshot(surface, 0, SIZE, "anaglyph")), light, atol=0.01)


def test_the_caption_is_whole_and_at_the_screen_in_both_eyes():
    left, right = eyes(qv.Surface(hills()))
    assert drawn(left[-25:]).sum() > 300
    assert (left[-25:] == right[-25:]).all()
