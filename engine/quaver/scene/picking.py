"""Finding the place under the pointer."""

import numpy as np

from quaver.arrays import Array
from quaver.scene.cameras.lens import Lens
from quaver.stats.domains import Domain

_STEPS = 600


def hit_heights(
    lens: Lens, pixel: tuple[float, float], domain: Domain, heights: Array
) -> Array | None:
    """Where the ray through a pixel first meets a height field, as x, y, z in the data's units."""
    box = lens.box
    start, direction = lens.ray(pixel)
    reach = box.half * (1, 1, 2)  # a draw may stray above or below the box
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = (np.array([-reach, reach]) - start) / direction
    near, far = max(0.0, np.nanmax(crossings.min(axis=0))), np.nanmin(crossings.max(axis=0))
    if not near < far:
        return None

    for _ in range(2):  # find the step in which the ray passes through, then search that step
        distances = np.linspace(near, far, _STEPS)
        points = box.to_data(start + distances[:, None] * direction)
        ground = domain.interpolate(heights, points[:, :2])
        above = points[:, 2] - ground
        passes = np.flatnonzero(above[:-1] * above[1:] <= 0)
        if not len(passes):
            return None
        near, far = distances[passes[0] : passes[0] + 2]
    return np.append(points[passes[0], :2], ground[passes[0]])
