"""A raster or a series with a known error at each node."""

from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats, read_only
from quaver.errors import QuaverError
from quaver.stats.fields.field import Field, Names
from quaver.stats.fields.layout import Layout, lay_out
from quaver.stats.fields.stationary import correlation_kernel, noise_for
from quaver.stats.gp.kernels import Matern


class ErrorMapField(Field):
    """mean + std × stationary noise of unit variance, linear between nodes."""

    source = "the error model"

    def __init__(self, mean: Array, std: Array, kernel: Matern, layout: Layout) -> None:
        self.domain, self.quantity, self.kernel = layout.domain, layout.quantity, kernel
        masked = np.isnan(mean + std)
        if masked.all():
            raise QuaverError("Every node lacks a value or an error. Give at least one with both.")
        self._mean, self._std = (read_only(np.where(masked, np.nan, a)) for a in (mean, std))
        self._noise = noise_for(kernel, self.domain)
        self.size = self._noise.size

    def anomaly(self, normals: Array) -> Array:
        noise = self._noise.draw(np.ascontiguousarray(normals, dtype=np.float64))
        return self.std * noise.reshape(self.domain.shape)

    def describe(self) -> dict[str, Any]:
        masked = int(np.isnan(self.mean).sum())
        return super().describe() | {"kernel": self.kernel.name, "masked_cells": masked}

    def _at(self, points: Array) -> tuple[Array, Array]:
        variance = self._covariance(points, points)
        return self.domain.interpolate(self.mean, points), np.sqrt(variance)

    def _covariance(self, p: Array, q: Array) -> Array:
        (p_nodes, p_shares), (q_nodes, q_shares) = self._around(p), self._around(q)
        correlation = self.kernel.paired(p_nodes[:, :, None], q_nodes[:, None, :])
        return (p_shares[:, :, None] * correlation * q_shares[:, None, :]).sum(axis=(1, 2))

    def _covariance_map(self, point: Array, other: Field) -> Array:
        if other is not self:
            return super()._covariance_map(point, other)
        (nodes,), (shares,) = self._around(point)
        return self.std * (self.kernel(self.domain.nodes(), nodes) @ shares).reshape(self.std.shape)

    def _around(self, points: Array) -> tuple[Array, Array]:
        """The nodes around each point, and the standard deviation that each contributes."""
        indices, weights = self.domain.stencil(points)
        shares = np.where(weights == 0, 0.0, weights * self.std.ravel()[indices])
        return self.domain.nodes()[indices], shares


def error_map_field(
    mean: Any, std: Any, correlation_length: Any, x: Any, y: Any, kernel: str, names: Names
) -> ErrorMapField:
    mean, std = as_floats("mean", mean), as_floats("std", std)
    layout = lay_out("mean", mean.shape, x, y, names)
    if std.shape not in ((), mean.shape):
        raise QuaverError(
            f"std must be one number or have the mean's shape {mean.shape}, not {std.shape}."
        )
    if (std < 0).any():
        raise QuaverError(
            f"std is a standard deviation, but goes down to {np.nanmin(std):g}. Give the errors' "
            "size, and NaN where there is no data."
        )
    correlation = correlation_kernel(kernel, correlation_length, layout.domain)
    std = np.broadcast_to(std, mean.shape)
    return ErrorMapField(layout.arrange(mean), layout.arrange(std), correlation, layout)
