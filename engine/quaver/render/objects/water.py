"""Draws Water."""

import numpy as np

from quaver.render.gpu import Gpu
from quaver.render.renderer import Renderer, Stage, renders
from quaver.render.skins import Content, skin_for
from quaver.scene.objects.water import Water

_COLOUR = 0.13, 0.45, 0.75, 0.68


@renders(Water)
class WaterRenderer(Renderer[Water]):
    def __init__(self, gpu: Gpu, item: Water) -> None:
        super().__init__(gpu, item)
        field = item.surface.field
        self._skin = skin_for(gpu, field.domain, np.isfinite(field.mean))

    def update(self, stage: Stage) -> None:
        surface = self.item.surface
        # When the eyes see different ground, only the depth test can tell what is dry.
        ground = (
            Content() if surface.rivalry else Content(None, surface.shown, stage.lens.box.axes[2])
        )
        self._skin.hold(stage, ground)

    def draw(self, stage: Stage) -> None:
        box = stage.lens.box
        level = float(box.axes[2].position(self.item.level))
        self._skin.draw(
            stage,
            "water.frag.glsl",
            lift=level * box.half[2],
            dry=2.0 if self.item.surface.rivalry else level,
            colour=_COLOUR,
        )
