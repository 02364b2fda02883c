"""The connected areas of a grid in which the error is above a threshold."""

from dataclasses import dataclass

import numpy as np

from quaver.arrays import Array
from quaver.stats.domains import Grid

_SHARE_STILL = 0.85
_RIM = 2  # cells by which interpolation and slopes reach beyond a region


@dataclass(frozen=True, eq=False)
class Regions:
    inside: Array  # whether each node's error is above the threshold
    labels: Array  # each node's region, from 0; nodes on a region's rim have its number too
    centres: Array  # (regions, 3), in the data's units
    spreads: Array  # (regions, 2, 2): the covariance of each region's area in x and y
    full_error: float  # the error that gets the full swing
    share: float  # of the ground that is inside

    def __len__(self) -> int:
        return len(self.centres)


def default_threshold(error: Array) -> float:
    """The error that the most uncertain 15% of places exceed, however little it varies.

    If more than that share the largest error, they all count; a uniform error counts everywhere.
    """
    known = error[np.isfinite(error)]
    if not known.size:
        return 0.0
    threshold, largest = np.quantile(known, _SHARE_STILL, method="lower"), known.max()
    return float(threshold if threshold < largest else known[known < largest].max(initial=0.0))


def find_regions(grid: Grid, height: Array, error: Array, threshold: float) -> Regions:
    from scipy import ndimage

    inside = (error > threshold) & np.isfinite(height)
    labels, count = ndimage.label(inside, np.ones((3, 3)))
    rows, columns = np.nonzero(inside)
    region = labels[rows, columns] - 1
    sizes = np.bincount(region, minlength=count)

    def mean(values: Array) -> Array:
        return np.bincount(region, values, count) / sizes

    centres = np.column_stack([mean(grid.x[columns]), mean(grid.y[rows]), mean(height[inside])])
    dx, dy = grid.x[columns] - centres[region, 0], grid.y[rows] - centres[region, 1]
    # A cell is an area, not a point, and has a variance of its own.
    xx = mean(dx**2 + np.gradient(grid.x)[columns] ** 2 / 12)
    yy = mean(dy**2 + np.gradient(grid.y)[rows] ** 2 / 12)
    xy = mean(dx * dy)
    spreads = np.stack([xx, xy, xy, yy], axis=-1).reshape(-1, 2, 2)

    for _ in range(_RIM):
        labels = np.where(labels > 0, labels, ndimage.maximum_filter(labels, 3))
    # A few wild cells must not shrink everyone else's swing.
    full = float(np.quantile(error[inside], 0.99, method="higher")) if count else 1.0
    labels = np.maximum(labels - 1, 0).astype(np.uint16 if count < 2**16 else np.uint32)
    return Regions(inside, labels, centres, spreads, full, len(rows) / np.isfinite(height).sum())


def worst_places(regions: Regions, error: Array, across: int) -> tuple[Array, Array]:
    """The row and column of the most uncertain node in each block of a coarse lattice."""
    rows, columns = np.nonzero(regions.inside)
    side = max(1, max(error.shape) // across)
    off_centre = np.hypot(rows % side - side / 2, columns % side - side / 2)
    order = np.lexsort((off_centre, -error[rows, columns]))
    blocks = (rows // side * error.shape[1] + columns // side)[order]
    chosen = order[np.unique(blocks, return_index=True)[1]]
    return rows[chosen], columns[chosen]
