"""The `quaver` command, with a window that writes its state to a file after every tick."""

import itertools
import json
import sys
from dataclasses import asdict
from pathlib import Path

from quaver.app.window import heads_up
from quaver.app.window.window import Window
from quaver.cli.main import main
from quaver.scene.settings import settings_of

report, ticks, readout = Path(sys.argv[1]), itertools.count(), []
tick, draw_readout = Window.tick, heads_up.draw_readout


def noting_readout(pick):
    readout[:] = pick.lines
    draw_readout(pick)


def reporting_tick(window, interval):
    tick(window, interval)
    viewer = window.viewer
    state = {
        "ticks": next(ticks),
        "window": window._native._window,
        "size": viewer.spec.size,
        "stereo": viewer.spec.stereo,
        "camera": asdict(viewer.rig.current),
        "title": viewer.scene.title,
        "theme": viewer.scene.theme,
        "recorded": viewer.writer and viewer.writer.frames,
        "error": viewer.error,
        "readout": readout,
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
sys.exit(main(sys.argv[2:]))
