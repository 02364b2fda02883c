import dask
import dask.array as da
import numpy as np
import pytest
import xarray as xr
from distributed import Client, LocalCluster
from numpy.testing import assert_allclose

from quaver import Field, QuaverError
from quaver.stats.fields import tiles, truncated

MEMBERS = 1e6 + np.random.default_rng(0).normal(size=(60, 6, 8)).cumsum(axis=1).cumsum(axis=2)


@pytest.mark.parametrize("chunks", [(1, 6, 8), (60, 2, 3), (25, 4, 5), -1])
def test_any_chunking_matches_numpy(chunks, monkeypatch, caplog):
    monkeypatch.setattr(tiles, "TILE_VALUES", 500)
    members = MEMBERS.copy()
    members[41, 2, 3] = np.nan
    lazy = xr.DataArray(da.from_array(members, chunks), {"y": -np.arange(6)}, ("run", "y", "x"))
    field = Field.from_ensemble(lazy, modes=4)
    assert_allclose(field.mean, members.mean(axis=0)[::-1], rtol=1e-14)
    assert_allclose(field.std, members.std(axis=0, ddof=1)[::-1], rtol=1e-8)
    variances = np.linalg.eigvalsh(np.cov(members[:, ~np.isnan(members[41])].T))
    kept = field.describe()["variance_kept"]
    assert kept == pytest.approx(variances[-4:].sum() / variances.sum(), abs=1e-3)
    assert f"{kept:.1%}" in field.source and f"{kept:.1%}" in caplog.text
    assert field.describe()["masked_cells"] == 1


def test_the_budget_decides_whether_the_field_is_exact(monkeypatch):
    lazy = da.from_array(MEMBERS, (7, 3, 8))
    covariance = Field.from_ensemble(lazy).covariance([1, 2], [5, 4])
    assert_allclose(covariance, np.cov(MEMBERS[:, 2, 1], MEMBERS[:, 4, 5])[0, 1])
    monkeypatch.setattr(truncated, "BUDGET", 5 * 60 * 8)
    assert Field.from_ensemble(lazy).describe()["modes"] == 5
    with pytest.raises(QuaverError, match="modes must be"):
        Field.from_ensemble(lazy, modes=0)


def test_queries_describe_the_draws():
    field = Field.from_ensemble(MEMBERS, modes=2)
    root = np.array([field.anomaly(normals) for normals in np.eye(field.size)])
    assert_allclose(np.linalg.norm(root, axis=0), MEMBERS.std(axis=0, ddof=1))
    p, q = root[:, 2, 1:3].mean(axis=1), root[:, 2:4, 2].mean(axis=1)
    assert_allclose(field.at([1.5, 2])[1], np.linalg.norm(p))
    assert_allclose(field.covariance([1.5, 2], [2, 2.5]), p @ q)
    expected = np.tensordot(p, root, 1) / np.linalg.norm(p) / field.std
    assert_allclose(field.correlation_map([1.5, 2]), expected)


def test_a_cluster_with_less_memory_than_the_data():
    count, nodes, limit = 3200, 20_000, 450e6
    a, b = np.random.default_rng(0).normal(size=(2, count))
    x = np.linspace(0, 1, nodes)
    lazy_x = da.linspace(0, 1, nodes, chunks=-1)
    members = da.from_array(a[:, None], 100) + da.from_array(b[:, None], 100) * lazy_x
    assert members.nbytes > limit
    no_spilling = {f"distributed.worker.memory.{k}": False for k in ("target", "spill", "pause")}
    with (
        dask.config.set(no_spilling | {"distributed.scheduler.allowed-failures": 0}),
        LocalCluster(
            n_workers=1,
            threads_per_worker=1,
            memory_limit=limit,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        Client(cluster) as client,
    ):
        field = Field.from_ensemble(members, modes=2)
        assert all(client.run(lambda dask_worker: dask_worker.state.executed_count).values())
    (aa, ab), (_, bb) = np.cov(a, b)
    assert_allclose(field.mean, a.mean() + b.mean() * x, atol=1e-12)
    assert_allclose(field.std**2, aa + 2 * ab * x + bb * x**2)
    assert_allclose(field.covariance([0], [nodes - 1]), aa + ab)
