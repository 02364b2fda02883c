import numpy as np
import pytest

from quaver import QuaverError
from quaver.cli.inputs.mixtures import MixtureFlags
from quaver.cli.inputs.tables import TableFlags
from quaver.stats.mixtures.mixture import Mixture


def read(path, **flags):
    return MixtureFlags(**flags).mixture(path, TableFlags())


def test_a_table(tmp_path):
    path = tmp_path / "sites.csv"
    path.write_text("id,name,a,b\n11,p,1,5\n12,q,2,\n13,r,3,9\n14,s,8,1\n")
    mixture = read(path, components="1", labels="id")
    assert mixture.means[0] == pytest.approx([4, 5])
    assert mixture.data.labels == ["11", "13", "14"]
    assert mixture.describe()["rows_dropped"] == 1
    assert read(path, columns="b, a").means[0] == pytest.approx([5, 4])
    with pytest.raises(QuaverError, match="auto"):
        read(path, components="many")


def test_a_matrix(tmp_path):
    np.save(tmp_path / "points.npy", [[1, 10], [2, 40], [6, 10]])
    mixture = read(tmp_path / "points.npy", columns="2", standardise=False)
    assert mixture.standard.means[0] == pytest.approx([20])


def test_a_saved_mixture_is_known_by_its_content(tmp_path):
    Mixture([1, 3], [0, 5], [1, 2]).save(tmp_path / "model.csv")
    assert read(tmp_path / "model.csv").weights.tolist() == [0.25, 0.75]
