"""A caller's members, terms or samples as one array over a Domain."""

from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError
from quaver.stats.fields.field import Names
from quaver.stats.fields.labelled import unpack
from quaver.stats.fields.layout import Layout, lay_out
from quaver.stats.fields.tiles import is_lazy
from quaver.stats.mesh import as_mesh
from quaver.stats.mesh_files import stack_point_data


def stack(
    what: str, given: Any, x: Any, y: Any, mesh: Any, axis: str | int | None, names: Names
) -> tuple[Array, Layout]:
    """A new `(count, *domain.shape)` array and its layout. `what` is singular, such as "member"."""
    values, layout = lazy_stack(what, given, x, y, mesh, axis, names)
    return as_floats(f"{what}s", values.compute()) if is_lazy(values) else values, layout


def lazy_stack(
    what: str, given: Any, x: Any, y: Any, mesh: Any, axis: str | int | None, names: Names
) -> tuple[Any, Layout]:
    """As `stack`, but a Dask array stays one, and none of it is computed."""
    if mesh is not None:
        mesh = as_mesh(mesh)
    if isinstance(given, str) and mesh is not None:
        values = stack_point_data(mesh.point_data, given)
        if names is None and given in mesh.point_data:
            names = [*mesh.quantities, given]
    elif hasattr(given, "dims") and hasattr(given, "coords"):
        values, found_x, found_y, found_names = unpack(given, axis)
        if mesh is None:
            x, y = found_x if x is None else x, found_y if y is None else y
        else:
            found_names = [*mesh.quantities, found_names[-1]]
        names = found_names if names is None else names
    else:
        values = _count_first(f"{what}s", given, axis)
    if len(values) < 2:
        raise QuaverError(f"A field needs two or more {what}s to vary, not {len(values)}.")
    layout = lay_out(f"Each {what}", values.shape[1:], x, y, names, mesh)
    return layout.arrange(values), layout


def _count_first(what: str, given: Any, axis: str | int | None) -> Array:
    if isinstance(given, list | tuple):
        each = [as_floats(what, one) for one in given]  # keeps each one's mask
        if len({one.shape for one in each}) > 1:
            raise QuaverError(f"The {what} differ in shape. Put them all on the same nodes.")
        values = np.array(each)
    elif is_lazy(given):
        if np.isnan(given.shape).any():
            raise QuaverError(f"The {what}' shape is unknown. Call compute_chunk_sizes() on them.")
        values = given
    else:
        values = as_floats(what, given)
    if values.ndim not in (2, 3):
        raise QuaverError(f"{what} must have shape (m, n) or (m, ny, nx), not {values.shape}.")
    if isinstance(axis, str) or axis not in (None, *range(-values.ndim, values.ndim)):
        raise QuaverError(
            f"For a plain array, member_dim is an axis from 0 to {values.ndim - 1}, not {axis!r}."
        )
    return np.moveaxis(values, axis or 0, 0)
