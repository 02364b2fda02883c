"""A mixture as seen through one view box, placed in the world."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from quaver.arrays import Array
from quaver.scene.axis import Axis
from quaver.scene.box import Box
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.restriction import Gaussians, restrict
from quaver.stats.mixtures.view_box import ViewBox
from quaver.stats.quantity import Quantity

REACH = 2.8  # standard deviations out to which the faintest component is drawn
_FAINTEST = math.log(1e-4)  # of the highest marginal peak; fainter ones do not set the floor
_NEGLIGIBLE = 1e-3  # of the largest weight


@dataclass(frozen=True, eq=False)
class Station:
    view_box: ViewBox
    seen: Gaussians  # in the view box's coordinates
    low: Array  # the corners of the box, in the same
    high: Array
    decades: float  # from the highest peak down to the density floor
    labels: float = 1.0  # the opacity of the axes' labels

    @property
    def scale(self) -> float:
        """World units in one unit of the view box."""
        return 2 / float((self.high - self.low).max())

    def to_world(self, coordinates: Array) -> Array:
        return (coordinates - (self.low + self.high) / 2) * self.scale

    @cached_property
    def world(self) -> Gaussians:
        """The Gaussians in the world. Log peaks count from the highest, so float32 holds them."""
        seen = self.seen
        peaks = seen.log_peaks - seen.log_peaks.max()
        return Gaussians(self.to_world(seen.means), seen.covariances * self.scale**2, peaks)

    def box(self, mixture: Mixture) -> Box:
        """Axes that name what they are made of. One that is a single attribute has its units."""
        axes = []
        for index, name in enumerate(self.view_box.axis_names(mixture)):
            axis = Axis(float(self.low[index]), float(self.high[index]), Quantity(name))
            attribute, sign = self.view_box.attribute(index) or (0, 0)
            if sign > 0:
                ends = np.array([axis.low, axis.high]) + self.view_box.centre[attribute]
                low, high = (mixture.offset[attribute] + mixture.scale[attribute] * ends).tolist()
                axis = Axis(low, high, mixture.quantities[attribute])
            axes.append(axis if name else replace(axis, quantity=Quantity(kind="blank")))
        shape = tuple(((self.high - self.low) * self.scale / 2).tolist())
        return Box(tuple(axes), shape=shape, labels=self.labels)


def station_at(mixture: Mixture, view_box: ViewBox, restriction: str, points: Array) -> Station:
    """The box that holds the components and nearly all of the standardised `points`."""
    marginal = restrict(mixture, view_box, "marginal")
    matters = mixture.weights >= _NEGLIGIBLE * mixture.weights.max()
    low, high = bounds_of(marginal, matters, 2.3)
    if len(points):
        ends = np.quantile(view_box.project(points), [0.002, 0.998], axis=0)
        low, high = np.minimum(low, ends[0]), np.maximum(high, ends[1])

    seen = restrict(mixture, view_box, restriction)
    lowest = float(seen.log_peaks[matters].min() - seen.log_peaks.max())
    if restriction == "marginal":
        lowest = max(lowest, _FAINTEST)
    return Station(view_box, seen, low, high, (REACH**2 / 2 - lowest) / math.log(10))


def arranged_station(view_box: ViewBox, gaussians: Gaussians) -> Station:
    """A layout of the components that no view box gives, and so has no axes."""
    low, high = bounds_of(gaussians, np.ones(len(gaussians.means), bool), REACH)
    return Station(view_box, gaussians, low, high, REACH**2 / 2 / math.log(10), labels=0.0)


def bounds_of(gaussians: Gaussians, chosen: Array, reach: float) -> tuple[Array, Array]:
    spread = reach * np.sqrt(np.diagonal(gaussians.covariances, axis1=1, axis2=2))[chosen]
    means = gaussians.means[chosen]
    return (means - spread).min(axis=0), (means + spread).max(axis=0)


def between(
    start: Station, end: Station, share: float, view_box: ViewBox, seen: Gaussians
) -> Station:
    """A station part of the way through a flight. Labels fade out, since they change throughout."""

    def mixed(name: str) -> Array:
        return (1 - share) * getattr(start, name) + share * getattr(end, name)

    labels = max(0.0, 1 - min(share, 1 - share) / 0.02)
    return Station(view_box, seen, mixed("low"), mixed("high"), float(mixed("decades")), labels)
