"""A Terrain's frequency, and where its regions lie on the sensitivity curve."""

import numpy as np
from imgui_bundle import imgui

from quaver.app.window import widgets
from quaver.app.window.charts import Chart
from quaver.app.window.panels import PANELS, ObjectPanel
from quaver.arrays import Array
from quaver.perception.sensitivity import kelly
from quaver.scene.objects.terrain import Terrain
from quaver.scene.settings import values_of

_HERTZ = np.geomspace(0.5, 30, 48)
_CHANNELS = {"luminance": 0, "vertex": 1, "glyph": 1, "hue": 2, "saturation": 2}
_MOST_DOTS = 80


@PANELS.register(Terrain)
class TerrainPanel(ObjectPanel[Terrain]):
    _charted: tuple[object, ...] = ()

    def draw(self) -> None:
        terrain, pace = self.item, self.viewer.pace
        tuned = terrain.frequency == "tcsf"
        if widgets.toggle("Tune to size", tuned) != tuned:
            terrain.frequency = 2.0 if tuned else "tcsf"
        if isinstance(terrain.frequency, float):
            terrain.frequency = widgets.slider("Hertz", terrain.frequency, 0, 10)
        if (lens := self.viewer.lens_of(terrain)) is None or not len(terrain.regions):
            return
        if self._charted != (state := (lens, pace, values_of(terrain))) and pace.speed < np.inf:
            self._charted, rho = state, terrain.spatial_frequencies(lens)
            hertz = pace.speed * terrain.frequencies(lens, pace)[:, _CHANNELS[terrain.vibrate[0]]]
            some = np.argsort(rho)[np.linspace(0, len(rho) - 1, _MOST_DOTS).astype(int)]
            self._rho, self._hertz = rho[some], hertz[some]
        if not self._charted:
            return
        span = f"{self._hertz.min():.1f} to {self._hertz.max():.1f} Hz"
        widgets.text(f"{len(terrain.regions):,} regions, {span}", muted=True)
        _sensitivity_chart(np.clip(self._rho, 1 / 16, 8), np.maximum(self._hertz, _HERTZ[0]))


def _sensitivity_chart(rho: Array, hertz: Array) -> None:
    """Kelly's curves for the widest and the narrowest region, and a dot for each region."""

    def across(f: Array) -> Array:
        return np.log(f / _HERTZ[0]) / np.log(_HERTZ[-1] / _HERTZ[0])

    def up(rho: Array, f: Array) -> Array:
        return np.clip(np.log10(kelly(rho, f)) / 3.4, 0, 1)

    em = imgui.get_font_size()
    chart = Chart("sensitivity", 0, 5.5 * em)
    for each in rho.min(), rho.max():
        chart.line(across(_HERTZ), up(each, _HERTZ), imgui.get_color_u32(imgui.Col_.text_disabled))
    for x, y in zip(across(hertz).tolist(), up(rho, hertz).tolist(), strict=True):
        chart.dot(x, y, em / 6, imgui.get_color_u32(imgui.Col_.check_mark))
    chart.text(0.02, 0.22, "log sensitivity")
    for tick in np.array([1, 3, 10]):
        chart.text(float(across(tick)), 0, f"{tick} Hz", align=0.5)
    imgui.dummy((1, em))
