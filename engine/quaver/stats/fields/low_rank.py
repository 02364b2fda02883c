"""A Field given by a factor of its covariance."""

from functools import cached_property
from typing import Any

import numpy as np

from quaver.arrays import Array, read_only
from quaver.errors import QuaverError
from quaver.stats.domains import Domain
from quaver.stats.fields.field import Field
from quaver.stats.quantity import Quantity

_MOST_DOUBLES = 2**22  # values in a factor


class LowRankField(Field):
    """mean + Σ normal_k × factor_k, linear between nodes. The covariance is never formed.

    `factor` is `(k, *domain.shape)`. Both arrays become the field's own, and a node that is NaN in
    either is masked.
    """

    # What the k terms are, such as "members". Fields with the same terms share their normals.
    terms: str | None = None

    def __init__(self, mean: Array, factor: Array, domain: Domain, quantity: Quantity) -> None:
        std = np.sqrt(_inner(factor, factor))
        masked = np.isnan(mean + std)
        mean[masked] = std[masked] = factor[:, masked] = np.nan
        if masked.all():
            raise QuaverError("Every node is missing a value. Give at least one that is complete.")
        self._mean, self._std = read_only(mean), read_only(std)
        self.factor = read_only(np.ascontiguousarray(factor))
        self.domain, self.quantity, self.size = domain, quantity, len(factor)

    def anomaly(self, normals: Array) -> Array:
        return np.tensordot(normals, self.factor, 1)

    def summary(self) -> dict[str, Any]:
        """What `describe` reports of the mean and the spread."""
        return {
            "masked_cells": int(np.isnan(self.mean).sum()),
            "mean_range": [float(np.nanmin(self.mean)), float(np.nanmax(self.mean))],
            "std_mean": float(np.nanmean(self.std)),
        }

    def factor_at(self, points: Array) -> Array:
        """The factor at `(n, dimensions)` points, as `(k, n)`."""
        # A glyph asks for its centre once for every angle.
        fresh = np.r_[True, (points[1:] != points[:-1]).any(axis=1)][: len(points)]
        factor = self.domain.interpolate(self.factor, points[fresh])
        return factor if fresh.all() else factor.take(np.cumsum(fresh) - 1, axis=1)

    def correlation_map(self, point: Any, other: Field | None = None) -> Array:
        other = other or self
        large = isinstance(other, LowRankField) and other.factor.size > _MOST_DOUBLES
        if not (isinstance(other, LowRankField) and large and other.size == len(other.factor)):
            return super().correlation_map(point, other)
        # A large product is bound by memory, and is only ever seen as colour.
        point = self.domain.points(point)[:1]
        self.covariance(point, point, other)  # refuses a field that has other terms
        weights = self.factor_at(point)[:, 0]
        unit = (weights / (np.linalg.norm(weights) or 1)).astype("f4")
        correlations = np.tensordot(unit, other._unit_factor, 1)
        return correlations.clip(-1, 1, out=correlations)

    def _at(self, points: Array) -> tuple[Array, Array]:
        factor = self.factor_at(points)
        return self.domain.interpolate(self.mean, points), np.sqrt(_inner(factor, factor))

    def _covariance(self, p: Array, q: Array) -> Array:
        factor = self.factor_at(p)
        return _inner(factor, factor if np.array_equal(p, q) else self.factor_at(q))

    def _covariance_map(self, point: Array, other: Field) -> Array:
        self.covariance(point, point, other)  # refuses a field that has other terms
        return other.anomaly(self.factor_at(point)[:, 0])

    @cached_property
    def _unit_factor(self) -> Array:
        """The factor of the correlation, in float32."""
        spread = np.where(self.std == 0, np.inf, self.std)
        return np.divide(self.factor, spread, out=np.empty(self.factor.shape, "f4"))

    def _cross_covariance(self, p: Array, q: Array, other: Field) -> Array:
        if not (isinstance(other, LowRankField) and self.terms and self.terms == other.terms):
            return super()._cross_covariance(p, q, other)
        if self.size != other.size:
            raise QuaverError(
                f"One field has {self.size} {self.terms} and the other {other.size}. "
                f"Cross-covariance needs the same {self.terms} in both."
            )
        return _inner(self.factor_at(p), other.factor_at(q))


def _inner(a: Array, b: Array) -> Array:
    return np.einsum("k...,k...->...", a, b)
