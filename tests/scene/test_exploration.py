import json
from pathlib import Path

import numpy as np
import pytest

import quaver as qv


@pytest.fixture
def scene():
    mixture = qv.Mixture([1, 2], [[0, 0, 0, 1], [3, 1, 0, 0]], [np.eye(4), np.diag([2, 1, 0.5, 1])])
    volume = qv.MixtureVolume(
        mixture, mixture.sample(9), "dvr", view_box=1, transfer=[(0, 0), (0.5, 1)], hidden=[0]
    )
    volume.selected = 4
    return qv.Scene(volume, camera=qv.Camera(70, 10, 1.4), theme="light", title="Zürich")


def test_a_reopened_exploration_gives_the_same_picture(scene, tmp_path, quaver):
    qv.analysis.save_exploration(scene, tmp_path / "a.json")
    again = qv.analysis.load_exploration(tmp_path / "a.json")
    assert again.objects[0].selected == 4
    assert (qv.snapshot(again, size=(320, 180)) == qv.snapshot(scene, size=(320, 180))).all()
    assert quaver("mixture", tmp_path / "a.json", "--describe").json["components"] == 2


@pytest.mark.parametrize(
    ("change", "message"), [({"version": 2}, "version 2"), ({"settings": {"view": 3}}, "damaged")]
)
def test_refusals(scene, tmp_path, change, message):
    qv.analysis.save_exploration(scene, path := tmp_path / "a.json")
    path.write_text(json.dumps(json.loads(path.read_text("utf-8")) | change))
    with pytest.raises(qv.QuaverError, match=message):
        qv.analysis.load_exploration(path)


def test_small_multiples_show_each_components_own_axes(scene):
    mixture = scene.objects[0].mixture
    views = qv.analysis.small_multiples(mixture).objects
    np.testing.assert_allclose([view.view_box.centre for view in views], mixture.means)


def test_version_1_opens_whole():
    scene = qv.analysis.load_exploration(Path(__file__).with_name("exploration-1.json"))
    (volume,) = scene.objects
    assert (scene.title, scene.theme, scene.camera) == ("Zürich", "light", qv.Camera(70, 10, 1.4))
    assert (volume.view, volume.hulls, volume.hidden, volume.selected) == ("hull", 3, (0,), 1)
    assert volume.view_box.axis_names(volume.mixture) == ("c", "a", "b")
    assert volume.mixture.weights.tolist() == [0.25, 0.75]
    assert volume.cloud.data.points.tolist() == [[1, 0, 0], [0, 2, 1]]
