"""A curve that flows through the draws of a 1D Field."""

from collections.abc import Callable, Sequence
from statistics import NormalDist
from typing import Any

import numpy as np

from quaver.errors import QuaverError
from quaver.scene.axis import Axis
from quaver.scene.box import Box
from quaver.scene.cameras.lens import Lens
from quaver.scene.object import Pick, SceneObject
from quaver.scene.objects.band import Band
from quaver.scene.objects.draws import Draws
from quaver.scene.objects.lines import Lines
from quaver.scene.objects.points import Points
from quaver.scene.overlay.legends import Legend, Swatch
from quaver.scene.readouts import field_text, position_text
from quaver.scene.settings import Number, Toggle
from quaver.scene.theme import parse_colour
from quaver.stats.fields.field import Field
from quaver.stats.quantity import as_text

_TRAIL_LINES, _TRAIL_STEP = 8, 0.035  # the step is in draws


class Curve(Draws):
    """Smooth, endless draws of a 1D field, as a line in a flat plot.

    `band` shades the pointwise interval that holds a share `credibility` of draws, `mean` adds a
    dashed mean, and `trail` leaves fading copies behind. Several curves in one scene take the next
    colour and move independently; give each a `label`.
    """

    band = Toggle(True)
    credibility = Number(0.95, 0.5, 0.999).when("band", True)
    mean = Toggle(False)
    trail = Toggle(False)
    width = Number(3.0, 0.5, 12.0, log=True)

    def __init__(
        self,
        field: Field,
        oscillator: str = "compact",
        seconds_per_draw: float = 2.0,
        *,
        band: bool = True,
        credibility: float = 0.95,
        mean: bool = False,
        trail: bool = False,
        width: float | None = None,
        colour: Any = None,
        label: str = "",
        show_data: bool = True,
        time_kernel: str | Callable[..., Any] = "wendland",
        loop_draws: int = 16,
    ) -> None:
        super().__init__(field, dimensions=1)
        self.oscillator, self.seconds_per_draw = oscillator, seconds_per_draw
        self.time_kernel, self.loop_draws = time_kernel, loop_draws  # type: ignore[assignment]
        self.band, self.credibility, self.mean, self.trail = band, credibility, mean, trail
        if width is None:  # a thick line would bury dense data
            width = 1.6 if field.observations and len(field.observations.values) > 1000 else 3.0
        self.width, self.show_data, self.label = width, show_data, as_text(label)
        self.name, self._colour = self.label or self.name, parse_colour(colour)

        centre = np.c_[field.x, field.mean]
        self._line, self._mean = Lines(centre), Lines(centre, width=1.5, dashed=True)
        # A node between two gaps belongs to no piece of the line, and would vanish.
        known = np.pad(np.isfinite(field.mean), 1)
        self._lone = known[1:-1] & ~known[:-2] & ~known[2:]
        self._dots = Points(centre[self._lone])
        self._trail = [
            Lines(centre, width=1.5, opacity=0.5 * (1 - age / _TRAIL_LINES) ** 2)
            for age in range(_TRAIL_LINES)
        ]
        self._band, self._band_share = self._make_band(), credibility
        self._data = [part for part in (self._error_bars(), self._data_points()) if part]
        x = Axis.around(field.domain.quantities[0], field.x)
        self._box = Box((x, self._value_axis(3.0, margin=0.03)))

    def update(self, t: float, seed: int) -> None:
        x, draws = self.field.x, t / self.seconds_per_draw
        self._line.positions, self._line.width = np.c_[x, self.values(t, seed)], self.width
        self._dots.positions, self._dots.size = self._line.positions[self._lone], 2.5 * self.width
        for age, line in enumerate(self._trail if self.trail else (), start=1):
            earlier = self._stream(seed, f"trail {age}").values(draws - age * _TRAIL_STEP)
            line.positions = np.c_[x, earlier]
        if self._band_share != self.credibility:
            self._band, self._band_share = self._make_band(), self.credibility
        # Among several curves, the data too wears the colour of its own.
        for mark in (
            self._line,
            self._dots,
            self._mean,
            *self._trail,
            *self._data * bool(self.label),
        ):
            mark.colour = self.colour
        self._band.colour = self.colour

    @property
    def colour(self) -> Any:
        return self._rank if self._colour is None else self._colour

    def parts(self) -> Sequence[SceneObject]:
        return [
            *[self._band] * self.band,
            *self._data * self.show_data,
            *[self._mean] * self.mean,
            *self._trail[::-1] * self.trail,
            *[self._dots] * bool(self._lone.any()),
            self._line,
        ]

    def box(self) -> Box:
        return self._box

    def legends(self) -> Sequence[Legend]:
        # Among several curves, the marks that they have in common are explained once, in ink.
        colour = None if self.label else self.colour
        interval = f"{100 * self.credibility:.3g}% interval"
        return [
            Swatch(self.label or "one draw", self.colour, "line"),
            *[Swatch("mean", colour, "dashes")] * self.mean,
            *[Swatch(interval, colour, "patch", 0.3)] * self.band,
            *super().legends(),
        ]

    def pick(self, lens: Lens, pixel: tuple[float, float]) -> Pick | None:
        x = lens.box.to_data(lens.unproject(pixel))[:1]
        now = float(self.field.domain.interpolate(self._line.positions[:, 1], x[None])[0])
        if np.isnan(now):
            return None
        axes = lens.box.axes
        lines = self.label, position_text(axes, x), *field_text(self.field, axes[1], x, now)
        return Pick(lens.box.to_world([x[0], now]), tuple(filter(None, lines)))

    def _make_band(self) -> Band:
        if not 0 < self.credibility < 1:
            raise QuaverError(
                f"credibility lies between 0 and 1, such as 0.95; not {self.credibility}."
            )
        z = NormalDist().inv_cdf((1 + self.credibility) / 2)
        return Band(self.field.x, self.field.score(-z), self.field.score(z))

    def _error_bars(self) -> Lines | None:
        data = self.field.observations
        if data is None or data.errors is None:
            return None
        ends = data.values[:, None] + data.errors[:, None] * (-1, 1, np.nan)
        return Lines(np.c_[np.repeat(data.points[:, 0], 3), ends.ravel()], width=1.2, opacity=0.6)
