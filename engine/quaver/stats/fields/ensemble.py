"""The Gaussian with an ensemble's sample mean and covariance."""

import math
from typing import Any

import numpy as np

from quaver import reporting
from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError
from quaver.stats.fields.field import Names
from quaver.stats.fields.labelled import unpack
from quaver.stats.fields.layout import Layout, lay_out
from quaver.stats.fields.low_rank import LowRankField

# A Gaussian cell fails with probability _LEVEL, so by Markov's inequality a Gaussian ensemble gets
# the notice with probability at most _LEVEL / _SHARE = 1%, however its cells are correlated.
_LEVEL, _SHARE = 0.002, 0.2
_CLOSE_ENOUGH = 0.97  # Shapiro–Wilk W; many members make even a slight departure significant
_FEWEST_TESTED, _MOST_TESTED, _CELLS_TESTED = 8, 2000, 200


class EnsembleField(LowRankField):
    """Its factor is the members' anomalies over √(members − 1)."""

    source = "a Gaussian fitted to the ensemble"
    terms = "members"

    def __init__(self, members: Array, layout: Layout) -> None:
        """`members` is overwritten, since an ensemble may be too large to hold twice."""
        first = members[0].copy()
        members -= first  # so that a cell on which all agree has no spread from rounding
        shift = members.mean(axis=0)
        members -= shift
        members /= math.sqrt(len(members) - 1)
        super().__init__(first + shift, members, layout.domain, layout.quantity)

    def describe(self) -> dict[str, Any]:
        return super().describe() | {
            "members": self.size,
            "masked_cells": int(np.isnan(self.mean).sum()),
            "mean_range": [float(np.nanmin(self.mean)), float(np.nanmax(self.mean))],
            "std_mean": float(np.nanmean(self.std)),
        }


def ensemble_field(
    members: Any, x: Any, y: Any, member_dim: str | int | None, names: Names
) -> EnsembleField:
    if hasattr(members, "dims") and hasattr(members, "coords"):
        values, found_x, found_y, found_names = unpack(members, member_dim)
        x, y = found_x if x is None else x, found_y if y is None else y
        names = found_names if names is None else names
    else:
        values = _members_first(members, member_dim)
    if len(values) < 2:
        raise QuaverError(f"An ensemble needs two or more members to vary, not {len(values)}.")
    layout = lay_out("Each member", values.shape[1:], x, y, names)
    field = EnsembleField(layout.arrange(values), layout)
    masked = np.isnan(field.mean)
    if masked.any():
        reporting.notice(
            f"Masked {masked.sum():,} of {masked.size:,} cells that are missing in some member."
        )
    share = _share_far_from_gaussian(field)
    if share >= _SHARE:
        reporting.notice(
            f"The members are far from Gaussian in {share:.0%} of the cells tested. Draws have "
            "their mean and covariance, but not their skew, bounds or clusters."
        )
    return field


def _members_first(members: Any, axis: str | int | None) -> Array:
    if isinstance(members, list | tuple):
        each = [as_floats("members", member) for member in members]  # keeps each one's mask
        if len({member.shape for member in each}) > 1:
            raise QuaverError("The members differ in shape. Put them all on the same nodes.")
        values = np.array(each)
    else:
        values = as_floats("members", members)
    if values.ndim not in (2, 3):
        raise QuaverError(f"members must have shape (m, n) or (m, ny, nx), not {values.shape}.")
    if isinstance(axis, str) or axis not in (None, *range(-values.ndim, values.ndim)):
        raise QuaverError(
            f"For a plain array, member_dim is an axis from 0 to {values.ndim - 1}, not {axis!r}."
        )
    return np.moveaxis(values, axis or 0, 0)


def _share_far_from_gaussian(field: EnsembleField) -> float:
    varying = np.flatnonzero(field.std > 0)
    if field.size < _FEWEST_TESTED or not varying.size:
        return 0.0
    from scipy.stats import shapiro

    random = np.random.default_rng(0)
    cells = random.permutation(varying)[:_CELLS_TESTED]
    members = random.permutation(field.size)[:_MOST_TESTED]
    scores = field.factor.reshape(field.size, -1)[np.ix_(members, cells)] / field.std.flat[cells]
    test = shapiro(scores, axis=0)
    return float(np.mean((test.pvalue < _LEVEL) & (test.statistic < _CLOSE_ENOUGH)))
