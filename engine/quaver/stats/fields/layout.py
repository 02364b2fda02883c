"""From a caller's coordinates and names to a Domain, and from their arrays to its node order."""

import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats, is_dates
from quaver.errors import QuaverError
from quaver.stats.domains import Domain, Grid, Line
from quaver.stats.fields.field import Names
from quaver.stats.mesh import Mesh, as_mesh
from quaver.stats.quantity import Quantity, as_quantity


@dataclass(frozen=True)
class Layout:
    """Where a caller's values lie, and what they measure."""

    domain: Domain
    quantity: Quantity
    orders: tuple[Array, ...]  # for each axis of the domain, the caller's index of each node

    def arrange(self, values: Array) -> Array:
        """The caller's `(..., *shape)` values in the domain's order, NaN at unused points."""
        if isinstance(self.domain, Mesh) and not self.domain.used.all():
            return np.where(self.domain.used, values, np.nan)
        for axis, order in enumerate(self.orders, start=-len(self.orders)):
            if (np.diff(order) < 0).any():
                values = np.take(values, order, values.ndim + axis)
        return values


def lay_out(
    what: str, shape: tuple[int, ...], x: Any, y: Any, names: Names, mesh: Any = None
) -> Layout:
    """The layout of `what`, which has one value for each node. Coordinates default to 0, 1, ..."""
    if mesh is not None:
        if x is not None or y is not None:
            raise QuaverError("A mesh has its own coordinates. Leave x and y out.")
        return _on_mesh(what, shape, as_mesh(mesh), names)
    if len(shape) not in (1, 2) or min(shape) < 2:
        raise QuaverError(
            f"{what} must have shape (n,) or (rows, columns), with two or more nodes along each "
            f"axis, not {shape}."
        )
    if len(shape) == 1 and y is not None:
        raise QuaverError(f"{what} lies on a line, which has no y. Leave y out, or give a grid.")
    given = [x, y][: len(shape)]
    *axes, quantity = _quantities(given, names)
    nodes, orders = [], []
    for index, count in enumerate(shape[::-1]):
        coordinate = np.arange(count) if given[index] is None else given[index]
        positions = _positions("xy"[index], coordinate, count)
        if is_dates(coordinate):
            axes[index] = replace(axes[index], unit="", kind="date")
        elif axes[index].kind == "longitude":
            positions = unwrap(positions)
        orders.append(np.argsort(positions))
        nodes.append(positions[orders[-1]])
    domain = Line(nodes[0], axes[0]) if len(shape) == 1 else Grid(nodes[0], nodes[1], tuple(axes))
    return Layout(domain, quantity, tuple(orders[::-1]))


def lay_out_nodes(x: Any, y: Any, names: Names) -> Layout:
    """The layout of a model that can be evaluated anywhere."""
    shape = tuple(int(np.size(axis)) for axis in ([x] if y is None else [y, x]))
    return lay_out("The field", shape, x, y, names)


def unwrap(longitudes: Array) -> Array:
    """Longitudes without their jump: 350, 355, 0, 5 become −10, −5, 0, 5."""
    steps = np.diff(longitudes)
    if (steps > 0).all() or (steps < 0).all():
        return longitudes
    unwrapped = np.unwrap(longitudes, period=360)
    return unwrapped - 360 if unwrapped.max() >= 360 else unwrapped


def _on_mesh(what: str, shape: tuple[int, ...], mesh: Mesh, names: Names) -> Layout:
    if shape != mesh.shape:
        raise QuaverError(
            f"{what} must have one value for each of the mesh's {len(mesh.x)} points, not shape "
            f"{shape}. Put the points along the last axis."
        )
    if names is None:
        return Layout(mesh, Quantity("value"), ())
    *axes, quantity = _quantities([mesh.x, mesh.y], names)
    renamed = copy.copy(mesh)
    renamed.quantities = tuple(axes)
    return Layout(renamed, quantity, ())


def _quantities(coordinates: list[Any], names: Names) -> list[Quantity]:
    if names is None:
        found = [getattr(coordinate, "name", None) for coordinate in coordinates]
        names = [a if isinstance(a, str) else b for a, b in zip(found, "xy", strict=False)]
        names = [*names, "value"]
    if isinstance(names, str) or not np.iterable(names) or len(names) != len(coordinates) + 1:
        raise QuaverError(
            f"names must be {len(coordinates) + 1} strings, one for each coordinate and then one "
            f"for the value, not {names!r}."
        )
    return [as_quantity(name) for name in names]


def _positions(what: str, coordinate: Any, count: int) -> Array:
    if np.shape(coordinate) != (count,):
        raise QuaverError(
            f"{what} must have shape ({count},) to match the values, not {np.shape(coordinate)}. "
            "Grids are indexed [y, x]."
        )
    if hasattr(np.asarray(coordinate)[0], "calendar"):
        positions = np.array([_model_days(date) for date in np.asarray(coordinate)])
    else:
        positions = as_floats(what, coordinate)
    if np.isnan(positions).any() or len(np.unique(positions)) < count:
        raise QuaverError(f"{what} has missing or repeated values. Give each node its own.")
    return positions


def _model_days(date: Any) -> float:
    """A cftime date as days since 1970. A 30-day February is squeezed into the real one."""
    month = 12 * (date.year - 1970) + date.month - 1
    start, end = np.array([month, month + 1], "datetime64[M]").astype("datetime64[D]").astype(int)
    day = date.day - 1 + (3600 * date.hour + 60 * date.minute + date.second) / 86400
    return float(start + day * min(1, (end - start) / date.daysinmonth))
