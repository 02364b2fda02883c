"""Which triangle holds each of many points."""

import math

import numpy as np

from quaver.arrays import Array

_ON_EDGE = 1e-6  # a barycentric weight this near zero is zero
_BINS_PER_TRIANGLE, _MOST_ENTRIES_PER_TRIANGLE = 8, 64
_BATCH = 1 << 14  # points whose temporaries stay in the cache


class Locator:
    """Triangles filed by bounding box in a lattice of bins.

    The bins' walls are quantiles of the triangles' centres, so they crowd where the mesh is fine.
    """

    def __init__(self, corners: Array) -> None:
        """`corners` is `(triangles, 3, 2)`."""
        self._x, self._y = np.ascontiguousarray(corners.T)
        margin = 2 * _ON_EDGE * np.ptp(corners, axis=1)
        self._side = math.isqrt(_BINS_PER_TRIANGLE * len(corners))
        while True:
            shares = np.arange(1, self._side) / self._side
            self._walls = np.quantile(corners.mean(axis=1), shares, axis=0).T
            first = self._bin(corners.min(axis=1) - margin)
            spans = self._bin(corners.max(axis=1) + margin) - first + 1
            counts = spans.prod(axis=0)
            if counts.mean() <= _MOST_ENTRIES_PER_TRIANGLE:
                break
            self._side //= 2  # long diagonal slivers would each fill most of the lattice
        owners = np.repeat(np.arange(len(corners)), counts)
        ranks = np.arange(len(owners)) - (counts.cumsum() - counts)[owners]
        rows, columns = np.divmod(ranks, spans[0, owners])
        bins = (first[1, owners] + rows) * self._side + first[0, owners] + columns
        self._entries = owners[np.argsort(bins, kind="stable")]
        self._starts = np.r_[0, np.bincount(bins, minlength=self._side**2).cumsum()]

    def locate(self, points: Array) -> tuple[Array, Array]:
        """Each point's triangle and barycentric weights; triangle 0 and NaN where there is none."""
        found, weights = np.zeros(len(points), np.intp), np.full((len(points), 3), np.nan)
        for start in range(0, len(points), _BATCH):
            batch = slice(start, start + _BATCH)
            self._search(points[batch], found[batch], weights[batch])
        weights[weights < _ON_EDGE] = 0
        return found, weights / weights.sum(axis=1, keepdims=True)

    def _search(self, points: Array, found: Array, weights: Array) -> None:
        """Try each point's first candidate, then the second of those still lost, and so on."""
        columns, rows = self._bin(points)
        bins = rows * self._side + columns
        entry, end = self._starts[bins], self._starts[bins + 1]
        lost = np.flatnonzero(entry < end)
        while lost.size:
            triangles = self._entries[entry[lost]]
            trial = self._barycentric(triangles, points[lost])
            inside = trial.min(axis=0) >= -_ON_EDGE
            found[lost[inside]], weights[lost[inside]] = triangles[inside], trial.T[inside]
            entry[lost] += 1
            lost = lost[~inside & (entry[lost] < end[lost])]

    def _barycentric(self, triangles: Array, points: Array) -> Array:
        # Corners relative to the point, so that a far origin costs no precision.
        ax, bx, cx = self._x.take(triangles, axis=1) - points[:, 0]
        ay, by, cy = self._y.take(triangles, axis=1) - points[:, 1]
        with np.errstate(all="ignore"):  # a point too far to measure is NaN, and so outside
            areas = np.array([bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx])
            return areas / areas.sum(axis=0)

    def _bin(self, points: Array) -> Array:
        return np.array([np.searchsorted(self._walls[axis], points[:, axis]) for axis in (0, 1)])
