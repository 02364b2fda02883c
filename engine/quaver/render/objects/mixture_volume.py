"""Draws a MixtureVolume."""

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import WHOLE, Gpu
from quaver.render.mixture.balls import Balls
from quaver.render.mixture.layer import Layer
from quaver.render.mixture.rays import RayCaster
from quaver.render.mixture.shadows import Shadows
from quaver.render.renderer import Renderer, Stage, renders
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.scene.settings import values_of
from quaver.scene.theme import HIGHLIGHT, Theme


@renders(MixtureVolume)
class MixtureRenderer(Renderer[MixtureVolume]):
    def __init__(self, gpu: Gpu, item: MixtureVolume) -> None:
        super().__init__(gpu, item)
        self._rays, self._shadows = RayCaster(gpu, item), Shadows(gpu)
        self._balls: Balls | None = None
        self._palette: tuple[Theme, Array] | None = None
        self.layers: dict[int, Layer] = {}  # by eye

    def update(self, stage: Stage) -> None:
        if self.item.cloud and self.item.has_points:
            self._balls = self._balls or Balls(self.gpu, self.item.cloud)
            self._balls.project(self.item.station)
        if self._palette is None or self._palette[0] is not stage.theme:
            colours = [stage.theme.colour(i) for i in range(len(self.item.mixture))]
            self._palette = stage.theme, np.array(colours)

    def draw(self, stage: Stage) -> None:
        volume, context, frame = self.item, self.gpu.context, self.gpu.context.fbo
        assert self._palette is not None
        context.disable(moderngl.DEPTH_TEST)
        if volume.shadows and volume.arrangement == "space" and volume.mixture.dimensions > 2:
            world = volume.shown
            self._shadows.draw(stage, world, world.log_peaks > volume.log_floor, self._palette[1])

        width, height = stage.lens.rect.size
        rays = min(stage.rays, self.gpu.largest_texture / max(width, height))
        size = max(1, round(rays * width)), max(1, round(rays * height))
        layer = self.layers.get(stage.lens.eye)
        if layer is None or layer.size != size:
            layer = self.layers[stage.lens.eye] = Layer(self.gpu, size)
            if rays <= 1:  # then it has a texel for each pixel of the frame
                layer.colour.filter = moderngl.NEAREST, moderngl.NEAREST
        shows = stage.lens, stage.theme, volume.station, volume.selected, values_of(volume)
        if shows != layer.shows:
            layer.shows = shows
            self._cast(layer, stage, self._palette[1])

        frame.use()
        self.gpu.lay_over(layer.colour, layer.bounds)

    def _cast(self, layer: Layer, stage: Stage, palette: Array) -> None:
        volume, colours = self.item, palette.copy()
        if volume.highlighted is not None:
            colours[volume.highlighted] = HIGHLIGHT
        layer.picture.use()
        layer.picture.clear()
        if volume.view != "hull":
            (self._rays.maxima if volume.view == "mip" else self._rays.integrals)(
                layer, stage, colours
            )
        if self._balls and volume.has_points:
            layer.clear_depth()
            self._balls.draw(stage, volume, palette)
        if volume.view == "hull":
            self._rays.hulls(layer, stage, colours)
        if volume.has_points:
            layer.bounds = WHOLE
