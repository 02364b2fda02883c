"""Copying pictures into a frame."""

import moderngl

from quaver.render.gpu import Gpu
from quaver.render.target import Picture, gl_box
from quaver.scene.rect import Rect
from quaver.scene.stereo import eye_rects


def place(gpu: Gpu, picture: Picture, frame: moderngl.Framebuffer, rect: Rect, height: int) -> None:
    """Stretch a picture over a rectangle of a framebuffer that is `height` tall."""
    _bind(gpu, frame, rect, height)
    gpu.fill("copy.frag.glsl", picture=picture.texture)


def join_eyes(gpu: Gpu, mode: str, left: Picture, right: Picture, frame: Picture) -> None:
    """Put the two eyes' pictures into one."""
    rects, height = eye_rects(mode, frame.size), frame.size[1]
    if mode == "anaglyph":
        _bind(gpu, frame.framebuffer, rects[0], height)
        gpu.fill("anaglyph.frag.glsl", left=left.texture, right=right.texture)
    else:
        for eye, rect in zip((left, right), rects, strict=True):
            place(gpu, eye, frame.framebuffer, rect, height)


def _bind(gpu: Gpu, frame: moderngl.Framebuffer, rect: Rect, height: int) -> None:
    gpu.context.enable_only(moderngl.NOTHING)
    frame.use()
    frame.viewport = gl_box(rect, height)
