"""Draws a Flood."""

from quaver.render.gpu import Gpu
from quaver.render.renderer import Renderer, Stage, renders
from quaver.render.skins import Content, skin_for
from quaver.scene.objects.flood import Flood


@renders(Flood)
class FloodRenderer(Renderer[Flood]):
    def __init__(self, gpu: Gpu, item: Flood) -> None:
        super().__init__(gpu, item)
        self._skin = skin_for(gpu, item.domain, item.valid)

    def update(self, stage: Stage) -> None:
        values, bar = self.item.paint
        self._skin.hold(stage, Content(None, values, bar.axis))

    def draw(self, stage: Stage) -> None:
        bar = self.item.paint.bar
        with self.gpu.opaque():
            self._skin.draw(
                stage, "flood.frag.glsl", colour_map=self.gpu.colour_map(bar.cmap), bands=bar.bands
            )
