"""An ensemble in a NetCDF 3 or 4 file."""

import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath

import xarray as xr

from quaver.arrays import Array
from quaver.readers.arrays import cut_off
from quaver.readers.ensembles.chunks import in_chunks, needs_chunks
from quaver.readers.ensembles.classic import is_whole
from quaver.readers.ensembles.decoding import decode_coordinate, unpack, unpacked_attrs
from quaver.readers.ensembles.request import Request
from quaver.readers.ensembles.slab import check_lengths, cut_slab
from quaver.readers.ensembles.variables import choose_variable
from quaver.readers.files import file_kind

_BOUNDS = ("_bnds", "_bounds", "_vertices")


def read_netcdf(path: Path, request: Request) -> xr.DataArray:
    """The members as (members, x) or (members, y, x). No other part of the variable is read."""
    with open_groups(path) as groups:
        variables = numeric_variables(groups)
        name = choose_variable(path.name, {n: v.shape for n, v in variables.items()}, request)
        variable = variables[name]
        check_lengths(path.name, variable)
        lines = {n: c.variable for n, c in variable.coords.items() if c.ndim == 1}
        variable = variable.assign_coords({n: decode_coordinate(str(n), lines[n]) for n in lines})
        slab = cut_slab(path.name, variable, request)
        coords = {
            n: c.variable if n in lines else decode_coordinate(str(n), c.variable)
            for n, c in slab.coords.items()
            if c.ndim
        }
        if not needs_chunks(slab, request):
            return xr.DataArray(unpack(name, slab.variable), coords, name=slab.name).load()
        values = in_chunks(partial(_read_part, path, name, slab.variable), slab, request)
        coords = {n: coordinate.load() for n, coordinate in coords.items()}
        return xr.DataArray(values, coords, slab.dims, slab.name, unpacked_attrs(slab.variable))


def _read_part(path: Path, name: str, stored: xr.Variable, part: slice) -> Array:
    """xarray reopens the file. A notice here would come again for every chunk."""
    try:
        return unpack(name, stored[part], quiet=True).values
    except (OSError, RuntimeError):
        raise cut_off(path) from None


@contextmanager
def open_groups(path: Path) -> Iterator[dict[str, xr.Dataset]]:
    kind = file_kind(path)
    if kind and kind.name == "netcdf" and not is_whole(path):
        raise cut_off(path)
    with ExitStack() as stack:
        try:
            with warnings.catch_warnings(action="ignore"):  # of variables that may not be used
                groups = xr.open_groups(
                    path.resolve(),
                    engine="netcdf4",
                    mask_and_scale=False,
                    decode_times=False,
                    decode_timedelta=False,
                    create_default_indexes=False,  # these would be read before any size is checked
                )
        except (OSError, ValueError, RuntimeError, AttributeError):
            raise cut_off(path) from None
        for group in groups.values():
            stack.enter_context(group)
        try:
            yield groups
        except (OSError, RuntimeError):  # a damaged chunk shows only when it is read
            raise cut_off(path) from None


def numeric_variables(groups: dict[str, xr.Dataset]) -> dict[str, xr.DataArray]:
    """The numeric variables by path, leaving out coordinates and cell bounds."""
    found = {}
    for place, group in groups.items():
        for parent in PurePosixPath(place).parents:
            group = _inherit(group, groups[str(parent)])
        bounds = {str(variable.attrs.get("bounds")) for variable in group.variables.values()}
        for name, variable in group.data_vars.items():
            is_bounds = name in bounds or str(name).endswith(_BOUNDS)
            if variable.dtype.kind in "iuf" and not is_bounds:
                found[f"{place}/{name}".lstrip("/")] = variable
    return found


def _inherit(group: xr.Dataset, parent: xr.Dataset) -> xr.Dataset:
    """`group` with those coordinates of an enclosing group that fit it."""
    fitting = {
        name: coordinate.variable
        for name, coordinate in parent.coords.items()
        if name not in group.variables and coordinate.sizes.items() <= group.sizes.items()
    }
    return group.assign_coords(xr.Coordinates(fitting, indexes={}))
