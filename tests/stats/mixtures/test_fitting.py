import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

from quaver import QuaverError, samples
from quaver.stats.mixtures.dataset import as_dataset
from quaver.stats.mixtures.mixture import Mixture

RANDOM = np.random.default_rng


def fit(*arguments, **options):
    return Mixture.fit(*arguments, progress=False, **options)


def test_recovers_a_mixture_in_its_own_units():
    truth = Mixture([0.3, 0.7], [[0, 1e6], [0.008, 3e6]], [np.diag([1e-6, 1e10])] * 2)
    found = fit(truth.sample(1500), starts=2)
    assert found.weights == pytest.approx([0.7, 0.3], abs=0.03)
    assert np.abs((found.means - truth.means[::-1]) / [1e-3, 1e5]).max() < 0.2
    assert found.covariances[:, 1, 1] == pytest.approx([1e10, 1e10], rel=0.2)


@pytest.mark.parametrize("seed", range(3))
def test_country_clusters(data, seed):
    mixture = fit(pd.read_csv(data / "Country-data.csv"), 3, seed=seed)
    cluster = pd.Series(mixture.assignments(mixture.data), mixture.data.labels)
    assert np.bincount(cluster).tolist() == [74, 57, 36]
    rich = set(cluster[["Qatar", "Luxembourg", "Singapore", "Ireland", "Brunei"]])
    poor = set(cluster[["Burundi", "Central African Republic", "Congo, Dem. Rep."]])
    assert len(rich) == len(poor) == 1 and rich != poor


def test_wine_falls_into_its_cultivars():
    wine = samples.wine()
    assert adjusted_rand_score(wine.classes, fit(wine, 3).assignments(wine)) > 0.8


def test_no_component_shrinks_onto_one_value_of_a_count():
    points = np.column_stack([RANDOM(0).normal(size=300), RANDOM(1).integers(3, size=300)])
    assert fit(points, 3, starts=2).covariances[:, 1, 1].min() > 0.08


def test_fewer_rows_than_columns(caplog):
    points = RANDOM(0).normal(size=(12, 30)) + 6 * (np.arange(12) < 4)[:, None]
    assert fit(points, 2).assignments(points).tolist() == [1] * 4 + [0] * 8
    assert "too few rows" in caplog.text


def test_a_huge_table_is_subsampled_but_kept_whole(caplog):
    assert len(fit(RANDOM(0).normal(size=30_000), 1).data) == 30_000
    assert "20,000 of the 30,000" in caplog.text


def test_columns_are_sorted_by_role(caplog):
    frame = pd.DataFrame(
        {
            "kind": list("ababab"),
            "name": list("uvwxyz"),
            "site_id": [7, 9, 11, 12, 30, 31],
            "year": 2020,
            "x": [181072, 181025, 181165, 181298, 181307, 181390],
            "legs": [2, 4, None, 4, 6, 2],
        }
    )
    data = as_dataset(frame)
    assert [quantity.name for quantity in data.quantities] == ["x", "legs"]
    assert (data.labels, data.classes) == (list("uvxyz"), list("abbab"))
    assert data.description["rows_dropped"] == 1
    assert "'site_id'" in caplog.text and "'year'" in caplog.text


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        ([1, 2, 2], {"components": 3}, "fewer"),
        ([1, 2, 4], {"components": 0}, "whole number"),
        ([1, 2, 4], {"criterion": "best"}, "criterion"),
        ([1, 2, 4], {"columns": ["depth"]}, "no column 'depth'"),
        ([3, 3, 3], {}, "vary"),
        ([], {}, "shape"),
    ],
)
def test_refusals(table, options, cause):
    with pytest.raises(QuaverError, match=cause):
        fit(table, **options)
