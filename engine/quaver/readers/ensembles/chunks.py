"""Members that stay in their file until Dask asks for them."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import xarray as xr

from quaver.arrays import Array
from quaver.readers.arrays import MOST_VALUES
from quaver.readers.ensembles.request import Request
from quaver.stats.fields.tiles import TILE_VALUES, dask_array


def needs_chunks(slab: xr.DataArray, request: Request) -> bool:
    return request.one_of_many or slab.size > MOST_VALUES


def in_chunks(read: Callable[[slice], Array], slab: xr.DataArray, request: Request) -> Any:
    """A Dask array like `slab`. `read` gives the float64 values of a slice of its first axis."""
    da = dask_array()
    from dask import delayed

    count, *rest = slab.shape
    is_one_member = slab.ndim == request.dimensions
    step = count if is_one_member else max(1, TILE_VALUES // math.prod(rest))
    parts = [slice(start, min(start + step, count)) for start in range(0, count, step)]
    return da.concatenate(
        [da.from_delayed(delayed(read)(p), (p.stop - p.start, *rest), np.float64) for p in parts]
    )
