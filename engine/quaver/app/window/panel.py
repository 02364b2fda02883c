"""The panel that is docked beside the picture."""

from typing import Any

from imgui_bundle import imgui

from quaver.app.window import widgets
from quaver.app.window.panels import PANELS, ObjectPanel
from quaver.app.window.viewer import Viewer
from quaver.scene.object import SceneObject
from quaver.scene.rect import Rect
from quaver.scene.stereo import STEREO_MODES

DOCKED = imgui.WindowFlags_.no_title_bar | imgui.WindowFlags_.no_resize | imgui.WindowFlags_.no_move


class Panel:
    def __init__(self, viewer: Viewer) -> None:
        self._viewer = viewer
        self._parts: dict[SceneObject, ObjectPanel[Any]] = {}

    @property
    def width(self) -> float:
        """Before scaling for dense screens."""
        return 396 if any(part.tabs() for part in self._current_parts().values()) else 290

    def draw(self, rect: Rect) -> None:
        imgui.set_next_window_pos((rect.x, rect.y))
        imgui.set_next_window_size(rect.size)
        imgui.begin("panel", flags=DOCKED)
        paged = next((part for part in self._current_parts().values() if part.tabs()), None)
        with self._viewer.guard():
            if paged is None:
                self._scene_page()
            else:
                widgets.tabs({"Scene": self._scene_page, **paged.tabs()}, paged.wanted_tab())
        imgui.end()

    def _current_parts(self) -> dict[SceneObject, ObjectPanel[Any]]:
        self._parts = {
            item: self._parts.get(item) or (PANELS.find(item) or ObjectPanel)(item, self._viewer)
            for item in self._viewer.scene.objects
        }
        return self._parts

    def _scene_page(self) -> None:
        _time(self._viewer)
        for index, (item, part) in enumerate(self._parts.items()):
            with widgets.scope(index):
                kind = type(item).__name__
                if widgets.section(f"{kind}: {item.name}" if item.name else kind, index == 0):
                    widgets.settings(item)
                    part.draw()
        if widgets.section("View"):
            _view(self._viewer)
        if widgets.section("Capture"):
            _capture(self._viewer)


def _time(viewer: Viewer) -> None:
    playback = viewer.playback
    rate = f"{1 / viewer.frame_time:.0f} frames a second" if playback.playing else "Paused"
    widgets.text(f"{rate}  ·  H lists the keys", muted=True)
    match widgets.buttons("Pause" if playback.playing else "Play", "Step", "Rewind"):
        case "Pause" | "Play":
            playback.toggle()
        case "Step":
            playback.step(1 / viewer.fps)
        case "Rewind":
            playback.seek(0.0)
    end = 60 * (playback.furthest // 60 + 1)
    playback.t = widgets.slider("Time", playback.t, 0, end - 1e-3, form="%.2f s")
    playback.scrubbing = imgui.is_item_active()
    speed = widgets.slider("Speed", abs(playback.speed), 1 / 16, 16, log=True, form="%.2f×")
    playback.hasten(speed / abs(playback.speed))


def _view(viewer: Viewer) -> None:
    rig = viewer.rig
    match widgets.buttons("Reset", "Top", "Turntable"):
        case "Reset":
            rig.reset()
        case "Top":
            rig.grab().look_down()
        case "Turntable":
            rig.toggle_turntable()
    widgets.settings(viewer.scene)
    camera = rig.current
    if widgets.toggle("Orthographic", camera.orthographic) != camera.orthographic:
        rig.toggle_orthographic()
    mode = viewer.spec.stereo or "off"
    if (chosen := widgets.choice("Stereo", mode, ("off", *STEREO_MODES))) != mode:
        viewer.set_stereo(None if chosen == "off" else chosen)
    if viewer.spec.stereo:
        apart = widgets.slider("Separation", camera.separation, 0, 0.12)
        meet = widgets.slider("Convergence", camera.convergence, 0.5, 2, log=True)
        if (apart, meet) != (camera.separation, camera.convergence):
            camera = rig.grab()
            camera.separation, camera.convergence = apart, meet


def _capture(viewer: Viewer) -> None:
    match widgets.buttons("Screenshot", "Stop" if viewer.writer else "Record"):
        case "Screenshot":
            viewer.screenshot()
        case "Stop" | "Record":
            viewer.toggle_recording()
    match widgets.buttons("Add keyframe", "Play path"):
        case "Add keyframe":
            viewer.add_keyframe()
        case "Play path":
            viewer.play_path()
