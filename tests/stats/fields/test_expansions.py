import numpy as np
import pytest
from numpy.polynomial import hermite_e, legendre
from numpy.testing import assert_allclose

from quaver import Field, QuaverError

X = np.arange(5.0)
U, V = np.random.default_rng(0).normal(size=(2, 4, 5))


def test_legendre_chaos_against_monte_carlo():
    z = np.random.default_rng(1).uniform(-1, 1, 200_000)
    expected = np.cov(legendre.legval(z, U), legendre.legval(z, V))
    u, v = (Field.from_chaos(c, norms=1 / (2 * np.arange(4) + 1)) for c in (U, V))
    assert_allclose(u.mean, legendre.legval(z, U).mean(axis=1), atol=0.01)
    assert_allclose(np.r_[u.covariance(2, X), u.covariance(2, X, v)], expected[2], atol=0.01)
    assert u.describe()["members"] == 4


def test_collocation_gives_the_lognormal_moments():
    z, weights = hermite_e.hermegauss(20)
    a = X / 5
    field = Field.from_collocation(np.exp(np.outer(z, a)), weights)
    mean = np.exp(a**2 / 2)
    assert_allclose(field.mean, mean)
    assert_allclose(field.covariance(3, X), mean[3] * mean * np.expm1(a[3] * a), atol=1e-12)


def test_a_sparse_grid_with_a_negative_weight_is_exact_for_linear_fields():
    z = np.vstack([np.zeros(4), 3**0.5 * np.eye(4), -(3**0.5) * np.eye(4)])
    u, v = (Field.from_collocation(7 + z @ c, [-2, *[1] * 8]) for c in (U, V))
    assert_allclose(u.mean, 7)
    assert_allclose(u.covariance(1, X), U[:, 1] @ U)
    assert_allclose(u.covariance(1, X, v), U[:, 1] @ V)


def test_a_small_negative_part_is_dropped(caplog):
    weights = np.array([0.34, 0.34, 0.33, -0.01])
    variances, modes = np.linalg.eigh((U - weights @ U).T * weights @ (U - weights @ U))
    field = Field.from_collocation(U, weights)
    assert_allclose(field.std**2, modes**2 @ variances.clip(0))
    assert "indefinite" in caplog.text


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Field.from_chaos(U, norms=[1, 1, 2]), "4 numbers"),
        (lambda: Field.from_chaos(U, norms=[1, 1, 0, 2]), "above zero"),
        (lambda: Field.from_collocation(U, [1, -1, 1, -1]), "sum"),
        (lambda: Field.from_collocation(U[:2], [2, -1]), "too coarse"),
        (lambda: Field.from_chaos(U).covariance(0, 0, Field.from_chaos(V[:3])), "differ"),
        (lambda: Field.from_chaos(U).covariance(0, 0, Field.from_ensemble(V)), "no joint"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(QuaverError, match=cause):
        make()
