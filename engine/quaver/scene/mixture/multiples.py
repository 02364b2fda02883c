"""One mixture through several view boxes at once."""

from collections.abc import Mapping
from typing import Any

from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.scene.scene import Scene
from quaver.scene.view import View
from quaver.stats.mixtures.mixture import Mixture


def small_multiples(
    mixture: Mixture, view_boxes: Mapping[str, Any] | None = None, **settings: Any
) -> Scene:
    """A scene with a panel for each title and view box; by default, each component's own view.

    `settings` go to every `MixtureVolume`.
    """
    if view_boxes is None:
        view_boxes = {f"Axes of component {i}": i for i in range(len(mixture))}
    settings = {"point_size": 5, "show_modes": False} | settings
    return Scene(
        *(
            View(MixtureVolume(mixture, view_box=view_box, **settings), title=title, axes=False)
            for title, view_box in view_boxes.items()
        )
    )
