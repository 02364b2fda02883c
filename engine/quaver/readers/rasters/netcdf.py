"""A grid of heights in a NetCDF file, as GEBCO, ETOPO and GMT write them."""

import re
from pathlib import Path

import numpy as np
import xarray as xr
from rasterio import Affine
from rasterio.crs import CRS

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.readers.ensembles.decoding import unpack
from quaver.readers.ensembles.netcdf import numeric_variables, open_groups
from quaver.readers.ensembles.roles import role_of
from quaver.readers.ensembles.slab import check_lengths
from quaver.readers.rasters.layer import Layer, affordable, cell_of, check_declared, counting_cells
from quaver.readers.rasters.nodata import with_holes
from quaver.reporting import guess
from quaver.stats.quantity import Quantity
from quaver.stats.units import metres_per_unit

_ERROR = re.compile(r"(^|[_/])(err(or)?|std(ev)?|sd|sigma|uncert\w*)($|_)", re.IGNORECASE)
_HEIGHT = re.compile(r"(^|/)z$|elev|height|topo|bathy|depth|surface", re.IGNORECASE)
_DEGREES = re.compile(r"deg.*|lon(gitude)?", re.IGNORECASE)
_UNEVEN = 0.25  # of a cell; float32 longitudes are this rough on the finest grids


def read_grids(
    file: Path, band: int | None, nodata: float | None, with_error: bool
) -> tuple[Layer, Layer | None]:
    """The heights, and their error if a variable is named so. `band` counts the grids."""
    with open_groups(file) as groups:
        grids = _grids(file.name, numeric_variables(groups))
        names = list(grids)
        if band is None:
            name = min(names, key=lambda n: (bool(_ERROR.search(n)), not _HEIGHT.search(n)))
            if len(names) > 1:
                bands = ", ".join(f"{number} {n}" for number, n in enumerate(names, 1))
                guess(f"{file.name}: took '{name}' for the heights (--band: {bands}).")
        elif band > len(names):
            raise QuaverError(f"{file.name} has no band {band}. Its last is {len(names)}.")
        else:
            name = names[band - 1]
        height = _layer(file, grids[name], nodata)
        errors = [n for n in names if n != name and _ERROR.search(n)]
        if not (with_error and errors):
            return height, None
        error = next((n for n in errors if name in n), errors[0])
        guess(f"{file.name}: took '{error}' for the error (--error).")
        return height, _layer(file, grids[error], nodata or None)


def read_error_grid(file: Path) -> Layer:
    height, error = read_grids(file, None, None, with_error=True)
    return error or height


def _grids(source: str, variables: dict[str, xr.DataArray]) -> dict[str, xr.DataArray]:
    """The variables that are single maps, as (y, x)."""
    grids = {}
    for name, variable in variables.items():
        grid = variable.squeeze(drop=True)
        roles = [role_of(grid, str(dimension)) for dimension in grid.dims]
        if grid.ndim == 2 and {*roles} <= {"x", "y", "other"}:
            grids[name] = grid.T if roles[0] == "x" or roles[1] == "y" else grid
    if not grids:
        has_maps = any(variable.squeeze().ndim > 2 for variable in variables.values())
        raise QuaverError(
            f"{source} holds no single grid of heights. "
            f"If it is an ensemble, show it with `quaver {'surface' if has_maps else 'curve'}`."
        )
    return grids


def _layer(file: Path, grid: xr.DataArray, nodata: float | None) -> Layer:
    source = file.name
    check_declared(file, *grid.shape)
    check_lengths(source, grid)
    rows, columns = affordable(source, *grid.shape)
    down, across = grid.shape[0] // rows, grid.shape[1] // columns
    grid = grid[::down, ::across]
    located = all(d in grid.coords and grid[d].dtype.kind in "iuf" for d in grid.dims)
    values = with_holes(source, unpack(str(grid.name), grid.variable).values, [nodata], located)
    unit = str(grid.attrs.get("units", ""))
    if not located:
        guess(f"{source} has no coordinates: took the first row for the north edge.")
        cell = 1 / across, 1 / down
        return Layer(source, values, counting_cells(len(values)), False, None, unit, cell)
    north, east = (grid[dimension] for dimension in grid.dims)
    in_degrees = _DEGREES.fullmatch(str(east.attrs.get("units", east.name))) is not None
    x, y = _centres(east), _centres(north)
    dx, dy = _step(source, np.unwrap(x, period=360) if in_degrees else x), _step(source, y)
    transform = Affine(dx, 0, x[0] - dx / 2, 0, dy, y[0] - dy / 2)
    width, height = cell_of(transform)
    crs = CRS.from_epsg(4326) if in_degrees else None
    return Layer(source, values, transform, True, crs, unit, (width / across, height / down))


def _centres(coordinate: xr.DataArray) -> Array:
    """In metres, if they are lengths."""
    unit = str(coordinate.attrs.get("units", ""))
    centres = unpack(str(coordinate.name), coordinate.variable).values
    return centres * (metres_per_unit(Quantity(unit=unit)) or 1)


def _step(source: str, centres: Array) -> float:
    even, step = np.linspace(centres[0], centres[-1], len(centres), retstep=True)
    if not np.abs(centres - even).max() < _UNEVEN * abs(step):
        raise QuaverError(f"The cells of {source} are uneven. Resample it to a regular grid.")
    return float(step)
