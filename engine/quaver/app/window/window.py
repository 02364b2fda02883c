"""The window: it passes input to the viewer, and shows the picture and the panel."""

import time
from pathlib import Path
from typing import Any

import moderngl
import pyglet

from quaver.app.window import heads_up
from quaver.app.window.controls import Chrome, Controls
from quaver.app.window.gallery import Gallery
from quaver.app.window.gui import Gui
from quaver.app.window.loader import Loader, Opener
from quaver.app.window.native import key_name, open_window
from quaver.app.window.panel import Panel
from quaver.app.window.rig import Pixel
from quaver.app.window.viewer import Viewer
from quaver.render.compositor import place
from quaver.render.gpu import Gpu
from quaver.scene.rect import Rect
from quaver.scene.scene import Scene
from quaver.scene.shot import FrameSpec
from quaver.scene.theme import THEMES
from quaver.stats.gp.threads import one_blas_thread

_LEFT, _MIDDLE, _RIGHT = 1, 2, 4  # pyglet's buttons
_SHIFT, _CONTROL = 1, 2 | 64  # pyglet's modifiers; Command counts as Control
_GUI_BUTTONS = {_LEFT: 0, _RIGHT: 1, _MIDDLE: 2}
_SECONDS_TO_REST = 0.4
_FRAMES_TO_SETTLE = 4  # ImGui takes a few frames to lay out what an event changed


def run_window(
    scene: Scene | None,
    spec: FrameSpec,
    start: float,
    fps: float,
    script: Path | None = None,
    opener: Opener | None = None,
) -> None:
    """With no scene it starts in the gallery. `script` is reloaded whenever it is saved."""
    native, context = open_window(spec.size, "Quaver")
    viewer = Viewer(Gpu(context), scene or Scene(), spec, start, fps)
    window = Window(
        native, context, viewer, Loader(viewer, script, opener), Chrome(gallery=not scene)
    )
    pyglet.clock.schedule_interval(window.tick, 1 / 60)
    try:
        with one_blas_thread():
            pyglet.app.run(None)
    finally:
        pyglet.clock.unschedule(window.tick)
        window.close()


class Window:
    def __init__(
        self, native: Any, context: moderngl.Context, viewer: Viewer, loader: Loader, chrome: Chrome
    ) -> None:
        self._native, self._context, self.viewer = native, context, viewer
        self._loader, self._chrome = loader, chrome
        self._gallery: Gallery | None = None
        self._controls = Controls(viewer, self._chrome)
        self._gui, self._panel = Gui(), Panel(viewer)
        self._picture_rect = Rect(0, 0, *viewer.spec.size)
        self._pointer: Pixel | None = None
        self._moved_to: Pixel | None = None
        self._wake()
        self._last_tick = time.perf_counter()
        native.push_handlers(self)

    def tick(self, _interval: float) -> None:
        viewer, now = self.viewer, time.perf_counter()
        seconds = now - self._last_tick
        if not self._chrome.open:
            pyglet.app.exit()
            return
        if viewer.writer and seconds < 0.9 / viewer.writer.fps:
            return  # a fast machine must not record faster than real time
        self._last_tick = now
        if self._chrome.full_screen != self._native.fullscreen:
            self._native.set_fullscreen(self._chrome.full_screen)
        self._native.switch_to()
        shown = viewer.scene
        running = viewer.playback.playing and not (self._chrome.gallery or shown.still)
        if (
            self._loader.poll()
            or running
            or viewer.writer
            or viewer.message
            or self._controls.moving
        ):
            self._wake()
        self._chrome.gallery &= viewer.scene is shown
        # A pause in a drag is not a rest, and a slow frame there would be felt.
        if self._frames_owed > 1 or (self._frames_owed and now - self._woken > _SECONDS_TO_REST):
            self._frames_owed -= 1
            # The last frame before the window rests has all the time it needs.
            self._draw(seconds, adapt=self._frames_owed > 0)
            if self._frames_owed and not (viewer.writer or viewer.busy or self._chrome.gallery):
                viewer.governor.note(time.perf_counter() - now, seconds)

    def close(self) -> None:
        try:
            self.viewer.stop_recording()
        finally:
            self._native.switch_to()
            self._gui.close()
            self._native.close()

    def _draw(self, seconds: float, adapt: bool) -> None:
        viewer, screen = self.viewer, self._context.screen
        whole, theme = Rect(0, 0, *self._native.get_framebuffer_size()), THEMES[viewer.scene.theme]
        self._gui.begin(whole.size, seconds, theme, self._native.scale)
        area = (
            self._draw_gallery(whole)
            if self._chrome.gallery
            else self._draw_scene(whole, seconds, adapt)
        )
        heads_up.draw_status(viewer, area)

        screen.use()
        screen.viewport = screen.scissor = (0, 0, *whole.size)
        if viewer.picture and viewer.picture.size == area.size:
            self._context.copy_framebuffer(screen, viewer.picture.framebuffer)
        elif viewer.picture:
            screen.clear(*theme.background)
            place(viewer.loop.painter.gpu, viewer.picture, screen, self._picture_rect, whole.height)
        self._gui.end()
        self._native.flip()
        if self._native.caption != (
            caption := f"{viewer.scene.title} – Quaver".removeprefix(" – ")
        ):
            self._native.set_caption(caption)

    def _draw_gallery(self, whole: Rect) -> Rect:
        self._gallery = self._gallery or Gallery(self.viewer.loop.painter.gpu)
        if script := self._gallery.draw(whole):
            self._loader.open([script])
        return whole

    def _draw_scene(self, whole: Rect, seconds: float, adapt: bool) -> Rect:
        """Lay out the panel and draw the picture. Returns the room that the picture has."""
        viewer, side = self.viewer, min(self._panel.width * self._native.scale, whole.width / 2)
        area = whole.inset(right=side * self._chrome.panel)
        if self._chrome.panel:
            self._panel.draw(whole.inset(area.width))
        self._controls.apply_held(seconds)
        # Of many moves in one frame, only the last is worth a probe's work.
        if self._moved_to and self._over_picture(self._moved_to):
            self._controls.move(self._in_picture(self._moved_to), pan=False)
        self._moved_to = None
        viewer.tick(min(seconds, 0.5), (max(16, area.width), max(16, area.height)), adapt)
        self._picture_rect = area.fitted(viewer.spec.size[0] / viewer.spec.size[1])
        self._draw_heads_up(area)
        return area

    def _draw_heads_up(self, area: Rect) -> None:
        if self._pointer and not self._controls.dragging and not self._gui.io.want_capture_mouse:
            with self.viewer.guard():
                if pick := self.viewer.pick(self._in_picture(self._pointer)):
                    heads_up.draw_readout(pick)
        if self._chrome.key_list:
            heads_up.draw_key_list(self._controls.bindings(), area)

    def _wake(self) -> None:
        self._frames_owed, self._woken = _FRAMES_TO_SETTLE, time.perf_counter()

    def _in_picture(self, pixel: Pixel) -> Pixel:
        rect = self._picture_rect
        scale = self.viewer.spec.size[0] / rect.width
        return (pixel[0] - rect.x) * scale, (pixel[1] - rect.y) * scale

    def _point_at(self, x: float, y: float) -> Pixel:
        """Note the pointer. pyglet gives it in the framebuffer's pixels, from the bottom left."""
        self._pointer = x, self._native.get_framebuffer_size()[1] - y
        self._gui.io.add_mouse_pos_event(*self._pointer)
        self._wake()
        return self._pointer

    def _over_picture(self, pixel: Pixel) -> bool:
        return self._picture_rect.contains(*pixel) and not (
            self._gui.has_popup or self._chrome.gallery
        )

    # pyglet calls the methods below by name.

    def on_mouse_motion(self, x: float, y: float, dx: float, dy: float) -> None:
        self._moved_to = self._point_at(x, y)

    def on_mouse_leave(self, x: float, y: float) -> None:
        self._pointer = None
        self._wake()

    def on_mouse_press(self, x: float, y: float, button: int, modifiers: int) -> None:
        self._moved_to = None
        if self._over_picture(pixel := self._point_at(x, y)):
            self._controls.button_down(self._in_picture(pixel))
        self._gui.io.add_mouse_button_event(_GUI_BUTTONS.get(button, 3), True)

    def on_mouse_release(self, x: float, y: float, button: int, modifiers: int) -> None:
        self._controls.button_up(self._in_picture(self._point_at(x, y)), button == _LEFT)
        self._gui.io.add_mouse_button_event(_GUI_BUTTONS.get(button, 3), False)

    def on_mouse_drag(
        self, x: float, y: float, dx: float, dy: float, buttons: int, modifiers: int
    ) -> None:
        pixel = self._point_at(x, y)
        if self._controls.dragging:
            pan = bool(buttons & (_MIDDLE | _RIGHT) or modifiers & _SHIFT)
            self._controls.move(self._in_picture(pixel), pan)

    def on_mouse_scroll(self, x: float, y: float, across: float, clicks: float) -> None:
        if self._over_picture(pixel := self._point_at(x, y)):
            with self.viewer.guard():
                self._controls.scroll(self._in_picture(pixel), clicks)
        else:
            self._gui.io.add_mouse_wheel_event(across, clicks)

    def on_key_press(self, symbol: int, modifiers: int) -> bool:
        name, control, shift = (
            key_name(symbol),
            bool(modifiers & _CONTROL),
            bool(modifiers & _SHIFT),
        )
        self._gui.key(name, True, control or "ctrl" in name, shift)
        if not self._gui.io.want_text_input and not control:
            self._controls.press(name, shift)
        self._wake()
        return True  # or pyglet would close the window on Esc, even in a text box

    def on_key_release(self, symbol: int, modifiers: int) -> None:
        name = key_name(symbol)
        control = bool(modifiers & _CONTROL) and "ctrl" not in name
        self._gui.key(name, False, control, bool(modifiers & _SHIFT) and "shift" not in name)
        self._controls.release(name)
        self._wake()

    def on_text(self, text: str) -> None:
        self._gui.io.add_input_characters_utf8(text)

    def on_file_drop(self, x: float, y: float, paths: list[str]) -> None:
        if paths:
            self._loader.open([Path(path) for path in paths])
            self._wake()

    def on_deactivate(self) -> None:
        self._controls.release()

    def on_resize(self, width: int, height: int) -> bool:
        self._wake()
        return True  # pyglet's own handler would set the viewport behind moderngl's back

    def on_expose(self) -> None:
        self._wake()

    def on_close(self) -> bool:
        self._chrome.open = False
        return True
