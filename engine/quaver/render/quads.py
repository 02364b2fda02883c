"""Many quads in one draw call."""

import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu, refill
from quaver.render.shaders import Program


class Quads:
    """Each row of floats is one quad's attributes; shaders/lib/quad.glsl gives the corner.

    Rows are repeated for each corner and not instanced: software renderers set up every instance
    by itself, which costs more than drawing a small quad.
    """

    def __init__(self, gpu: Gpu, program: Program, **sizes: int) -> None:
        self.program, self.count, self._capacity = program, 0, 0
        self._rows, self._indices = gpu.growing_buffer(), gpu.growing_buffer()
        content = [(self._rows, " ".join(f"{size}f" for size in sizes.values()), *sizes)]
        self._array = gpu.context.vertex_array(program.gl, content, self._indices, skip_errors=True)

    def write(self, rows: Array) -> None:
        self.count = len(rows)
        refill(self._rows, np.repeat(rows.astype("f4", copy=False), 4, axis=0))
        if self.count > self._capacity:
            self._capacity = 2 * self.count
            corners = 4 * np.arange(self._capacity)[:, None] + np.array([0, 1, 2, 1, 3, 2])
            refill(self._indices, corners, "u4")

    def draw(self, **uniforms: object) -> None:
        if self.count:
            self.program.set(**uniforms)
            self._array.render(vertices=6 * self.count)
