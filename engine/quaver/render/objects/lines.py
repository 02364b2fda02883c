"""Draws Lines."""

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.marks import MarksRenderer
from quaver.render.renderer import Stage, renders
from quaver.scene.objects.lines import Lines
from quaver.scene.theme import faded


@renders(Lines)
class LinesRenderer(MarksRenderer[Lines]):
    def __init__(self, gpu: Gpu, item: Lines) -> None:
        super().__init__(gpu, item)
        self._program = gpu.program("lines.vert.glsl", "lines.frag.glsl")
        layout = "3f 3f 3f 3f 2f/i", "before", "start", "end", "after", "travelled"
        self._quads = gpu.quads(self._program, (self.buffer, *layout))

    def update(self, stage: Stage) -> None:
        self._stretch = self._stretch_of(stage)
        super().update(stage)

    def instances(self, world: Array) -> Array:
        """Each segment with its two neighbours' far ends, and the line's length up to its ends."""
        if len(world) < 2:
            return np.empty((0, 14))
        start, end = world[:-1], world[1:]
        before, after = np.vstack([start[:1], start[:-1]]), np.vstack([end[1:], end[-1:]])
        before, after = (
            np.where(np.isnan(before), start, before),
            np.where(np.isnan(after), end, after),
        )
        lengths = np.linalg.norm((end - start) * self._stretch, axis=1)
        travelled = np.nancumsum(lengths)
        rows = np.column_stack([before, start, end, after, travelled - lengths, travelled])
        return rows[np.isfinite(lengths)]

    def draw(self, stage: Stage) -> None:
        if not self.count:
            return
        lines = self.item
        width = lines.width * stage.scale
        period = (4 * width + 4 * stage.scale) / stage.lens.pixels_per_unit
        rim = 0.7 * stage.scale * lines.raised
        if lines.raised:
            self.gpu.context.disable(moderngl.DEPTH_TEST)
        self._program.set(
            **stage.uniforms,
            radius=width / 2 + rim,
            rim=(*stage.theme.background[:3], rim),
            colour=faded(stage.theme.colour(lines.colour), lines.opacity),
            dash_period=period if lines.dashed else 0.0,
        )
        self._quads.render(vertices=4, instances=self.count)

    @staticmethod
    def _stretch_of(stage: Stage) -> tuple[float, float, float]:
        """A flat plot's y has another scale on screen than its x, and dashes must allow for it."""
        lens = stage.lens
        if not lens.box.flat:
            return 1.0, 1.0, 1.0
        return 1.0, lens.projection[1, 1] * lens.rect.height / 2 / lens.pixels_per_unit, 1.0
