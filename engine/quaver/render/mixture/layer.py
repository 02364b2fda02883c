"""The offscreen pictures that a mixture is cast into, for one eye."""

from functools import cached_property

import moderngl
import numpy as np

from quaver.render.gpu import WHOLE, Gpu


class Layer:
    """Colours are premultiplied. A layer is kept until what it `shows` has changed."""

    def __init__(self, gpu: Gpu, size: tuple[int, int]) -> None:
        self._gpu, self.size = gpu, size
        self.shows: tuple[object, ...] = ()
        self.bounds = WHOLE  # in clip space, of all that it holds; the rest is skipped
        self.colour, self.depth = gpu.blank_texture(size, 4, "f1"), gpu.context.depth_texture(size)
        self.depth.compare_func = ""
        self.picture = gpu.context.framebuffer(self.colour, self.depth)

    @cached_property
    def integrals(self) -> moderngl.Framebuffer:
        return self._gpu.context.framebuffer(self._gpu.blank_texture(self.size, 1, "f4"))

    @cached_property
    def shells(self) -> moderngl.Framebuffer:
        return self._gpu.context.framebuffer(self._gpu.blank_texture(self.size, 4, "f2"))

    @cached_property
    def _depth_only(self) -> moderngl.Framebuffer:
        return self._gpu.context.framebuffer(depth_attachment=self.depth)

    def clear_integrals(self) -> None:
        """Also keeps what is added next within the bounds."""
        low, high = (self.bounds + 1) / 2 * self.size
        x, y = np.maximum(low - 2, 0).astype(int).tolist()
        self.integrals.scissor = x, y, max(0, int(high[0]) + 3 - x), max(0, int(high[1]) + 3 - y)
        self.integrals.clear()

    def clear_depth(self) -> None:
        self._depth_only.clear()
