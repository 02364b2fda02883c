"""Rebuild the sample data in assets/ from the packages that ship it."""

import numpy as np
from matplotlib.cbook import get_sample_data

from quaver.resources import ASSETS
from quaver.stats.units import METRES_PER_DEGREE


def jacksboro() -> None:
    source = get_sample_data("jacksboro_fault_dem.npz")
    latitude = np.radians((source["ymin"] + source["ymax"]) / 2)
    cell_size = METRES_PER_DEGREE * np.array([source["dx"] * np.cos(latitude), source["dy"]])
    # The source's first row is its northern edge.
    height = source["elevation"][::-1]
    np.savez_compressed(ASSETS / "jacksboro.npz", height=height, cell_size=cell_size)


if __name__ == "__main__":
    jacksboro()
