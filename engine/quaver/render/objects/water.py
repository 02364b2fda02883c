"""Draws Water."""

import numpy as np

from quaver.render.gpu import Gpu
from quaver.render.grid_mesh import GridMesh
from quaver.render.renderer import Renderer, Stage, renders
from quaver.scene.objects.water import Water
from quaver.stats.domains import Grid

_COLOUR = 0.13, 0.45, 0.75, 0.68
_COARSE = 1e3  # pixels to an edge: the sheet is level, and needs a mesh only to follow the outline


@renders(Water)
class WaterRenderer(Renderer[Water]):
    def __init__(self, gpu: Gpu, item: Water) -> None:
        super().__init__(gpu, item)
        field = item.surface.field
        assert isinstance(field.domain, Grid)
        self._mesh = GridMesh(gpu, field.domain, np.isfinite(field.mean))
        self._program = gpu.program("water.vert.glsl", "water.frag.glsl")

    def update(self, stage: Stage) -> None:
        self._mesh.update(stage.lens, _COARSE)

    def draw(self, stage: Stage) -> None:
        box = stage.lens.box
        level = float(box.axes[2].position(self.item.level) * box.half[2])
        self._program.set(**stage.uniforms, level=level, colour=_COLOUR)
        self._mesh.draw(self._program)
