"""The gallery of bundled scenes."""

from pathlib import Path

import numpy as np
from imgui_bundle import imgui
from PIL import Image

from quaver.app.scripts import bundled_scripts, summary, thumbnail
from quaver.app.window import widgets
from quaver.app.window.panel import DOCKED
from quaver.render.gpu import Gpu
from quaver.scene.rect import Rect


class Gallery:
    def __init__(self, gpu: Gpu) -> None:
        self._cards = []
        for name, script in bundled_scripts().items():
            with Image.open(thumbnail(script)) as picture:
                texture = gpu.texture(np.asarray(picture.convert("RGBA")))
            self._cards.append((name, script, summary(script), texture))

    def draw(self, rect: Rect) -> Path | None:
        """Returns the script that was clicked."""
        em, chosen = imgui.get_font_size(), None
        imgui.set_next_window_pos((rect.x, rect.y))
        imgui.set_next_window_size(rect.size)
        imgui.begin("gallery", flags=DOCKED)
        imgui.push_font(None, 1.6 * imgui.get_style().font_size_base)
        widgets.text("Quaver")
        imgui.pop_font()
        widgets.text(
            "Click a scene, or drop a data file or a script here. Home brings you back.", True
        )
        imgui.spacing()
        if imgui.begin_table(
            "cards", max(1, int(rect.width / (15 * em))), imgui.TableFlags_.sizing_stretch_same
        ):
            for name, script, sentence, texture in self._cards:
                imgui.table_next_column()
                width = imgui.get_content_region_avail().x - 2 * imgui.get_style().frame_padding.x
                if imgui.image_button(
                    name, imgui.ImTextureRef(texture.glo), (width, width * 9 / 16)
                ):
                    chosen = script
                widgets.text(name)
                widgets.text(sentence, muted=True)
                imgui.dummy((1, em / 2))
            imgui.end_table()
        imgui.end()
        return chosen
