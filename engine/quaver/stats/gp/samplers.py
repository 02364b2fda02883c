"""Linear maps from independent normals to zero-mean draws from a posterior."""

import math
from functools import reduce

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.stats.domains import Domain, Grid
from quaver.stats.gp.grid_prior import NarrowGaussians, WideGaussians, is_narrow
from quaver.stats.gp.kernels import Matern
from quaver.stats.gp.point_prior import PointPrior, stencil_offsets
from quaver.stats.gp.regression import Regression

_MOST_DENSE = 1024  # nodes of a grid
_MOST_STORED = 4e6  # covariances between nodes and data
_LONGEST_COVER = 4500  # nodes along a side of the grid that covers both the bounds and the data
_LARGEST_COVER = 2300**2


def sampler_for(regression: Regression[Matern], domain: Domain) -> "DenseSampler | GridSampler":
    if _is_large_grid(domain):
        assert isinstance(domain, Grid)
        return GridSampler(regression, domain)
    return DenseSampler(regression, domain)


def check_cover(domain: Domain, points: Array) -> None:
    """Refuse a grid that is so small a window on the data that extending it to them is too big."""
    if not _is_large_grid(domain):
        return
    origin, spacing = _lattice(domain)
    cells = np.vstack([(points - origin) / spacing, [0, 0], domain.shape[::-1]])
    columns, rows = np.ptp(cells, axis=0)
    if max(rows, columns) > _LONGEST_COVER or rows * columns > _LARGEST_COVER:
        raise QuaverError(
            f"The observations reach so far beyond the bounds that covering both takes "
            f"{rows:,.0f} × {columns:,.0f} cells. Widen the bounds, give a smaller shape, or leave "
            "out the distant observations."
        )


class DenseSampler:
    """An eigen-factor of the exact covariance, which is allowed to be singular."""

    def __init__(self, regression: Regression, domain: Domain) -> None:
        variances, modes = np.linalg.eigh(regression.covariance_matrix(domain.nodes()))
        kept = variances >= 1e-14 * variances[-1]
        self._factor = modes[:, kept] * np.sqrt(np.abs(variances[kept]))
        self._shape = domain.shape
        self.size = self._factor.shape[1]

    def draw(self, normals: Array) -> Array:
        return (self._factor @ normals).reshape(self._shape)


class GridSampler:
    """Matheron's rule: a prior draw, less the kriging of what that draw would have measured."""

    def __init__(self, regression: Regression[Matern], grid: Grid) -> None:
        self._regression = regression
        kernel = regression.model.kernel
        origin, spacing = _lattice(grid)
        points = regression.locations - origin

        # The prior's grid extends the field's to hold every point's stencil, with a node to spare.
        cells = np.floor(points / spacing).astype(int)
        margin = 1 + np.array([offsets.max() for offsets in stencil_offsets(kernel, spacing)])
        first = np.minimum(cells.min(axis=0) - margin, 0)
        columns, rows = np.maximum(cells.max(axis=0) + margin + 1, grid.shape[::-1]) - first
        shape = (int(rows), int(columns))
        self._window = tuple(
            slice(-start, count - start)
            for start, count in zip(first[::-1], grid.shape, strict=True)
        )
        points = points - first * spacing

        steps = kernel.scaled(spacing)[::-1]
        widths, variances = kernel.gaussian_mixture()
        narrow = is_narrow(widths, shape, steps)
        self._narrow = self._wide = None
        if narrow.any():
            self._narrow = NarrowGaussians(shape, steps, widths[narrow], variances[narrow])
        if not narrow.all():
            positions = kernel.scaled(points)[:, ::-1]
            self._wide = WideGaussians(shape, steps, widths[~narrow], variances[~narrow], positions)
        self._parts = [part for part in (self._narrow, self._wide) if part]
        self._at_data = PointPrior(kernel, shape, spacing, points)
        self._stored = None
        if math.prod(grid.shape) * len(points) <= _MOST_STORED:
            covariances = regression.model.covariance(grid.nodes(), regression.locations)
            self._stored = covariances.reshape(*grid.shape, -1)
        self._noise_std = np.sqrt(regression.noise_variances)
        sizes = [*(part.size for part in self._parts), len(points), len(points), 1]
        self._starts = np.cumsum(sizes)[:-1]
        self.size = sum(sizes)

    def draw(self, normals: Array) -> Array:
        *for_parts, for_data, for_noise, for_level = np.split(normals, self._starts)
        prior = reduce(np.add, (p.draw(z) for p, z in zip(self._parts, for_parts, strict=True)))
        level = self._regression.model.level_std * for_level
        measured = self._at_data.draw(prior, for_data) + level + self._noise_std * for_noise
        anomaly = self.krige(-self._regression.solve(measured))
        anomaly += prior[self._window]
        anomaly += level
        return anomaly

    def krige(self, weights: Array) -> Array:
        """k(nodes, data)·weights, without forming the matrix unless it is small.

        Noise-free data give huge weights that nearly cancel, so the wide Gaussians, which then
        hold nearly all the variance, are summed exactly. Only the narrow ones go by way of nodes.
        """
        if self._stored is not None:
            return self._stored @ weights
        total = self._regression.model.level_std**2 * weights.sum()
        if self._wide:
            total += self._wide.from_points(weights)[self._window]
        if self._narrow:
            total += self._narrow.times(self._at_data.spread(weights))[self._window]
        return total


def _is_large_grid(domain: Domain) -> bool:
    return isinstance(domain, Grid) and math.prod(domain.shape) > _MOST_DENSE


def _lattice(grid: Domain) -> tuple[Array, Array]:
    """The first node and the spacing, as (x, y)."""
    assert grid.y is not None
    first, last = np.array([grid.x[0], grid.y[0]]), np.array([grid.x[-1], grid.y[-1]])
    return first, (last - first) / (np.array(grid.shape[::-1]) - 1)
