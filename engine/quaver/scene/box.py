"""The axes that a view's objects share, and their place in the world that cameras see."""

import itertools
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from quaver.arrays import Array, read_only
from quaver.errors import QuaverError
from quaver.scene.axis import Axis
from quaver.stats.units import metres_per_unit


@dataclass(frozen=True)
class Box:
    """Two axes for a flat plot or three for a space.

    In world coordinates the box is centred on the origin and its longer horizontal side runs from
    −1 to 1, whatever the data's units. Cameras, stereo and float32 therefore work at any scale.
    """

    axes: tuple[Axis, ...]
    proportions: Literal["free", "map"] = "free"  # on a map, x and y are to one scale
    height: float = 0.36  # half the box's height in the world, unless exaggeration sets it
    exaggeration: float | None = None
    shape: tuple[float, ...] | None = None  # half its extents, overriding all the above
    labels: float = 1.0  # the opacity of ticks and titles

    @property
    def flat(self) -> bool:
        return len(self.axes) == 2

    @cached_property
    def half(self) -> Array:
        """Half the box's extent along each world axis."""
        if self.shape:
            return read_only(np.array(self.shape))
        width, depth = self._ground if self.proportions != "free" else (1.0, 1.0)
        longest = max(width, depth)
        if self.flat:
            height = 0.0
        elif self.exaggeration is not None:
            rise = self.axes[2].span * (metres_per_unit(self.axes[2].quantity) or 1.0)
            height = self.exaggeration * rise / longest
        else:
            height = self.height
        return read_only(np.array([width / longest, depth / longest, height]))

    @property
    def vertical_exaggeration(self) -> float | None:
        """How much heights are stretched, if they and the ground are both lengths."""
        if self.flat or self.proportions != "map" or self.exaggeration is not None:
            return self.exaggeration
        ground, _, up = (metres_per_unit(axis.quantity) for axis in self.axes)
        if ground is None or up is None:
            return None
        return float(self.half[2]) * max(self._ground) / (self.axes[2].span * up)

    @property
    def corners(self) -> Array:
        return np.array(list(itertools.product((-1, 1), repeat=3))) * self.half

    def to_world(self, points: Any) -> Array:
        """Points `(..., 2 or 3)` in the data's units, as `(..., 3)`. With no z, on the floor."""
        points = np.asarray(points, dtype=np.float64)
        world = np.full((*points.shape[:-1], 3), -1.0)
        for i, axis in enumerate(self.axes[: points.shape[-1]]):
            world[..., i] = axis.position(points[..., i])
        return world * self.half

    def to_data(self, world: Array) -> Array:
        """The inverse of `to_world`, with one coordinate for each axis."""
        values = [axis.value(world[..., i] / self.half[i]) for i, axis in enumerate(self.axes)]
        return np.stack(values, axis=-1)

    def union(self, other: "Box") -> "Box":
        """The box that holds both, with the proportions of the first that has any."""
        if self.flat != other.flat:
            raise QuaverError(
                "A flat plot and a 3D object cannot share axes. Put each in a View of its own: "
                "Scene(View(a), View(b))."
            )
        axes = tuple(a.union(b) for a, b in zip(self.axes, other.axes, strict=True))
        return replace(other if self.proportions == "free" and not self.shape else self, axes=axes)

    @property
    def _ground(self) -> tuple[float, float]:
        """The width and depth, in metres where the units are known."""
        x, y = self.axes[:2]
        width, depth = (axis.span * (metres_per_unit(axis.quantity) or 1.0) for axis in (x, y))
        if x.quantity.kind == "longitude":
            width *= max(0.05, math.cos(math.radians((y.low + y.high) / 2)))
        return width, depth


def ground_proportions(x: Axis, y: Axis, longest: float = 8) -> Literal["free", "map"]:
    """Whether two axes look like the sides of a map, to be drawn to one scale."""
    kinds = x.quantity.kind, y.quantity.kind
    if kinds == ("longitude", "latitude"):
        return "map"
    alike = kinds == ("linear", "linear") and x.quantity.unit == y.quantity.unit
    return "map" if alike and 1 / longest <= x.span / y.span <= longest else "free"
