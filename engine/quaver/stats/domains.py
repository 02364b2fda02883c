"""Where a Field's nodes lie, and how to interpolate between them."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats, read_only
from quaver.errors import QuaverError
from quaver.stats.quantity import Quantity


class Domain(ABC):
    """A set of nodes on a line or in the plane."""

    x: Array
    y: Array | None
    shape: tuple[int, ...]
    quantities: tuple[Quantity, ...]  # one for each coordinate

    @abstractmethod
    def nodes(self) -> Array:
        """The position of every node, `(nodes, dimensions)`, in the order of a flattened array."""

    @abstractmethod
    def stencil(self, points: Array) -> tuple[Array, Array]:
        """For each point, the flat indices of the nodes around it and their weights.

        The weights of a point outside the domain are NaN.
        """

    @property
    def dimensions(self) -> int:
        return len(self.quantities)

    @property
    def spacing(self) -> tuple[float, ...]:
        """A typical distance between neighbouring nodes, along each coordinate."""
        return tuple(float(np.median(np.diff(a))) for a in (self.x, self.y) if a is not None)

    def boundary(self, valid: Array) -> Array:
        """The edges, `(segments, 2, 2)`, around the cells whose nodes are all `valid`."""
        raise QuaverError("A field on a line has no outline. Give one on a grid or a mesh.")

    def points(self, points: Any) -> Array:
        """A caller's point or points as `(n, dimensions)`."""
        array = as_floats("points", points)
        if array.ndim < 2 and (self.dimensions == 1 or array.size == self.dimensions):
            array = array.reshape(-1, self.dimensions)
        if array.ndim != 2 or array.shape[1] != self.dimensions:
            wanted = "(n,)" if self.dimensions == 1 else "(n, 2)"
            raise QuaverError(f"Points of this field have shape {wanted}, not {array.shape}.")
        return array

    def interpolate(self, values: Array, points: Array) -> Array:
        """Node values of shape `(..., *shape)` at the points, as `(..., n)`."""
        indices, weights = self.stencil(points)
        flat = values.reshape(*values.shape[: values.ndim - len(self.shape)], -1)
        # A masked node with no weight must not spoil the point that sits on its neighbour.
        heaviest = np.take_along_axis(indices, weights.argmax(axis=1)[:, None], axis=1)
        around = flat.take(np.where(weights == 0, heaviest, indices).T, axis=-1)
        return np.einsum("...kn,nk->...n", around, weights)


class Line(Domain):
    """Ascending nodes on a line."""

    def __init__(self, x: Array, quantity: Quantity | None = None) -> None:
        self.x, self.y = read_only(x), None
        self.shape = (len(x),)
        self.quantities = (quantity or Quantity("x"),)

    def nodes(self) -> Array:
        return self.x[:, None]

    def stencil(self, points: Array) -> tuple[Array, Array]:
        return _bracket(self.x, points[:, 0])


class Grid(Domain):
    """Rows at ascending `y` and columns at ascending `x`, evenly spaced or not."""

    y: Array

    def __init__(self, x: Array, y: Array, quantities: tuple[Quantity, ...] | None = None) -> None:
        self.x, self.y = read_only(x), read_only(y)
        self.shape = (len(y), len(x))
        self.quantities = quantities or (Quantity("x"), Quantity("y"))

    def nodes(self) -> Array:
        return np.stack(np.meshgrid(self.x, self.y), axis=-1).reshape(-1, 2)

    def stencil(self, points: Array) -> tuple[Array, Array]:
        columns, across = _bracket(self.x, points[:, 0])
        rows, along = _bracket(self.y, points[:, 1])
        indices = rows[:, :, None] * len(self.x) + columns[:, None, :]
        return indices.reshape(-1, 4), (along[:, :, None] * across[:, None, :]).reshape(-1, 4)

    def boundary(self, valid: Array) -> Array:
        whole = np.pad(valid[:-1, :-1] & valid[:-1, 1:] & valid[1:, :-1] & valid[1:, 1:], 1)
        along_x = np.argwhere(whole[:-1, 1:-1] != whole[1:, 1:-1])[:, None] + [[0, 0], [0, 1]]
        along_y = np.argwhere(whole[1:-1, :-1] != whole[1:-1, 1:])[:, None] + [[0, 0], [1, 0]]
        ends: Array = np.concatenate([along_x, along_y])
        return np.stack([self.x[ends[..., 1]], self.y[ends[..., 0]]], axis=-1)


def _bracket(nodes: Array, positions: Array) -> tuple[Array, Array]:
    """The two nodes around each position, and their linear weights."""
    left = np.clip(np.searchsorted(nodes, positions, side="right") - 1, 0, len(nodes) - 2)
    share = (positions - nodes[left]) / (nodes[left + 1] - nodes[left])
    share = np.where(np.abs(share - 0.5) <= 0.5 + 1e-6, np.clip(share, 0, 1), np.nan)
    return np.column_stack([left, left + 1]), np.column_stack([1 - share, share])
