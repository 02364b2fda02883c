"""What a height field's pixels need to know, gathered at full resolution into one texture."""

from typing import Any

import moderngl

from quaver.render.gpu import Gpu
from quaver.render.grid_mesh import GridMesh
from quaver.scene.axis import Axis
from quaver.scene.box import Box


class Relief:
    """At each node: the slopes along x and y, a position on the colour scale, and validity.

    Lighting reads this and not the mesh, so it keeps every cell however coarse the mesh is.
    """

    def __init__(self, gpu: Gpu, mesh: GridMesh) -> None:
        self._gpu, self._mesh = gpu, mesh
        self.texture = gpu.blank_texture(mesh.size, 4, "f2")
        self._framebuffer = gpu.context.framebuffer(self.texture)

    def compute(
        self,
        heights: moderngl.Texture,
        tints: moderngl.Texture,
        tint_map: tuple[float, float],
        valid: moderngl.Texture | None = None,
    ) -> None:
        """The colour position is `tint_map[0] + tint_map[1] × tints`."""
        self._gpu.context.enable_only(moderngl.NOTHING)
        self._framebuffer.use()
        nodes: dict[str, Any] = self._mesh.uniforms | {"node_valid": valid or self._mesh.valid}
        self._gpu.fill("relief.frag.glsl", **nodes, heights=heights, tints=tints, tint_map=tint_map)


def height_tint_map(box: Box, scale: Axis) -> tuple[float, float]:
    """The `tint_map` that colours by heights in the box's world, on this scale."""
    low, high = scale.position([box.axes[2].low, box.axes[2].high])
    return (low + high) / 2, (high - low) / (2 * box.half[2])
