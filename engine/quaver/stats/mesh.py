"""A planar triangle mesh as the domain of a Field."""

import os
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from quaver import reporting
from quaver.arrays import Array, as_floats, read_only
from quaver.errors import QuaverError
from quaver.stats.domains import Domain
from quaver.stats.locator import Locator
from quaver.stats.mesh_files import read_meshio, triangles_of
from quaver.stats.quantity import Quantity, as_quantity

_FLAT = 1e-5  # thickness over width; forgives a plane that has been through float32
_SLIVER = 1e-12  # a triangle's area over that of its bounding box


class Mesh(Domain):
    """Triangles in a plane, with values at their corners. It may have holes and any outline.

    Args:
        points: `(n, 2)`, or `(n, 3)` in any one plane. Those in no triangle are masked.
        triangles: `(m, 3)` indices of points, counted from 0, in either winding.
        names: One for each coordinate, such as `["east (m)", "north (m)"]`.
    """

    y: Array

    def __init__(
        self, points: Any, triangles: Any, names: Sequence[str | Quantity] | None = None
    ) -> None:
        points = as_floats("points", points)
        if points.ndim != 2 or points.shape[1] not in (2, 3):
            raise QuaverError(f"A mesh's points have shape (n, 2) or (n, 3), not {points.shape}.")
        if np.isnan(points).any():
            raise QuaverError("Some of the mesh's points are missing. Give finite coordinates.")
        triangles = _indices(triangles, len(points))
        points, axes = _flatten(points, np.unique(triangles))
        self._nodes = read_only(points)
        self.x, self.y = (read_only(along.copy()) for along in points.T)
        self.shape = (len(points),)
        self.quantities = _quantities(names, axes)
        self.triangles = read_only(_anticlockwise(points, triangles))
        self.used = read_only(np.bincount(self.triangles.ravel(), minlength=len(points)) > 0)
        self.point_data: dict[str, Array] = {}  # a file's arrays, each (n,) or (n, components)

    @classmethod
    def load(
        cls, path: str | os.PathLike[str], names: Sequence[str | Quantity] | None = None
    ) -> "Mesh":
        """The mesh and point data of any file that meshio reads. Quadrilaterals are split."""
        return _from_meshio(read_meshio(path), names)

    def nodes(self) -> Array:
        return self._nodes

    def stencil(self, points: Array) -> tuple[Array, Array]:
        found, weights = self._locator.locate(points)
        return self.triangles[found], weights

    @cached_property
    def spacing(self) -> tuple[float, ...]:
        """Each triangle's width and height, as the median by area: what most of a picture shows."""
        corners = self._nodes[self.triangles]
        areas = _doubled_areas(corners)
        return tuple(
            float(np.quantile(extents, 0.5, weights=areas, method="inverted_cdf"))
            for extents in np.ptp(corners, axis=1).T
        )

    def boundary(self, valid: Array) -> Array:
        whole = self.triangles[valid[self.triangles].all(axis=1)]
        edges = whole[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
        keys = edges.min(axis=1) * len(self.x) + edges.max(axis=1)
        _, first, counts = np.unique(keys, return_index=True, return_counts=True)
        return self._nodes[edges[first[counts == 1]]]

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self._nodes[self.triangles])


def as_mesh(mesh: Any) -> Mesh:
    """A caller's Mesh, meshio mesh or `(points, triangles)`."""
    if isinstance(mesh, Mesh):
        return mesh
    if hasattr(mesh, "cells_dict") and hasattr(mesh, "point_data"):
        return _from_meshio(mesh)
    if isinstance(mesh, tuple | list) and len(mesh) == 2:
        return Mesh(*mesh)
    raise QuaverError(
        f"mesh must be a Mesh, a meshio mesh or (points, triangles), not a {type(mesh).__name__}. "
        "Mesh.load(path) reads a file."
    )


def _from_meshio(source: Any, names: Sequence[str | Quantity] | None = None) -> Mesh:
    mesh = Mesh(source.points, triangles_of(source), names)
    mesh.point_data = {k: v for k, v in source.point_data.items() if not k.startswith("gmsh:")}
    return mesh


def _indices(triangles: Any, count: int) -> Array:
    indices = as_floats("triangles", triangles)
    if indices.ndim != 2 or indices.shape[1] != 3 or not indices.size:
        raise QuaverError(f"A mesh's triangles have shape (m, 3), not {indices.shape}.")
    if (indices % 1 != 0).any() or indices.min() < 0 or indices.max() >= count:
        raise QuaverError(
            f"Triangles must hold whole numbers from 0 to {count - 1}, but run from "
            f"{indices.min():.10g} to {indices.max():.10g}. If they count from 1, subtract 1."
        )
    return indices.astype(np.int64)


def _flatten(points: Array, used: Array) -> tuple[Array, str]:
    """The points' coordinates in their plane, and the letters of its two axes."""
    if points.shape[1] == 2:
        return points, "xy"
    extents = np.ptp(points[used], axis=0)
    constant = 2 - int(np.argmin(extents[::-1]))
    if extents[constant] <= _FLAT * extents.max():
        return np.delete(points, constant, axis=1), "xyz".replace("xyz"[constant], "")
    centred = points - points[used].mean(axis=0)
    normal = np.linalg.eigh(centred[used].T @ centred[used])[1][:, 0]
    thickness = np.ptp(centred[used] @ normal)
    if thickness > _FLAT * extents.max():
        raise QuaverError(
            f"The mesh is not planar: it is {thickness:.3g} thick and {extents.max():.3g} wide. "
            "Give its points two coordinates, such as points[:, :2] if the third is a height."
        )
    normal *= np.sign(normal[np.argmax(np.abs(normal))])
    nearest = np.argmin(np.abs(normal).round(6))  # the axis that lies most nearly in the plane
    u = np.eye(3)[nearest] - normal[nearest] * normal
    axes = np.array([u, np.cross(normal, u)]) / np.linalg.norm(u)
    u_text, v_text = (", ".join(f"{part:g}" for part in axis) for axis in axes.round(3) + 0.0)
    reporting.notice(
        f"The mesh lies in a tilted plane. Its axes are u along ({u_text}) and v along ({v_text})."
    )
    return points @ axes.T, "uv"


def _quantities(names: Sequence[str | Quantity] | None, axes: str) -> tuple[Quantity, ...]:
    if names is None:
        return tuple(map(Quantity, axes))
    if isinstance(names, str) or not np.iterable(names) or len(names) not in (2, 3):
        raise QuaverError(f"A mesh's names are one string for each coordinate, not {names!r}.")
    if len(names) == 3:
        by_axis = dict(zip("xyz", names, strict=True))
        names = [by_axis.get(axis, axis) for axis in axes]
    return tuple(map(as_quantity, names))


def _anticlockwise(points: Array, triangles: Array) -> Array:
    """The triangles that have an area, each once. Gmsh repeats those in two physical groups."""
    _, first = np.unique(np.sort(triangles, axis=1), axis=0, return_index=True)
    triangles = triangles[np.sort(first)]
    corners = points[triangles]
    areas = _doubled_areas(corners)
    proper = np.abs(areas) > _SLIVER * np.ptp(corners, axis=1).prod(axis=1)
    if not proper.any():
        raise QuaverError("No triangle of the mesh has any area. Check its points and indices.")
    return np.where(areas[:, None] > 0, triangles, triangles[:, ::-1])[proper]


def _doubled_areas(corners: Array) -> Array:
    (ax, ay), (bx, by) = (corners[:, 1:] - corners[:, :1]).transpose(1, 2, 0)
    return ax * by - ay * bx
