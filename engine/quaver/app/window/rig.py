"""The user's hold on the camera."""

import numpy as np

from quaver.app.window.playback import Playback
from quaver.arrays import Array
from quaver.scene.cameras.camera import Camera, orientation
from quaver.scene.cameras.lens import Lens
from quaver.scene.cameras.path import CameraPath
from quaver.scene.cameras.turntable import Turntable
from quaver.scene.scene import Scene

Pixel = tuple[float, float]
_SECONDS_BETWEEN_KEYFRAMES = 3.0


class Rig:
    """Moves the scene's camera. Any move takes over from a camera animation, where it stands."""

    def __init__(self, scene: Scene, playback: Playback) -> None:
        self._scene, self._playback = scene, playback
        self._home = scene.camera.copy() if isinstance(scene.camera, Camera) else scene.camera
        self.keyframes: list[Camera] = []

    @property
    def current(self) -> Camera:
        """The camera of this moment, to be read only."""
        return self._scene.camera.at(self._playback.t)

    def grab(self) -> Camera:
        """The camera, to be changed."""
        self._scene.camera = camera = self.current
        return camera

    def reset(self) -> None:
        self._scene.camera = self._home.copy() if isinstance(self._home, Camera) else self._home

    def toggle_orthographic(self) -> None:
        camera = self.grab()
        camera.orthographic = not camera.orthographic

    def toggle_turntable(self) -> None:
        spinning, camera = isinstance(self._scene.camera, Turntable), self.grab()
        if not spinning:
            turntable = Turntable(camera=camera)
            camera.orbit(-360 * self._playback.t / turntable.duration, 0)
            self._scene.camera = turntable

    def orbit(self, lens: Lens, azimuth: float, elevation: float) -> None:
        if not lens.box.flat:
            self.grab().orbit(azimuth, elevation)

    def pan(self, lens: Lens, start: Pixel, end: Pixel) -> None:
        """Drag the world from one pixel to another."""
        self.grab().move(lens.unproject(start) - lens.unproject(end))

    def fly(self, lens: Lens, step: Array) -> None:
        """Move right, ahead and up, in shares of the distance to the target."""
        camera = self.grab()
        if lens.box.flat:
            camera.move(step * lens.box.half * 2 / camera.zoom)
        else:
            right, up, backward = orientation(camera.azimuth, 0)
            camera.move(step @ np.array([right, -backward, up]) * lens.distance / 2)

    def add_keyframe(self) -> CameraPath:
        """Extend the captured path to the present camera, turning the shorter way."""
        camera = self.current.copy()
        if self.keyframes:
            turns = round((self.keyframes[-1].azimuth - camera.azimuth) / 360)
            camera.orbit(360 * turns, 0)
        self.keyframes.append(camera)
        return self.path()

    def path(self) -> CameraPath:
        return CameraPath((i * _SECONDS_BETWEEN_KEYFRAMES, c) for i, c in enumerate(self.keyframes))
