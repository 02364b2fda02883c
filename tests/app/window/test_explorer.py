"""The explorer's tasks, done by mouse in a real window."""

import csv

import numpy as np
import pytest
from scipy import special, stats

import quaver as qv

SCRIPT = """
import numpy as np
import quaver as qv

roots = np.random.default_rng(0).normal(size=(2, 5, 9)) / 3
covariances = roots @ roots.transpose(0, 2, 1)
mixture = qv.Mixture([2, 1], [[0] * 5, [1.5] * 5], covariances, names=list("abcde"))
scene = qv.Scene(qv.MixtureVolume(mixture, [[0.9, 0.6, 0.8, 0.7, 1.1], [-1] * 5, [2.5] * 5]))
"""


@pytest.fixture
def window(open_window, tmp_path):
    (tmp_path / "scene.py").write_text(SCRIPT)
    return open_window("run", "scene.py", "--no-antialias", "--size", "900x720")


def test_pick_a_point_read_its_attribution_and_fly_to_a_small_multiple(window):
    exec(SCRIPT, names := {})
    mixture, point = names["mixture"], np.array([0.9, 0.6, 0.8, 0.7, 1.1])

    def shares(x):
        laws = map(stats.multivariate_normal, mixture.means, mixture.covariances)
        return special.softmax(np.log(mixture.weights) + [law.logpdf(x) for law in laws])

    own = shares(point).argmax()
    changes = np.array([shares(np.where(one, mixture.means[own], point))[own] for one in np.eye(5)])
    changes = 100 * (changes - shares(point)[own])

    pixel = window.state["mixture"]["pixels"][0]
    assert f"{shares(point)[own]:.0%} in component {own}" in window.point(*pixel)["readout"]
    state = window.click(*pixel)
    assert state["mixture"]["selected"] == 0
    order = np.argsort(-abs(changes))
    assert [text for text in state["texts"] if text in "abcde"] == ["abcde"[i] for i in order]
    assert abs(changes).max() > 1
    assert f"{changes[order[0]]:+.1f}".replace("-", "−") in state["texts"]

    window.press("Bases")
    window.press("choice 3")
    target = qv.analysis.axis_choices(mixture, 0)[3].view_box.basis
    window.until(lambda state: np.allclose(state["mixture"]["basis"], target))


def test_a_motionless_mixture_rests_until_it_flies(window):
    def resting(state):
        return window.state["t"] == state["t"]

    rested = window.until(resting)
    assert rested["playing"]
    window.press("Bases")
    window.press("choice 3")
    window.until(lambda state: state["t"] > rested["t"] + 1 and resting(state))
    assert not np.allclose(window.state["mixture"]["basis"], rested["mixture"]["basis"])


def test_edit_the_basis_and_the_transfer_function_and_save(window):
    before = np.array(window.press("Axes")["mixture"]["basis"])
    x, y = window.state["widgets"]["##x"]
    basis = np.array(window.drag((x, y), (x + 40, y))["mixture"]["basis"])
    assert np.allclose(basis.T @ basis, np.eye(3)) and basis[4, 0] > before[4, 0] + 0.05

    window.press("Modes")
    window.press("Show the line integral, to edit its colours")
    x, y = window.state["widgets"]["transfer"]
    knots = window.click(x, y - 36)["objects"][0]["transfer"]
    np.testing.assert_allclose(knots, [[0, 0], [0.5, 0.75], [1, 1]], atol=0.02)

    window.press("Shapes")
    assert window.press("##on")["objects"][0]["hidden"] == [1]
    assert window.press("Circle plot")["objects"][0]["arrangement"] == "circle"

    window.press("Scene")
    window.press("Save exploration")
    window.press("Export CSV")
    saved = qv.analysis.load_exploration(window.folder / "quaver-001.quaver.json").objects[0]
    assert np.allclose(saved.view_box.basis, basis) and (saved.view, saved.hidden) == ("dvr", (1,))
    with (window.folder / "quaver-001.csv").open(encoding="utf-8-sig") as file:
        assert len(list(csv.DictReader(file))) == 3
    assert window.state["error"] == ""
