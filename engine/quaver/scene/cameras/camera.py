"""The camera, and the moves that a user makes with it."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError, finite, positive
from quaver.scene.box import Box

# (weight, azimuth, elevation): the box is framed as the weighted mean of these views would frame
# it. An azimuth of None stands for all the way round.
Framing = tuple[tuple[float, float | None, float], ...]

_ZOOM_RANGE = 0.05, 5000.0


class CameraSource(ABC):
    """Whatever can be a scene's camera: a fixed one, or an animation."""

    duration: float | None = None  # seconds, if it has a natural length

    @abstractmethod
    def at(self, t: float) -> "Camera":
        """The camera at `t` seconds."""

    @abstractmethod
    def changed(self, **settings: Any) -> "CameraSource":
        """A copy in which every camera has these settings."""


@dataclass
class Camera(CameraSource):
    """A view of the box. At `zoom=1` the box just fills the frame.

    Angles are in degrees. Azimuth 0 looks north (along y) and grows anticlockwise; elevation 90
    looks straight down. `target` is in world coordinates, in which the box is centred and its
    longer side runs from −1 to 1. `separation`, the distance between the eyes, and `convergence`,
    the distance that appears at the screen, are fractions of the distance to the target. A flat
    plot heeds only `zoom` and `target`.
    """

    azimuth: float = -32.0
    elevation: float = 27.0
    zoom: float = 1.0
    target: tuple[float, float, float] = (0.0, 0.0, 0.0)
    field_of_view: float = 26.0
    orthographic: bool = False
    separation: float = 1 / 30
    convergence: float = 1.0
    framing: Framing = field(default=(), repr=False, kw_only=True)

    def __post_init__(self) -> None:
        for name in ("azimuth", "elevation", "separation"):
            setattr(self, name, finite(name, getattr(self, name)))
        for name in ("zoom", "field_of_view", "convergence"):
            setattr(self, name, positive(name, getattr(self, name)))
        if self.field_of_view > 150:
            raise QuaverError(f"field_of_view can be 150° at the most, not {self.field_of_view}.")
        target = as_floats("target", self.target)
        if target.shape != (3,) or np.isnan(target).any():
            raise QuaverError(f"target must be three finite numbers, not {self.target!r}.")
        self._aim(target)

    def at(self, t: float) -> "Camera":
        return self

    def changed(self, **settings: Any) -> "Camera":
        return replace(self, **settings)

    def copy(self) -> "Camera":
        return replace(self)

    @property
    def framed(self) -> Framing:
        """The views that set the camera's distance: its own, until it is turned."""
        return self.framing or ((1.0, self.azimuth, self.elevation),)

    def orbit(self, azimuth: float, elevation: float) -> None:
        """Turn about the target by these angles, at a constant distance."""
        self.framing = self.framed
        self.azimuth += azimuth
        self.elevation = min(90.0, max(-90.0, self.elevation + elevation))

    def move(self, step: Array) -> None:
        """Carry the camera and its target through the world."""
        self._aim(np.add(self.target, step))

    def magnify(self, factor: float, about: Array | None = None) -> None:
        """Zoom in by `factor`, keeping the world point `about` where it is on screen."""
        zoom = float(np.clip(self.zoom * factor, *_ZOOM_RANGE))
        if about is not None:
            self._aim(about + (np.array(self.target) - about) * self.zoom / zoom)
        self.zoom = zoom

    def look_down(self) -> None:
        """Frame the whole box from above, north up."""
        self.azimuth, self.elevation, self.zoom = 0.0, 90.0, 1.0
        self.target, self.framing = (0.0, 0.0, 0.0), ()

    def _aim(self, target: Array) -> None:
        x, y, z = target.tolist()
        self.target = x, y, z


def camera_over(box: Box) -> Camera:
    """A first view of some ground: its long side across the frame, and a globe's map upright."""
    if box.axes[0].quantity.kind == "longitude":
        return Camera(-20, 45)
    return Camera(-55, 30) if box.half[1] > 1.25 * box.half[0] else Camera()


def orientation(azimuth: float, elevation: float) -> Array:
    """The rows right, up and backward of a camera at these angles."""
    turn, tilt = math.radians(azimuth), math.radians(elevation)
    (sa, ca), (se, ce) = ((math.sin(angle), math.cos(angle)) for angle in (turn, tilt))
    return np.array([[ca, sa, 0.0], [-sa * se, ca * se, ce], [sa * ce, -ca * ce, se]])
