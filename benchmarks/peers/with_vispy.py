"""A surface by VisPy."""

import os
from collections.abc import Iterator

import numpy as np
from vispy import scene

from benchmarks.peers.arrays import flat_grid, heights
from benchmarks.stage import SurfaceStage, Viewpoint
from benchmarks.work import Array, Work

os.environ.setdefault("EGL_PLATFORM", "surfaceless")


def surface(work: Work, stage: SurfaceStage) -> Iterator[Array]:
    """Unlit, as VisPy's manual advises for speed. That is less work than the others do."""
    vertices, faces = flat_grid(work.cells)
    faces = faces.astype("u4")
    canvas = scene.SceneCanvas(size=work.size, bgcolor=stage.viewpoint.background, app="egl")
    mesh = scene.visuals.Mesh(parent=canvas.scene)
    mesh.set_gl_state("opaque", cull_face=False)
    mesh.transform = scene.MatrixTransform(_to_pixels(stage.viewpoint).T)
    mesh.cmap, mesh.clim = "viridis", stage.colour_limits
    for height in heights(work, stage):
        vertices[:, 2] = height
        mesh.set_data(vertices, faces, vertex_values=height)
        yield canvas.render(alpha=False)


def _to_pixels(viewpoint: Viewpoint) -> Array:
    """The projection from the world to the canvas, whose y runs downward."""
    right, up, backward = np.pad(viewpoint.axes(0), ((0, 0), (0, 1)))
    depth = np.array([0, 0, 0, np.linalg.norm(viewpoint.position)]) - backward
    x, y = viewpoint.centre
    focal = viewpoint.focal
    return np.array([focal * right + x * depth, y * depth - focal * up, -backward, depth])
