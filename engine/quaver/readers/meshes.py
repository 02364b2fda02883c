"""The members of an ensemble on a mesh: its point data, or an array or a table beside it."""

import re
import shlex
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError, one_of
from quaver.readers.arrays import ArrayFile
from quaver.reporting import guess
from quaver.stats.mesh import Mesh
from quaver.stats.mesh_files import stack_point_data

if TYPE_CHECKING:
    from quaver.readers.tables import Table

# Not all of meshio's: it also claims suffixes that tables have, such as .dat.
_SUFFIXES = {".vtu", ".vtk", ".msh", ".xdmf", ".xmf", ".ply", ".obj", ".off", ".stl", ".med"}
_SUFFIXES |= {".e", ".exo", ".ex2", ".inp", ".mesh", ".tec"}


def is_mesh(path: Path) -> bool:
    return path.suffix.lower() in _SUFFIXES


def point_members(source: str, mesh: Mesh, pattern: str | None) -> tuple[Array, str]:
    """`(members, points)` and their name. By default, the point data with the most members."""
    if not mesh.point_data:
        raise QuaverError(
            f"{source} has no point data. Give the members as a .npy file or a table, "
            f"with --mesh {source}."
        )
    if pattern is None:
        counts: Counter[str] = Counter()
        for name, values in mesh.point_data.items():
            components = values.size // len(values)
            counts[name if components > 1 else re.sub(r"\d+$", "*", name)] += components
        ((pattern, _),) = counts.most_common(1)
        flag = "--var" if pattern in mesh.point_data else "--members"
        guess(f"Guessed the point data {flag} {shlex.quote(pattern)}.")
    return stack_point_data(mesh.point_data, pattern), (
        pattern if pattern in mesh.point_data else "value"
    )


def array_members(path: Path, mesh: Mesh, name: str | None, axis: str | None) -> tuple[Array, str]:
    """`(members, points)` and their name, from a .npy or .npz file that holds them either way."""
    file, count = ArrayFile(path), len(mesh.x)
    shapes = {key: header.shape for key, header in file.headers.items()}
    if name is None:
        fitting = [key for key, shape in shapes.items() if len(shape) == 2 and count in shape]
        name = max(fitting or shapes, key=lambda key: sum(shapes[key]))
        if len(shapes) > 1:
            guess(f"Guessed the array --var {shlex.quote(name)}.")
    shape = shapes[one_of("array", name, shapes)]
    if len(shape) != 2 or count not in shape:
        raise QuaverError(
            f"'{name}' in {path.name} has shape {shape}, but the mesh has {count} points. "
            f"Save the members as (members, {count})."
        )
    by_column = shape[1] != count if axis is None else one_of("--members axis", axis, "01") == "1"
    values = file.load(name)
    return as_floats(name, values.T if by_column else values), name


def table_members(table: "Table", mesh: Mesh, pattern: str | None) -> tuple[Array, str]:
    """`(members, points)` and their name, from a row per point and a column per member."""
    from quaver.readers.ensembles.wide import member_columns

    if table.rows != len(mesh.x):
        raise QuaverError(
            f"The table has {table.rows} rows, but the mesh has {len(mesh.x)} points. "
            "Give one row for each point, in the mesh's order."
        )
    if pattern is None:
        raise QuaverError("Name the members' columns, such as --members 'run*', or '*' for all.")
    return np.array([table.numbers(name) for name in member_columns(table, pattern)]), "value"
