"""What a scene asks of the things in it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from quaver.arrays import Array
from quaver.errors import one_of
from quaver.scene.box import Box
from quaver.scene.cameras.camera import Camera
from quaver.scene.cameras.lens import Lens
from quaver.scene.inline import Inline
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.legends import Legend
from quaver.scene.settings import Toggle, settings_of


class Binding(NamedTuple):
    """What a key does."""

    key: str
    description: str
    action: Callable[[], object]


@dataclass(frozen=True)
class Pick:
    """What is under the pointer."""

    position: Array  # in the world
    lines: tuple[str, ...]


class SceneObject(Inline):
    """The base of everything in a scene. It holds state and makes no OpenGL calls.

    A subclass either builds itself from other objects, which `parts` returns, or has a Renderer
    registered for it. Every method is optional.
    """

    name = ""  # the heading of its settings in the panel
    visible = Toggle(True)
    slider_ends: Mapping[str, tuple[float, float]] = {}  # for Numbers in the data's own units

    duration: float | None = None  # seconds, if its motion has a natural length
    top_speed: float = math.inf  # of playback, beyond which it could flash

    @property
    def still(self) -> bool:
        """Whether time leaves it unchanged for now, so that the window may rest."""
        return False

    def set(self, **settings: Any) -> None:
        """Change several settings by name."""
        known = [setting.name for setting in settings_of(self)]
        for name, value in settings.items():
            setattr(self, one_of("setting", name, known), value)

    def step(self, choice: str) -> None:
        """Move a Choice on to its next option."""
        options = getattr(type(self), choice).options * 2
        setattr(self, choice, options[options.index(getattr(self, choice)) + 1])

    def update(self, t: float, seed: int) -> None:
        """Take on the state at `t` seconds. Called once a tick, before the parts' own updates."""

    def join(self, objects: Sequence["SceneObject"]) -> None:
        """Told of all its view's objects, itself included: when one is added, and on each tick."""

    def claims(self) -> dict["SceneObject", object]:
        """What joining this view settled, about itself or others. All views must agree on it."""
        return {}

    def look(self, lens: Lens) -> None:
        """Adapt to the camera. Called once a frame, after `update`."""

    def loop(self, seconds: float) -> None:
        """Change its settings so that its motion repeats after this time, if it can."""

    def beneath(self) -> Sequence["SceneObject"]:
        """The objects that it lies on. A view adds them ahead of it, if it lacks them."""
        return ()

    def parts(self) -> Sequence["SceneObject"]:
        """The objects that are drawn with this one."""
        return ()

    def box(self) -> Box | None:
        """The axes that it needs, the same at all times. By default, those that hold its parts."""
        return union_of([part.box() for part in self.parts()])

    def home(self) -> Camera | None:
        """The view that suits it, for a scene that is given no camera."""
        return None

    def legends(self) -> Sequence[Legend]:
        """Its colour bars and key entries. By default, those of its visible parts."""
        return [legend for part in self.parts() if part.visible for legend in part.legends()]

    def caption(self) -> str:
        """One sentence on what its motion means."""
        return ""

    def describe(self) -> dict[str, Any]:
        """What was read and fitted, for `--describe`."""
        return {}

    def annotate(self, canvas: Canvas, lens: Lens) -> None:
        """Draw labels over the picture."""

    def pick(self, lens: Lens, pixel: tuple[float, float]) -> Pick | None:
        """What to read out when the pointer is at `pixel`."""
        return None

    def hover(self, lens: Lens, pixel: tuple[float, float]) -> None:
        """The pointer has moved to `pixel`."""

    def click(self, lens: Lens, pixel: tuple[float, float]) -> None:
        """The left button was pressed and let go at `pixel`, without a drag."""

    def bindings(self) -> Sequence[Binding]:
        """Its keys in the window."""
        return ()


def union_of(boxes: Sequence[Box | None]) -> Box | None:
    """The box that holds all those given."""
    union = None
    for box in boxes:
        if box is not None:
            union = box if union is None else union.union(box)
    return union
