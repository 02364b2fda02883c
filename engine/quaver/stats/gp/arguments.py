"""Checking and tidying what `Field.from_observations` is given."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

import quaver.reporting as reporting
from quaver.arrays import Array, as_floats, is_dates, read_only
from quaver.errors import QuaverError, finite, one_of, positive, whole
from quaver.stats.domains import Domain, Grid, Line
from quaver.stats.fields.field import Observations
from quaver.stats.gp.kernels import SMOOTHNESS
from quaver.stats.gp.selection import Given
from quaver.stats.quantity import Quantity, as_quantity

MOST_LOCATIONS = 15_000  # the factor and its inverse then take 3.6 GB
MOST_CELLS = 2048**2
LONGEST_SIDE = 4096

_MARGIN = 0.03


def read_observations(points: Any, values: Any, errors: Any) -> Observations:
    """Copies of the complete rows."""
    points, values = _coordinates(points), as_floats("values", values)
    if values.ndim == 2 and values.shape[1] == 1:
        values = values[:, 0]
    if values.shape != (len(points),):
        raise QuaverError(
            f"There are {len(points)} points, but values has shape {values.shape}. "
            "Give one value for each point."
        )
    complete = ~np.isnan(points).any(axis=1) & ~np.isnan(values)
    if errors is not None:
        errors = _errors(errors, len(values))
        complete &= ~np.isnan(errors)
    if not complete.any():
        raise QuaverError("No row has both a position and a value. Give at least two that do.")
    if not complete.all():
        reporting.notice(
            f"Dropped {np.count_nonzero(~complete)} of {len(values)} rows for a missing or "
            "infinite number."
        )
    return Observations(
        read_only(points[complete]),
        read_only(values[complete]),
        None if errors is None else read_only(errors[complete]),
    )


def read_quantities(points: Any, values: Any, names: Any, dimensions: int) -> list[Quantity]:
    """One for each coordinate, then one for the value."""
    columns = _columns(points) or [points] * dimensions
    if names is None:
        defaults = ["x", "y", "value"] if dimensions == 2 else ["x", "value"]
        found = [getattr(column, "name", None) for column in (*columns, values)]
        names = [a if isinstance(a, str) else b for a, b in zip(found, defaults, strict=True)]
    names = list(names) if np.iterable(names) and not isinstance(names, str) else [names]
    if len(names) != dimensions + 1 or not all(isinstance(n, str | Quantity) for n in names):
        raise QuaverError(
            f"names must be {dimensions + 1} strings, one for each coordinate and then one for the "
            f"value, not {names!r}."
        )
    quantities = [as_quantity(name) for name in names]
    for axis, column in enumerate(columns):
        if is_dates(column):
            quantities[axis] = replace(quantities[axis], kind="date")
    return quantities


def read_given(
    kernel: Any, length_scale: Any, signal_std: Any, noise: Any, axes: Sequence[Quantity]
) -> Given:
    one_of("kernel", kernel, ["auto", *SMOOTHNESS])
    if length_scale is not None:
        lengths = np.ravel(np.array(length_scale, dtype=object))
        if len(lengths) not in (1, len(axes)):
            raise QuaverError(
                f"length_scale must be one number, or one for each axis, not {length_scale!r}."
            )
        length_scale = tuple(positive("length_scale", length) for length in lengths)
    if noise is not None and finite("noise", noise) < 0:
        raise QuaverError(f"noise is a standard deviation: give zero or more, not {noise!r}.")
    units = {axis.unit for axis in axes if axis.unit and axis.kind == "linear"}
    return Given(
        None if kernel == "auto" else kernel,
        length_scale,
        None if signal_std is None else positive("signal_std", signal_std),
        None if noise is None else float(noise),
        unlike_axes=len(units) > 1 or len({axis.kind == "date" for axis in axes}) > 1,
    )


def check_locations(count: int, given: Given) -> None:
    if count > MOST_LOCATIONS:
        raise QuaverError(
            f"There are {count:,} distinct locations, and the limit is {MOST_LOCATIONS:,}. "
            "Take a random subset, or average neighbouring points."
        )
    if count == 1 and not (given.length_scale and given.signal_std):
        raise QuaverError(
            "All the observations are at one location, which cannot show how the values vary. "
            "Add locations, or give both length_scale and signal_std."
        )


def make_domain(
    points: Array, shape: Any, bounds: Any, axes: Sequence[Quantity], given: Given
) -> Domain:
    counts = _shape(shape, len(axes))[::-1]
    limits = _around(points, given) if bounds is None else _bounds(bounds, len(axes))
    nodes = [np.linspace(low, high, n) for (low, high), n in zip(limits, counts, strict=True)]
    if not all((np.diff(axis) > 0).all() for axis in nodes):
        raise QuaverError(
            "The nodes are too close together to tell apart at coordinates this large. "
            "Subtract an origin from the points, or widen the bounds."
        )
    return Line(nodes[0], axes[0]) if len(axes) == 1 else Grid(nodes[0], nodes[1], tuple(axes))


def _columns(points: Any) -> list[Any]:
    """The columns of a pandas table, which may differ in type; otherwise none."""
    return [column for _, column in points.items()] if hasattr(points, "columns") else []


def _coordinates(points: Any) -> Array:
    columns = [as_floats("points", column) for column in _columns(points)]
    array = np.column_stack(columns) if columns else as_floats("points", points)
    if array.ndim == 1:
        return array[:, None]
    if array.ndim != 2 or array.shape[1] not in (1, 2):
        raise QuaverError(
            f"points must have shape (n,) or (n, 2), not {array.shape}. "
            "For separate x and y, give numpy.column_stack([x, y])."
        )
    return array


def _errors(errors: Any, count: int) -> Array:
    array = as_floats("errors", errors)
    if array.shape not in ((), (count,)):
        raise QuaverError(
            f"errors must be one number, or one for each of the {count} points, not shape "
            f"{array.shape}."
        )
    if (array < 0).any():
        raise QuaverError("errors are standard deviations, but some are negative. Give their size.")
    return np.broadcast_to(array, count)


def _shape(shape: Any, dimensions: int) -> list[int]:
    if shape is None:
        shape = 512 if dimensions == 1 else 256
    counts = list(shape) if np.iterable(shape) else [shape] * dimensions
    if len(counts) != dimensions:
        wanted = "a number of nodes" if dimensions == 1 else "one number or (rows, columns)"
        raise QuaverError(f"For these points shape must be {wanted}, not {shape!r}.")
    counts = [whole("shape", count, least=2) for count in counts]
    if max(counts) > LONGEST_SIDE or math.prod(counts) > MOST_CELLS:
        raise QuaverError(
            f"A shape of {' × '.join(map(str, counts))} is beyond the limit of {LONGEST_SIDE:,} "
            f"nodes along an axis and {MOST_CELLS:,} in all. Give a smaller shape."
        )
    return counts


def _around(points: Array, given: Given) -> Array:
    low, high = points.min(axis=0), points.max(axis=0)
    extent = high - low
    # An axis along which the points do not spread borrows its size from the other, or the kernel.
    borrowed = extent.max() / 4 or 2 * np.array(given.length_scale)
    margin = np.where(extent > 1e-9 * extent.max(), _MARGIN * extent, borrowed)
    return np.column_stack([low - margin, high + margin])


def _bounds(bounds: Any, dimensions: int) -> Array:
    pairs = list(bounds) if np.iterable(bounds) else []
    if dimensions == 1 and len(pairs) == 2:
        pairs = [pairs]
    limits = [as_floats("bounds", pair) for pair in pairs]
    if len(limits) != dimensions or not all(a.shape == (2,) and a[0] < a[1] for a in limits):
        wanted = "(low, high)" if dimensions == 1 else "((x_low, x_high), (y_low, y_high))"
        raise QuaverError(f"bounds must be {wanted} with low below high, not {bounds!r}.")
    return np.array(limits)
