"""Copying pictures into a frame."""

import moderngl

from quaver.render.gpu import Gpu
from quaver.render.target import Picture, gl_box
from quaver.scene.rect import Rect
from quaver.scene.stereo import eye_rects


class Compositor:
    def __init__(self, gpu: Gpu) -> None:
        self._copy = gpu.program("fullscreen.vert.glsl", "copy.frag.glsl")
        self._anaglyph = gpu.program("fullscreen.vert.glsl", "anaglyph.frag.glsl")
        self._copy_quad, self._anaglyph_quad = gpu.quads(self._copy), gpu.quads(self._anaglyph)
        self._context = gpu.context

    def place(self, picture: Picture, frame: moderngl.Framebuffer, box: tuple[int, ...]) -> None:
        """Stretch a picture over a box of a framebuffer, counted from the bottom left."""
        self._context.enable_only(moderngl.NOTHING)
        frame.use()
        frame.viewport = box  # type: ignore[assignment]
        self._copy.set(picture=picture.texture)
        self._copy_quad.render(vertices=4)

    def join(self, mode: str, left: Picture, right: Picture, frame: Picture) -> None:
        """Put the two eyes' pictures into one."""
        height = frame.size[1]
        if mode == "anaglyph":
            self._context.enable_only(moderngl.NOTHING)
            frame.framebuffer.use()
            frame.framebuffer.viewport = gl_box(Rect(0, 0, *frame.size), height)
            self._anaglyph.set(left=left.texture, right=right.texture)
            self._anaglyph_quad.render(vertices=4)
        else:
            for eye, rect in zip((left, right), eye_rects(mode, frame.size), strict=True):
                self.place(eye, frame.framebuffer, gl_box(rect, height))
