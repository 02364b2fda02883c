"""A height field that vibrates where it is uncertain (Brown 2004)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError, finite, positive
from quaver.perception import sensitivity
from quaver.perception.waveforms import WAVEFORMS
from quaver.reporting import notice
from quaver.scene.axis import Axis
from quaver.scene.box import Box, ground_proportions
from quaver.scene.cameras.camera import Camera, camera_over
from quaver.scene.cameras.lens import Lens
from quaver.scene.object import Pick, SceneObject
from quaver.scene.objects.ground import Ground, ground_from
from quaver.scene.overlay.legends import ColourBar, Legend
from quaver.scene.pace import Pace
from quaver.scene.picking import hit_heights
from quaver.scene.readouts import position_text
from quaver.scene.relief_box import leaving_room, round_down, sensible_exaggeration
from quaver.scene.settings import Choice, Choices, ColourMap, Number, Setting, Toggle
from quaver.scene.vibration import narrower_extents
from quaver.stats.fields.field import Field, Names
from quaver.stats.regions import Regions, default_threshold, find_regions

_FEATURE_NAMES = {"vertex": "height", "glyph": "glyph size"}
FEATURES = "hue", "luminance", "vertex", "saturation", "glyph"
_VISIBLE_SWING = 0.02  # in the world, which is 2 long


class Frequency(Setting[str | float]):
    """Either "tcsf" or a number of hertz."""

    def check(self, value: Any) -> str | float:
        if value == "tcsf":
            return value
        if isinstance(value, str) or finite("frequency", value) < 0:
            raise QuaverError(f"frequency is 'tcsf' or a number of hertz, not {value!r}.")
        return float(value)


class Terrain(SceneObject):
    """Hill-shaded ground on which the places whose error is above `threshold` vibrate.

    `height` is a 2D array, with `error` an array or one number, or else a 2D Field, whose standard
    deviation is the error. `vibrate` names one feature or several: hue, luminance, vertex,
    saturation, glyph. `frequency="tcsf"` tunes each region to its size on screen.
    """

    vibrate = Choices(FEATURES)
    waveform = Choice(WAVEFORMS)
    frequency = Frequency("tcsf")
    threshold = Number(0.0, 0.0, 1.0)
    gain = Number(1.0, 0.5, 200.0, log=True).when("vibrate", "vertex")
    swing = Number(0.08, 0.01, 0.6, "Luminance swing", log=True).when("vibrate", "luminance")
    exaggeration = Number(1.0, 0.2, 200.0, log=True)
    cmap = ColourMap()
    rivalry = Toggle(False, "Eyes disagree")
    _period = Setting(0.0)  # seconds after which everything repeats, if above 0
    viewing_distance = Number(0.6, 0.2, 10.0, "Distance, m", log=True).when("frequency", "tcsf")
    pixel_pitch = Number(0.27, 0.05, 3.0, "Pixel pitch, mm", log=True).when("frequency", "tcsf")

    def __init__(
        self,
        height: Any,
        error: Any = None,
        vibrate: str | Sequence[str] = "hue",
        waveform: str = "sine",
        frequency: str | float = "tcsf",
        *,
        x: Any = None,
        y: Any = None,
        names: Names = None,
        threshold: float | None = None,
        gain: float | None = None,
        swing: float = 0.08,
        exaggeration: float | None = None,
        cmap: str = "auto",
        image: Any = None,
        rivalry: bool = False,
        viewing_distance: float = 0.6,
        pixel_pitch: float = 0.27,
        allow_flashing: bool = False,
    ) -> None:
        self.vibrate, self.waveform, self.frequency = vibrate, waveform, frequency  # type: ignore[assignment]
        self.swing, self.cmap, self.rivalry = swing, cmap, rivalry
        self.viewing_distance, self.pixel_pitch = viewing_distance, pixel_pitch
        self._allow_flashing = bool(allow_flashing)
        if allow_flashing:
            notice("Warning: the flash limits are lifted. Flashing pictures can cause seizures.")

        self.field = height if isinstance(height, Field) else None
        self.ground: Ground = ground_from(height, error, x, y, names, image)
        ground, self.name = self.ground, self.ground.quantity.name
        self.threshold = default_threshold(ground.error) if threshold is None else threshold
        self._regions: tuple[float, Regions] | None = None
        self._boxes: tuple[tuple[object, ...], Box] | None = None
        errors = ground.error[np.isfinite(ground.error)]
        self._has_errors, self._largest_error = bool(errors.size), float(errors.max(initial=0))
        if not len(self.regions):
            notice(self._stillness())

        grid = ground.grid
        self._heights = Axis.around(ground.quantity, ground.height)
        self._plain = Box((*map(Axis.around, grid.quantities, (grid.x, grid.y)), self._heights))
        if ground.to_scale or ground_proportions(self._plain.axes[0], self._plain.axes[1]) == "map":
            self._plain = replace(self._plain, proportions="map")
        if exaggeration is None:
            exaggeration = sensible_exaggeration(self._plain, grid.x, grid.y, ground.height)
            if "vertex" in self.vibrate:
                exaggeration = leaving_room(self._plain, exaggeration, self._largest_error)
        self.exaggeration = positive("exaggeration", exaggeration)
        self.slider_ends = {
            "threshold": (0.99 * errors.min(initial=self._largest_error), self._largest_error),
            "exaggeration": (self.exaggeration / 10, self.exaggeration * 10),
        }
        self.gain = self._visible_gain() if gain is None else gain

    @property
    def regions(self) -> Regions:
        """The connected areas whose error is above the threshold."""
        if self._regions is None or self._regions[0] != self.threshold:
            ground = self.ground
            found = find_regions(ground.grid, ground.height, ground.error, max(0, self.threshold))
            self._regions = self.threshold, found
        return self._regions[1]

    def spatial_frequencies(self, lens: Lens) -> Array:
        """Each region's cycles per degree, as the viewer sees it."""
        pixels = narrower_extents(self.regions, lens)
        return sensitivity.spatial_frequency(pixels, self.pixel_pitch, self.viewing_distance)

    def frequencies(self, lens: Lens, pace: Pace) -> Array:
        """Each region's cycles for each second of the scene: of luminance, motion and chroma."""
        if self.frequency == "tcsf":
            hertz = sensitivity.tuned_frequencies(self.spatial_frequencies(lens))
        else:
            hertz = np.full((len(self.regions), 3), self.frequency)
        limits = np.full(3, pace.fps / 3)  # any faster would alias
        if not self._allow_flashing:
            # Moving edges swing pixels by any amount, and in an anaglyph so does colour. Beside
            # either, even a small flicker would add to the count of flashes.
            mixed = len(self.vibrate) > 1
            capped = [mixed or self.swing > sensitivity.SMALL_SWING, True, mixed]
            limits[capped] = np.minimum(limits[capped], sensitivity.FLASH_RATE)
        hertz = np.minimum(hertz, limits / pace.speed)
        if self._period:  # whole cycles, and never more than the limits allow
            whole = np.floor(hertz * self._period + 1e-9)
            hertz = (
                np.where(limits / pace.speed * self._period >= 1, np.maximum(whole, hertz > 0), 0)
                / self._period
            )
        return hertz

    @property
    def loops(self) -> bool:
        return bool(self._period)

    def loop(self, seconds: float) -> None:
        if seconds * sensitivity.FLASH_RATE < 1 and not self._allow_flashing:
            raise QuaverError(f"A loop of {seconds:.2g} s would flash. Make it 0.4 s or longer.")
        self._period = seconds

    def box(self) -> Box:
        reach = self.gain * self._largest_error if "vertex" in self.vibrate else 0.0
        if self._boxes is None or self._boxes[0] != (reach, self.exaggeration):
            x, y, z = self._plain.axes
            z = replace(z, low=z.low - reach, high=z.high + reach)
            box = replace(self._plain, axes=(x, y, z), exaggeration=self.exaggeration)
            if not self.ground.to_scale:  # then there is no true exaggeration to state
                box = replace(box, exaggeration=None, height=float(box.half[2]))
            self._boxes = (reach, self.exaggeration), box
        return self._boxes[1]

    def home(self) -> Camera:
        """The flatter the ground, the more of the frame it fills from above."""
        camera = camera_over(self.box())
        elevation = float(np.interp(self.box().half[2], [0.03, 0.12], [50, 36]))
        return camera.changed(elevation=max(camera.elevation, elevation))

    def colour_bar(self) -> ColourBar:
        return ColourBar(self._heights, "stone" if self.cmap == "auto" else self.cmap)

    def legends(self) -> Sequence[Legend]:
        # The bar would be false if most of the ground wore the vibration's colours.
        recoloured = not {"hue", "saturation"}.isdisjoint(self.vibrate) and self.regions.share > 0.5
        return [] if recoloured or self.ground.image is not None else [self.colour_bar()]

    def caption(self) -> str:
        if not len(self.regions):
            return self._stillness()
        *others, last = (_FEATURE_NAMES.get(name, name) for name in self.vibrate)
        features = f"{', '.join(others)} and {last}" if others else last
        verb = "vibrate" if len(self.vibrate) > 1 else "vibrates"
        unit, where = self.ground.quantity.unit, f"where the error exceeds {self.threshold:.3g}"
        if self.threshold <= 0:
            where = f"with the error, which reaches {self._largest_error:.3g}"
        sentence = f"{features.capitalize()} {verb} {where} {unit}".strip()
        if "vertex" in self.vibrate:
            sentence += f", by ±{self.gain:.3g} × the error"
        if self.rivalry:
            sentence += "; there the eyes disagree"
        return f"{sentence}." + ("" if self.ground.to_scale else " Heights are not to scale.")

    def describe(self) -> dict[str, Any]:
        settings = {"threshold": self.threshold, "gain": self.gain, "regions": len(self.regions)}
        return settings | {"exaggeration": self.box().vertical_exaggeration}

    def pick(self, lens: Lens, pixel: tuple[float, float]) -> Pick | None:
        ground = self.ground
        if (point := hit_heights(lens, pixel, ground.grid, ground.height)) is None:
            return None
        error = float(ground.grid.interpolate(ground.error, point[None, :2])[0])
        height, error_text = (
            self._heights.format(value, error / 20 if error > 0 else None)
            for value in (point[2], error)
        )
        summary = f"{ground.quantity.name} {height} ± {error_text} {ground.quantity.unit}".strip()
        return Pick(lens.box.to_world(point), (position_text(lens.box.axes, point[:2]), summary))

    def _stillness(self) -> str:
        if not self._has_errors:
            return "No error was given, so nothing vibrates. That does not mean that it is certain."
        return f"Nothing vibrates, since no error exceeds {self.threshold:.3g}."

    def _visible_gain(self) -> float:
        """1, unless the true bounds would be too close together to see."""
        true = replace(self._plain, exaggeration=self.exaggeration)
        swing = 2 * true.half[2] * self.regions.full_error / self._heights.span
        return round_down(max(1.0, _VISIBLE_SWING / swing))
