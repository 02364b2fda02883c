"""An ensemble spread over the files that fit a pattern."""

from collections.abc import Callable, Sequence
from pathlib import Path

import xarray as xr

from quaver.errors import QuaverError
from quaver.stats.fields.tiles import dask_array


def join_files(paths: Sequence[Path], read: Callable[[Path], xr.DataArray]) -> xr.DataArray:
    """The members of every file, unread. `read` gives those of one, along its first dimension."""
    first = read(paths[0])
    grid, parts = _grid(first), [first.data]
    for path in paths[1:]:
        members = read(path)
        if difference := _difference(members, first):
            raise QuaverError(
                f"{path} does not match {paths[0]}: {difference}. "
                "Narrow the pattern, or put every file on one grid with one variable."
            )
        parts.append(members.data)
    values = dask_array().concatenate(parts)
    return xr.DataArray(values, grid, first.dims, first.name, first.attrs)


def _grid(members: xr.DataArray) -> dict[str, xr.Variable]:
    coords = members.coords.items()
    return {str(n): c.variable for n, c in coords if c.ndim and members.dims[0] not in c.dims}


def _difference(members: xr.DataArray, first: xr.DataArray) -> str | None:
    if _summary(members) != _summary(first):
        return f"it holds {_summary(members)}, not {_summary(first)}"
    ours, theirs = _grid(members), _grid(first)
    for name in sorted(ours | theirs):
        if name not in ours or name not in theirs or not ours[name].equals(theirs[name]):
            return f"its coordinate '{name}' differs"
    return None


def _summary(members: xr.DataArray) -> str:
    unit = f" in {members.attrs['units']}" if "units" in members.attrs else ""
    sizes = ", ".join(f"{name}={members.sizes[name]}" for name in members.dims[1:])
    return f"'{members.name}'{unit} ({sizes})"
