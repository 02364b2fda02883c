"""Dear ImGui, drawing into the current OpenGL context and fed with the window's input."""

from imgui_bundle import imgui

from quaver.scene.overlay.fallback import FONT, font_for
from quaver.scene.theme import Colour, Theme, faded

FONT_SIZE = 16.0
_OTHER_SCRIPTS = "中あ한אعहไ"  # a letter of each, to find a font for it by
_EDITING_KEYS = {
    "left": imgui.Key.left_arrow,
    "right": imgui.Key.right_arrow,
    "up": imgui.Key.up_arrow,
    "down": imgui.Key.down_arrow,
    **{
        name: getattr(imgui.Key, name)
        for name in ("tab", "home", "end", "delete", "backspace", "enter", "escape", *"acvxz")
    },
}


class Gui:
    """Everything is in the framebuffer's pixels; `scale` enlarges the widgets on dense screens."""

    def __init__(self) -> None:
        self._context = imgui.create_context()
        self.io = imgui.get_io()
        self.io.set_ini_filename("")
        # An exception in a user's object can leave a widget open, and the window must live on.
        self.io.config_error_recovery_enable_assert = False
        self.io.config_error_recovery_enable_tooltip = False
        self.io.fonts.add_font_from_file_ttf(str(FONT), FONT_SIZE)
        merged = imgui.ImFontConfig()
        merged.merge_mode = True
        for font in dict.fromkeys(map(font_for, _OTHER_SCRIPTS)):
            if font and font != FONT:
                self.io.fonts.add_font_from_file_ttf(str(font), FONT_SIZE, merged)
        imgui.backends.opengl3_init("#version 330 core")
        self.has_popup = False
        self._look: tuple[Theme, float] | None = None

    def begin(self, size: tuple[int, int], seconds: float, theme: Theme, scale: float) -> None:
        if (theme, scale) != self._look:
            self._look = theme, scale
            _set_style(theme, scale)
        self.io.display_size = imgui.ImVec2(*size)
        self.io.delta_time = max(seconds, 1e-4)
        imgui.backends.opengl3_new_frame()
        imgui.new_frame()

    def end(self) -> None:
        self.has_popup = imgui.is_popup_open("", imgui.PopupFlags_.any_popup)
        imgui.render()
        imgui.backends.opengl3_render_draw_data(imgui.get_draw_data())

    def key(self, name: str, down: bool, control: bool, shift: bool) -> None:
        self.io.add_key_event(imgui.Key.mod_ctrl, control)
        self.io.add_key_event(imgui.Key.mod_shift, shift)
        if name in _EDITING_KEYS:
            self.io.add_key_event(_EDITING_KEYS[name], down)

    def close(self) -> None:
        imgui.backends.opengl3_shutdown()
        imgui.destroy_context(self._context)


def _set_style(theme: Theme, scale: float) -> None:
    style = imgui.get_style()
    dark = sum(theme.background[:3]) < 1.5
    (imgui.style_colors_dark if dark else imgui.style_colors_light)(style)
    style.font_size_base, style.font_scale_dpi = FONT_SIZE, scale
    style.window_padding = imgui.ImVec2(12 * scale, 10 * scale)
    style.frame_padding = imgui.ImVec2(7 * scale, 3 * scale)
    style.item_spacing = imgui.ImVec2(7 * scale, 5 * scale)
    style.item_inner_spacing = imgui.ImVec2(3 * scale, 4 * scale)
    style.cell_padding = imgui.ImVec2(5 * scale, 1.5 * scale)
    style.frame_rounding = style.grab_rounding = style.popup_rounding = 4 * scale
    style.scrollbar_size, style.grab_min_size = 10 * scale, 7 * scale
    style.window_border_size = 0

    def tone(share: float) -> Colour:
        red, green, blue, _ = (
            b + share * (i - b) for b, i in zip(theme.background, theme.ink, strict=True)
        )
        return red, green, blue, 1.0

    accent = theme.series[0]
    colours = {
        theme.ink: "text",
        theme.muted: "text_disabled",
        tone(0.045): "window_bg scrollbar_bg",
        tone(0.08): "popup_bg",
        tone(0.11): "frame_bg checkbox_selected_bg header tab",
        tone(0.15): "button separator border",
        tone(0.2): "frame_bg_hovered button_hovered header_hovered tab_hovered scrollbar_grab",
        tone(0.26): "frame_bg_active button_active header_active tab_selected",
        faded(accent, 0.45): "slider_grab",
        accent: "check_mark slider_grab_active plot_lines plot_histogram",
    }
    for colour, names in colours.items():
        for name in names.split():
            style.set_color_(getattr(imgui.Col_, name), imgui.ImVec4(*colour))
