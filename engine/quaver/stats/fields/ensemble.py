"""The Gaussian with an ensemble's sample mean and covariance."""

import math
from typing import Any

import numpy as np

from quaver import reporting
from quaver.arrays import Array
from quaver.stats.fields.layout import Layout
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
        return super().describe() | {"members": self.size} | self.summary()


def ensemble_field(members: Array, layout: Layout) -> EnsembleField:
    field = EnsembleField(members, layout)
    report_masked(field)
    share = _share_far_from_gaussian(field)
    if share >= _SHARE:
        reporting.notice(
            f"The members are far from Gaussian in {share:.0%} of the cells tested. Draws have "
            "their mean and covariance, but not their skew, bounds or clusters."
        )
    return field


def report_masked(field: LowRankField) -> None:
    masked = np.isnan(field.mean)
    if masked.any():
        reporting.notice(
            f"Masked {masked.sum():,} of {masked.size:,} cells that are missing in some member."
        )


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
