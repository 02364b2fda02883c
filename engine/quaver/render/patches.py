"""Level of detail for a grid: which square patches to draw, and how coarsely.

A patch of level L has PATCH × PATCH cells, each spanning 2^L of the grid's. Its vertices are nodes
of the grid, never averages, so a coarse mesh shows the full variance. The ideal level is a
continuous function of distance. As it nears L + 1 the vertex shader slides each vertex onto the
next coarser mesh, so nothing pops and neighbouring levels meet without cracks (after Strugar's
continuous distance-dependent level of detail).
"""

import math
from dataclasses import dataclass

import numpy as np

from quaver.arrays import Array
from quaver.scene.cameras.lens import Lens

PATCH = 16


@dataclass(frozen=True)
class Levels:
    """The ideal level at a distance d from the camera is `offset + slope × log2(d)`."""

    offset: float
    slope: float
    viewer: Array  # the camera's x and y, and its height above or below the box

    def at(self, nearest: Array) -> Array:
        distance = np.hypot(np.linalg.norm(nearest - self.viewer[:2], axis=-1), self.viewer[2])
        return self.offset + self.slope * np.log2(np.maximum(distance, 1e-9))


def ideal_levels(lens: Lens, x: Array, y: Array, detail: float) -> Levels:
    """The levels at which the grid's largest cell is `detail` pixels across."""
    viewer = np.append(lens.position[:2], max(0.0, abs(lens.position[2]) - lens.box.half[2]))
    if detail <= 0:
        return Levels(-1.0, 0.0, viewer)
    cell = max(np.diff(x).max(), np.diff(y).max())
    if lens.orthographic:
        return Levels(math.log2(detail / (cell * lens.pixels_per_unit)), 0.0, viewer)
    focal = lens.pixels_per_unit * lens.distance
    # A patch must not span more than half a level, or its far edge would leave its neighbour's.
    detail = min(detail, 0.29 * focal / PATCH)
    return Levels(math.log2(detail / (cell * focal)), 1.0, viewer)


def select_patches(levels: Levels, x: Array, y: Array, lens: Lens, filled: "Occupancy") -> Array:
    """Rows of (first column, first row, level) that cover what is in view."""
    last = np.array([len(x), len(y)]) - 1
    level = max(0, math.ceil(math.log2(last.max() / PATCH)))
    starts, chosen = np.zeros((1, 2), dtype=np.int64), []
    while len(starts):
        starts = starts[(starts < last).all(axis=1)]
        ends = np.minimum(starts + (PATCH << level), last)
        low, high = (np.column_stack([x[i[:, 0]], y[i[:, 1]]]) for i in (starts, ends))
        wanted = filled.any_within(starts, ends) & _in_view(lens, low, high)
        split = (levels.at(np.clip(levels.viewer[:2], low, high)) < level) & (level > 0)
        whole = starts[wanted & ~split]
        chosen.append(np.column_stack([whole, np.full(len(whole), level)]))
        level -= 1
        quarters = np.array([[0, 0], [1, 0], [0, 1], [1, 1]]) * (PATCH << max(level, 0))
        starts = (starts[wanted & split, None] + quarters).reshape(-1, 2)
    return np.vstack(chosen[::-1])  # the finest are nearest, and hide the rest soonest


class Occupancy:
    """Which blocks of a grid hold any data, as a summed-area table."""

    def __init__(self, valid: Array) -> None:
        for axis in (0, 1):
            valid = np.logical_or.reduceat(valid, np.arange(0, valid.shape[axis], PATCH), axis=axis)
        self._table = np.pad(valid.cumsum(0).cumsum(1), ((1, 0), (1, 0)))

    def any_within(self, starts: Array, ends: Array) -> Array:
        (x0, y0), (x1, y1), table = (starts // PATCH).T, (ends // PATCH + 1).T, self._table
        return table[y1, x1] - table[y0, x1] - table[y1, x0] + table[y0, x0] > 0


def _in_view(lens: Lens, low: Array, high: Array) -> Array:
    """Whether each column of the world may be seen. The margin covers the other eye."""
    rows = lens.matrix
    planes = np.vstack([1.3 * rows[3] + rows[0], 1.3 * rows[3] - rows[0], rows[3] + rows[1]])
    planes = np.vstack([planes, rows[3] - rows[1]])
    reach = np.maximum(low[:, None] * planes[:, :2], high[:, None] * planes[:, :2]).sum(axis=-1)
    return (reach + 2 * lens.box.half[2] * np.abs(planes[:, 2]) + planes[:, 3] >= 0).all(axis=1)


def patch_mesh() -> tuple[Array, Array]:
    """One patch's vertices as (column, row), and its triangles."""
    vertices = np.indices((PATCH + 1, PATCH + 1))[::-1].reshape(2, -1).T
    node = np.arange(len(vertices)).reshape(PATCH + 1, -1)
    a, b, c, d = node[:-1, :-1], node[:-1, 1:], node[1:, 1:], node[1:, :-1]
    return vertices.astype("f4"), np.stack([a, b, c, a, c, d], axis=-1).astype("u2")
