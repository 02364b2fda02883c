import numpy as np
import pytest
from scipy import stats

import quaver as qv
from quaver.scene.shot import FrameSpec
from support.fields import hills
from support.pictures import decode, frame_loop

X = np.linspace(0, 10, 200)
SPEC = FrameSpec((1280, 720), overlay=False)
KINDS = "compact", "delocalized", "great-circle", "trigonometric", "linear", "spline", "independent"


@pytest.fixture(scope="module")
def field():
    covariance = 0.25 * np.exp(-0.5 * np.subtract.outer(X, X) ** 2 / 4)
    return qv.Field.from_covariance(np.sin(X / 2), covariance, x=X)


def ink_and_lens(curve, t=0.0, camera=None):
    with frame_loop(qv.Scene(curve, theme="light", camera=camera)) as loop:
        return 1 - loop.tick(t, SPEC).read()[..., 0] / 255, loop.shot.central[0]


@pytest.mark.parametrize("camera", [None, qv.Camera(zoom=1.5, target=(0.2, 0.1, 0))])
def test_the_line_is_the_values(field, camera):
    curve = qv.Curve(field, band=False, colour="black")
    ink, lens = ink_and_lens(curve, 1.7, camera)
    x, y = lens.project(lens.box.to_world(np.c_[X, curve.values(1.7)])).T
    columns = np.arange(10, 1270, 30)
    middles = (np.arange(720) + 0.5) @ ink[:, columns] / ink[:, columns].sum(0)
    np.testing.assert_allclose(middles, np.interp(columns + 0.5, x, y), atol=0.3)


def test_the_band_is_the_credible_interval(field):
    ink, lens = ink_and_lens(qv.Curve(field, credibility=0.8, colour="black"))
    for column in 100, 640, 1100:
        rows = np.flatnonzero(ink[:, column] > 0.1)
        x = lens.box.to_data(lens.unproject((column + 0.5, 0)))[0]
        ends = [[x, y] for y in stats.norm.interval(0.8, np.sin(x / 2), 0.5)]
        low, high = lens.project(lens.box.to_world(ends))[:, 1]
        assert ink[round(high) + 1 : round(low) - 1, column].min() > 0.19
        assert min(abs(rows[0] - high), abs(rows[-1] + 1 - low)) < 1


def test_the_trail_is_the_curves_own_past(field):
    curve = qv.Curve(field, trail=True, band=False)
    curve.update(3.0, seed=1)
    oldest = curve.parts()[0].positions[:, 1]
    np.testing.assert_allclose(oldest, curve.values(3.0 - 2 * 8 * 0.035, seed=1), atol=1e-9)


def test_curves_together_differ_in_colour_and_move_independently(field):
    first, second = qv.Scene(qv.Curve(field), qv.Curve(field)).objects
    a, b = ([curve.values(t)[100] for t in range(0, 800, 2)] for curve in (first, second))
    assert first.colour != second.colour and abs(np.corrcoef(a, b)[0, 1]) < 0.15


@pytest.mark.parametrize("kind", KINDS)
def test_switching_oscillator_live(field, kind):
    curve = qv.Curve(field)
    curve.values(0.9)
    curve.oscillator = kind
    assert (curve.values(0.9) == qv.Curve(field, kind).values(0.9)).all()
    assert ("wrong" in curve.caption()) == (kind in ("linear", "spline"))


def test_a_loop_is_seamless_and_leaves_the_scene_as_it_was(tmp_path):
    surface = qv.Surface(hills(16), seconds_per_draw=0.7)
    path = qv.record(surface, tmp_path / "a.mkv", 3, 16, (96, 64), loop=True, overlay=False)
    video = decode(path).astype(int)
    steps = np.abs(video - np.roll(video, 1, axis=0)).mean(axis=(1, 2, 3))
    assert len(video) == 48 and 0 < steps[0] < 1.5 * max(steps[1], steps[-1])
    assert (surface.oscillator, surface.seconds_per_draw) == ("compact", 0.7)


def test_each_mode_keeps_its_own_distribution_and_states_its_mass():
    fields = [qv.Field.from_covariance([m, m], np.eye(2) * s**2) for m, s in ((0, 1), (9, 2))]
    scene = qv.by_mode(fields, [1, 3])
    assert [view.title for view in scene.views] == [
        "Mode 1: 75% of the probability",
        "Mode 2: 25% of the probability",
    ]
    assert scene.views[0].outline().box == scene.views[1].outline().box
    for curve, law in zip(scene.objects, (stats.norm(9, 2), stats.norm(0, 1)), strict=True):
        assert stats.kstest([curve.values(t)[0] for t in range(0, 600, 2)], law.cdf).pvalue > 0.01
