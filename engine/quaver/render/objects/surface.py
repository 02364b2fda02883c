"""Draws a Surface."""

import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.grid_mesh import GridMesh
from quaver.render.relief import Relief
from quaver.render.renderer import Renderer, Stage, renders
from quaver.scene.box import Box
from quaver.scene.objects.surface import Surface
from quaver.stats.domains import Grid


@renders(Surface)
class SurfaceRenderer(Renderer[Surface]):
    def __init__(self, gpu: Gpu, item: Surface) -> None:
        super().__init__(gpu, item)
        assert isinstance(item.field.domain, Grid)
        self.mesh = GridMesh(gpu, item.field.domain, np.isfinite(item.field.mean))
        self.heights, self._tints = self.mesh.node_texture(), self.mesh.node_texture()
        self._relief = Relief(gpu, self.mesh)
        self._shown: Array | None = None
        self._tinted: Array | None = None
        self._look: tuple[object, ...] = ()

    def update(self, stage: Stage) -> None:
        self.mesh.update(stage)
        surface, box = self.item, stage.lens.box
        look = box, surface.colour_by
        if surface.shown is not self._shown or look != self._look:
            self._upload(surface.shown, box)
            self._shown, self._look = surface.shown, look

    def _upload(self, shown: Array, box: Box) -> None:
        up, scale = box.axes[2], self.item.colour_bar().axis
        self.mesh.write(self.heights, up.position(shown) * box.half[2])
        values = self.item.colour_values(shown)
        if values is shown and up.quantity.kind == scale.quantity.kind:
            low, high = scale.position([up.low, up.high])
            tint_map = (low + high) / 2, (high - low) / (2 * box.half[2])
            self._relief.compute(self.heights, self.heights, tint_map)
            return
        if values is not self._tinted:
            self.mesh.write(self._tints, scale.position(values))
            self._tinted = values
        self._relief.compute(self.heights, self._tints, (0.0, 1.0))

    def draw(self, stage: Stage) -> None:
        options = ["HOLES"] * self.mesh.has_holes + ["CONTOURS"] * self.item.contours
        program = self.gpu.program("surface.vert.glsl", "surface.frag.glsl", *options)
        program.set(
            **stage.uniforms,
            heights=self.heights,
            relief=self._relief.texture,
            colour_map=self.gpu.colour_map(self.item.colour_bar().cmap),
        )
        self.gpu.context.disable(self.gpu.context.BLEND)
        self.mesh.draw(program)
