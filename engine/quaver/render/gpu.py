"""A context, with the things that all its renderers share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.render.shaders import Program
from quaver.resources import SHADERS
from quaver.scene.theme import colour_table

WHOLE = np.array([[-1.0, -1.0], [1.0, 1.0]])
_ALPHA_TO_COVERAGE = 0x809E
_TEXTURE_TYPES = {"uint8": "f1", "float16": "f2", "float32": "f4"}


class Gpu:
    """`context` is the moderngl context. What a renderer lets go of is freed after the frame."""

    def __init__(self, context: moderngl.Context) -> None:
        self.context = context
        self.largest_texture: int = context.info["GL_MAX_TEXTURE_SIZE"]
        self.name: str = context.info["GL_RENDERER"]
        self.shader_files: dict[Path, int] = {}  # with their time stamps when last read
        self._programs: dict[tuple[object, ...], Program] = {}
        self._arrays: dict[Program, moderngl.VertexArray] = {}
        self._colour_maps: dict[str, moderngl.Texture] = {}

    def afresh(self) -> "Gpu":
        """The same context, with every shader still to be read."""
        fresh = Gpu(self.context)
        fresh.shader_files = self.shader_files
        return fresh

    def program(self, vertex: str | Path, fragment: str | Path, *defines: str) -> Program:
        """The program of two bundled shaders, or of two absolute paths. Compiled once."""
        key = vertex, fragment, defines
        if key not in self._programs:
            paths = SHADERS / vertex, SHADERS / fragment
            self._programs[key] = Program(self.context, *paths, defines, self.shader_files)
        return self._programs[key]

    def triangles(self, program: Program, count: int) -> None:
        """Draw triangles whose vertex shader knows them by `gl_VertexID` alone."""
        if program not in self._arrays:
            self._arrays[program] = self.context.vertex_array(program.gl, [])
        self._arrays[program].render(moderngl.TRIANGLES, vertices=3 * count)

    def fill(
        self, fragment: str | Path, *defines: str, bounds: Array = WHOLE, **uniforms: Any
    ) -> None:
        """Run a fragment shader over `bounds` in clip space. `uv` is 0 to 1 over the viewport."""
        program = self.program("fullscreen.vert.glsl", fragment, *defines)
        program.set(**uniforms, bounds=bounds.ravel())
        self.triangles(program, 2)

    def lay_over(
        self, layer: moderngl.Texture | moderngl.Renderbuffer, bounds: Array = WHOLE
    ) -> None:
        """Blend a texture of premultiplied colours over the viewport."""
        self.context.enable_only(moderngl.BLEND)
        self.context.blend_func = moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA
        self.fill("layer.frag.glsl", bounds=bounds, layer=layer)

    @contextmanager
    def opaque(self) -> Iterator[None]:
        """Draw without blending. Alpha picks the samples that are covered, which smooths rims."""
        self.context.disable(moderngl.BLEND)
        self.context.enable_direct(_ALPHA_TO_COVERAGE)
        try:
            yield
        finally:
            self.context.disable_direct(_ALPHA_TO_COVERAGE)
            self.context.enable(moderngl.BLEND)

    def blank_texture(self, size: tuple[int, int], channels: int, kind: str) -> moderngl.Texture:
        """A texture that is filtered linearly and does not repeat."""
        if max(size) > self.largest_texture:
            raise QuaverError(
                f"{size[0]} × {size[1]} is too large for this OpenGL, which stops at "
                f"{self.largest_texture} a side. Use a smaller grid or frame."
            )
        texture = self.context.texture(size, channels, dtype=kind)
        texture.repeat_x = texture.repeat_y = False
        return texture

    def texture(self, array: Array) -> moderngl.Texture:
        """A texture of `(rows, columns)` or `(rows, columns, channels)`; row 0 is at v = 0."""
        array = np.atleast_3d(array if array.dtype.name in _TEXTURE_TYPES else array.astype("f4"))
        rows, columns, channels = array.shape
        texture = self.blank_texture((columns, rows), channels, _TEXTURE_TYPES[array.dtype.name])
        texture.write(np.ascontiguousarray(array))
        return texture

    def colour_map(self, name: str) -> moderngl.Texture:
        if name not in self._colour_maps:
            self._colour_maps[name] = self.texture(colour_table(name)[None])
        return self._colour_maps[name]

    def growing_buffer(self) -> moderngl.Buffer:
        """A buffer for `refill`."""
        return self.context.buffer(reserve=256, dynamic=True)


def refill(buffer: moderngl.Buffer, array: Array, dtype: str = "f4") -> None:
    """Write into an existing buffer, enlarging it if need be."""
    data = np.ascontiguousarray(array, dtype)
    buffer.orphan(max(buffer.size, data.nbytes))
    if data.size:
        buffer.write(data)
