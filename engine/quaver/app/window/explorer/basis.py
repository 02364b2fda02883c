"""The basis editor (task T4): a slider for each attribute's share in each axis of the view box."""

import numpy as np
from imgui_bundle import imgui

from quaver.app.window import widgets
from quaver.app.window.charts import Chart
from quaver.app.window.explorer.page import Page
from quaver.app.window.viewer import Viewer
from quaver.arrays import Array
from quaver.errors import QuaverError
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.stats.mixtures.bases import contributions
from quaver.stats.mixtures.view_box import ViewBox

_ORDERS = "as given", "share in the view", "contribution", "name"
_PRESETS = {
    "Principal": ViewBox.principal,
    "Means": ViewBox.of_means,
    "Separating": ViewBox.separating,
}
_MOST_BARS = 16


class BasisPage(Page):
    def __init__(self, volume: MixtureVolume, viewer: Viewer) -> None:
        super().__init__(volume, viewer)
        self._over, self._component, self._order, self._search = "attributes", 0, _ORDERS[0], ""
        self._contributions = contributions(self.mixture)
        self._read_from: tuple[object, ...] = ()
        self._problem = ""

    def draw(self) -> None:
        if preset := widgets.buttons(*_PRESETS):
            self.fly_to(_PRESETS[preset](self.mixture))
        self._over = widgets.choice("Sliders for", self._over, ("attributes", "eigenvectors"))
        if self._over == "eigenvectors":
            self._component = self.choose_component("Of component", self._component)
        self._order = widgets.choice("Order", self._order, _ORDERS)
        self._search = widgets.search(self._search, "Search by name")
        if self._read_from != (state := (self.volume.view_box, self._over, self._component)):
            self._read_from, self._problem = state, ""
            self._shares = (self._directions.T @ self.volume.view_box.basis).round(9) + 0.0
            self._strengths = np.linalg.norm(self._shares, axis=1)
        # One line is always there, so that the sliders do not move under the pointer.
        widgets.text(
            self._problem[:150] or "Bars: the part played in each component.",
            not self._problem,
            lines=2,
        )
        self._sliders()

    @property
    def _directions(self) -> Array:
        """What the sliders weigh, as columns."""
        if self._over == "attributes":
            return np.eye(self.mixture.dimensions)
        return self.mixture.standard.eigenvectors[self._component]

    def _sliders(self) -> None:
        names, bars = self._names_and_bars()
        keys = np.arange(len(names)), -self._strengths, -bars.max(axis=0), np.char.lower(names)
        order = np.argsort(keys[_ORDERS.index(self._order)], kind="stable").tolist()
        order = [i for i in order if self._search.casefold() in names[i].casefold()]
        colours = [self.colour(i) for i in range(len(bars))]
        axes = "xyz"[: self.mixture.dimensions]
        for row in widgets.table(
            "basis", {"": 2.2, " ": 1.0, **dict.fromkeys(axes, 1.1)}, len(order)
        ):
            index = order[row]
            widgets.cell(names[index])
            imgui.table_next_column()
            Chart("bars", 0, imgui.get_frame_height(), backdrop=False).bars(bars[:, index], colours)
            for axis, name in enumerate(axes):
                imgui.table_next_column()
                imgui.set_next_item_width(-1)
                moved, share = imgui.slider_float(
                    f"##{name}", self._shares[index, axis], -1, 1, "%.2f"
                )
                if imgui.is_item_clicked(1):
                    moved, share = True, 0.0
                if moved:
                    self._shares[index, axis] = share
                    self._apply()

    def _names_and_bars(self) -> tuple[list[str], Array]:
        if self._over == "attributes":
            return [q.name for q in self.mixture.quantities], self._contributions[:_MOST_BARS]
        # How far each component spreads along each of these directions.
        standard, directions = self.mixture.standard, self._directions
        spreads = np.sqrt((standard.covariances[:_MOST_BARS] @ directions * directions).sum(axis=1))
        return [f"axis {i + 1}" for i in range(len(directions))], spreads / spreads.max()

    def _apply(self) -> None:
        try:
            view_box = ViewBox(self._directions @ self._shares, self.volume.view_box.centre)
        except QuaverError as error:
            self._problem = str(error)
        else:
            self.volume.view_box, self._problem = view_box, ""
            self._read_from = view_box, self._over, self._component
