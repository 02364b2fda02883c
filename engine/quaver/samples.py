"""Small bundled data sets for the examples. assets/CREDITS.md says where each comes from."""

from typing import NamedTuple

import numpy as np

from quaver.arrays import Array
from quaver.resources import ASSETS

__all__ = ["jacksboro", "spot_heights"]


class Elevations(NamedTuple):
    height: Array  # [row, column], rows from south to north
    x: Array
    y: Array


def jacksboro() -> Elevations:
    """The Jacksboro fault elevation model, Tennessee. Heights and coordinates are in metres."""
    with np.load(ASSETS / "jacksboro.npz") as stored:
        height = stored["height"].astype(np.float64)
        across, along = stored["cell_size"]
    return Elevations(height, across * np.arange(height.shape[1]), along * np.arange(len(height)))


def spot_heights(count: int = 300, seed: int = 0) -> tuple[Array, Array]:
    """Points `(count, 2)` and their heights, picked at random from 7 × 7 km of `jacksboro`."""
    height, x, y = jacksboro()
    rows, columns = np.divmod(np.random.default_rng(seed).choice(76 * 95, count, replace=False), 95)
    rows, columns = rows + 54, columns + 162
    return np.column_stack([x[columns], y[rows]]), height[rows, columns]
