"""Framebuffers to draw into."""

import numpy as np

from quaver.arrays import Image
from quaver.render.gpu import Gpu
from quaver.scene.rect import Rect


class Picture:
    """A colour texture that can be drawn into, sampled and read."""

    def __init__(self, gpu: Gpu, size: tuple[int, int]) -> None:
        self.size = size
        self.texture = gpu.blank_texture(size, 4, "f1")
        self.framebuffer = gpu.context.framebuffer(self.texture)

    def read(self) -> Image:
        """The pixels as `(height, width, 3)`, top row first."""
        width, height = self.size
        pixels = np.frombuffer(self.framebuffer.read(components=3), np.uint8)
        return pixels.reshape(height, width, 3)[::-1].copy()


class EyeTarget(Picture):
    """One eye's picture, with a depth buffer and optional multisampling for the 3D part."""

    def __init__(self, gpu: Gpu, size: tuple[int, int], antialias: bool) -> None:
        super().__init__(gpu, size)
        self._context = context = gpu.context
        self._samples = min(4, context.max_samples) if antialias else 0
        colour = (
            context.renderbuffer(size, samples=self._samples) if self._samples else self.texture
        )
        depth = context.depth_renderbuffer(size, samples=self._samples)
        self.scene = context.framebuffer(colour, depth)

    def confine(self, rect: Rect | None = None) -> None:
        """Draw the 3D part into a rectangle, or into the whole picture."""
        self.scene.viewport = gl_box(rect or Rect(0, 0, *self.size), self.size[1])

    def resolve(self) -> None:
        """Finish the 3D part, and bind the picture for the flat marks that go over it."""
        if self._samples:
            self._context.copy_framebuffer(self.framebuffer, self.scene)
        self.framebuffer.use()


def gl_box(rect: Rect, frame_height: int) -> tuple[int, int, int, int]:
    """A rectangle as OpenGL counts it, from the bottom left."""
    return rect.x, frame_height - rect.bottom, rect.width, rect.height
