"""What floats over the picture in the window, and never reaches a recording."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from imgui_bundle import imgui

from quaver.app.window.charts import tooltip
from quaver.app.window.controls import HELD_HELP, MOUSE_HELP
from quaver.app.window.viewer import Viewer
from quaver.scene.object import Binding, Pick
from quaver.scene.rect import Rect

_FLOATING = (
    imgui.WindowFlags_.no_decoration
    | imgui.WindowFlags_.always_auto_resize
    | imgui.WindowFlags_.no_inputs
    | imgui.WindowFlags_.no_focus_on_appearing
)
_ALERT = 0.93, 0.42, 0.2, 1.0


def draw_readout(pick: Pick) -> None:
    tooltip(*pick.lines)


def draw_status(viewer: Viewer, area: Rect) -> None:
    """An error, the running recording and the latest message."""
    alerts = [f"{viewer.error}\nPaused. Space tries again."] if viewer.error else []
    alerts += filter(None, [viewer.problem[:1200]])
    message = viewer.busy or viewer.message
    if writer := viewer.writer:
        alerts.append(f"● Recording {writer.frames / writer.fps:.1f} s. V stops.")
    if not (alerts or message):
        return
    with _floating("status", (area.centre[0], area.y + 3.2 * imgui.get_font_size()), (0.5, 0)):
        imgui.push_text_wrap_pos(0.8 * area.width)
        imgui.push_style_color(imgui.Col_.text, imgui.ImVec4(*_ALERT))
        for alert in alerts:
            imgui.text_unformatted(alert)
        imgui.pop_style_color()
        if message:
            imgui.text_unformatted(message)
        imgui.pop_text_wrap_pos()


def draw_key_list(bindings: Sequence[Binding], area: Rect) -> None:
    keys = dict.fromkeys((b.key.title().replace("Escape", "Esc"), b.description) for b in bindings)
    rows = [*MOUSE_HELP, *HELD_HELP, *keys]
    half = (len(rows) + 1) // 2
    with _floating("keys", area.centre, (0.5, 0.5)):
        if imgui.begin_table("keys", 4, imgui.TableFlags_.sizing_fixed_fit):
            for line in range(half):
                imgui.table_next_row()
                for key, description in rows[line::half]:
                    imgui.table_next_column()
                    imgui.text_colored(imgui.get_style_color_vec4(imgui.Col_.check_mark), key)
                    imgui.table_next_column()
                    imgui.text_unformatted(f"{description}    ")
            imgui.end_table()


@contextmanager
def _floating(name: str, at: tuple[float, float], pivot: tuple[float, float]) -> Iterator[None]:
    imgui.set_next_window_pos(at, imgui.Cond_.always, pivot)
    imgui.set_next_window_bg_alpha(1.0)
    imgui.push_style_var(imgui.StyleVar_.window_rounding, imgui.get_font_size() / 2)
    imgui.begin(name, flags=_FLOATING)
    yield
    imgui.end()
    imgui.pop_style_var()
