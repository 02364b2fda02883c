"""The offscreen pictures that a mixture is cast into, for one eye."""

from functools import cached_property

import moderngl

from quaver.render.gpu import Gpu


class Layer:
    """Colours are premultiplied. A layer is kept until what it `shows` has changed."""

    def __init__(self, gpu: Gpu, size: tuple[int, int]) -> None:
        self._gpu, self.size = gpu, size
        self.shows: tuple[object, ...] = ()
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

    def clear_depth(self) -> None:
        self._depth_only.clear()
