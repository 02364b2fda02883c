"""The governor, on simulated machines whose frame time follows the quality."""

import numpy as np

import quaver as qv
from quaver.app.window.governor import Governor
from quaver.scene.shot import FrameSpec
from support.fields import hills
from support.pictures import frame_loop


def run(governor, costs, seconds):
    levels, details = [], []
    while seconds > 0:
        details.append(governor.adapted(FrameSpec(), flat=False).detail)
        governor.note(work := costs[governor.level], elapsed := max(work, 1 / 60))
        seconds -= elapsed
        levels.append(governor.level)
    return np.array(levels), np.array(details)


def test_it_settles_on_the_best_quality_that_holds_30_and_comes_back():
    governor = Governor()
    levels, details = run(governor, [0.12, 0.06, 0.045, 0.03, 0.02, 0.015, 0.01], 5)
    assert set(levels[12:]) == {3} and np.abs(np.diff(np.log(details))).max() < 0.15
    levels, details = run(governor, [0.005] * 7, 5)
    assert levels[-1] == 0 and details[-1] == FrameSpec().detail


def test_it_does_not_keep_trying_a_quality_that_is_too_slow():
    levels, _ = run(Governor(), [0.06, 0.012, 0, 0, 0, 0, 0], 80)
    assert np.count_nonzero(np.diff(levels) < 0) <= 3


def test_one_slow_frame_changes_nothing():
    governor = Governor()
    for work in [0.01] * 5 + [0.5] + [0.01] * 5:
        governor.note(work, work)
    assert governor.level == 0


def test_a_coarse_picture_is_the_same_picture_with_sharp_axes():
    with frame_loop(qv.Scene(qv.Surface(hills()), theme="light")) as loop:
        full, coarse = (
            loop.tick(0, FrameSpec((640, 360), multisample=False, resolution=share)).read()
            for share in (1, 0.5)
        )
    difference = np.abs(full.astype(int) - coarse)
    assert 0 < difference.mean() < 1.5 and not difference[-60:].any()
