"""The user's hold on the camera."""

import numpy as np

from quaver.app.window.playback import Playback
from quaver.arrays import Array
from quaver.scene.cameras.camera import Camera, CameraSource, orientation
from quaver.scene.cameras.lens import Lens
from quaver.scene.cameras.path import CameraPath
from quaver.scene.cameras.turntable import Turntable
from quaver.scene.scene import Scene

Pixel = tuple[float, float]
_SECONDS_BETWEEN_KEYFRAMES = 3.0


class Rig:
    """Moves the scene's camera. Any move takes over from a camera animation, where it stands."""

    def __init__(self, scene: Scene, playback: Playback) -> None:
        self._playback = playback
        self.adopt(scene, scene.camera)
        self._gliding: CameraPath | None = None
        self.keyframes: list[Camera] = []

    def adopt(self, scene: Scene, home: CameraSource) -> None:
        self._scene, self._home = scene, home.copy() if isinstance(home, Camera) else home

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

    def glide(self, camera: Camera, seconds: float = 1.5) -> None:
        """Move smoothly to another camera, turning the shorter way."""
        start, t = self.current, self._playback.t
        self._scene.camera = CameraPath({t: start, t + seconds: _nearest_turn(camera, start)})
        self._gliding = self._scene.camera
        self._playback.resume()

    def settle(self) -> None:
        """Hand the camera back once a glide is over."""
        path = self._gliding
        if (
            path is self._scene.camera
            and not path.keyframes[0][0] <= self._playback.t < path.duration
        ):
            self._scene.camera = path.keyframes[-1][1]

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
        self.keyframes.append(
            _nearest_turn(camera, self.keyframes[-1]) if self.keyframes else camera
        )
        return self.path()

    def path(self) -> CameraPath:
        return CameraPath((i * _SECONDS_BETWEEN_KEYFRAMES, c) for i, c in enumerate(self.keyframes))


def _nearest_turn(camera: Camera, other: Camera) -> Camera:
    """The same view, with an azimuth within half a turn of the other's."""
    return camera.changed(
        azimuth=camera.azimuth + 360 * round((other.azimuth - camera.azimuth) / 360)
    )
