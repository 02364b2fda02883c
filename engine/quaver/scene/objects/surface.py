"""A surface that flows through the draws of a 2D Field."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.errors import positive
from quaver.perception.sensitivity import FASTEST_DRAWS
from quaver.reporting import notice
from quaver.scene.axis import Axis
from quaver.scene.box import Box, ground_proportions
from quaver.scene.cameras.camera import Camera, camera_over
from quaver.scene.cameras.lens import Lens
from quaver.scene.object import Pick, SceneObject
from quaver.scene.objects.draws import Draws
from quaver.scene.objects.flood import Paint
from quaver.scene.overlay.legends import ColourBar, Legend
from quaver.scene.picking import hit_heights
from quaver.scene.readouts import field_text, position_text
from quaver.scene.settings import Choice, ColourMap, Number, Toggle
from quaver.stats.fields.field import Field

_RIVAL_SEED = 2**48
_DEFAULT_CMAPS = {"draw": "viridis", "mean": "viridis", "std": "magma", "anomaly": "vik"}


class Surface(Draws):
    """Smooth, endless draws of a 2D field, as a lit surface.

    `colour_by` is the "draw" itself, the field's "mean" or "std", or the "anomaly" (the draw minus
    the mean). A draw is independent of the one `seconds_per_draw` earlier. `box_height` is a
    share of the box's longer side.
    """

    colour_by = Choice(_DEFAULT_CMAPS)
    cmap = ColourMap()
    box_height = Number(0.36, 0.02, 1.5, log=True)
    contours = Toggle(False)
    rivalry = Toggle(False, "Eyes disagree")
    slider_ends = MappingProxyType({"seconds_per_draw": (1 / FASTEST_DRAWS, 30.0)})

    def __init__(
        self,
        field: Field,
        oscillator: str = "compact",
        seconds_per_draw: float = 2.0,
        *,
        colour_by: str = "draw",
        cmap: str = "auto",
        box_height: float | None = None,
        contours: bool = False,
        rivalry: bool = False,
        show_data: bool = True,
        time_kernel: str | Callable[..., Any] = "wendland",
        loop_draws: int = 16,
    ) -> None:
        super().__init__(field, dimensions=2)
        self.oscillator, self.seconds_per_draw = oscillator, seconds_per_draw
        self.time_kernel, self.loop_draws = time_kernel, loop_draws  # type: ignore[assignment]
        self.colour_by, self.cmap = colour_by, cmap
        self.contours, self.rivalry, self.show_data = contours, rivalry, show_data
        self.shown = field.mean
        self.rival = field.mean  # what the right eye sees, if the eyes disagree
        self._moment: tuple[object, ...] = ()
        self.paint: Paint | None = None  # a probe's colours, in place of its own
        self._warned = False
        self._points = self._data_points()
        self._scales: dict[str, Axis] = {}
        x, y = map(Axis.around, field.domain.quantities, (field.x, field.y))
        self._box = Box((x, y, self._value_axis(2.5)), ground_proportions(x, y))
        usual = 0.18 if x.quantity.kind == "longitude" else 0.36
        self.box_height = usual if box_height is None else box_height

    def join(self, objects: Sequence[SceneObject]) -> None:
        super().join(objects)
        self.paint = None  # a probe that is still here paints it again

    def update(self, t: float, seed: int) -> None:
        if self.seconds_per_draw * FASTEST_DRAWS < 1 and not self._warned:
            notice("Warning: draws this fast may flash, and flashing can cause seizures.")
            self._warned = True
        moment = t / self.seconds_per_draw, self._stream(seed), self.rivalry
        if moment != self._moment:
            self.shown, self._moment = self.values(t, seed), moment
            if self.rivalry:
                self.rival = self._stream(seed + _RIVAL_SEED, "rival").values(moment[0])

    @property
    def top_speed(self) -> float:  # type: ignore[override]
        return max(1.0, self.seconds_per_draw * FASTEST_DRAWS)

    def exaggerate(self, factor: float) -> None:
        """Set `box_height` so that heights are stretched by this factor, relative to the ground."""
        factor = positive("exaggeration", factor)
        self._box = replace(self._box, proportions="map", exaggeration=factor)
        self.box_height = float(self._box.half[2])
        self._box = replace(self._box, height=self.box_height)

    def caption(self) -> str:
        return super().caption() + " Each eye sees its own." * self.rivalry

    def parts(self) -> Sequence[SceneObject]:
        return [self._points] if self._points and self.show_data else []

    def box(self) -> Box:
        if self._box.height != self.box_height:
            factor = self._box.exaggeration
            factor = factor and factor * self.box_height / self._box.height
            self._box = replace(self._box, height=self.box_height, exaggeration=factor)
        return self._box

    def home(self) -> Camera:
        return camera_over(self._box)

    def legends(self) -> Sequence[Legend]:
        return [self.colour_bar(), *super().legends()]

    def colour_bar(self) -> ColourBar:
        """The colour scale, which stays the same as the draws change."""
        if self.paint:
            return self.paint.bar
        if self.colour_by not in self._scales:
            self._scales[self.colour_by] = self._colour_axis()
        cmap = _DEFAULT_CMAPS[self.colour_by] if self.cmap == "auto" else self.cmap
        return ColourBar(self._scales[self.colour_by], cmap)

    def colour_values(self, shown: Array) -> Array:
        """What the colours stand for when the heights are `shown`."""
        if self.paint:
            return self.paint.values
        if self.colour_by == "anomaly":
            return shown - self.field.mean
        return {"draw": shown, "mean": self.field.mean, "std": self.field.std}[self.colour_by]

    def pick(self, lens: Lens, pixel: tuple[float, float]) -> Pick | None:
        if (point := hit_heights(lens, pixel, self.field.domain, self.shown)) is None:
            return None
        axes = lens.box.axes
        lines = (
            position_text(axes, point[:2]),
            *field_text(self.field, axes[2], point[:2], point[2]),
        )
        return Pick(lens.box.to_world(point), lines)

    def _colour_axis(self) -> Axis:
        field, quantity = self.field, self.field.quantity
        if self.colour_by == "draw":
            # The wildest corners may leave the scale, so that the rest keeps its contrast.
            ends = np.nanquantile(field.score(-1.5), 0.03), np.nanquantile(field.score(1.5), 0.97)
            return self._axis_around(ends, field.score(0))
        if self.colour_by == "mean":
            return Axis.around(replace(quantity, name=f"mean {quantity.name}".strip()), field.mean)
        if self.colour_by == "std":
            name = f"standard deviation of {quantity.name or 'the value'}"
            return Axis.around(replace(quantity, name=name, kind="linear"), field.std)
        reach = 2.5 * np.nanquantile(field.std, 0.9)
        name = f"{quantity.name or 'draw'} − mean"
        return Axis.around(replace(quantity, name=name, kind="linear"), [-reach, reach])
