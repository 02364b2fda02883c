"""A flat map in flood contours."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from quaver.arrays import Array
from quaver.scene.axis import Axis
from quaver.scene.object import SceneObject
from quaver.scene.overlay.legends import ColourBar, Legend
from quaver.scene.ticks import round_step
from quaver.stats.domains import Domain
from quaver.stats.quantity import Quantity


class Paint(NamedTuple):
    """A value for each node, and the scale that colours it."""

    values: Array
    bar: ColourBar


def in_bands(values: Array, quantity: Quantity, cmap: str) -> Paint:
    """Up to about twenty bands, whose edges are round numbers."""
    axis = Axis.around(quantity, values)
    if quantity.kind != "linear":
        return Paint(values, ColourBar(axis, cmap, bands=14))
    step = round_step(axis.span / 20)
    first, last = math.floor(axis.low / step + 1e-6), math.ceil(axis.high / step - 1e-6)
    axis = replace(axis, low=first * step, high=last * step)
    return Paint(values, ColourBar(axis, cmap, bands=last - first))


class Flood(SceneObject):
    def __init__(self, domain: Domain, valid: Array, paint: Paint) -> None:
        self.domain, self.valid, self.paint = domain, valid, paint

    def legends(self) -> Sequence[Legend]:
        return [self.paint.bar]
