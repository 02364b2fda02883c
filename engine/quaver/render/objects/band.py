"""Draws a Band."""

import numpy as np

from quaver.render.gpu import Gpu
from quaver.render.quads import Quads
from quaver.render.renderer import Renderer, Stage, renders
from quaver.scene.box import Box
from quaver.scene.objects.band import Band
from quaver.scene.theme import faded


@renders(Band)
class BandRenderer(Renderer[Band]):
    def __init__(self, gpu: Gpu, item: Band) -> None:
        super().__init__(gpu, item)
        self._quads = Quads(gpu, gpu.program("band.vert.glsl", "plain.frag.glsl"), left=3, right=3)
        self._box: Box | None = None

    def update(self, stage: Stage) -> None:
        if stage.lens.box != self._box:
            self._box, band = stage.lens.box, self.item
            low, high = (self._box.to_world(np.c_[band.x, y]) for y in (band.low, band.high))
            uprights = np.c_[low[:, :2], high[:, 1]]
            rows = np.hstack([uprights[:-1], uprights[1:]])
            self._quads.write(rows[np.isfinite(rows).all(axis=1)])

    def draw(self, stage: Stage) -> None:
        colour = faded(stage.theme.colour(self.item.colour), self.item.opacity)
        self._quads.draw(**stage.uniforms, colour=colour)
