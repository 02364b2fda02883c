"""A camera that glides through keyframes."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from quaver.errors import QuaverError, finite
from quaver.saving import load_document, save_document
from quaver.scene.cameras.camera import Camera, CameraSource

_FORMAT, _VERSION = "quaver-camera-path", 1


class CameraPath(CameraSource):
    """Passes through each camera at its time, starting and ending at rest.

    `keyframes` maps seconds to cameras. Every setting follows a monotone cubic, so the motion has
    no jerk at a keyframe and never overshoots one. Azimuths are taken as given: from 0 to 360 is a
    full turn.
    """

    duration: float

    def __init__(self, keyframes: Mapping[float, Camera] | Iterable[tuple[float, Camera]]) -> None:
        from scipy.interpolate import PchipInterpolator

        self.keyframes = _checked(keyframes)
        self.duration = self.keyframes[-1][0]
        self._times = np.array([t for t, _ in self.keyframes])
        cameras = [camera for _, camera in self.keyframes]
        rows = np.column_stack([[_channels(camera) for camera in cameras], np.eye(len(cameras))])
        # Repeating the end keyframes outside the path makes the slope zero at both ends.
        times = np.r_[self._times[0] - 1, self._times, self._times[-1] + 1]
        self._spline = PchipInterpolator(times, np.vstack([rows[0], rows, rows[-1]]))

    def at(self, t: float) -> Camera:
        t = float(np.clip(t, self._times[0], self._times[-1]))
        azimuth, elevation, log_zoom, x, y, z, view, apart, meet, *shares = self._spline(t).tolist()
        framing = tuple(
            (share / sum(shares) * weight, *angles)
            for share, (_, camera) in zip(shares, self.keyframes, strict=True)
            for weight, *angles in camera.framed
            if share > 1e-12
        )
        latest = self.keyframes[int(np.searchsorted(self._times, t, side="right")) - 1][1]
        zoom = float(np.exp(log_zoom))
        return Camera(
            *(azimuth, elevation, zoom, (x, y, z), view, latest.orthographic, apart, meet),
            framing=framing,  # type: ignore[arg-type]
        )

    def changed(self, **settings: Any) -> "CameraPath":
        return CameraPath((t, camera.changed(**settings)) for t, camera in self.keyframes)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the path as versioned JSON."""
        keyframes = [{"time": t, **asdict(camera)} for t, camera in self.keyframes]
        save_document(path, _FORMAT, _VERSION, {"keyframes": keyframes})

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "CameraPath":
        """Read a path that `save` or the window wrote."""
        document = load_document(path, _FORMAT, _VERSION)
        try:
            return cls((key.pop("time"), camera_from(key)) for key in document["keyframes"])
        except (KeyError, TypeError, ValueError, AttributeError, QuaverError) as error:
            raise QuaverError(f"{path} has a damaged keyframe ({error}). Save it anew.") from None


def camera_from(saved: dict) -> Camera:
    """The camera whose fields were written to JSON."""
    framing = tuple(
        (finite("weight", w), a if a is None else finite("azimuth", a), finite("elevation", e))
        for w, a, e in saved.get("framing", ())
    )
    return Camera(**{**saved, "framing": framing})


def _checked(
    keyframes: Mapping[float, Camera] | Iterable[tuple[float, Camera]],
) -> list[tuple[float, Camera]]:
    pairs = list(keyframes.items() if isinstance(keyframes, Mapping) else keyframes)
    if not pairs or not all(
        isinstance(pair, tuple | list) and isinstance(pair[-1], Camera) for pair in pairs
    ):
        raise QuaverError("A camera path needs keyframes, such as {0: Camera(), 4: Camera(90)}.")
    by_time = {finite("A keyframe's time", t): camera.copy() for t, camera in pairs}
    if len(by_time) < len(pairs):
        raise QuaverError("Two keyframes have the same time. Give each its own.")
    return sorted(by_time.items())


def _channels(c: Camera) -> list[float]:
    lens = c.field_of_view, c.separation, c.convergence
    return [c.azimuth, c.elevation, np.log(c.zoom), *c.target, *lens]
