"""How far apart a mixture's components look along some axes."""

import numpy as np

from quaver.arrays import Array
from quaver.stats.mixtures.mixture import Mixture

_MOST_COMPONENTS = 64  # the cost grows with the number of pairs


def separation_along(standard: Mixture, axes: Array) -> float:
    """The mean of 1 − Bhattacharyya coefficient over pairs of marginals on the (k, m) `axes`.

    A pair counts by the product of its weights. Only the 64 heaviest components take part.
    """
    kept = np.argsort(-standard.weights, kind="stable")[:_MOST_COMPONENTS]
    i, j = np.triu_indices(len(kept), 1)
    weights = standard.weights[kept[i]] * standard.weights[kept[j]]
    if not weights.any():
        return 0.0
    means = standard.means[kept] @ axes
    covariances = axes.T @ (standard.covariances @ axes)[kept]
    log_volumes = np.linalg.slogdet(covariances)[1]
    pooled, gaps = (covariances[i] + covariances[j]) / 2, means[i] - means[j]
    by_place = (gaps * np.linalg.solve(pooled, gaps[..., None])[..., 0]).sum(axis=1) / 8
    by_shape = np.linalg.slogdet(pooled)[1] / 2 - (log_volumes[i] + log_volumes[j]) / 4
    return float(np.average(-np.expm1(-(by_place + by_shape).clip(0)), weights=weights))


def scatter(standard: Mixture) -> tuple[Array, Array]:
    """The covariance within the components and that between their means, (k, k) each."""
    spread = standard.means - standard.weights @ standard.means
    within = np.tensordot(standard.weights, standard.covariances, 1)
    return within, (standard.weights * spread.T) @ spread
