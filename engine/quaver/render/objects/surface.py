"""Draws a Surface."""

import numpy as np

from quaver.render.gpu import Gpu
from quaver.render.renderer import Renderer, Stage, renders
from quaver.render.skins import Content, Skin, skin_for
from quaver.scene.objects.surface import Surface


@renders(Surface)
class SurfaceRenderer(Renderer[Surface]):
    def __init__(self, gpu: Gpu, item: Surface) -> None:
        super().__init__(gpu, item)
        self.skins: list[Skin] = []  # the second is the right eye's own

    def update(self, stage: Stage) -> None:
        surface, field = self.item, self.item.field
        for index, shown in enumerate([surface.shown, *[surface.rival] * surface.rivalry]):
            if index == len(self.skins):
                self.skins.append(skin_for(self.gpu, field.domain, np.isfinite(field.mean)))
            content = Content(shown, surface.colour_values(shown), surface.colour_bar().axis)
            self.skins[index].hold(stage, content)

    def draw(self, stage: Stage) -> None:
        surface = self.item
        with self.gpu.opaque():
            self.skins[surface.rivalry and stage.lens.eye > 0].draw(
                stage,
                "surface.frag.glsl",
                *["CONTOURS"] * surface.contours,
                colour_map=self.gpu.colour_map(surface.colour_bar().cmap),
            )
