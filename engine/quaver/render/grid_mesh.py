"""A grid's nodes as a mesh whose detail follows its size on screen."""

from typing import Any

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu, refill
from quaver.render.patches import Occupancy, ideal_levels, patch_mesh, select_patches
from quaver.render.shaders import Program
from quaver.scene.box import Box
from quaver.scene.cameras.lens import Lens
from quaver.stats.domains import Grid


class GridMesh:
    """The geometry that shaders/lib/grid.glsl expects. Values at the nodes live in textures."""

    def __init__(self, gpu: Gpu, grid: Grid, valid: Array) -> None:
        self._gpu, self._grid = gpu, grid
        self.size = len(grid.x), len(grid.y)
        self.valid = gpu.texture(valid.astype(np.uint8) * np.uint8(255))
        self.has_holes = not valid.all()
        self._occupancy = Occupancy(valid)
        self._holes, self._donors = _hole_donors(valid)
        self._xs, self._ys = (gpu.blank_texture((count, 1), 1, "f4") for count in self.size)
        vertices, triangles = patch_mesh()
        self._vertices = gpu.context.buffer(vertices.tobytes())
        self._triangles = gpu.context.buffer(triangles.tobytes())
        self._patches = gpu.growing_buffer()
        self._arrays: dict[Program, moderngl.VertexArray] = {}
        self._box: Box | None = None
        self._selected_for: tuple[object, ...] = ()

    def node_texture(self) -> moderngl.Texture:
        """A texture for `write`."""
        return self._gpu.blank_texture(self.size, 1, "f4")

    def write(self, texture: moderngl.Texture, values: Array) -> None:
        """Upload float32 values, after filling their holes from the rims to keep those level."""
        flat = values.ravel()
        flat[self._holes] = flat[self._donors]
        texture.write(flat)

    def update(self, lens: Lens, detail: float) -> None:
        """Choose the patches for this camera."""
        if lens.box != self._box:
            self._box = box = lens.box
            self._x = box.axes[0].position(self._grid.x) * box.half[0]
            self._y = box.axes[1].position(self._grid.y) * box.half[1]
            self.cell = self._x[1] - self._x[0], self._y[1] - self._y[0]
            self._xs.write(self._x.astype("f4"))
            self._ys.write(self._y.astype("f4"))
        if (lens, detail) != self._selected_for:
            self._selected_for = lens, detail
            self._levels = ideal_levels(lens, self._x, self._y, detail)
            patches = select_patches(self._levels, self._x, self._y, lens, self._occupancy)
            refill(self._patches, patches)
            self._count = len(patches)

    @property
    def uniforms(self) -> dict[str, Any]:
        return {"node_x": self._xs, "node_y": self._ys, "node_valid": self.valid}

    def draw(self, program: Program) -> None:
        if program not in self._arrays:
            content = [(self._vertices, "2f", "vertex"), (self._patches, "3f/i", "patch_place")]
            self._arrays[program] = self._gpu.context.vertex_array(
                program.gl, content, self._triangles, index_element_size=2
            )
        levels = self._levels
        program.set(**self.uniforms, viewer=levels.viewer, level_rule=(levels.offset, levels.slope))
        if self._count:
            self._arrays[program].render(instances=self._count)


def _hole_donors(valid: Array) -> tuple[Array, Array]:
    """The flat index of each hole, and of the valid node nearest to it."""
    holes = np.flatnonzero(~valid)
    if not len(holes):
        return holes, holes
    from scipy.ndimage import distance_transform_edt

    nearest = distance_transform_edt(~valid, return_distances=False, return_indices=True)
    rows, columns = nearest.reshape(2, -1)[:, holes]
    return holes, rows * valid.shape[1] + columns
