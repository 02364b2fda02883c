"""The local maxima of a mixture's density.

Every stationary point is x(α) = (Σ αᵢPᵢ)⁻¹ Σ αᵢPᵢμᵢ for some shares α, with P = Σ⁻¹. The search
starts from x(α) for single components and for groups of neighbours, where modes can emerge.
Setting α to the responsibilities at x then never lowers the density.
"""

import numpy as np
from scipy.spatial import KDTree

from quaver.arrays import Array
from quaver.stats.gp.threads import one_blas_thread
from quaver.stats.mixtures.gaussians import Gaussians, normalised

_MOST_STEPS = 300
_GROUPS = 1000  # about how many pairs, and how many larger groups, are tried
_CHUNK_VALUES = 500_000
# Distances in local standard deviations:
_ARRIVED = 1e-7
_SAME_MODE = 1e-2


def find_modes(weights: Array, means: Array, covariances: Array) -> Array:
    """The modes `(m, k)`, highest first."""
    weights, means, covariances = (part[weights > 0] for part in (weights, means, covariances))
    centre = weights @ means
    scale = np.sqrt(weights @ np.diagonal(covariances, axis1=1, axis2=2))
    with one_blas_thread():
        density = _Density(weights, (means - centre) / scale, covariances / np.outer(scale, scale))
        return centre + scale * density.distinct(density.climb(density.starts()))


class _Density(Gaussians):
    def __init__(self, weights: Array, means: Array, covariances: Array) -> None:
        super().__init__(weights, means, covariances)
        self.precisions = self.whiteners.mT @ self.whiteners
        self.pulls = (self.precisions @ means[:, :, None])[:, :, 0]

    def starts(self) -> Array:
        count, k = self.means.shape
        reach = min(count, 1 + max(2, _GROUPS // max(count, k)))
        nearest = KDTree(self.means).query(self.means, range(1, min(count, max(reach, 4)) + 1))[1]
        groups = {frozenset([index]) for index in range(count)} | {frozenset(range(count))}
        for row in nearest.tolist():
            groups |= {frozenset([row[0], other]) for other in row[:reach]}
            groups |= {frozenset(row[:size]) for size in range(3, len(row) + 1)}
        return np.array([self._meeting_point(group) for group in sorted(map(sorted, groups))])

    def climb(self, points: Array) -> Array:
        """The maxima that `points` lead to. Those that stop on a saddle are dropped."""
        count, k = self.means.shape
        maxima = []
        for _ in range(_MOST_STEPS):
            pieces = min(len(points), 1 + len(points) * k * (count + k) // _CHUNK_VALUES)
            steps = zip(*map(self._step, np.array_split(points, pieces)), strict=True)
            points, arrived, concave = map(np.concatenate, steps)
            maxima.append(points[arrived & concave])
            points, concave = points[~arrived], concave[~arrived]
            if not len(points):
                break
        # A top so flat that rounding keeps the steps from vanishing is still a top.
        return np.concatenate([*maxima, points[concave]])

    def distinct(self, maxima: Array) -> Array:
        heights, shares = self.posterior(maxima)
        left, modes = np.argsort(-heights, kind="stable"), []
        while len(left):
            modes.append(maxima[left[0]])
            offsets = maxima[left] - modes[-1]
            metric = np.tensordot(shares[left[0]], self.precisions, 1)
            left = left[np.sum(offsets @ metric * offsets, axis=1) > _SAME_MODE**2]
        return np.array(modes)

    def _meeting_point(self, group: list[int]) -> Array:
        return np.linalg.solve(self.precisions[group].sum(axis=0), self.pulls[group].sum(axis=0))

    def _step(self, points: Array) -> tuple[Array, Array, Array]:
        """Higher points, whether each has arrived, and whether the density is concave there."""
        whitened = self.whitened(points)
        heights, shares = normalised(self.log_terms(whitened))
        slopes = -np.ascontiguousarray((self.whiteners.mT @ whitened).T)  # (n, k, N)
        gradients = slopes @ shares[:, :, None]
        metric = np.tensordot(shares, self.precisions, 1)
        # Minus the Hessian of the log density
        curvature = metric - (slopes * shares[:, None]) @ slopes.mT + gradients @ gradients.mT
        concave = np.linalg.eigvalsh(curvature + 1e-10 * metric)[:, 0] > 0

        # Newton's step is much faster near a flat top, but is not sure to climb.
        steps = np.linalg.solve(metric, gradients)
        arrived = (gradients.mT @ steps)[:, 0, 0] < _ARRIVED**2
        tried = np.flatnonzero(concave & ~arrived)
        newton = np.linalg.solve(curvature[tried] + 1e-10 * metric[tried], gradients[tried])
        higher = self.posterior(points[tried] + newton[:, :, 0])[0] > heights[tried]
        steps[tried[higher]] = newton[higher]
        return points + steps[:, :, 0], arrived, concave
