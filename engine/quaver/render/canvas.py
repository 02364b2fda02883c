"""Drawing a Canvas: every mark is one quad, and a canvas is one draw call."""

import math

import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.quads import Quads
from quaver.scene.overlay.canvas import Canvas, Fill, Mark, Ramp, Stroke, Text
from quaver.scene.overlay.font import rasterise

_PICTURE, _STROKE, _FILL = 0, 1, 2  # as in shaders/canvas.frag.glsl


class _AtlasFullError(Exception):
    pass


class _Atlas:
    """One texture that holds labels and gradients on shelves."""

    def __init__(self, gpu: Gpu, side: int) -> None:
        self.side = side
        self.texture = gpu.texture(np.zeros((side, side, 4), np.uint8))
        self.places: dict[object, tuple[int, int, int, int]] = {}
        self._x = self._y = self._shelf = 0

    def add(self, key: object, picture: Array) -> None:
        height, width = picture.shape[:2]
        if self._x + width > self.side:
            self._x, self._y, self._shelf = 0, self._y + self._shelf + 1, 0
        if width > self.side or self._y + height > self.side:
            raise _AtlasFullError
        self.places[key] = self._x, self._y, width, height
        self.texture.write(np.ascontiguousarray(picture), viewport=self.places[key])
        self._x, self._shelf = self._x + width + 1, max(self._shelf, height)


class CanvasRenderer:
    def __init__(self, gpu: Gpu) -> None:
        self._gpu = gpu
        self._atlas = _Atlas(gpu, 1024)
        program = gpu.program("canvas.vert.glsl", "canvas.frag.glsl")
        self._quads = Quads(
            gpu, program, centre=2, direction=2, half_size=2, region=4, colour=4, kind=1
        )
        self._packed: dict[int, tuple[Canvas, Array]] = {}

    def draw(self, canvas: Canvas, size: tuple[int, int]) -> None:
        """Draw over the bound framebuffer. A canvas must not change once it has been drawn."""
        if canvas.marks:
            self._quads.write(self._pack(canvas))
            self._quads.draw(frame=size, atlas=self._atlas.texture)

    def _pack(self, canvas: Canvas) -> Array:
        entry = self._packed.pop(id(canvas), None) or (canvas, self._quads_of(canvas))
        self._packed[id(canvas)] = entry  # the most recently used comes last
        if len(self._packed) > 16:
            del self._packed[next(iter(self._packed))]
        return entry[1]

    def _quads_of(self, canvas: Canvas) -> Array:
        side = self._atlas.side
        while True:
            try:
                return np.array([self._quad(mark) for mark in canvas.marks], "f4")
            except _AtlasFullError:  # start afresh, and grow only if that was not enough
                self._atlas = _Atlas(self._gpu, side)
                self._packed.clear()
                side *= 2

    def _quad(self, mark: Mark) -> tuple[float, ...]:
        match mark:
            case Text():
                return self._text(mark)
            case Stroke(x0, y0, x1, y1, width, colour):
                length = math.hypot(x1 - x0, y1 - y0)
                direction = ((x1 - x0) / length, (y1 - y0) / length) if length else (1, 0)
                centre, half = ((x0 + x1) / 2, (y0 + y1) / 2), (length / 2, width / 2)
                return (*centre, *direction, *half, 0, 0, 0, 0, *colour, _STROKE)
            case Fill(rect, colour):
                half = rect.width / 2, rect.height / 2
                return (*rect.centre, 1, 0, *half, 0, 0, 0, 0, *colour, _FILL)
            case Ramp(rect, colours):
                if colours not in self._atlas.places:
                    self._atlas.add(colours, np.frombuffer(colours, np.uint8).reshape(1, -1, 4))
                x, y, width, _ = self._atlas.places[colours]
                region = x + 0.5, y + 0.5, x + width - 0.5, y + 0.5
                direction = (1, 0) if rect.width > rect.height else (0, -1)
                half = max(rect.size) / 2, min(rect.size) / 2
                return (*rect.centre, *direction, *half, *region, 1, 1, 1, 1, _PICTURE)

    def _text(self, mark: Text) -> tuple[float, ...]:
        key = mark.text, mark.size
        if key not in self._atlas.places:
            coverage = rasterise(*key)
            self._atlas.add(key, np.dstack([np.full((*coverage.shape, 3), 255, "u1"), coverage]))
        left, top, width, height = self._atlas.places[key]
        dx, dy = math.cos(mark.angle), -math.sin(mark.angle)
        shift = (0.5 - mark.align) * (width - 2)
        x, y = mark.x + shift * dx, mark.y + shift * dy
        if mark.snap and abs(dx * dy) < 1e-6:
            across, down = (width / 2, height / 2) if abs(dx) > 0.5 else (height / 2, width / 2)
            x, y = round(x - across) + across, round(y - down) + down
        region = left, top, left + width, top + height
        return (x, y, dx, dy, width / 2, height / 2, *region, *mark.colour, _PICTURE)
