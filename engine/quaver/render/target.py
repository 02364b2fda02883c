"""Framebuffers to draw into."""

from collections.abc import Callable

import moderngl
import numpy as np

from quaver.arrays import Image
from quaver.render.gpu import Gpu
from quaver.scene.rect import Rect
from quaver.scene.theme import Colour


class Picture:
    """A colour texture that can be drawn into, sampled and read."""

    def __init__(self, gpu: Gpu, size: tuple[int, int]) -> None:
        self.size = size
        self.texture = gpu.blank_texture(size, 4, "f1")
        self.framebuffer = gpu.context.framebuffer(self.texture)
        self._pixels = np.empty((size[1], size[0], 3), np.uint8)

    def read(self) -> Image:
        """The pixels as `(height, width, 3)`, top row first."""
        self.framebuffer.read_into(self._pixels, components=3)
        return self._pixels[::-1].copy()


class EyeTarget(Picture):
    """One eye's picture. Its 3D part has a depth buffer, and is multisampled or may be coarser."""

    def __init__(
        self, gpu: Gpu, size: tuple[int, int], multisample: bool, resolution: float
    ) -> None:
        super().__init__(gpu, size)
        self._gpu, context = gpu, gpu.context
        samples = min(4, context.max_samples) if multisample else 0
        self._scale = 1.0 if samples else resolution
        inner = max(1, round(size[0] * self._scale)), max(1, round(size[1] * self._scale))
        self._colour: moderngl.Texture | moderngl.Renderbuffer = self.texture
        if samples:
            self._colour = context.renderbuffer(size, samples=samples)
        elif self._scale < 1:
            self._colour = gpu.blank_texture(inner, 4, "f1")
        depth = context.depth_renderbuffer(inner, samples=samples)
        self.scene = context.framebuffer(self._colour, depth)

    def confine(self, rect: Rect | None = None) -> None:
        """Draw the 3D part into a rectangle, or into the whole picture."""
        x, y, width, height = (
            round(v * self._scale) for v in gl_box(rect or Rect(0, 0, *self.size), self.size[1])
        )
        self.scene.viewport = x, y, width, height

    def begin(self, background: Colour, draw_backdrop: Callable[[], None]) -> None:
        """Clear, draw what lies behind the objects, and bind the 3D part.

        A coarse 3D part is laid over a sharp backdrop at the end, so it starts transparent.
        """
        self.confine()
        backdrop = self.framebuffer if self._scale < 1 else self.scene
        backdrop.use()
        backdrop.clear(*background)
        draw_backdrop()
        if backdrop is not self.scene:
            self.scene.use()
            self.scene.clear()

    def resolve(self) -> None:
        """Finish the 3D part, and bind the picture for the flat marks that go over it."""
        self.framebuffer.use()
        if isinstance(self._colour, moderngl.Renderbuffer):
            self._gpu.context.copy_framebuffer(self.framebuffer, self.scene)
        elif self._colour is not self.texture:
            self._gpu.lay_over(self._colour)


def gl_box(rect: Rect, frame_height: int) -> tuple[int, int, int, int]:
    """A rectangle as OpenGL counts it, from the bottom left."""
    return rect.x, frame_height - rect.bottom, rect.width, rect.height
