"""Small multiples of the choices of three axes (task T8)."""

from functools import lru_cache, partial

from imgui_bundle import imgui

from quaver.app.window import widgets
from quaver.app.window.explorer.page import Page
from quaver.app.window.viewer import Viewer
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.stats.mixtures.bases import axis_choices, page_count, separation
from quaver.stats.mixtures.view_box import ViewBox


class BasesPage(Page):
    def __init__(self, volume: MixtureVolume, viewer: Viewer) -> None:
        super().__init__(volume, viewer)
        self._component, self._rank_by, self._page = 0, "eigenvalues", 0
        self._choices = lru_cache(4)(partial(axis_choices, self.mixture))
        self._separation = lru_cache(1)(partial(separation, self.mixture))

    def draw(self) -> None:
        before = self._component, self._rank_by
        self._component = self.choose_component("Axes of", self._component)
        self._rank_by = widgets.choice("Rank by", self._rank_by, ("eigenvalues", "separation"))
        pages = page_count(self.mixture, self._rank_by)
        turn = {"Previous": -1, "Next": 1, None: 0}[widgets.buttons("Previous", "Next")]
        self._page = (
            (self._page + turn) % pages if before == (self._component, self._rank_by) else 0
        )
        widgets.text(
            f"Page {self._page + 1:,} of {pages:,}. Click a view to fly there.", muted=True
        )

        room, gap = imgui.get_content_region_avail(), imgui.get_style().item_spacing
        width = (room.x - gap.x) / 2
        height = min(width, (room.y - 2.2 * imgui.get_frame_height_with_spacing()) / 3 - gap.y)
        for index, choice in enumerate(self._choices(self._component, self._rank_by, self._page)):
            if index % 2:
                imgui.same_line()
            chart = self.thumbnail(
                f"choice {index}", choice.view_box, width, max(height, width / 2)
            )
            chart.text(0.03, 0.98, ", ".join(str(axis + 1) for axis in choice.axes))
            chart.text(0.97, 0.98, f"{choice.score:.3g}", align=1)
        if widgets.buttons("Fly to the best-separating view"):
            self.fly_to(ViewBox.separating(self.mixture))
        widgets.text(f"Separation in this view: {self._separation(self.volume.view_box):.3f}", True)
