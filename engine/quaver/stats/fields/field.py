"""The Field: what every source of uncertainty has in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError, whole
from quaver.stats.domains import Domain
from quaver.stats.fields.constructors import Constructors
from quaver.stats.fields.constructors import Names as Names
from quaver.stats.quantity import Quantity

_CANDIDATES = 1024  # Gaussian draws from which a weighted draw is picked


@dataclass(frozen=True)
class Observations:
    """The measurements behind a field, in the data's own units."""

    points: Array  # (n, dimensions)
    values: Array
    errors: Array | None = None  # one standard deviation


class Field(Constructors, ABC):
    """A random function: a mean plus a linear map of independent standard normals.

    Make one with a `from_...` method. Grids are indexed `[row, column]`, `x` and `y` ascend, and
    masked nodes are NaN.
    """

    domain: Domain
    quantity: Quantity
    size: int  # how many normals make one draw
    source = "the distribution"  # completes "each frame is one draw from ..."
    observations: Observations | None = None
    # If the normals are only nearly Gaussian: from `(n, size)` of them to log(true / Gaussian).
    log_weight: Callable[[Array], Array] | None = None
    _mean: Array
    _std: Array

    @property
    def mean(self) -> Array:
        """The mean at every node."""
        return self._mean

    @property
    def std(self) -> Array:
        """The standard deviation at every node."""
        return self._std

    @property
    def x(self) -> Array:
        return self.domain.x

    @property
    def y(self) -> Array | None:
        return self.domain.y

    def draw(self, seed: int = 0) -> Array:
        """One random draw at every node. The same seed gives the same draw."""
        random = np.random.default_rng(whole("seed", seed))
        if self.log_weight is None:
            return self.realise(self.anomaly(random.standard_normal(self.size)))
        # Importance resampling: Gumbel noise makes the largest win in proportion to its weight.
        candidates = random.standard_normal((_CANDIDATES, self.size))
        chosen = np.argmax(self.log_weight(candidates) + random.gumbel(size=_CANDIDATES))
        return self.realise(self.anomaly(candidates[chosen]))

    def at(self, points: Any) -> tuple[Array, Array]:
        """The mean and the standard deviation at each point."""
        return self._at(self.domain.points(points))

    def covariance(self, p: Any, q: Any, other: "Field | None" = None) -> Array:
        """The covariance of this field at `p` with itself, or with `other`, at `q`, pair by pair.

        A single point on either side is paired with every point on the other.
        """
        p, q = self.domain.points(p), (other or self).domain.points(q)
        if len(p) != len(q) and 1 not in (len(p), len(q)):
            raise QuaverError(
                f"Covariance pairs points one to one, but got {len(p)} and {len(q)}. "
                "Give as many on both sides, or a single point on one."
            )
        if other is None or other is self:
            return self._covariance(p, q)
        return self._cross_covariance(p, q, other)

    def correlation_map(self, point: Any, other: "Field | None" = None) -> Array:
        """The correlation of this field at one point with itself, or `other`, at every node.

        It is 0 where either does not vary.
        """
        point = self.domain.points(point)[:1]
        spread = self.at(point)[1][0] * (other or self).std
        spread[spread == 0] = np.inf
        np.divide(self._covariance_map(point, other or self), spread, out=spread)
        return spread.clip(-1, 1, out=spread)

    def describe(self) -> dict[str, Any]:
        """What was read and fitted, as plain values that JSON can hold."""
        return {"shape": list(self.domain.shape)}

    @abstractmethod
    def anomaly(self, normals: Array) -> Array:
        """The linear map from `size` normals to a zero-mean Gaussian draw. Thread-safe.

        The draw has a fixed shape, which need not be the domain's.
        """

    def realise(self, anomaly: Array) -> Array:
        """The values, in the data's units, that a zero-mean Gaussian draw stands for."""
        return self.mean + anomaly

    def score(self, z: float) -> Array:
        """At every node, the quantile that matches the standard normal value `z`."""
        return self.mean + z * self.std

    @abstractmethod
    def _at(self, points: Array) -> tuple[Array, Array]: ...

    @abstractmethod
    def _covariance(self, p: Array, q: Array) -> Array: ...

    def _covariance_map(self, point: Array, other: "Field") -> Array:
        """With every node. Subclasses know quicker ways."""
        return self.covariance(point, other.domain.nodes(), other).reshape(other.domain.shape)

    def _cross_covariance(self, p: Array, q: Array, other: "Field") -> Array:
        raise QuaverError(
            "These two fields have no joint distribution. Cross-covariance needs two fields "
            "made from the same ensemble members, chaos terms or quadrature points."
        )
