"""Draws Points."""

import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.marks import MarksRenderer
from quaver.render.renderer import Stage, renders
from quaver.scene.objects.points import Points
from quaver.scene.theme import faded

_HIDDEN_OPACITY = 0.22


@renders(Points)
class PointsRenderer(MarksRenderer[Points]):
    def __init__(self, gpu: Gpu, item: Points) -> None:
        super().__init__(gpu, item)
        self._program = gpu.program("points.vert.glsl", "points.frag.glsl")
        self._quads = gpu.quads(self._program, (self.buffer, "3f/i", "position"))

    def instances(self, world: Array) -> Array:
        return world[np.isfinite(world).all(axis=1)]

    def draw(self, stage: Stage) -> None:
        if not self.count:
            return
        context, flat = self.gpu.context, stage.lens.box.flat or self.item.raised
        if flat:
            context.disable(context.DEPTH_TEST)
        colour = stage.theme.colour(self.item.colour)
        self._program.set(**stage.uniforms, diameter=self.item.size * stage.scale, shaded=not flat)
        if not flat:
            context.depth_func, context.fbo.depth_mask = ">", False
            self._program.set(colour=faded(colour, _HIDDEN_OPACITY))
            self._quads.render(vertices=4, instances=self.count)
            context.depth_func, context.fbo.depth_mask = "<=", True
        self._program.set(colour=colour)
        self._quads.render(vertices=4, instances=self.count)
