"""A domain's nodes as a sheet with heights and colours, whether it is a grid or a triangle mesh.

A fragment shader that includes shaders/lib/skin.glsl works on either.
"""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.grid_mesh import GridMesh
from quaver.render.relief import Relief, height_tint_map
from quaver.render.renderer import Stage
from quaver.render.shaders import Program
from quaver.scene.axis import Axis
from quaver.scene.box import Box
from quaver.stats.domains import Domain, Grid
from quaver.stats.mesh import Mesh

_MOST_GATHERED = 300_000  # nodes


def skin_for(gpu: Gpu, domain: Domain, valid: Array) -> "Skin":
    if isinstance(domain, Mesh):
        return TriangleSkin(gpu, domain, valid)
    assert isinstance(domain, Grid)
    return GridSkin(gpu, domain, valid)


class Content(NamedTuple):
    """What a skin shows."""

    heights: Array | None = None  # None is level
    values: Array | None = None  # to colour by
    scale: Axis | None = None


class Skin(ABC):
    _content = Content()
    _box: Box | None = None

    def hold(self, stage: Stage, new: Content) -> None:
        """Upload whatever is not held already."""
        old, box = self._content, stage.lens.box
        recoloured = (box, new.scale) != (self._box, old.scale) or new.values is not old.values
        if recoloured or new.heights is not old.heights:
            self._upload(box, new, recoloured)
        self._content, self._box = new, box

    @abstractmethod
    def draw(self, stage: Stage, fragment: str, *defines: str, **uniforms: Any) -> None:
        """The uniform `lift` raises the whole sheet."""

    @abstractmethod
    def _upload(self, box: Box, content: Content, recoloured: bool) -> None: ...


class GridSkin(Skin):
    """Slopes and colours are gathered for each node or, if pixels are fewer, for each pixel."""

    def __init__(self, gpu: Gpu, grid: Grid, valid: Array) -> None:
        self._gpu, self._mesh = gpu, GridMesh(gpu, grid, valid)
        self.heights, self._tints = (gpu.texture(np.zeros(grid.shape, "f4")) for _ in range(2))
        self._even = all(np.ptp(d) < 1e-3 * d[0] for d in map(np.diff, (grid.x, grid.y)))
        self._large = self._even and valid.size > _MOST_GATHERED
        self._relief: Relief | None = None

    def hold(self, stage: Stage, new: Content) -> None:
        # A level sheet on an even grid looks the same however coarse its mesh is.
        self._mesh.update(stage.lens, 1e3 if new.heights is None and self._even else stage.detail)
        super().hold(stage, new)

    def _upload(self, box: Box, content: Content, recoloured: bool) -> None:
        heights, values, scale = content
        if heights is not None:
            self._mesh.write(self.heights, box.axes[2].packed(heights, box.half[2]))
        self._tinting = self._tints, (0.0, 1.0)
        if scale and values is heights and box.axes[2].quantity.kind == scale.quantity.kind:
            self._tinting = self.heights, height_tint_map(box, scale)
        elif scale and values is not None and recoloured:
            self._mesh.write(self._tints, scale.packed(values))
        if heights is not None and not self._large:
            self._relief = self._relief or Relief(self._gpu, self._mesh)
            self._relief.compute(self.heights, *self._tinting)

    def draw(self, stage: Stage, fragment: str, *defines: str, **uniforms: Any) -> None:
        options = ["HOLES"] * self._mesh.has_holes + ["GATHERED"] * bool(self._relief)
        program = self._gpu.program("grid_skin.vert.glsl", fragment, *defines, *options)
        tints, tint_map = self._tinting
        program.set(**stage.uniforms, **{"lift": 0.0} | uniforms)
        program.set(heights=self.heights, tints=tints, tint_map=tint_map, cell=self._mesh.cell)
        if self._relief:
            program.set(relief=self._relief.texture)
        self._mesh.draw(program)


class TriangleSkin(Skin):
    def __init__(self, gpu: Gpu, mesh: Mesh, valid: Array) -> None:
        self._gpu, self._mesh = gpu, mesh
        self._triangles = mesh.triangles[valid[mesh.triangles].all(axis=1)]
        self._indices = gpu.context.buffer(np.r_[self._triangles.ravel(), 0, 0, 0].astype("u4"))
        self._vertices = np.zeros((len(mesh.x), 6), "f4")  # x, y, z, two slopes, colour position
        self._buffer = gpu.context.buffer(self._vertices, dynamic=True)
        self._arrays: dict[Program, moderngl.VertexArray] = {}

    def _upload(self, box: Box, content: Content, recoloured: bool) -> None:
        heights, values, scale = content
        world = box.to_world(
            self._mesh.nodes() if heights is None else np.c_[self._mesh.nodes(), heights]
        )
        if heights is None:
            world[:, 2] = 0
        else:
            # A node's normal is the sum of its triangles', each weighted by its area.
            a, b, c = world[self._triangles.T]
            normals, nodes = np.repeat(np.cross(b - a, c - a), 3, axis=0), self._triangles.ravel()
            x, y, z = (np.bincount(nodes, part, len(world)) for part in normals.T)
            self._vertices[:, 3:5] = -np.c_[x, y] / np.maximum(z, 1e-300)[:, None]
        self._vertices[:, :3] = world
        self._vertices[:, 5] = scale.position(values) if scale else 0
        self._buffer.write(self._vertices)

    def draw(self, stage: Stage, fragment: str, *defines: str, **uniforms: Any) -> None:
        program = self._gpu.program("triangle_skin.vert.glsl", fragment, *defines, "TRIANGLES")
        if program not in self._arrays:
            content = [(self._buffer, "3f 3f", "position", "node_relief")]
            self._arrays[program] = self._gpu.context.vertex_array(
                program.gl, content, self._indices, skip_errors=True
            )
        program.set(**stage.uniforms, **{"lift": 0.0} | uniforms)
        self._arrays[program].render()
