"""The flags of every viewing command, and where they send the scene."""

import json
import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from quaver.cli.flags import flag
from quaver.errors import QuaverError, finite, one_of, positive, whole

if TYPE_CHECKING:
    from quaver.scene.scene import Scene

_output, _look = partial(flag, panel="Output"), partial(flag, panel="Camera and look")
_DEFAULT_SECONDS = 10.0


@dataclass(frozen=True)
class Output:
    output: Annotated[
        Path | None,
        _output(
            "--output", "-o", help="Write .mp4, .mkv, .webm, .gif, .png or f%04d.png; no window."
        ),
    ] = None
    size: Annotated[str, _output(help="The whole frame in pixels.", metavar="WxH")] = "1280x720"
    duration: Annotated[
        float | None, _output(help="Seconds of video: 10, or one turn or tour, by default.")
    ] = None
    fps: Annotated[float, _output(help="Frames a second of video.")] = 30
    loop: Annotated[bool, _output("--loop", help="Make the motion repeat seamlessly.")] = False
    time: Annotated[float, _output(help="The moment of a still, or the start, in seconds.")] = 0
    seed: Annotated[int | None, _output(help="Picks the sequence of draws.")] = None
    stereo: Annotated[
        str | None,
        _output(help="sbs, cross, half-sbs, top-bottom, anaglyph or off.", metavar="MODE"),
    ] = None
    describe: Annotated[
        bool, _output("--describe", help="Print what was read and fitted as JSON, and stop.")
    ] = False
    theme: Annotated[str | None, _look(help="dark or light.")] = None
    title: Annotated[str | None, _look(help="A heading over the picture.")] = None
    azimuth: Annotated[float | None, _look(help="Degrees; 0 looks north.")] = None
    elevation: Annotated[float | None, _look(help="Degrees; 90 looks straight down.")] = None
    zoom: Annotated[float | None, _look(help="1 fits the data to the frame.")] = None
    turntable: Annotated[
        float | None, _look(help="Circle the data once in this time.", metavar="SECONDS")
    ] = None
    camera_path: Annotated[Path | None, _look(help="Follow a saved camera path.")] = None
    separation: Annotated[
        float | None, _look(help="Between the eyes, as a share of the distance; 0.033 by default.")
    ] = None
    convergence: Annotated[
        float | None, _look(help="Where the screen seems to be, as a share of the distance.")
    ] = None
    overlay: Annotated[bool, _look(help="Axes, legends and caption.")] = True
    antialias: Annotated[bool, _look(help="Smooth edges.")] = True
    full_detail: Annotated[
        bool, _look("--full-detail", help="Mesh every cell, however small on screen.")
    ] = False

    def check(self, *inputs: Path | None) -> None:
        """Fail now, before any fitting, on whatever would stop the scene from being delivered."""
        from quaver.app.output import check_output
        from quaver.app.window import require_display
        from quaver.render.context import has_display, headless_context
        from quaver.scene.scene import Scene
        from quaver.scene.shot import FrameSpec

        FrameSpec(self._size, self._stereo(None))
        positive("--fps", self.fps)
        positive("--duration", 1 if self.duration is None else self.duration)
        finite("--time", self.time)
        self._adjust(Scene())
        if self.describe:
            return
        if self.output:
            check_output(self.output, [path for path in (*inputs, self.camera_path) if path])
        if self.output or not has_display():
            headless_context().release()
        if not self.output:
            require_display()

    def check_others(self, written: dict[str, Path | None], *inputs: Path) -> None:
        """Fail now if the files that other flags name cannot be written, or would collide."""
        from quaver.saving import check_writable

        read = [path for path in (*inputs, self.camera_path) if path]
        flags = {self.output.expanduser().resolve(): "-o"} if self.output else {}
        for name, path in written.items():
            if path is not None:
                first = flags.setdefault(check_writable(path, read).resolve(), name)
                if first != name:
                    raise QuaverError(f"{first} and {name} both name {path}. Give each its own.")

    def deliver(
        self, scene: "Scene", description: dict[str, Any], script: Path | None = None
    ) -> None:
        """Describe, save or show the scene. A window reloads `script` when it is saved."""
        if self.describe:
            print(json.dumps(description, ensure_ascii=False))
            return
        from quaver.app.offscreen import record, snapshot
        from quaver.app.output import is_still, save_still

        self._adjust(scene)
        frame: dict[str, Any] = {"size": self._size, "stereo": self._stereo(scene.stereo)}
        frame |= {name: getattr(self, name) for name in ("overlay", "antialias", "full_detail")}
        duration = self.duration or scene.duration or _DEFAULT_SECONDS
        if self.output is None:
            if self.loop:
                scene.loop(duration)
            self.open_window(scene, script)
        elif is_still(self.output) and self.duration is None:
            save_still(self.output, snapshot(scene, self.time, **frame))
            print(self.output.absolute())
        else:
            frame |= {"start": self.time, "loop": self.loop}
            print(record(scene, self.output, duration, self.fps, **frame))

    def open_window(self, scene: "Scene | None", script: Path | None = None) -> None:
        """With no scene, the gallery."""
        from quaver.app.window.window import run_window
        from quaver.cli.commands.open import scene_for
        from quaver.scene.shot import FrameSpec, detail_for

        look = self._stereo(scene.stereo if scene else None), self.overlay, self.antialias
        spec = FrameSpec(self._size, *look, detail_for(self.full_detail))
        run_window(scene, spec, self.time, self.fps, script, scene_for)

    @property
    def _size(self) -> tuple[int, int]:
        if not (match := re.fullmatch(r"\s*(\d+)\s*[xX×]\s*(\d+)\s*", self.size)):
            raise QuaverError(
                f"--size takes a width and a height, such as 1920x1080; not {self.size!r}."
            )
        return int(match[1]), int(match[2])

    def _stereo(self, usual: str | None) -> str | None:
        return None if self.stereo == "off" else self.stereo or usual

    def _adjust(self, scene: "Scene") -> None:
        from quaver.scene.cameras.path import CameraPath
        from quaver.scene.cameras.turntable import Turntable
        from quaver.scene.theme import THEMES

        scene.seed = scene.seed if self.seed is None else whole("--seed", self.seed)
        scene.theme = one_of("theme", self.theme or scene.theme, THEMES)
        scene.title = scene.title if self.title is None else self.title
        if self.camera_path and self.turntable is not None:
            raise QuaverError("--camera-path and --turntable both move the camera. Give one.")
        if self.camera_path:
            scene.camera = CameraPath.load(self.camera_path)
        names = "azimuth", "elevation", "zoom", "separation", "convergence"
        if changes := {name: value for name in names if (value := getattr(self, name)) is not None}:
            scene.camera = scene.camera.changed(**changes)
        if self.turntable is not None:
            scene.camera = Turntable(positive("--turntable", self.turntable), scene.camera.at(0))
