"""A Field from a mean and a covariance matrix."""

from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError
from quaver.stats.fields.field import Names
from quaver.stats.fields.layout import lay_out
from quaver.stats.fields.low_rank import LowRankField

MOST_NODES = 10_000  # their covariance takes 0.8 GB

_TOLERANCE = 1e-6  # forgives a matrix that has been through float32
_ROUNDING = 1e-15  # eigenvalues below this share of the largest are noise


def explicit_field(
    mean: Any, covariance: Any, x: Any, y: Any, names: Names, mesh: Any
) -> LowRankField:
    mean = as_floats("mean", mean)
    layout = lay_out("mean", mean.shape, x, y, names, mesh)
    check_dense(mean.size)
    covariance = square_matrix(covariance, mean.size)
    known = ~np.isnan(mean.ravel() + covariance.diagonal())
    if not known.any():
        raise QuaverError("Every node lacks a mean or a variance. Give at least one with both.")
    root = factorise("The covariance", covariance[np.ix_(known, known)])
    factor = np.full((len(root), *mean.shape), np.nan)
    factor[:, known.reshape(mean.shape)] = root
    field = LowRankField(
        layout.arrange(mean), layout.arrange(factor), layout.domain, layout.quantity
    )
    field.source = "the given Gaussian"
    return field


def check_dense(nodes: int) -> None:
    if nodes > MOST_NODES:
        raise QuaverError(
            f"A full covariance is limited to {MOST_NODES:,} nodes, and this has {nodes:,}. "
            "Use fewer nodes."
        )


def square_matrix(covariance: Any, count: int) -> Array:
    matrix = np.atleast_2d(as_floats("covariance", covariance))
    if matrix.shape != (count, count):
        raise QuaverError(
            f"The mean has {count} values, so the covariance must have shape ({count}, {count}), "
            f"not {matrix.shape}."
        )
    return matrix


def factorise(what: str, matrix: Array) -> Array:
    """F with Fᵀ·F = `matrix`, which may be singular: a row for each mode, and at least one."""
    if np.isnan(matrix).any():
        raise QuaverError(f"{what} has missing or infinite entries. Give finite ones.")
    variances, modes = np.linalg.eigh((matrix + matrix.T) / 2)
    asymmetry = np.abs(matrix - matrix.T).max()
    if asymmetry > _TOLERANCE * np.abs(matrix).max():
        raise QuaverError(
            f"{what} is not symmetric: it differs from its transpose by {asymmetry:.3g}. If that "
            f"is rounding, give (C + C.T) / 2, whose smallest eigenvalue is {variances[0]:.3g}."
        )
    if variances[0] < -_TOLERANCE * variances[-1]:
        raise QuaverError(
            f"{what} is not positive semidefinite: its smallest eigenvalue is {variances[0]:.3g} "
            f"and its largest {variances[-1]:.3g}. Check it, or clip its eigenvalues at zero."
        )
    rank = max(1, int(np.count_nonzero(variances > _ROUNDING * variances[-1])))
    return (modes[:, -rank:] * np.sqrt(variances[-rank:])).T
