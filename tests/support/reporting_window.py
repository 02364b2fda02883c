"""The `quaver` command, with a window that writes its state to a file after every tick."""

import itertools
import json
import sys
from dataclasses import asdict
from pathlib import Path

from imgui_bundle import imgui

from quaver.app.window import heads_up
from quaver.app.window.charts import Chart
from quaver.app.window.window import Window
from quaver.cli.main import main
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.scene.settings import settings_of

report, ticks, readout = Path(sys.argv[1]), itertools.count(), []
widgets, texts = {}, []
tick, draw_readout = Window.tick, heads_up.draw_readout


def noting_readout(pick):
    readout[:] = pick.lines
    draw_readout(pick)


def noting_place(draw):
    """Remember the middle of the last widget with each label."""

    def noted(label, *arguments, **options):
        result = draw(label, *arguments, **options)
        low, high = imgui.get_item_rect_min(), imgui.get_item_rect_max()
        widgets[label] = (low.x + high.x) / 2, (low.y + high.y) / 2
        return result

    return noted


def noting_text(draw, position):
    def noted(*arguments, **options):
        texts.append(arguments[position])
        return draw(*arguments, **options)

    return noted


def mixture_state(viewer):
    volume = next(iter(viewer.scene.objects), None)
    if not isinstance(volume, MixtureVolume) or not (lens := viewer.lens_of(volume)):
        return None
    first = range(min(3, len(volume.cloud or ())))
    pixels = [lens.project(volume.cloud.position(i, volume.station)).tolist() for i in first]
    return {"selected": volume.selected, "basis": volume.view_box.basis.tolist(), "pixels": pixels}


def reporting_tick(window, interval):
    if (dropped := report.with_name("drop.json")).exists():  # xdotool cannot drag between programs
        window._native.dispatch_event("on_file_drop", 0, 0, json.loads(dropped.read_text()))
        dropped.unlink()
    tick(window, interval)
    viewer = window.viewer
    state = {
        "ticks": next(ticks),
        "scene": id(viewer.scene),
        "window": window._native._window,
        "size": viewer.spec.size,
        "stereo": viewer.spec.stereo,
        "camera": asdict(viewer.rig.current),
        "title": viewer.scene.title,
        "theme": viewer.scene.theme,
        "recorded": viewer.writer and viewer.writer.frames,
        "error": viewer.error,
        "problem": viewer.problem,
        "readout": readout,
        "widgets": widgets,
        "texts": texts,
        "mixture": mixture_state(viewer),
        "objects": [
            {"kind": type(item).__name__}
            | {s.name: getattr(item, s.name) for s in settings_of(item)}
            for item in viewer.scene.objects
        ],
        **asdict(viewer.playback),
        **asdict(window._chrome),
    }
    report.with_suffix(".new").write_text(json.dumps(state, default=str))
    report.with_suffix(".new").replace(report)


Window.tick, heads_up.draw_readout = reporting_tick, noting_readout
for name in (
    "button",
    "image_button",
    "invisible_button",
    "begin_tab_item",
    "slider_float",
    "checkbox",
):
    setattr(imgui, name, noting_place(getattr(imgui, name)))
imgui.text_colored, Chart.text = noting_text(imgui.text_colored, 1), noting_text(Chart.text, 3)
new_frame = imgui.new_frame
imgui.new_frame = lambda: texts.clear() or new_frame()
sys.exit(main(sys.argv[2:]))
