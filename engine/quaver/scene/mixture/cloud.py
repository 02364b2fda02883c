"""The data points of a mixture, with what is known about each."""

from functools import cached_property

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.scene.cameras.lens import Lens
from quaver.scene.mixture.station import Station
from quaver.stats.mixtures.dataset import Dataset
from quaver.stats.mixtures.mixture import Mixture

SLICES = 4  # of a pie; what is left after the largest four is drawn grey
_CHUNK = 2**22  # responsibilities at a time


class Cloud:
    def __init__(self, mixture: Mixture, data: Dataset) -> None:
        if data.points.shape[1] != mixture.dimensions:
            raise QuaverError(
                f"The mixture has {mixture.dimensions} attributes but the points have "
                f"{data.points.shape[1]}. Give the columns that it was fitted to."
            )
        self.mixture, self.data = mixture, data
        self.standard = mixture.standardise(data.points)
        self._projected: tuple[Lens, Station, Array, Array] | None = None

    def __len__(self) -> int:
        return len(self.standard)

    @cached_property
    def pies(self) -> tuple[Array, Array]:
        """For each point, its likeliest components and their responsibilities, largest first."""
        components, shares = np.zeros((len(self), SLICES), np.int32), np.zeros((len(self), SLICES))
        step, kept = max(1, _CHUNK // len(self.mixture)), min(SLICES, len(self.mixture))
        for start in range(0, len(self), step):
            rows = slice(start, start + step)
            each = self.mixture.responsibilities(self.data.points[rows])
            components[rows, :kept] = np.argsort(-each, axis=1, kind="stable")[:, :kept]
            shares[rows, :kept] = np.take_along_axis(each, components[rows, :kept], axis=1)
        return components, shares

    @property
    def assignments(self) -> Array:
        return self.pies[0][:, 0]

    @cached_property
    def usual_classes(self) -> list[str]:
        """For each component, the class of most of its points, or "" if none has a majority."""
        if self.data.classes is None:
            return [""] * len(self.mixture)
        names, codes = np.unique(self.data.classes, return_inverse=True)
        counts = np.zeros((len(self.mixture), len(names)))
        np.add.at(counts, (self.assignments, codes), 1)
        return [str(names[row.argmax()]) if 2 * row.max() > row.sum() else "" for row in counts]

    def position(self, index: int, station: Station) -> Array:
        return station.to_world(station.view_box.project(self.standard[[index]])[0])

    def nearest(
        self, lens: Lens, station: Station, pixel: tuple[float, float], radius: float, shown: Array
    ) -> int | None:
        """The foremost shown point whose ball covers the pixel, or else one that nearly does."""
        if self._projected is None or self._projected[:2] != (lens, station):
            world = station.to_world(station.view_box.project(self.standard))
            self._projected = lens, station, lens.project(world), lens.clip(world)[:, 2]
        *_, pixels, depths = self._projected
        gaps = np.where(shown, np.maximum(np.linalg.norm(pixels - pixel, axis=1), radius), np.inf)
        near = np.flatnonzero(gaps <= radius + 4)
        return int(near[np.lexsort((depths[near], gaps[near]))[0]]) if len(near) else None
