"""What the window does, apart from talking to the window system."""

import itertools
import math
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from quaver.app.frame_loop import FrameLoop
from quaver.app.output import Writer, open_writer, save_still
from quaver.app.window.governor import Governor
from quaver.app.window.playback import Playback
from quaver.app.window.rig import Pixel, Rig
from quaver.errors import QuaverError
from quaver.render.gpu import Gpu
from quaver.render.target import Picture
from quaver.reporting import notice
from quaver.scene.cameras.camera import CameraSource
from quaver.scene.cameras.lens import Lens
from quaver.scene.object import Pick, SceneObject
from quaver.scene.pace import Pace
from quaver.scene.scene import Scene
from quaver.scene.shot import FrameSpec
from quaver.scene.stereo import STEREO_MODES, eye_pixel
from quaver.scene.theme import THEMES
from quaver.scene.view import View
from quaver.scene.ways import next_way

_MESSAGE_SECONDS = 4.0


class Viewer:
    """A scene with a clock, a camera rig and a recorder. The keys and the panel both drive it."""

    def __init__(self, gpu: Gpu, scene: Scene, spec: FrameSpec, start: float, fps: float) -> None:
        self.spec, self.fps = spec, fps
        self.loop = FrameLoop(gpu, scene)
        self.playback = Playback(start, furthest=start)
        self.rig = Rig(scene, self.playback)
        self.governor = Governor()
        self.picture: Picture | None = None
        self.writer: Writer | None = None
        self.error = ""  # from the scene on show, which it has paused
        self.problem = ""  # with a scene that was to replace it
        self.busy = ""
        self.frame_time = 1 / 30  # seconds, smoothed
        self._message = "", 0.0
        self._path_file: Path | None = None

    @property
    def scene(self) -> Scene:
        return self.loop.scene

    def adopt(self, loop: FrameLoop, home: CameraSource, restart: bool) -> None:
        """Show another loop's scene. `home` is the camera that a reset returns to."""
        self.loop, self.error = loop, ""
        self.rig.adopt(loop.scene, home)
        if restart:
            self.playback.restart()
            self.governor = Governor()
            self.set_stereo(loop.scene.stereo, quietly=True)

    def tick(self, seconds: float, size: tuple[int, int], adapt: bool) -> None:
        """Move the clock on and draw. A recording keeps its own size, frame rate and quality."""
        if self.writer:
            seconds = 1 / self.writer.fps
        elif size != self.spec.size:
            self.spec = replace(self.spec, size=size)
        self._set_pace(seconds)
        if self.playback.playing:
            self.error = ""
        with self.guard():
            if not self.error:
                self.playback.advance(seconds if self.picture else 0.0)
                self.rig.settle()
                self.scene.update(self.playback.t)
        with self.guard():
            spec = self.spec
            if adapt and not self.writer and (shot := self.loop.shot):
                spec = self.governor.adapted(spec, all(lens.box.flat for lens in shot.central))
            self.picture = self.loop.draw(self.playback.t, spec)
            if self.writer:
                self._record(self.writer, self.picture)

    @property
    def pace(self) -> Pace:
        return self.loop.pace

    def _set_pace(self, seconds: float) -> None:
        """Tell the objects the speed, and the frame rate in steps, lest they always retune."""
        if self.playback.playing:
            self.frame_time += 0.1 * (seconds - self.frame_time)
        rate = self.writer.fps if self.writer else self.pace.fps
        if not self.writer and not 0.85 < rate * self.frame_time < 1.15:
            rate = 1 / self.frame_time
        playback = self.playback
        top = min((item.top_speed for item in self.scene.objects), default=math.inf)
        playback.speed = math.copysign(min(abs(playback.speed), top), playback.speed)
        self.loop.pace = Pace(rate, math.inf if playback.scrubbing else abs(playback.speed))
        playback.scrubbing = False

    def lens_of(self, item: SceneObject) -> Lens | None:
        """The lens of the view that holds an object, as of the latest frame."""
        pairs = zip(
            self.scene.views, self.loop.shot.central if self.loop.shot else (), strict=False
        )
        return next((lens for view, lens in pairs if item in view.objects), None)

    @contextmanager
    def guard(self) -> Iterator[None]:
        """Turn an exception into a paused scene and a message, so that the window lives on."""
        try:
            yield
        except Exception as error:
            text = f"{type(error).__name__}: {error}"
            if text != self.error:
                notice(str(error) if isinstance(error, QuaverError) else traceback.format_exc())
            self.error, self.playback.playing = text, False

    def say(self, message: str) -> None:
        self._message = message, time.monotonic() + _MESSAGE_SECONDS

    @property
    def message(self) -> str:
        return self._message[0] if time.monotonic() < self._message[1] else ""

    def under(self, pixel: Pixel) -> tuple[View, Lens, Pixel] | None:
        """The view nearest to a pixel, its lens, and the pixel in that lens's terms."""
        if self.loop.shot is None:
            return None
        x, y = eye_pixel(self.spec.stereo, self.spec.size, pixel)

        def distance(pair: tuple[View, Lens]) -> float:
            rect = pair[1].rect
            return max(rect.x - x, x - rect.right, rect.y - y, y - rect.bottom)

        return *min(zip(self.scene.views, self.loop.shot.central, strict=False), key=distance), (
            x,
            y,
        )

    def pick(self, pixel: Pixel) -> Pick | None:
        """What the nearest object under a pixel has to say."""
        if (found := self.under(pixel)) is None or not found[1].rect.contains(*found[2]):
            return None
        view, lens, pixel = found
        picks = [pick for item in view.shown() if (pick := item.pick(lens, pixel))]

        def remoteness(pick: Pick) -> float:
            if lens.box.flat:
                return math.dist(lens.project(pick.position), pixel)
            return float(lens.clip(pick.position)[2])

        return min(picks, key=remoteness, default=None)

    def point(self, pixel: Pixel, clicked: bool = False) -> None:
        """Tell the objects under a pixel that the pointer has moved there, or was clicked."""
        if (found := self.under(pixel)) and found[1].rect.contains(*found[2]):
            with self.guard():
                for item in found[0].shown():
                    (item.click if clicked else item.hover)(*found[1:])

    def next_way(self) -> None:
        ways = [way for view in self.scene.views if (way := next_way(view))]
        self.loop.shot = None  # its lenses belong to the other axes
        self.say(f"Showing {ways[0]}" if ways else "There is no 2D field here to show another way")

    def set_stereo(self, mode: str | None, quietly: bool = False) -> None:
        if self.writer:
            self.say("Stop the recording before changing stereo")
        else:
            self.spec = replace(self.spec, stereo=mode)
            self.say("" if quietly else f"Stereo: {mode or 'off'}")

    def next_stereo(self) -> None:
        modes = None, *STEREO_MODES, None
        self.set_stereo(modes[modes.index(self.spec.stereo) + 1])

    def next_theme(self) -> None:
        themes = [*THEMES] * 2
        self.scene.theme = themes[themes.index(self.scene.theme) + 1]

    def save(self, suffix: str, write: Callable[[Path], object]) -> None:
        """Have a file written under a name that is free, and say so."""
        write(path := _unused_path(suffix))
        self._saved(path)

    def screenshot(self) -> None:
        image = self.loop.draw(self.playback.t, self.spec).read()
        self.save(".png", lambda path: save_still(path, image))

    def toggle_recording(self) -> None:
        if self.writer:
            self.stop_recording()
            return
        # Even sides need no padding, and multiples of four split evenly between the eyes.
        width, height = (side // 4 * 4 for side in self.spec.size)
        self.spec = replace(self.spec, size=(width, height))
        self.writer = open_writer(_unused_path(".mp4"), self.spec.size, self.fps, self.spec.stereo)

    def stop_recording(self) -> None:
        writer, self.writer = self.writer, None
        if writer:
            writer.close()
            if writer.frames:
                self._saved(writer.path)

    def add_keyframe(self) -> None:
        self._path_file = self._path_file or _unused_path(".camera.json")
        self.rig.add_keyframe().save(self._path_file)
        self._saved(self._path_file, f"keyframe {len(self.rig.keyframes)} in ")

    def new_path(self) -> None:
        self.rig.keyframes, self._path_file = [], None
        self.say("The next keyframe starts a new camera path")

    def play_path(self) -> None:
        if len(self.rig.keyframes) < 2:
            self.say("Press K at two or more views first")
            return
        self.scene.camera = self.rig.path()
        self.playback.restart()

    def _record(self, writer: Writer, picture: Picture) -> None:
        try:
            writer.write(picture.read())
        except QuaverError as error:
            self.writer = None
            writer.__exit__(type(error), error, error.__traceback__)
            raise

    def _saved(self, path: Path, what: str = "") -> None:
        self.say(f"Saved {what}{path.name}")
        notice(f"Saved {what}{path}")


def _unused_path(suffix: str) -> Path:
    """quaver-001 with this suffix in the working folder, or the next number that is free."""
    paths = (Path(f"quaver-{number:03}{suffix}").absolute() for number in itertools.count(1))
    return next(path for path in paths if not path.exists())
