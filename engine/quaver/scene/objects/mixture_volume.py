"""A Gaussian mixture, ray-cast through a 3D view box (Lawonn et al. 2022)."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError, positive
from quaver.scene.box import Box
from quaver.scene.cameras.camera import Camera, orientation
from quaver.scene.cameras.lens import Lens
from quaver.scene.mixture.cloud import Cloud
from quaver.scene.mixture.navigator import ARRANGEMENTS, Navigator
from quaver.scene.mixture.station import REACH, Station
from quaver.scene.mixture.transfer import STRAIGHT, Transfer, colour_bar, relative_integrals
from quaver.scene.object import Binding, Pick, SceneObject
from quaver.scene.overlay import markers
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.legends import Legend, Swatch
from quaver.scene.settings import Choice, ColourMap, Count, Indices, Number, Toggle
from quaver.scene.theme import HIGHLIGHT
from quaver.scene.ticks import number
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.restriction import RESTRICTIONS, Gaussians
from quaver.stats.mixtures.storage import matching_rows
from quaver.stats.mixtures.view_box import ViewBox

_CAPTIONS = {
    "mip": "Hue is the likeliest component along each ray",
    "hull": "Shells are surfaces of equal density",
    "dvr": "Colour is the density summed along each ray",
}
_MOST_LISTED = 16  # components, in the key; and beyond this, modes are marked only on request


class MixtureVolume(SceneObject):
    """A mixture and its points, seen through a view box.

    `view` is "mip" (maximum intensity), "hull" (nested isosurfaces) or "dvr" (the line integral).
    `points` are in the data's own units; by default, those that the mixture was fitted to.
    `view_box` is a ViewBox, a `(k, 3)` matrix, a component's index or three attributes' names; by
    default, the principal axes. Any of the settings below may be given by keyword.
    """

    view = Choice(_CAPTIONS)
    stairs = Count(6, 1, 24).when("view", "mip")
    partition = Toggle(False, "Fill the frame").when("view", "mip")
    hulls = Count(5, 1, 8).when("view", "hull")
    isolines = Count(10, 0, 40).when("view", "dvr")
    cmap = ColourMap().when("view", "dvr")
    transfer = Transfer(STRAIGHT)
    restriction = Choice(RESTRICTIONS).when("arrangement", "space")
    arrangement = Choice(["space", *ARRANGEMENTS])
    floor = Number(0.0, -1.5, 4.0, "Lower floor").when("view", "mip", "hull")
    tour = Toggle(False).when("arrangement", "space")
    seconds_per_leg = Number(5.0, 1.0, 30.0, log=True).when("tour", True)
    shadows = Toggle(True)
    show_modes = Toggle(True)
    show_points = Toggle(True)
    point_size = Number(9.0, 1.0, 30.0, log=True).when("show_points", True)
    pies = Toggle(True).when("show_points", True)
    surest = Number(1.0, 0.5, 1.0, "Hide surer than").when("show_points", True)
    hidden = Indices()  # components that are switched off

    def __init__(
        self,
        mixture: Mixture,
        points: Any = None,
        view: str = "mip",
        *,
        view_box: Any = None,
        **settings: Any,
    ) -> None:
        if not isinstance(mixture, Mixture):
            raise QuaverError(
                f"MixtureVolume needs a Mixture, not {type(mixture).__name__}. "
                "Make one with Mixture.fit(table) or Mixture.from_sklearn(model)."
            )
        self.mixture, self.view = mixture, view
        data = mixture.data if points is None else matching_rows(points, mixture.quantities)
        self.cloud = None if data is None else Cloud(mixture, data)
        self._selected: int | None = None
        self._t = 0.0
        sample = np.empty((0, mixture.dimensions))
        if self.cloud:
            sample = self.cloud.standard[:: max(1, len(self.cloud) // 4000)]
            self.point_size = float(np.clip(9 * (200 / len(self.cloud)) ** 0.25, 1.5, 10))
        self.show_modes = len(mixture) <= _MOST_LISTED
        self._navigator = Navigator(mixture, sample, self._as_view_box(view_box))
        self._boxed: tuple[Station, Box] | None = None
        self.set(**settings)

    @property
    def view_box(self) -> ViewBox:
        """The view box of this moment. Assign one to jump there."""
        return self.station.view_box

    @view_box.setter
    def view_box(self, view_box: Any) -> None:
        self._navigator.jump(self._as_view_box(view_box))
        self.tour, self.arrangement = False, "space"

    def fly_to(self, view_box: Any, seconds: float = 1.5) -> None:
        """Glide to another view box, leaving at the scene's present time."""
        start, end = self.view_box, self._as_view_box(view_box)
        self._navigator.fly(start, end, self._t, positive("seconds", seconds))
        self.tour, self.arrangement = False, "space"

    @property
    def selected(self) -> int | None:
        """The index of the chosen point, whose component is drawn in red."""
        return self._selected

    @selected.setter
    def selected(self, index: int | None) -> None:
        if index is not None and index not in range(len(self.cloud or ())):
            raise QuaverError(f"There is no point {index!r} among {len(self.cloud or ())}.")
        self._selected = index if index is None else int(index)

    @property
    def highlighted(self) -> int | None:
        if self.cloud is None or self.selected is None:
            return None
        return int(self.cloud.assignments[self.selected])

    @property
    def station(self) -> Station:
        if self.arrangement != "space":
            return self._navigator.arranged(self.arrangement)
        if self.tour:
            return self._navigator.on_tour(self._t / self.seconds_per_leg, self.restriction)
        return self._navigator.at(self._t, self.restriction)

    @property
    def destination(self) -> Station:
        """Where it rests, or will once a flight is over."""
        return self._navigator.resting(self._navigator.destination, self.restriction)

    @property
    def shown(self) -> Gaussians:
        """The components in the world, with no density for those that are switched off."""
        world = self.station.world
        return replace(world, log_peaks=np.where(self.switched_on, world.log_peaks, -np.inf))

    def line_integrals(self, camera: Camera | None = None) -> Array:
        """The values that the "dvr" view colours, on a square of parallel rays over the box."""
        camera = camera or self.home()
        return relative_integrals(self.shown, orientation(camera.azimuth, camera.elevation)[:2])

    @property
    def duration(self) -> float | None:  # type: ignore[override]
        return len(self.mixture) * self.seconds_per_leg if self.tour else None

    @property
    def still(self) -> bool:
        animated_by_subclass = type(self).update is not MixtureVolume.update
        return not (self.tour or self._navigator.flying or animated_by_subclass)

    @property
    def log_floor(self) -> float:
        """The log of the lowest density that is drawn, relative to the highest peak."""
        return -math.log(10) * max(0.1, self.station.decades + self.floor)

    @property
    def log_levels(self) -> Array:
        """The hulls' densities, outermost first. The faintest component's are evenly spaced."""
        depth = min(REACH**2 / 2 + math.log(10) * max(0.0, self.floor), -self.log_floor)
        return self.log_floor + depth * (1 - (np.arange(self.hulls, 0, -1) / self.hulls) ** 2)

    @property
    def switched_on(self) -> Array:
        return ~np.isin(np.arange(len(self.mixture)), self.hidden)

    @property
    def has_points(self) -> bool:
        return bool(self.cloud and self.show_points and self.arrangement == "space")

    def update(self, t: float, seed: int) -> None:
        self._t = t

    def loop(self, seconds: float) -> None:
        self.seconds_per_leg = seconds / len(self.mixture)

    def box(self) -> Box:
        if self._boxed is None or self._boxed[0] is not self.station:
            self._boxed = self.station, self.station.box(self.mixture)
        return self._boxed[1]

    def home(self) -> Camera:
        flat = self.mixture.dimensions < 3 or self.arrangement != "space"
        return Camera(0, 90, orthographic=True) if flat else Camera(-28, 24)

    def legends(self) -> Sequence[Legend]:
        listed = range(len(self.mixture)) if len(self.mixture) <= _MOST_LISTED else ()
        colours = {
            i: HIGHLIGHT if i == self.highlighted and self.view != "dvr" else i for i in listed
        }
        keys = [Swatch(self.title_of(i), colours[i]) for i in listed if i not in self.hidden]
        modes = [Swatch("mode", None, "cross")] * (self.show_modes and self.arrangement == "space")
        if self.view != "dvr":
            return [*keys, *modes]
        return [colour_bar(self.transfer, self.colour_map), *keys * self.has_points, *modes]

    @property
    def colour_map(self) -> str:
        return "viridis" if self.cmap == "auto" else self.cmap

    def title_of(self, component: int) -> str:
        """Such as "2: 36%, mostly Gentoo"."""
        usual = self.cloud.usual_classes[component] if self.cloud else ""
        share = f"{component}: {self.mixture.weights[component]:.0%}"
        return f"{share}, mostly {usual}" if usual else share

    def caption(self) -> str:
        filtered = self.has_points and self.surest < 1
        return self._meaning() + f" Only points under {self.surest:.0%} sure are shown." * filtered

    def _meaning(self) -> str:
        if self.arrangement != "space":
            return "Each component is in its own three longest axes, all to one scale."
        if self.view == "dvr" or self.tour or (self.partition and self.view == "mip"):
            return f"{_CAPTIONS[self.view]}."
        floor = 10 ** -min(300, max(0.1, self.destination.decades + self.floor))
        return f"{_CAPTIONS[self.view]}, down to {number(floor, floor)} of the peak."

    def describe(self) -> dict[str, Any]:
        return self.mixture.describe()

    def annotate(self, canvas: Canvas, lens: Lens) -> None:
        station = self.station
        if self.arrangement != "space":
            shown = np.flatnonzero(self.switched_on)
            markers.draw_numbers(canvas, lens, station.world.means[shown], shown)
            return
        if self.show_modes:
            modes = self.mixture.standardise(self.mixture.modes())
            markers.draw_crosses(canvas, lens, station.to_world(station.view_box.project(modes)))
        if self.cloud and self.selected is not None:
            at, label = (
                self.cloud.position(self.selected, station),
                self.cloud.data.labels[self.selected],
            )
            markers.draw_callout(canvas, lens, at, label)

    def point_at(self, lens: Lens, pixel: tuple[float, float]) -> int | None:
        """The index of the point under a pixel."""
        if self.cloud is None or not self.has_points:
            return None
        shown = self.switched_on[self.cloud.assignments] & (self.cloud.pies[1][:, 0] <= self.surest)
        radius = self.point_size / 2 * lens.rect.height / 640
        return self.cloud.nearest(lens, self.station, pixel, radius, shown)

    def pick(self, lens: Lens, pixel: tuple[float, float]) -> Pick | None:
        if self.cloud is None or (index := self.point_at(lens, pixel)) is None:
            return None
        pie = zip(*(column[index].tolist() for column in self.cloud.pies), strict=True)
        shares = [f"{share:.0%} in component {i}" for i, share in pie if share >= 0.005]
        return Pick(
            self.cloud.position(index, self.station), (self.cloud.data.labels[index], *shares)
        )

    def click(self, lens: Lens, pixel: tuple[float, float]) -> None:
        self.selected = self.point_at(lens, pixel)

    def bindings(self) -> Sequence[Binding]:
        return [
            Binding("m", "Next view: MIP, hulls, DVR", lambda: self.step("view")),
            Binding("n", "Start or stop the tour", lambda: self.set(tour=not self.tour)),
        ]

    def _as_view_box(self, given: Any) -> ViewBox:
        if given is None:
            return ViewBox.principal(self.mixture)
        if isinstance(given, int | np.integer):
            return ViewBox.of_component(self.mixture, int(given))
        if not isinstance(given, ViewBox):
            if np.ndim(given) == 1:
                return ViewBox.of_attributes(self.mixture, given)
            given = ViewBox(given)
        if len(given.basis) != self.mixture.dimensions:
            raise QuaverError(
                f"The view box has {len(given.basis)} rows, but the mixture has "
                f"{self.mixture.dimensions} attributes. Give one row for each."
            )
        return given
