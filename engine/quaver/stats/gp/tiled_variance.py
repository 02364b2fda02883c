"""The posterior variance on a grid, when there are too many observations to solve at every node.

Each tile is conditioned on the observations nearest to it. That overstates the variance by a
factor that varies slowly, so the factor is found exactly at a few anchor nodes and interpolated.
A tile whose result misses the exact value at its check nodes is divided.
"""

from collections.abc import Callable
from itertools import product

import numpy as np

from quaver.arrays import Array
from quaver.stats.domains import Grid
from quaver.stats.gp.kernels import Matern
from quaver.stats.gp.regression import NUGGET, Regression

_NEIGHBOURS = 400
STRIPS = 8  # along each axis, before any tile is divided

_MOST_DIVISIONS = 3
_TOLERANCE = 0.02  # in variance, so 1% in standard deviation

Tile = tuple[Array, ...]  # its rows and its columns


def tiled_variance(regression: Regression[Matern], grid: Grid, step: Callable[[], None]) -> Array:
    """The variance at every node. Calls `step` after each of the `STRIPS` rows of tiles."""
    tiling = _Tiling(regression, grid)
    all_rows, all_columns = (np.array_split(np.arange(count), STRIPS) for count in grid.shape)
    for rows in all_rows:
        tiles: list[Tile] = [(rows, part) for part in all_columns if len(rows) and len(part)]
        for divisions in range(_MOST_DIVISIONS + 1):
            tiling.solve_probes(tiles)
            missed = [tile for tile in tiles if not tiling.fill(tile, divisions == _MOST_DIVISIONS)]
            tiles = [quarter for tile in missed for quarter in product(*map(_halves, tile))]
        step()
    return tiling.variance


class _Tiling:
    def __init__(self, regression: Regression[Matern], grid: Grid) -> None:
        self.variance = np.empty(grid.shape)
        self._regression = regression
        self._nodes = grid.nodes().reshape(*grid.shape, 2)
        self._exact = np.full(grid.shape, np.nan)
        self._nugget = NUGGET * regression.model.level_std**2  # smaller errors mean nothing
        self._floor = 1e-3 * self._nugget  # keeps ratios finite

    def solve_probes(self, tiles: list[Tile]) -> None:
        """Find the exact variance at the probes of many tiles, in one pass over the factor."""
        wanted = np.zeros(self._exact.shape, bool)
        for rows, columns in tiles:
            wanted[np.ix_(rows[_spaced(rows, 5)], columns[_spaced(columns, 5)])] = True
        wanted &= np.isnan(self._exact)
        self._exact[wanted] = self._regression.variance(self._nodes[wanted]) + self._floor

    def fill(self, tile: Tile, regardless: bool) -> bool:
        """Fill in the tile if it passes its check, and say whether it did."""
        rows, columns = tile
        nodes, exact = self._nodes[np.ix_(*tile)], self._exact[np.ix_(*tile)]
        local = self._local(nodes[0, 0], nodes[-1, -1])

        # The 3 × 3 anchors must predict all 5 × 5 probes, and then all of those serve as anchors.
        down, across = _spaced(rows, 5), _spaced(columns, 5)
        probes = np.ix_(down, across)
        log_ratio = np.log(exact[probes] / self._variance(local, nodes[probes]))
        a, b = _spaced(down, 3), _spaced(across, 3)
        predicted = _hats(down, down[a]) @ log_ratio[np.ix_(a, b)] @ _hats(across, across[b]).T
        error = exact[probes] * np.abs(np.expm1(predicted - log_ratio))
        if (error > _TOLERANCE * exact[probes] + self._nugget).any() and not regardless:
            return False
        log_ratio = _hats(rows, rows[down]) @ log_ratio @ _hats(columns, columns[across]).T
        self.variance[np.ix_(*tile)] = self._variance(local, nodes) * np.exp(log_ratio)
        return True

    def _local(self, low: Array, high: Array) -> Regression[Matern]:
        """The posterior given only the observations nearest to a rectangle."""
        model, sample = self._regression.model, self._regression.sample
        outside = sample.locations - np.clip(sample.locations, low, high)
        distances = np.linalg.norm(model.kernel.scaled(outside), axis=1)
        count = max(_NEIGHBOURS, min(2 * np.count_nonzero(distances == 0), 3 * _NEIGHBOURS))
        return Regression(model, sample.subset(np.argsort(distances)[:count]))

    def _variance(self, local: Regression[Matern], nodes: Array) -> Array:
        return local.variance(nodes.reshape(-1, 2)).reshape(nodes.shape[:2]) + self._floor


def _spaced(items: Array, count: int) -> Array:
    """The positions of up to `count` evenly spaced items, the first and last among them."""
    return np.unique(np.linspace(0, len(items) - 1, count).round().astype(int))


def _halves(indices: Array) -> list[Array]:
    """Two halves that share the middle node, and so the exact values already found there."""
    middle = round((len(indices) - 1) / 2)
    return [indices[: middle + 1], indices[middle:]] if len(indices) > 2 else [indices]


def _hats(positions: Array, anchors: Array) -> Array:
    """The matrix of linear interpolation from the anchors to the positions."""
    return np.column_stack([np.interp(positions, anchors, unit) for unit in np.eye(len(anchors))])
