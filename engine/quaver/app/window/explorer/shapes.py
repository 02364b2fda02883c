"""The components' shapes, compared (task T7)."""

from functools import lru_cache

import numpy as np
from imgui_bundle import imgui

from quaver.app.window import widgets
from quaver.app.window.charts import Chart
from quaver.app.window.explorer.page import Page
from quaver.app.window.viewer import Viewer
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.stats.mixtures.view_box import ViewBox

_MOST_EIGENVALUES = 40


class ShapesPage(Page):
    def __init__(self, volume: MixtureVolume, viewer: Viewer) -> None:
        super().__init__(volume, viewer)
        self._local_view = lru_cache(64)(lambda i: ViewBox.of_component(self.mixture, i))

    def draw(self) -> None:
        pressed = widgets.buttons("Circle plot", "Line plot", "PC plot")
        if pressed == "PC plot":
            self.fly_to(ViewBox.of_means(self.mixture))
        elif pressed:
            self.volume.arrangement = pressed.split()[0].lower()
            self.viewer.rig.glide(self.volume.home())
        widgets.text(
            "Each one's own view, and its eigenvalues to one scale. Click a view to fly there.",
            True,
        )
        for component in widgets.table("shapes", {"": 1.0, " ": 2.1}, len(self.mixture)):
            self._row(component)

    def _row(self, component: int) -> None:
        volume, em = self.volume, imgui.get_font_size()
        imgui.table_next_column()
        self.thumbnail(
            "local view", self._local_view(component), imgui.get_content_region_avail().x, 5.6 * em
        )
        imgui.table_next_column()
        if imgui.checkbox("##on", component not in volume.hidden)[0]:
            volume.hidden = tuple(set(volume.hidden) ^ {component})
        imgui.same_line()
        imgui.text_unformatted(volume.title_of(component))

        eigenvalues = self.mixture.standard.eigenvalues[:, :_MOST_EIGENVALUES]
        needed = int(self.mixture.significant_dimensions[component])
        opacities = np.where(np.arange(eigenvalues.shape[1]) < needed, 1.0, 0.4)
        colours = [self.colour(component, opacity) for opacity in opacities]
        Chart("eigenvalues", 0, 2.4 * em).bars(eigenvalues[component] / eigenvalues.max(), colours)
        widgets.text(f"{needed} of {self.mixture.dimensions} dimensions hold 90%", muted=True)
