"""Smooth moves from one view box to another (GRay, section 4.3.3)."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.linalg import schur
from scipy.spatial.distance import cdist

from quaver.arrays import Array, as_floats, read_only
from quaver.errors import QuaverError, finite
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.view_box import ViewBox, index_below


class Flight:
    """A view box that turns at constant speed while its centre follows a cubic Bézier curve.

    `handles` are the curve's two inner control points, (2, k); without them it is straight.
    With k ≤ 3 no rotation reaches a mirror image, so `.end` then has one axis reversed.
    """

    def __init__(self, start: ViewBox, end: ViewBox, handles: Any = None) -> None:
        k = len(start.basis)
        if len(end.basis) != k:
            raise QuaverError(
                f"A flight cannot go from {k} attributes to {len(end.basis)}. "
                "Make both view boxes from the same mixture."
            )
        if handles is None:
            handles = np.linspace(start.centre, end.centre, 4)[1:3]
        self.handles = read_only(as_floats("handles", handles))
        if self.handles.shape != (2, k) or np.isnan(self.handles).any():
            raise QuaverError(f"handles must be two finite points, of shape (2, {k}).")
        self.start, self.end = start, _reachable(start, end)

    @classmethod
    def between(cls, mixture: Mixture, start: ViewBox, i: int, j: int) -> Flight:
        """From `start`, on component i, to component j's own axes, signed to turn least."""
        axes = start.axes_in(mixture)
        own = ViewBox.of_component(mixture, j)
        signs = np.where((axes * own.axes_in(mixture)).sum(axis=0) < 0, -1, 1)
        end = ViewBox(own.axes_in(mixture) * signs, own.centre)
        return cls(start, end, _handles(mixture, index_below("component", i, len(mixture)), j))

    def at(self, s: float) -> ViewBox:
        """The view box a fraction `s` of the way along."""
        if finite("s", s) <= 0:
            return self.start
        if s >= 1:
            return self.end
        first, second, angles = self._planes
        x, y = first.T @ self.start.basis, second.T @ self.start.basis
        cos, sin = np.cos(s * angles)[:, None], np.sin(s * angles)[:, None]
        moved = first @ ((cos - 1) * x - sin * y) + second @ (sin * x + (cos - 1) * y)
        controls = np.vstack([self.start.centre, self.handles, self.end.centre])
        return ViewBox(self.start.basis + moved, _bernstein(s) @ controls)

    @cached_property
    def _planes(self) -> tuple[Array, Array, Array]:
        # The paper blends the bases linearly, which collapses when axes swap or flip.
        k = len(self.start.basis)
        start, end = self.start.basis[:, :k], self.end.basis[:, :k]
        span = np.linalg.qr(np.hstack([start, end]))[0]  # six dimensions at most
        first, second, angles = _plane_rotations(_least_rotation(span.T @ start, span.T @ end))
        return span @ first, span @ second, angles


def tour(mixture: Mixture, components: Iterable[int] | None = None) -> list[Flight]:
    """A short closed circuit through the components, from the first of them and back."""
    chosen = range(len(mixture)) if components is None else components
    stops = list(dict.fromkeys(index_below("component", i, len(mixture)) for i in chosen))
    if not stops:
        raise QuaverError("A tour needs at least one component.")
    stops = [stops[place] for place in _circuit(mixture.standard.means[stops])]
    home = here = ViewBox.of_component(mixture, stops[0])
    flights = []
    for i, j in pairwise(stops):
        flights.append(Flight.between(mixture, here, i, j))
        here = flights[-1].end
    return [*flights, Flight(here, home, _handles(mixture, stops[-1], stops[0]))]


def _reachable(start: ViewBox, end: ViewBox) -> ViewBox:
    """`end`, with its most opposed axis reversed if it is a mirror image of `start`."""
    k = len(start.basis)
    cosines = start.basis[:, :k].T @ end.basis[:, :k]
    if k > 3 or np.linalg.det(cosines) > 0:
        return end
    basis = end.basis.copy()
    basis[:, cosines.diagonal().argmin()] *= -1
    return ViewBox(basis, end.centre)


def _least_rotation(start: Array, end: Array) -> Array:
    """The rotation nearest the identity that takes one frame to the other (Procrustes)."""
    rest_start, rest_end = (
        np.linalg.qr(frame, mode="complete")[0][:, frame.shape[1] :] for frame in (start, end)
    )
    left, _, right = np.linalg.svd(rest_end.T @ rest_start)
    source = np.hstack([start, rest_start @ right.T])
    target = np.hstack([end, rest_end @ left])
    target[:, -1] *= np.sign(np.linalg.det(target @ source.T))
    return target @ source.T


def _plane_rotations(rotation: Array) -> tuple[Array, Array, Array]:
    """A rotation as turns in orthogonal planes: from each first vector toward its second."""
    blocks, vectors = schur(rotation)
    turning = np.flatnonzero(blocks.diagonal(-1))
    angles = np.arctan2(blocks[turning + 1, turning], blocks[turning, turning])
    # A half turn shows as two lone eigenvalues of −1 rather than as a 2 × 2 block.
    lone = np.setdiff1d(np.flatnonzero(blocks.diagonal() < 0), np.r_[turning, turning + 1])
    first, second = np.r_[turning, lone[::2]], np.r_[turning + 1, lone[1::2]]
    return vectors[:, first], vectors[:, second], np.r_[angles, np.full(len(lone) // 2, np.pi)]


def _bernstein(s: float | Array) -> Array:
    """The weights of the four control points in Equation 8."""
    return np.array([(1 - s) ** 3, 3 * (1 - s) ** 2 * s, 3 * (1 - s) * s**2, s**3]).T


_STEPS = np.diff(_bernstein(np.linspace(0, 1, 65)), axis=0)
_SIGNS = np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])


def _handles(mixture: Mixture, i: int, j: int) -> Array:
    """The inner control points of the shortest of the four curves of Equation 10.

    Each lies along its component's longest axis, a standard deviation out for the heaviest
    component and nearer for a lighter one. Half the gap is the limit, against overshoot.
    """
    standard, pair = mixture.standard, [i, j]
    ends = standard.means[pair]
    reach = standard.weights[pair] / standard.weights.max() * standard.eigenvalues[pair, 0] ** 0.5
    reach = np.minimum(reach, np.linalg.norm(ends[1] - ends[0]) / 2)
    options = ends + (_SIGNS * reach)[..., None] * standard.eigenvectors[pair, :, 0]
    curves = np.array([[ends[0], *handles, ends[1]] for handles in options])
    return options[np.linalg.norm(_STEPS @ curves, axis=2).sum(axis=1).argmin()]


def _circuit(points: Array) -> Array:
    """A short closed route from point 0: nearest neighbours, then uncrossed by 2-opt."""
    distances, count = cdist(points, points), len(points)
    route = np.zeros(count + 1, int)
    unseen = np.ones(count, bool)
    for step in range(1, count):
        unseen[route[step - 1]] = False
        route[step] = np.where(unseen, distances[route[step - 1]], np.inf).argmin()
    improved = True
    while improved:
        improved = False
        for step in range(1, count - 1):
            a, b, c, d = route[step - 1], route[step], route[step + 1 : -1], route[step + 2 :]
            gains = distances[a, b] + distances[c, d] - distances[a, c] - distances[b, d]
            if gains.max() > 1e-9 * (distances[a, b] + distances[c, d].max()):
                stretch = slice(step, step + gains.argmax() + 2)
                route[stretch] = route[stretch][::-1]
                improved = True
    return route[:-1]
