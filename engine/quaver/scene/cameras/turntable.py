"""A camera that circles the box."""

from dataclasses import replace
from typing import Any

from quaver.errors import positive
from quaver.scene.cameras.camera import Camera, CameraSource


class Turntable(CameraSource):
    """One turn every `seconds_per_turn`, starting from `camera` and framed to fit all the way."""

    duration: float

    def __init__(self, seconds_per_turn: float = 24.0, camera: Camera | None = None) -> None:
        self.duration = positive("seconds_per_turn", seconds_per_turn)
        self.camera = camera or Camera()

    def changed(self, **settings: Any) -> "Turntable":
        return Turntable(self.duration, self.camera.changed(**settings))

    def at(self, t: float) -> Camera:
        start = self.camera
        return replace(
            start,
            azimuth=start.azimuth + 360 * t / self.duration,
            framing=start.framing or ((1.0, None, start.elevation),),
        )
