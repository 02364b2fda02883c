"""Draws a Surface."""

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.grid_mesh import GridMesh
from quaver.render.relief import Relief
from quaver.render.renderer import Renderer, Stage, renders
from quaver.scene.box import Box
from quaver.scene.objects.surface import Surface
from quaver.stats.domains import Grid


class _Draw:
    """One draw on the GPU."""

    def __init__(self, gpu: Gpu, mesh: GridMesh) -> None:
        self._mesh = mesh
        self.heights, self._tints = mesh.node_texture(), mesh.node_texture()
        self.relief = Relief(gpu, mesh)
        self._shown: Array | None = None
        self._tinted: Array | None = None
        self._look: tuple[object, ...] = ()

    def hold(self, shown: Array, surface: Surface, box: Box) -> None:
        if shown is self._shown and (box, surface.colour_by) == self._look:
            return
        self._shown, self._look = shown, (box, surface.colour_by)
        up, scale = box.axes[2], surface.colour_bar().axis
        self._mesh.write(self.heights, up.position(shown) * box.half[2])
        values = surface.colour_values(shown)
        if values is shown and up.quantity.kind == scale.quantity.kind:
            self.relief.compute_from_heights(self.heights, box, scale)
            return
        if values is not self._tinted:
            self._mesh.write(self._tints, scale.position(values))
            self._tinted = values
        self.relief.compute(self.heights, self._tints, (0.0, 1.0))


@renders(Surface)
class SurfaceRenderer(Renderer[Surface]):
    def __init__(self, gpu: Gpu, item: Surface) -> None:
        super().__init__(gpu, item)
        assert isinstance(item.field.domain, Grid)
        self._mesh = GridMesh(gpu, item.field.domain, np.isfinite(item.field.mean))
        self.shown = _Draw(gpu, self._mesh)
        self._rival: _Draw | None = None

    def update(self, stage: Stage) -> None:
        surface, box = self.item, stage.lens.box
        self._mesh.update(stage.lens, stage.detail)
        self.shown.hold(surface.shown, surface, box)
        if surface.rivalry:
            self._rival = self._rival or _Draw(self.gpu, self._mesh)
            self._rival.hold(surface.rival, surface, box)

    def draw(self, stage: Stage) -> None:
        surface = self.item
        shown = (
            self._rival if self._rival and surface.rivalry and stage.lens.eye > 0 else self.shown
        )
        options = ["HOLES"] * self._mesh.has_holes + ["CONTOURS"] * surface.contours
        program = self.gpu.program("surface.vert.glsl", "surface.frag.glsl", *options)
        program.set(
            **stage.uniforms,
            heights=shown.heights,
            relief=shown.relief.texture,
            colour_map=self.gpu.colour_map(surface.colour_bar().cmap),
        )
        self.gpu.context.disable(moderngl.BLEND)
        self._mesh.draw(program)
