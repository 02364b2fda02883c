"""The mixture explorer: one page for each of GRay's analysis tasks."""

from collections.abc import Callable, Mapping

from quaver.app.window import widgets
from quaver.app.window.explorer.bases import BasesPage
from quaver.app.window.explorer.basis import BasisPage
from quaver.app.window.explorer.modes import ModesPage
from quaver.app.window.explorer.points import PointsPage
from quaver.app.window.explorer.shapes import ShapesPage
from quaver.app.window.panels import PANELS, ObjectPanel
from quaver.app.window.viewer import Viewer
from quaver.scene.mixture.exploration import save_exploration
from quaver.scene.objects.mixture_volume import MixtureVolume

_PAGES = {
    "Axes": BasisPage,
    "Points": PointsPage,
    "Shapes": ShapesPage,
    "Bases": BasesPage,
    "Modes": ModesPage,
}


@PANELS.register(MixtureVolume)
class Explorer(ObjectPanel[MixtureVolume]):
    def __init__(self, item: MixtureVolume, viewer: Viewer) -> None:
        super().__init__(item, viewer)
        self._pages = {name: page(item, viewer).draw for name, page in _PAGES.items()}
        self._selected = item.selected

    def draw(self) -> None:
        volume, viewer = self.item, self.viewer
        match widgets.buttons("Save exploration", *["Export CSV"] * bool(volume.cloud)):
            case "Save exploration":
                viewer.save(
                    ".quaver.json",
                    lambda path: save_exploration(viewer.scene, path, viewer.playback.t),
                )
            case "Export CSV" if cloud := volume.cloud:
                viewer.save(".csv", lambda path: volume.mixture.export(path, cloud.data))

    def tabs(self) -> Mapping[str, Callable[[], None]]:
        return self._pages

    def wanted_tab(self) -> str | None:
        before, self._selected = self._selected, self.item.selected
        return "Points" if self._selected not in (before, None) else None
