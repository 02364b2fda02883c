"""An ensemble in a .npy or .npz file."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import xarray as xr

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.readers.arrays import ArrayFile
from quaver.readers.ensembles.chunks import in_chunks, needs_chunks
from quaver.readers.ensembles.request import Request
from quaver.readers.ensembles.slab import check_lengths, cut_slab
from quaver.readers.ensembles.variables import choose_variable
from quaver.reporting import guess

_X, _Y, _TIME = ("x", "lon", "longitude"), ("y", "lat", "latitude"), ("time", "t", "date", "year")
_COORDINATES = (*_X, *_Y, *_TIME)  # in the order in which they claim axes, from the last


def read_numpy(path: Path, request: Request) -> xr.DataArray:
    """The members as (members, x) or (members, y, x). `request.members` is an axis number."""
    slab = _slab(path, request)
    if not needs_chunks(slab, request):
        return slab.astype(np.float64)
    values = in_chunks(partial(_read_part, path, request), slab, request)
    coords = {name: c.variable.copy() for name, c in slab.coords.items() if c.ndim}
    is_named_for_file = request.one_of_many and slab.name == path.stem
    return xr.DataArray(values, coords, slab.dims, "value" if is_named_for_file else slab.name)


def _read_part(path: Path, request: Request, part: slice) -> Array:
    """Opens the file anew, since thousands cannot all stay mapped."""
    return np.array(_slab(path, request).data[part], np.float64)


def _slab(path: Path, request: Request) -> xr.DataArray:
    file = ArrayFile(path)
    shapes = {name: header.shape for name, header in file.headers.items()}
    # A coordinate's name is the last choice, but curves are often saved as x and y.
    shapes = dict(sorted(shapes.items(), key=lambda item: _is_coordinate(item[0])))
    if len(shapes) == 1 and request.var is None:
        (name,) = shapes
    else:
        name = choose_variable(path.name, shapes, request)
    values = file.load(name)
    if request.one_of_many and request.members is None:
        values = values[None] if values.ndim <= request.dimensions else values
        request = replace(request, members="0")
    if values.ndim < 2 or values.dtype.kind == "M":
        raise QuaverError(
            f"'{name}' in {path.name} is {values.dtype} of shape {values.shape}. An ensemble is "
            "numbers of shape (members, n) or (members, rows, columns)."
        )
    values = np.moveaxis(values, _member_axis(values.shape, request.members), 0)
    variable = _labelled(file, name, xr.DataArray(values, name=name))
    check_lengths(path.name, variable)
    return cut_slab(path.name, variable, replace(request, members="member"))


def _is_coordinate(name: str) -> bool:
    return name.lower() in _COORDINATES


def _member_axis(shape: tuple[int, ...], members: str | None) -> int:
    if members is None:
        first = next((axis for axis, size in enumerate(shape) if size > 1), 0)
        guess(f"Guessed --members {first} ({shape[first]} members along that axis of {shape}).")
        return first
    if members not in map(str, range(-len(shape), len(shape))):
        raise QuaverError(
            f"For an array of shape {shape}, --members takes an axis from 0 to {len(shape) - 1}, "
            f"not '{members}'."
        )
    return int(members)


def _labelled(file: ArrayFile, name: str, variable: xr.DataArray) -> xr.DataArray:
    """`variable` with the file's coordinates, each on the last free axis of its length."""
    free = list(variable.dims[1:])
    names = {variable.dims[0]: "member"}
    others = [other for other in file.headers if other != name and _is_coordinate(other)]
    for other in sorted(others, key=lambda other: _COORDINATES.index(other.lower())):
        shape = file.headers[other].shape
        fits = [dim for dim in free if (variable.sizes[dim],) == shape]
        if other.lower() in _Y and len(fits) > 1 and fits[-1] == variable.dims[-1]:
            fits.pop()  # the columns of a square grid are x, even if the file has no x
        if fits:
            free.remove(fits[-1])
            names[fits[-1]] = other
            variable = variable.assign_coords({fits[-1]: file.load(other)})
        elif variable.ndim > 2 and shape == variable.shape[-2:]:
            variable = variable.assign_coords({other: (variable.dims[-2:], file.load(other))})
        elif free and shape and other.lower() not in _TIME:  # time may count the members
            raise QuaverError(
                f"'{other}' in {file.path.name} has shape {shape}, which fits no axis of "
                f"{variable.shape[0]} members of shape {variable.shape[1:]}. "
                "Check --var, or name the members' axis with --members."
            )
    long = [dim for dim in variable.dims[1:] if variable.sizes[dim] > 1]
    for dim, usual, spare in zip(reversed(long), "xy", ("column", "row"), strict=False):
        names.setdefault(dim, spare if usual in others else usual)
    return variable.rename(names)
