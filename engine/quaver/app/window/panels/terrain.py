"""A Terrain's frequency, and where its regions lie on the sensitivity curve."""

import itertools

import numpy as np
from imgui_bundle import imgui

from quaver.app.window import widgets
from quaver.app.window.panels import PANELS
from quaver.app.window.viewer import Viewer
from quaver.arrays import Array
from quaver.perception.sensitivity import kelly
from quaver.scene.objects.terrain import Terrain

_HERTZ = np.geomspace(0.5, 30, 48)
_CHANNELS = {"luminance": 0, "vertex": 1, "glyph": 1, "hue": 2, "saturation": 2}
_MOST_DOTS = 80


@PANELS.register(Terrain)
def terrain_panel(terrain: Terrain, viewer: Viewer) -> None:
    tuned = terrain.frequency == "tcsf"
    if widgets.toggle("Tune to size", tuned) != tuned:
        terrain.frequency = 2.0 if tuned else "tcsf"
    if isinstance(terrain.frequency, float):
        terrain.frequency = widgets.slider("Hertz", terrain.frequency, 0, 10)
    if (lens := viewer.lens_of(terrain)) is None or not len(terrain.regions):
        return
    hertz = terrain.frequencies(lens, viewer.pace)[:, _CHANNELS[terrain.vibrate[0]]]
    hertz *= viewer.pace.speed
    widgets.text(f"{len(hertz):,} regions, {hertz.min():.1f} to {hertz.max():.1f} Hz", muted=True)
    _sensitivity_chart(terrain.spatial_frequencies(lens), hertz)


def _sensitivity_chart(rho: Array, hertz: Array) -> None:
    """Kelly's curves for the widest and the narrowest region, and a dot for each region."""
    rho, hertz = np.clip(rho, 1 / 16, 8), np.maximum(hertz, _HERTZ[0])
    em, corner = imgui.get_font_size(), imgui.get_cursor_screen_pos()
    width, height = imgui.get_content_region_avail().x, 5.5 * em
    draw, colour = imgui.get_window_draw_list(), imgui.get_color_u32
    muted = colour(imgui.Col_.text_disabled)

    def place(f: Array, sensitivity: Array) -> list[imgui.ImVec2]:
        x = corner.x + width * np.log(f / _HERTZ[0]) / np.log(_HERTZ[-1] / _HERTZ[0])
        y = corner.y + height * (1 - np.clip(np.log10(sensitivity) / 3.4, 0, 1))
        return [imgui.ImVec2(*point) for point in zip(x.tolist(), y.tolist(), strict=True)]

    far_corner = corner.x + width, corner.y + height
    draw.add_rect_filled(corner, far_corner, colour(imgui.Col_.frame_bg), em / 4)
    for each in rho.min(), rho.max():
        points = place(_HERTZ, kelly(each, _HERTZ))
        for start, end in itertools.pairwise(points):
            draw.add_line(start, end, muted)
    shown = np.argsort(rho)[np.linspace(0, len(rho) - 1, min(len(rho), _MOST_DOTS)).astype(int)]
    for point in place(hertz[shown], kelly(rho[shown], hertz[shown])):
        draw.add_circle_filled(point, em / 6, colour(imgui.Col_.check_mark))
    ticks = np.array([1, 3, 10])
    for tick, point in zip(ticks, place(ticks, np.ones(3)), strict=True):
        draw.add_text((point.x - em / 3, point.y), muted, f"{tick} Hz")
    draw.add_text((corner.x + em / 3, far_corner[1] - 1.2 * em), muted, "log sensitivity")
    imgui.dummy((width, height + em))
