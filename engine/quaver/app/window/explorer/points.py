"""The points (task T5), and why each belongs where it does (task T6)."""

from functools import lru_cache

import numpy as np
from imgui_bundle import imgui

from quaver.app.window import widgets
from quaver.app.window.charts import Chart, packed, tooltip
from quaver.app.window.explorer.page import Page
from quaver.app.window.viewer import Viewer
from quaver.arrays import Array
from quaver.scene.mixture.cloud import Cloud
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.scene.theme import THEMES, faded
from quaver.scene.ticks import number

_BETWEEN = 0.95  # a point surer than this of one component is not between clusters
_MOST_COLUMNS = 40


class PointsPage(Page):
    def __init__(self, volume: MixtureVolume, viewer: Viewer) -> None:
        super().__init__(volume, viewer)
        self._search, self._component = "", 0
        self._rows = lru_cache(1)(self._matching_rows)
        self._attribution = lru_cache(1)(self._ranked_attribution)

    def draw(self) -> None:
        if (cloud := self.volume.cloud) is None:
            widgets.text(
                "This mixture came without its data. Give MixtureVolume some points.", True
            )
        elif self.volume.selected is None:
            self._browser(cloud)
        else:
            self._information(cloud, self.volume.selected)

    def _browser(self, cloud: Cloud) -> None:
        widgets.text("Click a point in the picture or in the table.", muted=True)
        self._members(cloud)
        between = self.volume.surest < 1
        if widgets.toggle("Between clusters only", between) != between:
            self.volume.surest = 1.0 if between else _BETWEEN
        self._search = widgets.search(self._search, "Search all labels")
        if self._search or between:
            widgets.text("From all components:", muted=True)
        else:
            self._component = self.choose_component("Table of", self._component)
        rows, data = self._rows(self._search, self._component, self.volume.surest), cloud.data
        names = [quantity.label for quantity in self.mixture.quantities[:_MOST_COLUMNS]]
        for row in widgets.table("members", [f"{len(rows):,} found", "sure", *names], len(rows)):
            index = int(rows[row])
            imgui.table_next_column()
            if widgets.selectable(data.labels[index][:22], False, index):
                self.volume.selected = index
            widgets.cell(f"{cloud.pies[1][index, 0]:.0%}")
            for value in data.points[index, :_MOST_COLUMNS].tolist():
                widgets.cell(_figure(value))

    def _members(self, cloud: Cloud) -> None:
        """A histogram of the assignments. A click on a bar shows that component's table."""
        counts = np.bincount(cloud.assignments, minlength=len(self.mixture))
        chart = Chart("members", 0, 4 * imgui.get_font_size(), backdrop=False)
        heights = 0.72 * counts / counts.max()
        chart.bars(heights, [self.colour(i) for i in range(len(counts))])
        for i, count in enumerate(counts if len(counts) <= 12 else ()):
            chart.text((i + 0.425) / len(counts), heights[i] + 0.27, f"{count:,}", align=0.5)
        under = (
            int(np.clip(chart.pointer[0] * len(counts), 0, len(counts) - 1)) if chart.hovered else 0
        )
        if chart.hovered:
            tooltip(self.volume.title_of(under), f"{counts[under]:,} points")
        if chart.clicked:
            self._component = under

    def _information(self, cloud: Cloud, index: int) -> None:
        data, em = cloud.data, imgui.get_font_size()
        if widgets.buttons("Back to all points"):
            self.volume.selected = None
        if data.images is not None:
            Chart("image", 4.5 * em, 4.5 * em).image(data.images[index])
            imgui.same_line()
        imgui.begin_group()
        notes = [column[index] for column in data.text.values()]
        widgets.text(" · ".join(dict.fromkeys(filter(None, [data.labels[index], *notes]))))
        for component, share in zip(
            *(column[index].tolist() for column in cloud.pies), strict=True
        ):
            if share >= 0.001:
                chart = Chart(f"share {component}", 0, 1.15 * em)
                chart.box(0, 0, share, 1, self.colour(component, 0.55))
                chart.text(0.02, 0.95, f"{share:.1%} in component {component}", muted=False)
        imgui.end_group()

        own = int(cloud.assignments[index])
        order, changes = self._attribution(index)
        explanation = f"If one value were the mean of component {own}, that share would change by:"
        if np.abs(changes).max() < 5e-4:
            explanation = f"It stays in component {own} whichever one value is set to the mean."
        widgets.text(explanation, muted=True)
        largest, theme = max(np.abs(changes).max(), 0.01), THEMES[self.viewer.scene.theme]
        columns = {"attribute": 1.7, "value": 1.0, "mean": 1.0, "change, %": 1.6}
        for row in widgets.table("attribution", columns, len(order)):
            attribute, change = order[row], float(changes[order[row]])
            digits = 4 - int(np.log10(self.mixture.covariances[own, attribute, attribute]) // 2)
            widgets.cell(self.mixture.quantities[attribute].label)
            widgets.cell(_figure(data.points[index, attribute]))
            widgets.cell(_figure(round(self.mixture.means[own, attribute], digits)))
            imgui.table_next_column()
            chart = Chart("change", 0, 1.1 * em, backdrop=False)
            colour = packed(faded(theme.series[0 if change > 0 else 5], 0.75))
            chart.box(0.5, 0.1, 0.5 + 0.5 * change / largest, 0.9, colour)
            text = f"{100 * change:+.1f}".replace("-", "−") if abs(change) >= 5e-4 else "0"
            chart.text(
                0.47 if change > 0 else 0.53, 0.95, text, align=float(change > 0), muted=False
            )

    def _matching_rows(self, search: str, component: int, surest: float) -> Array:
        """A search or the filter looks in every component; otherwise one is listed."""
        cloud = self.volume.cloud
        assert cloud is not None
        wanted = cloud.pies[1][:, 0] <= surest + 1e-9
        if search:
            wanted &= [search.casefold() in label.casefold() for label in cloud.data.labels]
        elif surest >= 1:
            wanted &= cloud.assignments == component
        return np.flatnonzero(wanted)

    def _ranked_attribution(self, index: int) -> tuple[list[int], Array]:
        assert self.volume.cloud is not None
        changes = self.mixture.attribution(self.volume.cloud.data.points[index])
        return np.argsort(-np.abs(changes), kind="stable").tolist(), changes


def _figure(value: float) -> str:
    """About four significant digits, with no trailing zeros."""
    text = number(value, min(1.0, abs(value) / 1000) if abs(value) < 1e7 else abs(value) / 1000)
    return text.rstrip("0").rstrip(".") if "." in text and "×" not in text else text
