"""Draws Points."""

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.marks import MarksRenderer
from quaver.render.quads import Quads
from quaver.render.renderer import Stage, renders
from quaver.scene.cameras.lens import Lens
from quaver.scene.objects.points import Points
from quaver.scene.theme import faded

_HIDDEN_OPACITY = 0.22


@renders(Points)
class PointsRenderer(MarksRenderer[Points]):
    def __init__(self, gpu: Gpu, item: Points) -> None:
        super().__init__(gpu, item)
        self.quads = Quads(gpu, gpu.program("points.vert.glsl", "points.frag.glsl"), position=3)

    def rows(self, world: Array, lens: Lens) -> Array:
        return world[np.isfinite(world).all(axis=1)]

    def draw(self, stage: Stage) -> None:
        context, solid = self.gpu.context, not (stage.lens.box.flat or self.item.raised)
        colour = stage.theme.colour(self.item.colour)
        self.quads.program.set(
            **stage.uniforms, diameter=self.item.size * stage.scale, shaded=solid
        )
        if solid:
            context.depth_func, context.fbo.depth_mask = ">", False
            self.quads.draw(colour=faded(colour, _HIDDEN_OPACITY))
            context.depth_func, context.fbo.depth_mask = "<=", True
        else:
            context.disable(moderngl.DEPTH_TEST)
        self.quads.draw(colour=colour)
