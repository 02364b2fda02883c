"""Observations grouped by location."""

from dataclasses import dataclass, replace

import numpy as np

from quaver.arrays import Array
from quaver.stats.fields.field import Observations


@dataclass(frozen=True)
class Sample:
    """Values at distinct locations, any of which may have been measured more than once."""

    locations: Array  # (locations, dimensions)
    location_of: Array  # for each value, its row in `locations`
    values: Array
    errors: Array

    @classmethod
    def of(cls, observations: Observations) -> "Sample":
        locations, location_of = np.unique(observations.points, axis=0, return_inverse=True)
        values, errors = observations.values, observations.errors
        return cls(
            locations,
            location_of.ravel(),
            values,
            np.zeros_like(values) if errors is None else errors,
        )

    def __len__(self) -> int:
        return len(self.locations)

    @property
    def has_repeats(self) -> bool:
        return len(self.values) > len(self)

    @property
    def repeats_agree(self) -> bool:
        """Whether all the values at each location are the same."""
        return np.array_equal(self.without_repeats().values[self.location_of], self.values)

    def without_repeats(self) -> "Sample":
        """The first value at each location."""
        location_of, first = np.unique(self.location_of, return_index=True)
        return replace(
            self, location_of=location_of, values=self.values[first], errors=self.errors[first]
        )

    def subset(self, chosen: Array) -> "Sample":
        """Everything that was measured at the chosen locations."""
        renumbered = np.full(len(self), -1)
        renumbered[chosen] = np.arange(len(chosen))
        location_of = renumbered[self.location_of]
        kept = location_of >= 0
        return Sample(
            self.locations[chosen], location_of[kept], self.values[kept], self.errors[kept]
        )

    def merge(self, variances: Array) -> tuple[Array, Array]:
        """Each location's precision-weighted mean, and its variance.

        These are sufficient statistics: they give the same posterior as the separate values.
        """
        merged = 1 / np.bincount(self.location_of, 1 / variances)
        shares = merged[self.location_of] / variances
        return np.bincount(self.location_of, shares * self.values), merged
