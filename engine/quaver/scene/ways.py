"""The three ways to show a 2D field, and switching a view among them."""

from weakref import WeakKeyDictionary

from quaver.scene.object import SceneObject
from quaver.scene.objects.covariance_glyphs import CovarianceGlyphs
from quaver.scene.objects.surface import Surface
from quaver.scene.objects.terrain import Terrain
from quaver.scene.view import View

WAYS = {Surface: "animation", Terrain: "vibration", CovarianceGlyphs: "glyphs"}
_set_aside: WeakKeyDictionary[View, dict[type, list[SceneObject]]] = WeakKeyDictionary()


def next_way(view: View) -> str | None:
    """Show the view's field in the next way, and name it. Each way keeps its settings."""
    for item in view.objects:
        if (kind := next((k for k in WAYS if isinstance(item, k)), None)) and (field := item.field):  # type: ignore[attr-defined]
            kept, following = (
                _set_aside.setdefault(view, {}),
                [*WAYS, Surface][[*WAYS].index(kind) + 1],
            )
            kept[kind] = view.objects
            view.objects = kept.get(following) or [following(field)]
            return WAYS[following]
    return None
