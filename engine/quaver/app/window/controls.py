"""What the keys and the mouse do."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from quaver.app.window.rig import Pixel
from quaver.app.window.viewer import Viewer
from quaver.scene.object import Binding

MOUSE_HELP = [
    ("Left drag", "Orbit (pan a flat plot)"),
    ("Right or middle drag", "Pan"),
    ("Wheel", "Zoom towards the pointer"),
]
HELD_HELP = [
    ("Arrows", "Orbit"),
    ("W A S D", "Fly ahead, left, back, right"),
    ("Q E", "Fly down, up"),
    ("= -", "Zoom in, out"),
]

# Per second that a key is held: azimuth, elevation, right, ahead, up, and the logarithm of zoom.
_HELD = {
    key: sign * rate * np.eye(6)[channel]
    for channel, (rate, keys) in enumerate(
        [
            (70, ("left", "right")),
            (50, ("down", "up")),
            (0.6, ("a", "d")),
            (0.6, ("s", "w")),
            (0.4, ("q", "e")),
            (1.2, ("-", "=")),
        ]
    )
    for sign, key in zip((-1, 1), keys, strict=True)
}
_DEGREES_PER_FRAME_HEIGHT = 220
_ZOOM_PER_CLICK = 1.15


@dataclass
class Chrome:
    """Which parts of the window are shown."""

    panel: bool = True
    key_list: bool = False
    full_screen: bool = False
    gallery: bool = False
    open: bool = True

    def toggler(self, name: str) -> Callable[[], None]:
        return lambda: setattr(self, name, not getattr(self, name))


class Controls:
    def __init__(self, viewer: Viewer, chrome: Chrome) -> None:
        self._viewer = viewer
        self._held: set[str] = set()
        self._tapped: set[str] = set()  # a press shorter than a frame still counts for one
        self._pressed_at: Pixel | None = None
        self._pointer: Pixel = 0, 0
        self._own = _window_bindings(viewer, chrome)

    def bindings(self) -> list[Binding]:
        """The scene's keys, then those of the window's that it has left free."""
        theirs = self._viewer.scene.bindings()
        taken = {binding.key for binding in theirs}
        return [*theirs, *(binding for binding in self._own if binding.key not in taken)]

    @property
    def moving(self) -> bool:
        return bool(self._held or self._tapped)

    def press(self, key: str, shift: bool) -> None:
        bindings = self.bindings()
        if shift and any(binding.key == f"shift+{key}" for binding in bindings):
            key = f"shift+{key}"
        actions = [binding.action for binding in bindings if binding.key == key]
        with self._viewer.guard():
            for action in actions:
                action()
        if not actions and key in _HELD:
            self._held.add(key)
            self._tapped.add(key)

    def release(self, key: str | None = None) -> None:
        """Let go of one key, or of all."""
        self._held -= {key} if key else set(_HELD)

    def apply_held(self, seconds: float) -> None:
        keys, self._tapped = self._held | self._tapped, set()
        shot, rig = self._viewer.loop.shot, self._viewer.rig
        if keys and shot:
            motion = np.sum([_HELD[key] for key in keys], axis=0) * min(max(seconds, 0.02), 0.2)
            lens = shot.central[0]
            if lens.box.flat:  # there the arrows pan
                motion[2:4] += motion[:2] / 100
            rig.orbit(lens, float(motion[0]), float(motion[1]))
            rig.fly(lens, motion[2:5])
            rig.grab().magnify(float(np.exp(motion[5])))

    @property
    def dragging(self) -> bool:
        return self._pressed_at is not None

    def button_down(self, pixel: Pixel) -> None:
        self._pressed_at = self._pointer = pixel

    def button_up(self, pixel: Pixel, may_click: bool) -> None:
        pressed_at, self._pressed_at = self._pressed_at, None
        if may_click and pressed_at and math.dist(pixel, pressed_at) < 4:
            self._viewer.point(pixel, clicked=True)

    def move(self, pixel: Pixel, pan: bool) -> None:
        start, self._pointer = self._pointer, pixel
        if self.dragging:
            self._drag(start, pixel, pan)
        else:
            self._viewer.point(pixel)

    def _drag(self, start: Pixel, end: Pixel, pan: bool) -> None:
        if (found := self._viewer.under(start)) is None:
            return
        _, lens, (x, y) = found
        dx, dy = end[0] - start[0], end[1] - start[1]
        if pan or lens.box.flat:
            self._viewer.rig.pan(lens, (x, y), (x + dx, y + dy))
        else:
            rate = _DEGREES_PER_FRAME_HEIGHT / self._viewer.spec.size[1]
            self._viewer.rig.orbit(lens, -dx * rate, dy * rate)

    def scroll(self, pixel: Pixel, clicks: float) -> None:
        if (found := self._viewer.under(pixel)) is None:
            return
        _, lens, seen = found
        pick = None if lens.box.flat else self._viewer.pick(pixel)
        about = pick.position if pick else lens.unproject(seen)
        self._viewer.rig.grab().magnify(_ZOOM_PER_CLICK ** float(np.clip(clicks, -20, 20)), about)


def _window_bindings(viewer: Viewer, chrome: Chrome) -> list[Binding]:
    playback, rig = viewer.playback, viewer.rig
    return [
        Binding("r", "Reset the view", rig.reset),
        Binding("t", "Top view", lambda: rig.grab().look_down()),
        Binding("o", "Orthographic or perspective", rig.toggle_orthographic),
        Binding("u", "Turntable", rig.toggle_turntable),
        Binding("k", "Add a camera keyframe, and save the path", viewer.add_keyframe),
        Binding("shift+k", "Start a new camera path", viewer.new_path),
        Binding("l", "Play the camera path", viewer.play_path),
        Binding("space", "Pause or play", playback.toggle),
        Binding(",", "Step back one frame", lambda: playback.step(-1 / viewer.fps)),
        Binding(".", "Step ahead one frame", lambda: playback.step(1 / viewer.fps)),
        Binding("[", "Slower", lambda: playback.hasten(0.5)),
        Binding("]", "Faster", lambda: playback.hasten(2)),
        Binding("b", "Play backwards or forwards", playback.reverse),
        Binding("backspace", "Rewind to the start", lambda: playback.seek(0.0)),
        Binding("m", "Animation, vibration or glyphs", viewer.next_way),
        Binding("3", "Next stereo mode", viewer.next_stereo),
        Binding("c", "Dark or light theme", viewer.next_theme),
        Binding("p", "Save a screenshot", viewer.screenshot),
        Binding("v", "Start or stop recording", viewer.toggle_recording),
        Binding("f", "Full screen", chrome.toggler("full_screen")),
        Binding("tab", "Show or hide the panel", chrome.toggler("panel")),
        Binding("home", "The gallery", chrome.toggler("gallery")),
        Binding("h", "Show or hide this list", chrome.toggler("key_list")),
        Binding("escape", "Quit", chrome.toggler("open")),
    ]
