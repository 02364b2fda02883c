"""The transfer function and the modes (task T3)."""

from functools import lru_cache

import numpy as np
from imgui_bundle import imgui

from quaver.app.window import widgets
from quaver.app.window.charts import Chart, packed
from quaver.app.window.explorer.page import Page
from quaver.app.window.viewer import Viewer
from quaver.arrays import Array
from quaver.scene.mixture.transfer import MOST_KNOTS, STRAIGHT
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.scene.theme import colour_table
from quaver.stats.mixtures.view_box import ViewBox

_RANGES = {"all values": 0.0, "top 10%": 0.9, "top 1%": 0.99}
_BINS = 48


class ModesPage(Page):
    def __init__(self, volume: MixtureVolume, viewer: Viewer) -> None:
        super().__init__(volume, viewer)
        self._range, self._held = next(iter(_RANGES)), 0
        self._values = lru_cache(1)(lambda *_: volume.line_integrals(viewer.rig.current))
        self._listing = lru_cache(1)(self._describe_modes)

    def draw(self) -> None:
        volume = self.volume
        if volume.view != "dvr":
            if widgets.buttons("Show the line integral, to edit its colours"):
                volume.view = "dvr"
        else:
            self._range = widgets.choice("Histogram of", self._range, list(_RANGES))
            self._editor(_RANGES[self._range])
            widgets.text("Drag a knot; click to add one; right-click to remove it.", muted=True)
            match widgets.buttons("Straight", "Bring out the peaks"):
                case "Straight":
                    volume.transfer = STRAIGHT
                case "Bring out the peaks":
                    volume.transfer = (0, 0), (_RANGES[self._range] or 0.7, 0.35), (1, 1)
        widgets.text("Modes, highest first. Click one to fly there.", muted=True)
        lines = self._listing()
        for index in widgets.table("modes", {"": 1.0}, len(lines)):
            imgui.table_next_column()
            if widgets.selectable(lines[index], False, "mode"):
                self._visit(self.mixture.modes()[index])

    def _editor(self, low: float) -> None:
        """The transfer function over a histogram of the picture's values from `low` to 1."""
        volume, em, camera = self.volume, imgui.get_font_size(), self.viewer.rig.current
        chart = Chart("transfer", 0, 9 * em)
        values = self._values(volume.station, volume.hidden, camera.azimuth, camera.elevation)
        edges = np.linspace(low, 1, _BINS + 1)
        counts = np.log1p(np.histogram(np.minimum(values[values > 0.002], 1), edges)[0])
        knots = np.array(volume.transfer)
        places = np.interp((edges[1:] + edges[:-1]) / 2, *knots.T)
        colours = colour_table(volume.colour_map)[np.round(255 * places).astype(int)] / 255
        chart.bars(0.9 * counts / (counts.max() or 1), [packed(tuple(c)) for c in colours.tolist()])

        ink, across = imgui.get_color_u32(imgui.Col_.text), (knots[:, 0] - low) / (1 - low)
        x = np.unique(np.clip([0, *across, 1], 0, 1))
        chart.line(x, np.interp(x, across, knots[:, 1]), ink, em / 10)
        for place in np.c_[across, knots[:, 1]][abs(across - 0.5) <= 0.5].tolist():
            chart.dot(place[0], place[1], em / 3.5, ink)
        chart.text(0.02, 0.98, f"{low:g} to 1")
        if chart.hovered or chart.held:
            self._edit(chart, knots, across, low)

    def _edit(self, chart: Chart, knots: Array, across: Array, low: float) -> None:
        x, y = np.clip(chart.pointer, 0, 1)
        gaps = np.hypot((across - x) * chart.width, (knots[:, 1] - y) * chart.height)
        nearest, value = int(gaps.argmin()), low + x * (1 - low)
        on_a_knot = gaps[nearest] < 0.7 * imgui.get_font_size()
        if imgui.is_mouse_clicked(1) and on_a_knot and len(knots) > 2:
            knots = np.delete(knots, nearest, axis=0)
        elif imgui.is_mouse_clicked(0):
            self._held = nearest
            if not on_a_knot and len(knots) < MOST_KNOTS and value not in knots[:, 0]:
                self._held = int(np.searchsorted(knots[:, 0], value))
                knots = np.insert(knots, self._held, (value, y), axis=0)
        elif chart.held and self._held < len(knots):
            before, _, after = np.r_[-1, knots[:, 0], 2][self._held : self._held + 3]
            room = (after - before) * 1e-4
            knots[self._held] = np.clip(value, before + room, after - room), y
        self.volume.transfer = knots  # type: ignore[assignment]

    def _describe_modes(self) -> list[str]:
        modes = self.mixture.modes()
        heights, shares = self.mixture.log_density(modes), self.mixture.responsibilities(modes)
        lines = []
        for number, (height, share) in enumerate(zip(heights, shares, strict=True), start=1):
            owner = f"component {share.argmax()}" if share.max() > 0.5 else "emergent"
            lines.append(f"{number}.  {owner}; relative density {np.exp(height - heights[0]):.3g}")
        return lines

    def _visit(self, mode: Array) -> None:
        """Fly to the axes of the mode's likeliest component, and close in on the mode."""
        mixture, centre = self.mixture, self.mixture.standardise(mode[None])[0]
        own = ViewBox.of_component(mixture, int(mixture.assignments(mode[None])[0]))
        camera = self.viewer.rig.current if self.volume.arrangement == "space" else None
        self.fly_to(ViewBox(own.basis, centre))
        x, y, z = self.volume.destination.to_world(np.zeros(3)).tolist()
        self.viewer.rig.glide((camera or self.volume.home()).changed(target=(x, y, z), zoom=1.15))
