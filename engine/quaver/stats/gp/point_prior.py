"""The prior at scattered points, drawn jointly with the prior on a grid.

Interpolating the grid would lose the variance that a rough kernel has within a cell. Here each
point is kriged from the nodes around it and from the nearest earlier points, and then receives
the variance that those leave unexplained (Vecchia's approximation):

    points = A·grid + B·points + D·normals,   with B strictly lower triangular.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve_triangular
from scipy.spatial.distance import cdist

from quaver.arrays import Array
from quaver.stats.gp.kernels import Matern

_EARLIER_POINTS = 24
_JITTER = 1e-13  # far below the regression's nugget, which therefore hides it
_LONGEST_STRIDE = 12
_CHUNK = 128


def stencil_offsets(kernel: Matern, spacing: Array) -> list[Array]:
    """For x and for y, the nodes that a point is kriged from, counted from the node before it.

    Where cells are oblong, more nodes are taken across them, so as to reach as far both ways.
    """
    steps = kernel.scaled(spacing)
    strides = np.minimum(steps.max() / steps, _LONGEST_STRIDE)
    # The squared exponential has no screening effect: far nodes still add to what near ones say.
    near = np.arange(-4, 6) if kernel.name == "squared-exponential" else np.arange(-2, 4)
    return [
        np.union1d(near, np.ceil(stride * np.array([-2, -1, -0.5, 0.5, 1, 2])).astype(int))
        for stride in strides
    ]


class PointPrior:
    """`points` are measured from the first node, and their stencils lie within the grid."""

    def __init__(
        self, kernel: Matern, shape: tuple[int, int], spacing: Array, points: Array
    ) -> None:
        self.size = len(points)
        self._shape = shape
        # In a random order the earlier points surround each one, and are not all to one side.
        self._order = np.random.default_rng(0).permutation(self.size)
        self._rank = np.argsort(self._order)
        points = points[self._order]

        offsets = np.stack(np.meshgrid(*stencil_offsets(kernel, spacing)), axis=-1).reshape(-1, 2)
        nodes = np.floor(points / spacing).astype(int)[:, None] + offsets
        earlier = _nearest_earlier(kernel.scaled(points))
        lags = np.concatenate([nodes * spacing, points[earlier]], axis=1) - points[:, None]
        exists = np.hstack(
            [np.ones(nodes.shape[:2], bool), earlier < np.arange(self.size)[:, None]]
        )
        weights, variances = _krige(kernel, lags, exists)

        on_nodes, on_points = np.hsplit(weights, [len(offsets)])
        flat_nodes = np.ravel_multi_index((nodes[..., 1], nodes[..., 0]), shape)
        self._from_grid = _sparse_rows(on_nodes, flat_nodes, shape[0] * shape[1])
        self._recursion = sparse.eye_array(self.size) - _sparse_rows(on_points, earlier, self.size)
        self._residual_std = np.sqrt(variances)

    def draw(self, grid: Array, normals: Array) -> Array:
        """The prior at the points, given a draw of it on the grid."""
        sources = self._from_grid @ grid.ravel() + self._residual_std * normals
        return spsolve_triangular(self._recursion, sources, unit_diagonal=True)[self._rank]

    def spread(self, weights: Array) -> Array:
        """The weights on the nodes that covary with the grid as these weights on the points do."""
        sources = spsolve_triangular(
            self._recursion.T, weights[self._order], lower=False, unit_diagonal=True
        )
        return (self._from_grid.T @ sources).reshape(self._shape)


def _nearest_earlier(points: Array) -> Array:
    """For each point, the nearest of those before it. The first few are filled with later ones."""
    count = min(_EARLIER_POINTS, len(points))
    nearest = np.empty((len(points), count), int)
    for start in range(0, len(points), _CHUNK):
        stop = min(start + _CHUNK, len(points))
        distances = cdist(points[start:stop], points[:stop])
        distances[np.arange(start, stop)[:, None] <= np.arange(stop)] = np.inf
        nearest[start:stop] = np.argpartition(distances, count - 1)[:, :count]
    return nearest


def _krige(kernel: Matern, lags: Array, exists: Array) -> tuple[Array, Array]:
    """For each row of neighbours, their simple-kriging weights and the variance that is left."""
    variance = kernel.signal_std**2
    towards = kernel.paired(lags, np.zeros(2)) * exists
    weights = np.zeros_like(towards)
    for row, kept in enumerate(exists):
        among = kernel(lags[row, kept], lags[row, kept])
        among[np.diag_indices_from(among)] += _JITTER * variance
        weights[row, kept] = np.linalg.solve(among, towards[row, kept])
    return weights, np.maximum(variance - np.sum(weights * towards, axis=1), 0)


def _sparse_rows(weights: Array, columns: Array, width: int) -> sparse.csr_array:
    rows = np.broadcast_to(np.arange(len(weights))[:, None], weights.shape)
    used = weights != 0
    return sparse.csr_array((weights[used], (rows[used], columns[used])), (len(weights), width))
