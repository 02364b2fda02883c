"""Each region's size on screen, and its phase."""

import numpy as np

from quaver.arrays import Array
from quaver.scene.cameras.lens import Lens
from quaver.stats.regions import Regions


def narrower_extents(regions: Regions, lens: Lens) -> Array:
    """Each region's width on screen in pixels, across its narrower direction.

    This is the short side of the rectangle that has the same second moments.
    """
    box = lens.box
    clip = lens.clip(box.to_world(regions.centres))
    depth = np.maximum(clip[:, 3], 1e-3)[:, None, None]
    # The derivative of the projection by the ground's x and y, in pixels for each of their units.
    jacobian = (lens.matrix[:2, :2] - clip[:, :2, None] / depth * lens.matrix[3, :2]) / depth
    jacobian *= np.outer(lens.rect.size, box.half[:2] / [axis.span for axis in box.axes[:2]])
    (a, b), (_, c) = np.einsum("nik,nkl,njl->ijn", jacobian, regions.spreads, jacobian)
    return np.sqrt(12 * np.maximum((a + c) / 2 - np.hypot((a - c) / 2, b), 0))


class Phases:
    """Phases that stay continuous when their frequencies change.

    Computing f(t)·t instead would make the flicker race while the camera moves. While frequencies
    are constant the phase is exactly f·t, and so does not depend on earlier frames.
    """

    def __init__(self) -> None:
        self._frequencies: Array = np.empty(0)
        self._offsets: Array = np.empty(0)
        self._t = 0.0

    def at(self, t: float, frequencies: Array) -> Array:
        if frequencies.shape != self._frequencies.shape:
            self._offsets = np.zeros(frequencies.shape)
        elif frequencies is not self._frequencies:
            self._offsets += (self._frequencies - frequencies) * self._t
        self._frequencies, self._t = frequencies, t
        return (self._offsets + frequencies * t) % 1
