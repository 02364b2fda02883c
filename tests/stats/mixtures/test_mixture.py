import csv

import numpy as np
import pandas as pd
import pytest
from scipy.stats import multivariate_normal, norm
from sklearn.mixture import BayesianGaussianMixture, GaussianMixture

from quaver import QuaverError, samples
from quaver.stats.mixtures.mixture import Mixture

WEIGHTS, MEANS = [1, 3], np.array([[0.0, 0], [2, 1]])
COVARIANCES = np.array([[[1, 0.6], [0.6, 2]], [[3, -1], [-1, 1]]])
PAIR = Mixture(WEIGHTS, MEANS, COVARIANCES)
VERSION_1 = """{
  "format": "quaver-mixture", "version": 1,
  "attributes": [{"name": "depth", "unit": "m", "kind": "linear"}],
  "weights": [0.25, 0.75], "means": [[1], [5]], "covariances": [[[4]], [[1]]],
  "offset": [3], "scale": [2],
  "data": {"points": [[0], [6]], "text": {"site": ["=1+1", "Zürich"]}, "label_column": null,
           "images": null, "description": {"rows_used": 2}}
}"""


@pytest.fixture
def saved(tmp_path):
    (tmp_path / "m.json").write_text(VERSION_1, "utf-8")
    return Mixture.load(tmp_path / "m.json")


@pytest.mark.parametrize("kind", ["full", "tied", "diag", "spherical"])
def test_agrees_with_sklearn(kind):
    points = PAIR.sample(200)
    model = GaussianMixture(3, covariance_type=kind, random_state=0).fit(points)
    mixture = Mixture.from_sklearn(model)
    assert mixture.responsibilities(points) == pytest.approx(model.predict_proba(points))
    assert mixture.log_density(points) == pytest.approx(model.score_samples(points))
    assert (mixture.assignments(points) == model.predict(points)).all()


def test_is_close_to_the_bayesian_variant():
    points = PAIR.sample(500)
    model = BayesianGaussianMixture(n_components=2, random_state=0).fit(points)
    shares = Mixture.from_sklearn(model).responsibilities(points)
    assert shares == pytest.approx(model.predict_proba(points), abs=0.01)


@pytest.mark.parametrize(("given", "used"), [(None, 1), (0, 0)])
def test_attribution(given, used):
    def share(x):
        parts = zip(WEIGHTS, MEANS, COVARIANCES, strict=True)
        terms = [w * multivariate_normal(m, c).pdf(x) for w, m, c in parts]
        return terms[used] / sum(terms)

    moved = np.array([share([MEANS[used, 0], 0.5]), share([1.5, MEANS[used, 1]])])
    assert PAIR.attribution([1.5, 0.5], given) == pytest.approx(moved - share([1.5, 0.5]))


def test_one_dimension_and_a_zero_weight():
    mixture = Mixture([2, 0], [1, 5], [4, 1])
    assert mixture.log_density([0, 5, 900]) == pytest.approx(norm(1, 2).logpdf([0, 5, 900]))


def test_axes_and_samples():
    mixture = Mixture([1], [1, 2], [[8, -2], [-2, 5]])
    assert mixture.eigenvalues[0] == pytest.approx([9, 4])
    assert mixture.eigenvectors[0] == pytest.approx(np.array([[2, 1], [-1, 2]]) / 5**0.5)
    assert np.cov(mixture.sample(50_000).T) == pytest.approx(mixture.covariances[0], abs=0.15)
    assert Mixture([1], [0, 0, 0], np.diag([1, 6, 3])).significant_dimensions.tolist() == [2]


def test_only_a_singular_covariance_is_regularised(caplog):
    Mixture([1], [0, 0], np.diag([1e-20, 1e20]))
    assert not caplog.text
    assert Mixture([1], [0, 0], np.ones((2, 2))).eigenvalues[0, 1] == pytest.approx(1e-6, rel=1e-3)
    assert "singular" in caplog.text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([2, -1], MEANS, COVARIANCES), "negative"),
        (([1, 1, 1], MEANS, COVARIANCES), "means have shape"),
        ((WEIGHTS, MEANS, np.eye(2)), "covariances have shape"),
        (([1], [0, 0], [[1, 0.5], [0, 1]]), "symmetric"),
        (([1], [0, 0], [[1, 2], [2, 1]]), "negative variance"),
        (([1], [0, np.nan], np.eye(2)), "finite"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(QuaverError, match=cause):
        Mixture(*arguments)


def test_version_1_still_loads(saved):
    assert saved.standard.means.tolist() == [[-1], [1]]
    assert saved.quantities[0].label == "depth (m)"
    assert saved.describe()["rows_used"] == 2


def test_a_damaged_document_is_refused(saved):
    with pytest.raises(QuaverError, match="damaged"):
        Mixture.from_document(saved.to_document() | {"scale": [1, 2]})


def test_round_trip(tmp_path):
    mixture = Mixture.fit(samples.digits(), 1, columns=["pixel 3,3", "pixel 4,4"], progress=False)
    mixture.save(tmp_path / "m.json")
    loaded = Mixture.load(tmp_path / "m.json")
    assert loaded.standard.covariances == pytest.approx(mixture.standard.covariances)
    assert (loaded.data.images[:, 4, 4] == loaded.data.points[:, 1]).all()
    assert (loaded.data.labels[3], loaded.data.classes[3]) == ("image 4", "digit 3")


def test_export(saved, tmp_path):
    def exported(data=None):
        saved.export(tmp_path / "out.csv", data)
        return list(csv.reader((tmp_path / "out.csv").read_text("utf-8").splitlines()))[1:]

    assert [row[:2] for row in exported()] == [["'=1+1", "0"], ["Zürich", "1"]]
    terms = np.array([0.25, 0.75]) * norm([1, 5], [2, 1]).pdf(4)
    for data in [4], pd.DataFrame({"other": [9], "depth": [4]}):
        assert np.array(exported(data)[0][2:], float) == pytest.approx(terms / terms.sum())
