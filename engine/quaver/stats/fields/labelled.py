"""The members, coordinates and names in an xarray DataArray, by the CF conventions."""

import re
from numbers import Integral
from typing import Any

import numpy as np

from quaver import reporting
from quaver.arrays import Array, as_floats, is_dates
from quaver.errors import QuaverError, one_of
from quaver.stats.fields.tiles import is_lazy
from quaver.stats.quantity import Kind, Quantity

Axis = tuple[Any, Quantity]  # the coordinate, or None for 0, 1, 2, ...

_MEMBER = re.compile(
    r"(.*_)?(members?|number|reali[sz]ations?|ens|ensembles?|runs?|samples?|draws?|models?"
    r"|sims?|simulations?|replicates?)(_.*)?",
    re.IGNORECASE,
)
_EASTWARD = {"x", "lon", "rlon", "nlon", "longitude", "easting", "west_east", "column", "col"}
_NORTHWARD = {"y", "lat", "rlat", "nlat", "latitude", "northing", "south_north", "row"}


def unpack(array: Any, member_dim: str | int | None) -> tuple[Array, Any, Any, list[Quantity]]:
    """Members `(m, n)` or `(m, ny, nx)`, x, y, and the quantities of the coordinates and value."""
    member = _member_dim(array, member_dim)
    array = array.squeeze([dim for dim in array.dims if dim != member and array.sizes[dim] == 1])
    dims = [dim for dim in array.dims if dim != member]
    if len(dims) not in (1, 2):
        raise QuaverError(
            f"Besides its members along '{member}', an ensemble needs one or two dimensions, but "
            f"this has {len(dims)}: {dims}. Select a single value of any others."
        )
    dims.sort(key=lambda dim: _eastwardness(array[dim]))
    array = array.transpose(member, *dims)
    values = array.data if is_lazy(array.data) else as_floats("members", array.values)
    axes = [_axis(array, dim) for dim in dims[::-1]]
    planes = {_kind(plane): plane for plane in array.coords.values() if plane.ndim == 2}
    if len(dims) == 2 and {"longitude", "latitude"} <= planes.keys():
        values, axes = _on_map(values, planes["longitude"], planes["latitude"], axes)
    x, y = axes[0][0], axes[1][0] if len(axes) == 2 else None
    return values, x, y, [*(quantity for _, quantity in axes), _quantity(array)]


def _member_dim(array: Any, given: str | int | None) -> str:
    dims = list(array.dims)
    if isinstance(given, Integral) and given in range(-len(dims), len(dims)):
        return dims[int(given)]
    if given is not None:
        return one_of("member dimension", given, dims)
    longer = [dim for dim in dims if array.sizes[dim] > 1]
    if not longer:
        raise QuaverError("The array holds at most one value. Give an ensemble of curves or grids.")
    # Without enough other dimensions, a lone member is refused rather than its rows taken for many.
    for dim in dims if len(longer) < 3 and "time" not in longer else longer:
        if _MEMBER.fullmatch(str(dim)) or array[dim].attrs.get("standard_name") == "realization":
            return dim
    reporting.guess(f"Taking '{longer[0]}' as the members; member_dim chooses another dimension.")
    return longer[0]


def _axis(array: Any, dim: str) -> Axis:
    if dim not in array.coords or array[dim].dtype.kind in "SUT":
        return None, Quantity(str(dim))
    values = array[dim].values
    if values.dtype.kind == "m":
        return values / np.timedelta64(1, "h"), Quantity(str(dim), "hours")
    if values.dtype == object and isinstance(values[0], str):
        return None, Quantity(str(dim))
    return values, _quantity(array[dim], _kind(array[dim]))


def _quantity(variable: Any, kind: Kind = "linear") -> Quantity:
    name = variable.attrs.get("long_name") or variable.name or "value"
    unit = str(variable.attrs.get("units", ""))
    if kind in ("longitude", "latitude"):
        return Quantity(kind, "°E" if kind == "longitude" else "°N", kind)
    return Quantity(str(name), "" if unit == "1" else unit, kind)


def _kind(coordinate: Any) -> Kind:
    unit = str(coordinate.attrs.get("units", "")).lower()
    names = {str(coordinate.name).lower(), coordinate.attrs.get("standard_name")}
    if re.fullmatch(r"degrees?_?e(ast)?", unit) or names & {"lon", "longitude", "nav_lon"}:
        return "longitude"
    if re.fullmatch(r"degrees?_?n(orth)?", unit) or names & {"lat", "latitude", "nav_lat"}:
        return "latitude"
    return "date" if is_dates(coordinate.values) else "linear"


def _eastwardness(coordinate: Any) -> int:
    """1 for a coordinate that belongs along x, −1 for one that belongs along y, else 0."""
    labels = {str(coordinate.name).lower(), str(coordinate.attrs.get("axis")).lower()}
    labels.add(_kind(coordinate))
    return bool(labels & _EASTWARD) - bool(labels & _NORTHWARD)


def _on_map(
    values: Array, longitude: Any, latitude: Any, axes: list[Axis]
) -> tuple[Array, list[Axis]]:
    """Turn a grid with 2D coordinates so that east is right and north is up."""
    east, north = as_floats("longitude", longitude.values), as_floats("latitude", latitude.values)
    turn = abs(_step(east, 0) * _step(north, 1)) > abs(_step(east, 1) * _step(north, 0))
    if turn:
        values, east, north, axes = values.swapaxes(1, 2), east.T, north.T, axes[::-1]
    if np.ptp(east, axis=0).max() < 1e-5 and np.ptp(north, axis=1).max() < 1e-5:
        return values, [
            (east[0], _quantity(longitude, "longitude")),
            (north[:, 0], _quantity(latitude, "latitude")),
        ]
    reporting.notice(
        "The grid is curvilinear, so it is shown on its own rows and columns, turned so that north "
        "is roughly up and east right."
    )
    rows, columns = (-1 if step < 0 else 1 for step in (_step(north, 0), _step(east, 1)))
    return values[:, ::rows, ::columns], [(None, Quantity("column")), (None, Quantity("row"))]


def _step(degrees: Array, axis: int) -> float:
    """The typical change from one node to the next, the short way round."""
    return float(np.nanmedian((np.diff(degrees, axis=axis) + 180) % 360 - 180))
