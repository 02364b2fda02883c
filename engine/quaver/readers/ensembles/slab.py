"""Cutting a variable down to its members on a line or a grid, before any of it is read."""

import math
import shlex

import numpy as np
import xarray as xr

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.readers.ensembles.entries import as_flag, find_entry, listing
from quaver.readers.ensembles.request import Request
from quaver.readers.ensembles.roles import role_of
from quaver.readers.ensembles.variables import resolve
from quaver.reporting import guess

MOST_ENTRIES = 10_000_000  # along one dimension
MOST_NODES = 25_000_000  # in one member; finding even one mode holds a dozen such arrays
_AS_MEMBERS = "member", "time", "other", "level"
_AS_AXIS = "x", "y", "time", "level", "other", "member"


def check_lengths(source: str, variable: xr.DataArray) -> None:
    """Refuse a variable that is empty, or whose coordinates alone would fill the memory."""
    for name, size in variable.sizes.items():
        if not size:
            raise QuaverError(f"'{name}' in {source} is empty. Check the step that made the file.")
        if size > MOST_ENTRIES:
            raise QuaverError(
                f"'{name}' in {source} declares {size:,} entries; the limit is {MOST_ENTRIES:,}. "
                "Save a part of it, or a coarser grid."
            )


def cut_slab(source: str, variable: xr.DataArray, request: Request) -> xr.DataArray:
    """The part of `variable` to show, with the dimensions (members, x) or (members, y, x).

    One of many files may hold a single member, and then has no dimension for it.
    """
    title = f"'{variable.name}' in {source}"
    chosen = _selected(title, variable, request)
    flags = {"members": request.members, "y": request.y, "x": request.x}
    named = {f: resolve(title, "dimension", n, variable.dims) for f, n in flags.items() if n}
    taken = [*chosen, *named.values()]
    if twice := next((name for name in taken if taken.count(name) > 1), None):
        raise QuaverError(f"Two flags name the dimension '{twice}'. Give each flag its own.")

    free = [str(name) for name, size in variable.sizes.items() if size > 1 and name not in taken]
    counted = "members" in named or any(role_of(variable, name) == "member" for name in free)
    is_one_member = request.one_of_many and not counted
    if (left := len(free) + len(named) + is_one_member) <= request.dimensions:
        raise _too_few(title, variable, request, left)
    members = []
    if not is_one_member:
        members = [named.get("members") or _guess_members(title, variable, free, request)]
    free = [name for name in free if name not in members]
    axes = _choose_axes(variable, free, named, request)
    if request.dimensions == 2:
        _check_upright(title, variable, named)
    for name in (name for name in free if name not in axes):
        values = _entries(variable, name)
        guess(f"Guessed {as_flag(name, values[0])}, the first of {listing(values)}.")

    cuts = {d: chosen.get(str(d), 0) for d in variable.dims if d not in (*members, *axes)}
    slab = variable.isel(cuts)
    if (nodes := math.prod(slab.sizes[axis] for axis in axes)) > MOST_NODES:
        raise QuaverError(
            f"{title} declares {nodes:,} values in each member ({_sizes(slab)}); the limit is "
            f"{MOST_NODES:,}. Save a coarser grid."
        )
    return slab.transpose(*members, *axes)


def _selected(title: str, variable: xr.DataArray, request: Request) -> dict[str, int]:
    """The index that --select picks in each dimension, by any coordinate that lies along it."""
    along = {str(n): str(c.dims[0]) for n, c in variable.coords.items() if c.ndim == 1}
    along |= {str(name): str(name) for name in variable.dims}
    chosen = {}
    for given, wanted in request.select.items():
        name = resolve(title, "dimension", given, along)
        if along[name] in chosen:
            raise QuaverError(f"--select cuts '{along[name]}' twice. Give it one value.")
        units = str(variable[name].attrs.get("units", "")).lower()
        is_longitude = name.lower() in ("lon", "longitude") or units == "degrees_east"
        values = _entries(variable, name)
        chosen[along[name]] = find_entry(name, values, wanted, 360 if is_longitude else None)
    return chosen


def _guess_members(title: str, variable: xr.DataArray, free: list[str], request: Request) -> str:
    roles = {name: role_of(variable, name) for name in free}
    # Beside one unknown dimension, time is more likely the axis of a curve than its members.
    order = ("member", "other", "time", "level") if len(free) == 2 else _AS_MEMBERS
    members = next((name for role in order for name in free if roles[name] == role), None)
    if members is None:
        raise QuaverError(
            f"No dimension of {title} ({_sizes(variable)}) seems to count members. "
            "Name one with --members."
        )
    guess(f"Guessed --members {shlex.quote(members)} ({variable.sizes[members]} members).")
    return members


def _choose_axes(
    variable: xr.DataArray, free: list[str], named: dict[str, str], request: Request
) -> list[str]:
    """(x) or (y, x): those named, then horizontal dimensions, then the last ones."""
    flags = ["y", "x"][-request.dimensions :]
    open_flags = [flag for flag in flags if flag not in named]
    rank = {name: _AS_AXIS.index(role_of(variable, name)) for name in free}
    # The rows and columns of a curvilinear grid may have any names.
    for coordinate in (c for c in variable.coords.values() if c.ndim == 2):
        rank |= {str(d): 1 for d in coordinate.dims if rank.get(str(d)) == _AS_AXIS.index("other")}
    best = sorted(free, key=lambda name: (rank[name], -free.index(name)))[: len(open_flags)]
    guessed = dict(zip(reversed(open_flags), best, strict=True))
    if guessed and len(free) > len(best):
        guess(f"Guessed {' '.join(f'--{f} {shlex.quote(n)}' for f, n in guessed.items())}.")
    return [(named | guessed)[flag] for flag in flags]


def _check_upright(title: str, variable: xr.DataArray, named: dict[str, str]) -> None:
    for flag, other in "xy", "yx":
        if flag in named and role_of(variable, named[flag]) == other:
            raise QuaverError(
                f"{title} is drawn with east to the right and north up, so '{named[flag]}' "
                f"cannot be --{flag}. Give it as --{other}, and turn the view with --azimuth."
            )


def _too_few(title: str, variable: xr.DataArray, request: Request, left: int) -> QuaverError:
    if left == 2:
        mend = "Try quaver curve, or quaver terrain for a single grid."
    else:
        mend = "Select less." if request.select else "Choose another variable with --var."
    return QuaverError(
        f"A {request.shape_name} needs {request.dimensions + 1} dimensions longer than one, "
        f"counting the members; {title} ({_sizes(variable)}) leaves {left}. {mend}"
    )


def _entries(variable: xr.DataArray, name: str) -> Array:
    """A coordinate's values; a dimension that has none counts from 0."""
    return np.asarray(variable[name])


def _sizes(variable: xr.DataArray) -> str:
    return ", ".join(f"{name}={size}" for name, size in variable.sizes.items())
