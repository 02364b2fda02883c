"""Draws Lines."""

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.marks import MarksRenderer
from quaver.render.quads import Quads
from quaver.render.renderer import Stage, renders
from quaver.scene.cameras.lens import Lens
from quaver.scene.objects.lines import Lines
from quaver.scene.theme import faded


@renders(Lines)
class LinesRenderer(MarksRenderer[Lines]):
    def __init__(self, gpu: Gpu, item: Lines) -> None:
        super().__init__(gpu, item)
        program = gpu.program("lines.vert.glsl", "lines.frag.glsl")
        self.quads = Quads(gpu, program, before=3, start=3, end=3, after=3, travelled=2)

    def rows(self, world: Array, lens: Lens) -> Array:
        """Each segment with its two neighbours' far ends, and the line's length up to its ends."""
        steps = np.diff(world, axis=0)
        if lens.box.flat:  # where y has another scale on screen than x, which dashes must heed
            steps[:, 1] *= lens.projection[1, 1] * lens.rect.height / 2 / lens.pixels_per_unit
        lengths = np.sqrt(np.einsum("ij,ij->i", steps, steps))
        drawn = np.isfinite(lengths)
        first, joined = np.flatnonzero(drawn), np.r_[False, drawn, False]
        corners = np.c_[first - joined[first], first, first + 1, first + 1 + joined[first + 2]]
        travelled = np.cumsum(lengths[first])
        return np.c_[world[corners].reshape(-1, 12), travelled - lengths[first], travelled]

    def draw(self, stage: Stage) -> None:
        lines = self.item
        width, rim = lines.width * stage.scale, 0.7 * stage.scale * lines.raised
        period = (4 * width + 4 * stage.scale) / stage.lens.pixels_per_unit
        if lines.raised:
            self.gpu.context.disable(moderngl.DEPTH_TEST)
        self.quads.draw(
            **stage.uniforms,
            radius=width / 2 + rim,
            rim=(*stage.theme.background[:3], rim),
            colour=faded(stage.theme.colour(lines.colour), lines.opacity),
            dash_period=period if lines.dashed else 0.0,
        )
