"""Controls in the panel's style. Labels are always drawn as typed, never parsed by ImGui."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from imgui_bundle import imgui, imgui_ctx

from quaver.app.window.charts import tooltip
from quaver.scene.settings import Choice, Choices, Count, Number, Setting, Toggle, settings_of

_LABEL_SHARE = 0.46


@contextmanager
def scope(name: str | int) -> Iterator[None]:
    """Keeps the controls inside apart from others with the same label."""
    imgui.push_id(str(name).replace("#", "_"))
    try:
        yield
    finally:
        imgui.pop_id()


def text(words: str, muted: bool = False, lines: int = 0) -> None:
    """Text that wraps at the panel's edge. With `lines`, it always takes that much room."""
    top = imgui.get_cursor_pos_y()
    colour = imgui.Col_.text_disabled if muted else imgui.Col_.text
    imgui.push_style_color(imgui.Col_.text, imgui.get_style_color_vec4(colour))
    imgui.push_text_wrap_pos(0)
    imgui.text_unformatted(words)
    imgui.pop_text_wrap_pos()
    imgui.pop_style_color()
    if lines:
        imgui.set_cursor_pos_y(top + lines * imgui.get_text_line_height_with_spacing())


def section(title: str, start_open: bool = True) -> bool:
    """A heading that folds. Returns whether it is open."""
    imgui.spacing()
    with scope(title):
        is_open = imgui.collapsing_header(
            "##section", imgui.TreeNodeFlags_.default_open * start_open
        )
    imgui.same_line(2.4 * imgui.get_font_size())
    imgui.text_unformatted(title)
    return is_open


@contextmanager
def row(label: str) -> Iterator[None]:
    """A label on the left; the control made inside fills the rest."""
    start, width = imgui.get_cursor_pos_x(), imgui.get_content_region_avail().x
    imgui.align_text_to_frame_padding()
    imgui.text_unformatted(label)
    if imgui.calc_text_size(label).x < _LABEL_SHARE * width:
        imgui.same_line(start + _LABEL_SHARE * width)
    imgui.set_next_item_width(-1)
    with scope(label):
        yield


def choice(label: str, value: str, options: Sequence[str]) -> str:
    with row(label):
        corner, height = imgui.get_cursor_screen_pos(), imgui.get_frame_height()
        if imgui.begin_combo("##choice", "", imgui.ComboFlags_.height_large):
            for index, option in enumerate(options):
                if selectable(option, option == value, index):
                    value = option
            imgui.end_combo()
        padding, draw = imgui.get_style().frame_padding, imgui.get_window_draw_list()
        right = imgui.get_window_pos().x + imgui.get_window_width() - 1.5 * height
        draw.push_clip_rect(corner, (right, corner.y + height), True)
        draw.add_text(corner + padding, imgui.get_color_u32(imgui.Col_.text), value)
        draw.pop_clip_rect()
    return value


def selectable(label: str, selected: bool, key: int | str) -> bool:
    """A line that can be clicked."""
    start = imgui.get_cursor_pos_x()
    with scope(key):
        clicked, _ = imgui.selectable("##line", selected)
    imgui.same_line(start)
    imgui.text_unformatted(label)
    return clicked


def slider(
    label: str, value: float, low: float, high: float, log: bool = False, form: str = "%.3g"
) -> float:
    """The value, exactly as given unless the user moved it."""
    flags = imgui.SliderFlags_.always_clamp | imgui.SliderFlags_.no_round_to_format
    with row(label):
        flags |= imgui.SliderFlags_.logarithmic * log
        changed, moved = imgui.slider_float("##slider", value, low, high, form, flags)
    return moved if changed else value


def toggle(label: str, value: bool) -> bool:
    with row(label):
        return imgui.checkbox("##toggle", value)[1]


def buttons(*labels: str) -> str | None:
    """A row of equal buttons. Returns the label of the one that was pressed."""
    gap = imgui.get_style().item_spacing.x
    width = (imgui.get_content_region_avail().x + gap) / len(labels) - gap
    pressed = None
    for index, label in enumerate(labels):
        if index:
            imgui.same_line()
        if imgui.button(label, (width, 0)):
            pressed = label
    return pressed


def search(value: str, hint: str) -> str:
    imgui.set_next_item_width(-1)
    return imgui.input_text_with_hint(f"##{hint}", hint, value)[1]


def tabs(pages: Mapping[str, Callable[[], None]], front: str | None) -> None:
    """Draw the page whose tab is open, after opening `front` if it is given."""
    with imgui_ctx.begin_tab_bar("pages", imgui.TabBarFlags_.fitting_policy_shrink):
        for name, draw in pages.items():
            if imgui.begin_tab_item(name, None, imgui.TabItemFlags_.set_selected * (name == front))[
                0
            ]:
                try:
                    with imgui_ctx.begin_child("page"):
                        draw()
                finally:
                    imgui.end_tab_item()


def table(name: str, columns: Mapping[str, float] | Sequence[str], rows: int) -> Iterator[int]:
    """A scrolling table that fills the room left. Yields only the rows that are in sight.

    `columns` maps headings to relative widths, or lists them, to be as wide as they need.
    """
    widths = list(columns.values()) if isinstance(columns, Mapping) else [0.0] * len(columns)
    flags = imgui.TableFlags_.scroll_y | imgui.TableFlags_.row_bg
    if not imgui.begin_table(
        name, len(columns), flags | imgui.TableFlags_.scroll_x * (not widths[0])
    ):
        return
    clipper, headed = imgui.ListClipper(), any(heading.strip() for heading in columns)
    try:
        for width in widths:
            sizing = (
                imgui.TableColumnFlags_.width_stretch
                if width
                else imgui.TableColumnFlags_.width_fixed
            )
            imgui.table_setup_column("", sizing, width)
        imgui.table_setup_scroll_freeze(1, headed)
        for heading in columns if headed else ():
            cell(heading, muted=True)
        clipper.begin(rows)
        while clipper.step():
            for index in range(clipper.display_start, clipper.display_end):
                imgui.table_next_row()
                with scope(index):
                    yield index
    finally:
        clipper.end()
        imgui.end_table()


def cell(words: str, muted: bool = False) -> None:
    """The next cell of a table. If the text is cut off, hovering shows it whole."""
    imgui.table_next_column()
    cut_off = imgui.calc_text_size(words).x > imgui.get_content_region_avail().x + 1
    colour = imgui.Col_.text_disabled if muted else imgui.Col_.text
    imgui.text_colored(imgui.get_style_color_vec4(colour), words)
    if cut_off and imgui.is_item_hovered():
        tooltip(words)


def settings(owner: object) -> None:
    """A control for each of an object's settings."""
    ends = getattr(owner, "slider_ends", {})
    for setting in settings_of(owner):
        old = getattr(owner, setting.name)
        if (
            setting.applies_to(owner)
            and (new := _control(setting, old, ends.get(setting.name))) != old
        ):
            setattr(owner, setting.name, new)


def _control(setting: Setting[Any], value: Any, ends: tuple[float, float] | None) -> Any:
    match setting:
        case Toggle():
            return toggle(setting.label, value)
        case Choice():
            name = value if isinstance(value, str) else "your own"
            chosen = choice(setting.label, name, setting.options)
            return value if chosen == name else chosen
        case Number():
            low, high = ends or (setting.low, setting.high)
            return slider(setting.label, value, low, high, setting.log, "%.4g" if ends else "%.3g")
        case Choices():
            return _choices(setting, value)
        case Count():
            return round(slider(setting.label, value, setting.low, setting.high, form="%.0f"))
    return value


def _choices(setting: Choices, value: tuple[str, ...]) -> tuple[str, ...]:
    chosen = value
    with row(setting.label):
        if imgui.begin_combo("##choices", ", ".join(value)):
            chosen = tuple(
                name for name in setting.options if imgui.checkbox(name, name in value)[1]
            )
            imgui.end_combo()
    return chosen or value
