"""An ensemble cut down to its leading modes."""

import math
from typing import Any

import numpy as np

from quaver import reporting
from quaver.arrays import Array, read_only
from quaver.errors import QuaverError, whole
from quaver.stats.fields.ensemble import ensemble_field, report_masked
from quaver.stats.fields.field import Field
from quaver.stats.fields.layout import Layout
from quaver.stats.fields.low_rank import LowRankField
from quaver.stats.fields.reduction import gather, reduce
from quaver.stats.fields.tiles import Tiles, dask_array

BUDGET = 500_000_000  # bytes of modes, unless the caller says how many


class TruncatedField(LowRankField):
    """Leading modes, plus independent noise at each node for the variance that they leave out.

    Rescaling the modes would restore the variance too, but would overstate every covariance.
    """

    def __init__(
        self, mean: Array, variance: Array, modes: Array, members: int, layout: Layout
    ) -> None:
        super().__init__(mean, modes, layout.domain, layout.quantity)
        kept, total = self.std**2, np.nansum(variance)
        self.members, self.size = members, len(modes) + mean.size
        self.variance_kept = min(1.0, float(np.nansum(kept) / total)) if total else 1.0
        self._noise = np.sqrt(np.maximum(variance - kept, 0))
        self._std = read_only(np.sqrt(variance))
        plural = "s" * (len(modes) > 1)
        self.source = (
            f"the ensemble's {len(modes):,} leading mode{plural} "
            f"({self.variance_kept:.1%} of its variance) plus independent noise"
        )

    def anomaly(self, normals: Array) -> Array:
        shared, own = np.split(normals, [len(self.factor)])
        return super().anomaly(shared) + self._noise * own.reshape(self._noise.shape)

    def describe(self) -> dict[str, Any]:
        cut = {"modes": len(self.factor), "variance_kept": self.variance_kept}
        return super().describe() | {"members": self.members} | cut | self.summary()

    def _at(self, points: Array) -> tuple[Array, Array]:
        return self.domain.interpolate(self.mean, points), np.sqrt(self._covariance(points, points))

    def _covariance(self, p: Array, q: Array) -> Array:
        (p_nodes, p_noise), (q_nodes, q_noise) = self._noise_at(p), self._noise_at(q)
        same = p_nodes[:, :, None] == q_nodes[:, None, :]
        shared = same * p_noise[:, :, None] * q_noise[:, None, :]
        return super()._covariance(p, q) + shared.sum(axis=(1, 2))

    def _covariance_map(self, point: Array, other: Field) -> Array:
        self.covariance(point, point, other)  # refuses any other field
        own = np.zeros(self.mean.size)
        np.add.at(own, *self._noise_at(point))
        return self.anomaly(np.concatenate([self.factor_at(point)[:, 0], own]))

    def _cross_covariance(self, p: Array, q: Array, other: Field) -> Array:
        raise QuaverError(
            "An ensemble cut to its leading modes has no cross-covariance with another field. "
            f"Keep every mode in both: modes={self.members}, or --modes {self.members}."
        )

    def _noise_at(self, points: Array) -> tuple[Array, Array]:
        """The nodes around each point, and how much of each one's normal reaches it."""
        nodes, weights = self.domain.stencil(points)
        return nodes, np.where(weights == 0, 0.0, weights * self._noise.ravel()[nodes])


def chunked_field(members: Any, layout: Layout, modes: int | None, progress: bool) -> Field:
    """The field of a Dask or NumPy array: exact if `modes`, or the budget, covers every member."""
    count, nodes = len(members), math.prod(members.shape[1:])
    if modes is not None:
        modes = whole("modes", modes, least=1)
    elif 8 * count * nodes <= BUDGET:
        modes = count
    else:  # a mode has a value for each node and, while it is sought, for each member
        modes = max(1, BUDGET // (8 * max(nodes, count)))
    tiles = Tiles(dask_array().asarray(members))
    if modes >= count - 1:
        return ensemble_field(gather(tiles, progress), layout)
    field = TruncatedField(*reduce(tiles, modes, progress), count, layout)
    report_masked(field)
    reporting.notice(
        f"Kept {len(field.factor):,} of the modes of {count:,} members, with "
        f"{field.variance_kept:.1%} of the variance. Draws add the rest as independent noise."
    )
    return field
