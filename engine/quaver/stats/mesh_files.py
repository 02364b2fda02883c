"""What a Mesh needs from meshio: a file's contents, its triangles and its point data."""

import io
import os
import re
from contextlib import redirect_stderr, redirect_stdout
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError, suggest


def read_meshio(path: str | os.PathLike[str]) -> Any:
    import meshio

    file = Path(path).expanduser()
    if not file.is_file():
        raise QuaverError(f"There is no mesh file {file}. Check the path.")
    try:
        # meshio prints each format that it tries, and exits if none fits.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            return meshio.read(file)
    except ImportError as error:
        raise QuaverError(
            f"Reading {file.name} needs a package: pip install {error.name}"
        ) from None
    except (Exception, SystemExit) as error:  # its parsers raise whatever the damage leads to
        raise QuaverError(
            f"Cannot read {file.name} as a mesh: it is damaged, or not what its suffix says. "
            "Export it again, as .vtu or .msh."
        ) from error


def triangles_of(source: Any) -> Array:
    """The triangles of a meshio mesh. Higher-order cells list their corners first."""
    triangles = []
    for block in source.cells:
        if block.dim == 3:
            raise QuaverError(
                f"This is a volume mesh, with {block.type} cells. Export a plane slice of it."
            )
        if block.dim == 2:
            kind = block.type.lower()
            corners = 3 if "triangle" in kind else 4 if "quad" in kind else block.data.shape[1]
            triangles += _fan(source.points, np.asarray(block.data)[:, :corners])
    if not triangles:
        raise QuaverError("The mesh has no triangles or quadrilaterals. Export its 2D cells too.")
    return np.concatenate(triangles)


def stack_point_data(point_data: dict[str, Array], pattern: str) -> Array:
    """`(members, n)` from one array's components, or from the arrays that fit 'control,run*'."""
    if not point_data:
        raise QuaverError(f"The mesh has no point data to match '{pattern}'. Give an array.")
    names: list[str] = []
    for part in [pattern] if pattern in point_data else map(str.strip, pattern.split(",")):
        fitting = [part] if part in point_data else [n for n in point_data if fnmatchcase(n, part)]
        if not fitting:
            raise QuaverError(f"No point data fits '{part}'. {suggest(part, point_data)}")
        names += [name for name in sorted(fitting, key=_natural) if name not in names]
    arrays = [as_floats(name, point_data[name]) for name in names]
    return np.concatenate([array.reshape(len(array), -1).T for array in arrays])


def _fan(points: Array, cells: Array) -> list[Array]:
    """Each polygon as a fan from its most reflex corner, so that a dart keeps its notch."""
    count = cells.shape[1]
    if count > 3:
        corners = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))[cells]
        sides = np.roll(corners, -1, axis=1) - corners
        turns = np.cross(np.roll(sides, 1, axis=1), sides)
        normals = np.cross(corners - corners[:, :1], sides).sum(axis=1)
        start = np.einsum("cki,ci->ck", turns, normals).argmin(axis=1)
        cells = np.take_along_axis(cells, (start[:, None] + np.arange(count)) % count, axis=1)
    return [cells[:, [0, corner, corner + 1]] for corner in range(1, count - 1)]


def _natural(name: str) -> str:
    """A key that puts run2 before run10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name)
