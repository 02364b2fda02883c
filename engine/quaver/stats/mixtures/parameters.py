"""Checking the arrays that define a mixture, and finding them in scikit-learn's models."""

from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats, read_only
from quaver.errors import QuaverError
from quaver.reporting import notice

# These apply to correlation matrices, so they do not depend on the attributes' units.
_ROUNDING = 1e-4
_SINGULAR = 1e-12
_RIDGE = 1e-6


def checked(weights: Any, means: Any, covariances: Any) -> tuple[Array, Array, Array]:
    """Weights `(N,)` that sum to one, means `(N, k)` and positive definite `(N, k, k)`."""
    weights = np.atleast_1d(finite_array("The weights", weights))
    means = finite_array("The means", means)
    covariances = finite_array("The covariances", covariances)
    if weights.ndim > 1 or np.any(weights < 0) or not weights.any():
        raise QuaverError("The weights must be a list with none negative and one or more positive.")
    count = len(weights)
    if means.ndim < 2 and count in (1, means.size):
        means = means.reshape(count, -1)
    if means.ndim != 2 or len(means) != count or not means.size:
        raise QuaverError(
            f"The means have shape {means.shape}. Give a row for each of the {count} weights."
        )
    k = means.shape[1]
    if (k == 1 and covariances.size == count) or (count == 1 and covariances.shape == (k, k)):
        covariances = covariances.reshape(count, k, k)
    if covariances.shape != (count, k, k):
        raise QuaverError(
            f"The covariances have shape {covariances.shape}. Give {(count, k, k)}: "
            "a matrix for each component."
        )
    covariances = _definite(covariances, means)
    return read_only(weights / weights.sum()), read_only(means), read_only(covariances)


def finite_array(what: str, data: Any) -> Array:
    values = as_floats(what, data)
    if np.isnan(values).any():
        raise QuaverError(f"{what} hold missing or infinite values. Give finite numbers.")
    return values


def of_sklearn(model: Any) -> tuple[Array, Array, Array]:
    """The weights, means and full covariances of a fitted model."""
    if not all(hasattr(model, name) for name in ("weights_", "means_", "covariances_")):
        raise QuaverError(
            f"This {type(model).__name__} is not a fitted mixture. Give a GaussianMixture or a "
            "BayesianGaussianMixture after calling its fit()."
        )
    count, k = model.means_.shape
    covariances = model.covariances_
    if model.covariance_type in ("diag", "spherical"):
        covariances = covariances.reshape(count, -1, 1) * np.eye(k)
    return model.weights_, model.means_, np.broadcast_to(covariances, (count, k, k))


def _definite(covariances: Array, means: Array) -> Array:
    variances = np.abs(np.diagonal(covariances, axis1=1, axis2=2))
    # An attribute with no variance in one component borrows its scale from the whole mixture.
    overall = variances.mean(axis=0) + means.var(axis=0)
    overall = np.where(overall > 0, overall, overall.max() or 1)
    deviations = np.sqrt(np.where(variances > 0, variances, overall))
    units = deviations[:, :, None] * deviations[:, None, :]
    correlations = covariances / units
    least = np.linalg.eigvalsh(correlations)[:, 0]
    for fault, amount in (
        ("is not symmetric", np.abs(correlations - correlations.mT).max(axis=(1, 2))),
        ("has a negative variance in some direction", -least),
    ):
        if amount.max() > _ROUNDING:
            raise QuaverError(f"covariances[{amount.argmax()}] {fault}. Check how it was computed.")
    singular = least < _SINGULAR
    if singular.any():
        notice(
            f"Regularised {singular.sum()} singular of {len(least)} covariances, "
            "by widening each attribute slightly."
        )
    ridge = np.where(singular, _RIDGE - 2 * least, 0)[:, None, None] * np.eye(means.shape[1])
    return (covariances + covariances.mT) / 2 + ridge * units
