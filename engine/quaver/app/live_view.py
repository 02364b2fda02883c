"""A live view in a notebook. Frames are drawn where the kernel runs, which needs no display."""

import time
from typing import Any

from jupyter_rfb import RemoteFrameBuffer

from quaver.app.window.controls import Chrome, Controls
from quaver.app.window.viewer import Viewer
from quaver.arrays import Image
from quaver.render.context import headless_context
from quaver.render.gpu import Gpu
from quaver.scene.scene import Scene
from quaver.scene.shot import FrameSpec

_LEFT, _PAN_BUTTONS = 1, {2, 3}
_WHEEL_PER_CLICK = -100


class LiveView(RemoteFrameBuffer):
    """The window's mouse and keys, without its panel."""

    def __init__(self, scene: Scene, spec: FrameSpec, start: float, fps: float) -> None:
        width, height = spec.size
        super().__init__(css_width=f"min({width}px, 100%)", css_height=f"{min(height, 560)}px")
        self._context = headless_context()
        with self._context:
            self.viewer = Viewer(Gpu(self._context), scene, spec, start, fps)
        self._controls = Controls(self.viewer, Chrome())
        self._size, self._ratio, self._last = spec.size, 1.0, time.perf_counter()
        self._open = True

    def get_frame(self) -> Image | None:
        viewer, now = self.viewer, time.perf_counter()
        seconds, self._last = min(now - self._last, 0.5), now
        if not self._open:
            return None
        with self._context:
            self._controls.apply_held(seconds)
            viewer.tick(seconds, self._size, adapt=viewer.playback.playing)
            frame = viewer.picture.read() if viewer.picture else None
        viewer.governor.note(time.perf_counter() - now, seconds)
        if viewer.playback.playing or self._controls.moving:
            self.request_draw()
        return frame

    def handle_event(self, event: dict[str, Any]) -> None:
        if not self._open:
            return
        with self._context:
            self._respond(event.get("type") or event["event_type"], event)
        if self._open:
            self.request_draw()
        else:
            self._context.release()

    def _respond(self, kind: str, event: dict[str, Any]) -> None:
        controls = self._controls
        pixel = event.get("x", 0) * self._ratio, event.get("y", 0) * self._ratio
        shift = "Shift" in event.get("modifiers", ())
        key = event.get("key", "").lower().removeprefix("arrow").replace(" ", "space")
        match kind:
            case "resize":
                self._ratio = event.get("ratio") or event["pixel_ratio"]
                width, height = (
                    max(16, round(event[side] * self._ratio)) for side in ("width", "height")
                )
                self._size = width, height
            case "pointer_down":
                controls.button_down(pixel)
            case "pointer_move":
                controls.move(pixel, pan=shift or not _PAN_BUTTONS.isdisjoint(event["buttons"]))
            case "pointer_up":
                controls.button_up(pixel, may_click=event["button"] == _LEFT)
            case "wheel":
                controls.scroll(pixel, event["dy"] / _WHEEL_PER_CLICK)
            case "key_down":
                controls.press(key, shift)
            case "key_up":
                controls.release(key)
            case "close":
                self.viewer.stop_recording()
                self._open = False
