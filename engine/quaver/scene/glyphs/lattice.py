"""Where glyphs stand: a square lattice that gains rows and columns as the camera closes in."""

import math
from typing import NamedTuple

import numpy as np

from quaver.arrays import Array
from quaver.scene.box import Box
from quaver.scene.cameras.lens import Lens

_DEEPEST = 10


class Patch(NamedTuple):
    """The part of the lattice that is in view. Each level halves the spacing."""

    level: int
    first: tuple[int, int]
    last: tuple[int, int]


class Lattice:
    def __init__(self, box: Box, count: int) -> None:
        self._box, self._half = box, box.half[:2]
        self.spacing = float(min(2 * math.sqrt(self._half.prod() / count), self._half.min()))

    def in_view(self, lens: Lens | None) -> Patch:
        zoom, middle = (lens.zoom, lens.target[:2]) if lens else (1.0, np.zeros(2))
        level = int(np.clip(math.log2(zoom) + 0.2, 0, _DEEPEST))
        step = self.spacing / 2**level
        reach = self._half / zoom * (1 if not lens or lens.box.flat else 1.6) + step
        # At level 0 the whole lattice is kept, so that panning cannot change the scale.
        ends = (
            np.clip([middle - reach, middle + reach], -self._half, self._half)
            if level
            else [-self._half, self._half]
        )
        (x0, y0), (x1, y1) = np.trunc(np.divide(ends, step)).astype(int).tolist()
        return Patch(level, (x0, y0), (x1, y1))

    def centres(self, patch: Patch) -> Array:
        """In the data's units."""
        (x0, y0), (x1, y1) = patch.first, patch.last
        nodes = np.mgrid[x0 : x1 + 1, y0 : y1 + 1].reshape(2, -1).T
        return self._box.to_data(nodes * self.spacing / 2**patch.level)


def roomy_scale(world: Array, radii: Array, spacing: float) -> tuple[float, Array]:
    """A scale for glyphs on a lattice, and which of them to keep so that none overlap.

    Variances are often heavy-tailed, and a scale that fits the largest would turn the rest into
    dots. Then the scale suits most, and the few that are larger displace the neighbours they touch.
    """
    kept = np.ones(len(radii), bool)
    if not radii.any():
        return 1.0, kept
    scale = spacing / max(np.quantile(radii, 0.88) / 0.48, radii.max() / 1.3)
    if (tight := tight_scale(world, radii, 0.7 * spacing)) > scale / 2:
        return tight, kept
    radii = scale * radii
    for i in np.argsort(-radii)[: np.count_nonzero(radii > spacing / 2)]:
        if kept[i]:
            kept &= np.linalg.norm(world - world[i], axis=1) >= radii + radii[i]
            kept[i] = True
    return float(scale), kept


def tight_scale(world: Array, radii: Array, largest: float) -> float:
    """The largest scale at which no two glyphs overlap and none is longer than `largest`."""
    from scipy.spatial import KDTree

    if not radii.any():
        return 1.0
    scale = largest / radii.max()
    first, second = KDTree(world).query_pairs(2 * largest, output_type="ndarray").T
    gaps, reach = np.linalg.norm(world[first] - world[second], axis=1), radii[first] + radii[second]
    apart = (gaps > 0) & (reach > 0)
    return float(np.min(0.96 * gaps[apart] / reach[apart], initial=scale))
