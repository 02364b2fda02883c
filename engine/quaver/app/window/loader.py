"""Bringing scenes into an open window: from the gallery, a dropped file, or a script just saved."""

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from pathlib import Path

from quaver.app.frame_loop import FrameLoop
from quaver.app.scripts import explain, load_scene
from quaver.app.window.viewer import Viewer
from quaver.errors import QuaverError
from quaver.reporting import notice
from quaver.scene.carry_over import Baseline
from quaver.scene.scene import Scene

Opener = Callable[[Sequence[Path]], Scene]
_SECONDS_BETWEEN_LOOKS = 0.25


class Loader:
    """Scenes are made on another thread, and the last good one goes on until the new one draws."""

    def __init__(self, viewer: Viewer, script: Path | None, opener: Opener | None) -> None:
        self._viewer, self._script, self._opener = viewer, script, opener
        self._baseline = Baseline(viewer.scene)
        self._coming: tuple[Future[Scene], Path | None, bool] | None = None
        self._stamps: dict[Path, int] = {}
        self._next_look = 0.0
        self._changed(self._watched())

    def open(self, paths: Sequence[Path]) -> None:
        """Open a scene script, or data files in a fitting view."""
        if paths[0].suffix == ".py":
            self._start(paths[0].name, lambda: load_scene(paths[0]), paths[0], again=False)
        elif opener := self._opener:
            self._start(paths[0].name, lambda: opener(paths), None, again=False)
        else:
            self._viewer.say("To open data files, start the window with the quaver command")

    def poll(self) -> bool:
        """Take on whatever is ready. Returns whether there is anything new to show."""
        if self._coming:
            if not self._coming[0].done():
                return False
            (scene, script, again), self._coming = self._coming, None
            self._viewer.busy = ""
            self._attempt(lambda: self._adopt(scene.result(), script, again), script)
            return True
        if time.monotonic() < self._next_look:
            return False
        self._next_look = time.monotonic() + _SECONDS_BETWEEN_LOOKS
        changed = self._changed(self._watched())
        if (script := self._script) in changed and script:
            self._start(script.name, lambda: load_scene(script), script, again=True)
        elif changed:
            self._attempt(self._recompile, None)
        return bool(changed)

    def _start(
        self, name: str, make: Callable[[], Scene], script: Path | None, again: bool
    ) -> None:
        future: Future[Scene] = Future()
        self._changed({script} if script else set())  # a save from now on is a new version

        def work() -> None:
            try:
                future.set_result(make())
            except BaseException as error:  # a script may call sys.exit
                future.set_exception(
                    error if isinstance(error, Exception) else QuaverError(f"{name} exited.")
                )

        self._coming, self._viewer.busy = (future, script, again), f"Opening {name}…"
        threading.Thread(target=work, daemon=True).start()

    def _adopt(self, scene: Scene, script: Path | None, again: bool) -> None:
        viewer, baseline = self._viewer, Baseline(scene)
        home = scene.camera
        if again:
            self._baseline.carry_over(viewer.scene, scene)
        t = viewer.playback.t if again else 0.0
        loop = FrameLoop(viewer.loop.painter.gpu, scene, viewer.pace)
        loop.tick(t, viewer.spec)
        viewer.adopt(loop, home, restart=not again)
        self._script, self._baseline = script, baseline

    def _recompile(self) -> None:
        viewer = self._viewer
        loop = FrameLoop(viewer.loop.painter.gpu.afresh(), viewer.scene, viewer.pace)
        loop.draw(viewer.playback.t, viewer.spec)
        viewer.loop = loop

    def _attempt(self, change: Callable[[], None], script: Path | None) -> None:
        self._viewer.problem = ""
        try:
            change()
        except Exception as error:
            plain = str(error) if isinstance(error, QuaverError) else None
            self._viewer.problem = plain or (script and explain(error, script)) or repr(error)
            notice(self._viewer.problem)

    def _watched(self) -> set[Path]:
        shaders = self._viewer.loop.painter.gpu.shader_files
        self._stamps = shaders | self._stamps  # a save before the first look counts too
        return {*shaders, *filter(None, [self._script])}

    def _changed(self, paths: set[Path]) -> set[Path]:
        """Those saved since the last look. An editor may remove a file for a moment as it saves."""
        changed = set()
        for path in paths:
            try:
                stamp = path.stat().st_mtime_ns
            except OSError:
                continue
            if self._stamps.setdefault(path, stamp) != stamp:
                self._stamps[path] = stamp
                changed.add(path)
        return changed
