"""The scene: everything that is shown, whether in a window, a still or a video."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

from quaver.errors import QuaverError, one_of, whole
from quaver.reporting import notice
from quaver.scene import keys
from quaver.scene.cameras.camera import Camera, CameraSource
from quaver.scene.inline import Inline
from quaver.scene.object import Binding, SceneObject
from quaver.scene.overlay.layout import Outline
from quaver.scene.settings import Choice
from quaver.scene.stereo import STEREO_MODES
from quaver.scene.theme import THEMES
from quaver.scene.view import View
from quaver.stats.quantity import as_text

Callback = TypeVar("Callback", bound=Callable[..., object])


class Scene(Inline):
    """Objects, a camera and a seed. The same scene and settings always give the same frames.

    Objects share one set of axes. To set several plots side by side, pass `View`s instead, with
    `columns` to a row. `caption` replaces the one that the objects write. `stereo` is the mode in
    which the `quaver` command shows it, unless a flag says otherwise.
    """

    theme = Choice(THEMES)

    def __init__(
        self,
        *objects: SceneObject | View,
        seed: int = 0,
        camera: CameraSource | None = None,
        title: str = "",
        caption: str | None = None,
        theme: str = "dark",
        columns: int | None = None,
        stereo: str | None = None,
    ) -> None:
        self.views = [item for item in objects if isinstance(item, View)]
        loose = [item for item in objects if not isinstance(item, View)]
        if loose or not self.views:
            self.views.insert(0, View(*loose))
        _check_sharing(self.views)
        if not isinstance(camera, CameraSource | None):
            raise QuaverError(f"camera must be a Camera, Turntable or CameraPath, not {camera!r}.")
        self.camera = camera or next(filter(None, (o.home() for o in self.objects)), Camera())
        self.seed = whole("seed", seed)
        self.title, self.caption, self.theme = title, caption, theme
        self.columns = columns if columns is None else whole("columns", columns, least=1)
        self.stereo = stereo and one_of("stereo mode", stereo, STEREO_MODES)
        self._callbacks: list[Callable[[float], object]] = []
        self._bindings: list[Binding] = []

    @property
    def objects(self) -> list[SceneObject]:
        """The objects of all views."""
        return list(dict.fromkeys(item for view in self.views for item in view.objects))

    @property
    def duration(self) -> float | None:
        """The length of the longest animation that has one."""
        durations = self.camera.duration, *(item.duration for item in self.objects)
        return max(filter(None, durations), default=None)

    @property
    def still(self) -> bool:
        """Whether time changes nothing for now: neither camera, nor object, nor callback."""
        steady = isinstance(self.camera, Camera) and not self._callbacks
        return steady and all(item.still for item in self.objects)

    def add(self, *objects: SceneObject) -> None:
        """Add objects to the first view."""
        self.views[0].add(*objects)

    def on_tick(self, callback: Callback) -> Callback:
        """Have `callback(t)` called before each frame. Works as a decorator."""
        self._callbacks.append(callback)
        return callback

    def on_key(self, key: str, description: str = "") -> Callable[[Callback], Callback]:
        """A decorator that has `callback()` called when `key` is pressed in the window.

        Keys are named like "g", "space", "f5" or "shift+g". They override the window's own.
        """
        key = keys.checked(key)

        def bind(callback: Callback) -> Callback:
            name = getattr(callback, "__name__", "").replace("_", " ").capitalize()
            self._bindings.append(Binding(key, description or name, callback))
            return callback

        return bind

    def bindings(self) -> list[Binding]:
        """The scene's own keys, or where it has none for a key, its objects'."""
        taken = {binding.key for binding in self._bindings}
        theirs = (binding for item in self.objects for binding in item.bindings())
        return [*self._bindings, *(binding for binding in theirs if binding.key not in taken)]

    def update(self, t: float) -> None:
        """Bring everything to `t` seconds."""
        # Another scene may have used the same objects since. Within this one, the first view wins.
        for view in reversed(self.views):
            view.introduce()
        for callback in self._callbacks:
            callback(t)
        updated = set()
        for view in self.views:
            for item in view.shown():
                if item not in updated:
                    updated.add(item)
                    item.update(t, self.seed)

    def loop(self, seconds: float) -> None:
        """Set the objects to repeat their motion after this time."""
        for item in self.objects:
            item.loop(seconds)
        first, last = self.camera.at(0), self.camera.at(seconds)
        if abs(math.remainder(last.azimuth - first.azimuth, 360)) > 0.1 or (
            last.changed(azimuth=first.azimuth) != first
        ):
            notice("The camera does not end where it starts, so the loop will jump.")

    def describe(self) -> dict[str, Any]:
        """What the scene holds, as plain values that JSON can hold."""
        objects = [{"kind": type(item).__name__, **item.describe()} for item in self.objects]
        return {"title": self.title, "seed": self.seed, "objects": objects}

    def outline(self) -> Outline:
        views = tuple(view.outline() for view in self.views)
        caption = self.caption
        if caption is None:
            sentences = [item.caption() for item in self.objects if item.visible]
            stretches = (view.box.vertical_exaggeration for view in views)
            sentences += [f"Vertical exaggeration {_rounded(s)}×." for s in stretches if s]
            caption = " ".join(filter(None, dict.fromkeys(sentences)))
        return Outline(as_text(self.title), as_text(caption), views, self.columns, self.theme)


def as_scene(subject: Scene | View | SceneObject) -> Scene:
    return subject if isinstance(subject, Scene) else Scene(subject)


def _check_sharing(views: list[View]) -> None:
    """An object has one state, so its neighbours must ask the same of it in every view."""
    roles: dict[SceneObject, list[object]] = {}
    for view in views:
        view.introduce()
        claims = [item.claims() for item in view.objects]
        for item in view.objects:
            role = [claim[item] for claim in claims if item in claim]
            if roles.setdefault(item, role) != role:
                raise QuaverError(
                    f"One {type(item).__name__} is in two views whose other objects would make it "
                    "differ. Make one for each view."
                )


def _rounded(factor: float) -> str:
    return f"{factor:,.0f}" if factor >= 10 else f"{factor:.2g}"
