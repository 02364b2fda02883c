"""The probe: a whole field, coloured by its correlation with one place."""

from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.scene.axis import Axis
from quaver.scene.cameras.lens import Lens
from quaver.scene.objects.flood import Paint
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.legends import ColourBar
from quaver.scene.overlay.markers import draw_crosses
from quaver.stats.fields.field import Field
from quaver.stats.quantity import Quantity


class Probe:
    """Assign `place` to move it. With none given, it starts where the field is least certain."""

    def __init__(self, field: Field, other: Field | None, place: Any) -> None:
        self._field, self._other = field, other
        name = f"correlation of {other.quantity.name}" if other else "correlation"
        self._bar = ColourBar(Axis(-1, 1, Quantity(f"{name} with the marked place")), "vik")
        self.following = isinstance(place, bool)
        self.place = field.domain.nodes()[np.nanargmax(field.std)] if self.following else place

    @property
    def place(self) -> Array:
        return self._place

    @place.setter
    def place(self, place: Any) -> None:
        domain = self._field.domain
        point = domain.points(place)[0]
        if domain.quantities[0].kind == "longitude":
            point[0] = (point[0] - domain.x.min() + 1e-9) % 360 + domain.x.min() - 1e-9
        if np.isnan(domain.interpolate(self._field.mean, point[None])[0]):
            raise QuaverError(
                f"The probe at {point[0]:g}, {point[1]:g} is outside the field, or in a hole. "
                f"x runs from {domain.x.min():g} to {domain.x.max():g}; give a place that has data."
            )
        self._place = point
        self._paint: Paint | None = None

    def paint(self) -> Paint:
        if self._paint is None:
            self._paint = Paint(self._field.correlation_map(self.place, self._other), self._bar)
        return self._paint

    def annotate(self, canvas: Canvas, lens: Lens, heights: Array | None) -> None:
        point = self.place
        if heights is not None:
            point = np.append(point, self._field.domain.interpolate(heights, point[None]))
        draw_crosses(canvas, lens, lens.box.to_world(point[None]))
