"""The base of renderers, and the table that says which one draws which object."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.registry import Registry
from quaver.render.gpu import Gpu
from quaver.scene.cameras.lens import Lens
from quaver.scene.object import SceneObject
from quaver.scene.pace import Pace
from quaver.scene.theme import Theme

Item = TypeVar("Item", bound=SceneObject)
Kind = TypeVar("Kind", bound=type["Renderer[Any]"])


@dataclass(frozen=True)
class Stage:
    """What a renderer is told about the frame."""

    lens: Lens
    theme: Theme
    t: float
    pace: Pace
    scale: float  # of marks: 1 in a 1280 × 720 frame
    detail: float  # the longest that a mesh's edge should be, in pixels; 0 asks for every cell
    antialias: bool
    rays: float  # to cast across one pixel, for edges that multisampling cannot smooth

    @cached_property
    def uniforms(self) -> dict[str, Any]:
        """The values of the uniforms in shaders/lib/stage.glsl."""
        lens, sun = self.lens, self._sun()
        return {
            "world_to_clip": lens.matrix,
            "world_to_view": lens.view,
            "view_to_clip": lens.projection,
            "viewport": lens.rect.size,
            "camera_position": lens.position,
            "orthographic": lens.orthographic,
            "smooth_edges": self.antialias,
            "sun": sun,
            "halfway": _unit(sun + lens.view[2, :3]),
        }

    def _sun(self) -> Array:
        """Light from over the viewer's left shoulder and beyond, as on a shaded map."""
        right = self.lens.view[0, :3]
        ahead = np.array([-right[1], right[0], 0.0])
        return _unit(-0.62 * right + 0.2 * ahead + (0, 0, 0.76))


def _unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector)


class Renderer(Generic[Item]):
    """Draws one object. Make GPU resources in `__init__`, and only write into them afterwards."""

    def __init__(self, gpu: Gpu, item: Item) -> None:
        self.gpu, self.item = gpu, item

    def update(self, stage: Stage) -> None:
        """Bring the GPU's copy up to date. Called once a tick; may bind other framebuffers."""

    def draw(self, stage: Stage) -> None:
        """Draw for one eye. Depth testing and alpha blending are on."""


_RENDERERS = Registry("quaver.render.objects")


def renders(kind: type[SceneObject]) -> Callable[[Kind], Kind]:
    """A class decorator that registers a Renderer for a kind of object and its subclasses."""
    return _RENDERERS.register(kind)


def renderer_for(gpu: Gpu, item: SceneObject) -> Renderer[Any]:
    if renderer := _RENDERERS.find(item):
        return renderer(gpu, item)
    if type(item).parts is SceneObject.parts and type(item).annotate is SceneObject.annotate:
        name = type(item).__name__
        raise QuaverError(
            f"Nothing draws a {name}. Give it a parts() method, or register a Renderer with "
            f"@renders({name})."
        )
    return Renderer(gpu, item)
