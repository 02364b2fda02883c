"""A long list of four-number texels, wrapped into a texture. OpenGL 3.3 has no storage buffers."""

import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu

WIDTH = 4096  # as in shaders/lib/sheet.glsl


class Sheet:
    def __init__(self, gpu: Gpu, texels: Array | None = None) -> None:
        self._gpu = gpu
        self.texture = gpu.blank_texture((WIDTH, 1), 4, "f4")
        if texels is not None:
            self.write(texels)

    def reserve(self, count: int) -> None:
        if (rows := -(-count // WIDTH)) > self.texture.height:
            self.texture = self._gpu.blank_texture((WIDTH, rows), 4, "f4")

    def write(self, texels: Array) -> None:
        flat = np.ascontiguousarray(texels, "f4").reshape(-1, 4)
        self.reserve(len(flat))
        rows, rest = divmod(len(flat), WIDTH)
        if rows:
            self.texture.write(flat[: rows * WIDTH], viewport=(0, 0, WIDTH, rows))
        if rest:
            self.texture.write(flat[rows * WIDTH :], viewport=(0, rows, rest, 1))
