"""Shader programs, loaded from .glsl files."""

import re
from pathlib import Path
from typing import Any

import moderngl
import numpy as np

from quaver.errors import QuaverError
from quaver.resources import SHADERS

_INCLUDE = re.compile(r'^#include "(.+)"\s*$', re.MULTILINE)


class Program:
    """A vertex and a fragment shader."""

    def __init__(
        self,
        context: moderngl.Context,
        vertex: Path,
        fragment: Path,
        defines: tuple[str, ...],
        files: dict[Path, int],
    ) -> None:
        """`files` gains each file that is read and its time stamp, even if it does not compile."""
        sources = [load_source(path, defines, files) for path in (vertex, fragment)]
        try:
            self.gl = context.program(sources[0], sources[1])
        except moderngl.Error as error:
            raise QuaverError(
                f"{vertex.name} and {fragment.name} do not compile: {error}"
            ) from None
        members = {name: self.gl[name] for name in self.gl}
        self._uniforms = {n: m for n, m in members.items() if isinstance(m, moderngl.Uniform)}
        self._texture_units: dict[str, int] = {}

    def set(self, **uniforms: Any) -> None:
        """Set numbers, tuples, arrays and textures. Unused uniforms are skipped."""
        for name, value in uniforms.items():
            if (uniform := self._uniforms.get(name)) is None:
                continue
            if isinstance(value, moderngl.Texture):
                uniform.value = self._texture_units.setdefault(name, len(self._texture_units))
                value.use(self._texture_units[name])
            elif isinstance(value, np.ndarray):
                is_matrix = uniform.array_length == 1 and value.ndim == 2
                uniform.write((value.T if is_matrix else value).astype("f4").tobytes())
            else:
                uniform.value = value


def load_source(path: Path, defines: tuple[str, ...], files: dict[Path, int]) -> str:
    """A shader's text, with `#include "file"` expanded once for each file."""
    seen: dict[Path, int] = {}
    version, _, body = _expand(path, seen).partition("\n")
    files |= seen
    return "\n".join([version, *(f"#define {define}" for define in defines), body])


def _expand(path: Path, seen: dict[Path, int]) -> str:
    if path in seen:
        return ""
    try:
        seen[path] = path.stat().st_mtime_ns
        text = path.read_text(encoding="utf-8")
    except OSError as error:
        raise QuaverError(f"Cannot read the shader {path}: {error.strerror}.") from None

    def include(match: re.Match[str]) -> str:
        beside = path.parent / match[1]
        return _expand(beside if beside.exists() else SHADERS / match[1], seen)

    return _INCLUDE.sub(include, text)
