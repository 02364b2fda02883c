"""A camera, fitted to a box and to a rectangle of pixels."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from pyglm import glm

from quaver.arrays import Array
from quaver.scene.box import Box
from quaver.scene.cameras.camera import Camera, orientation
from quaver.scene.rect import Rect


@dataclass(frozen=True, eq=False)
class Lens:
    """How one eye sees a view: the map between the world and the frame's pixels."""

    box: Box
    rect: Rect  # where the objects are drawn
    view: Array  # world to the camera's coordinates
    projection: Array  # the camera's coordinates to clip space
    orthographic: bool
    distance: float  # from the camera to its target
    pixels_per_unit: float  # at the target
    zoom: float
    target: Array
    eye: int = 0  # −1 left, 1 right, 0 without stereo

    @cached_property
    def matrix(self) -> Array:
        return self.projection @ self.view

    @cached_property
    def inverse(self) -> Array:
        return np.linalg.inv(self.matrix)

    @cached_property
    def position(self) -> Array:
        """Where the camera is in the world."""
        return np.linalg.inv(self.view)[:3, 3]

    def clip(self, world: Array) -> Array:
        """World points `(..., 3)` in homogeneous clip space."""
        return world @ self.matrix[:, :3].T + self.matrix[:, 3]

    def project(self, world: Array) -> Array:
        """World points `(..., 3)` as pixels `(..., 2)`; NaN behind the camera."""
        clip = self.clip(np.asarray(world, dtype=np.float64))
        across = clip[..., :2] / np.where(clip[..., 3:] > 1e-9, clip[..., 3:], np.nan)
        return across * (self.rect.width / 2, -self.rect.height / 2) + self.rect.centre

    def ray(self, pixel: tuple[float, float]) -> tuple[Array, Array]:
        """The start, on the near plane, and the unit direction of the ray through a pixel."""
        x, y = np.subtract(pixel, self.rect.centre) / (self.rect.width / 2, -self.rect.height / 2)
        ends = np.array([[x, y, -1, 1], [x, y, 1, 1]]) @ self.inverse.T
        near, far = ends[:, :3] / ends[:, 3:]
        return near, (far - near) / np.linalg.norm(far - near)

    def unproject(self, pixel: tuple[float, float]) -> Array:
        """The world point under a pixel, at the depth of the camera's target."""
        start, direction = self.ray(pixel)
        depth = self.view[2, :3] @ start + self.view[2, 3]
        return start - direction * (depth + self.distance) / (self.view[2, :3] @ direction)

    def for_eye(self, eye: int, camera: Camera) -> "Lens":
        """One of two parallel cameras whose off-axis frusta meet at the convergence distance."""
        if eye == 0 or self.box.flat:
            return replace(self, eye=eye)
        offset = eye * camera.separation * self.distance / 2
        step, skew = np.eye(4), np.eye(4)
        step[0, 3] = -offset
        skew[0, 2] = -offset / (camera.convergence * self.distance)
        return replace(self, view=step @ self.view, projection=self.projection @ skew, eye=eye)


def fit_lens(camera: Camera, box: Box, rect: Rect, inner: Rect) -> Lens:
    """The lens that draws into `rect`, and at zoom 1 fits the box into `inner`."""
    if box.flat:
        return _flat_lens(camera, box, rect)
    focal = min(inner.size) / 2 / math.tan(math.radians(camera.field_of_view) / 2)
    half = tuple(box.half.tolist())
    distance, across, up = sum(
        weight * np.array(_fit(half, azimuth, elevation, inner.size, focal, camera.orthographic))
        for weight, azimuth, elevation in camera.framed
    )  # type: ignore[misc]
    distance /= camera.zoom

    _, upward, backward = orientation(camera.azimuth, camera.elevation)
    target = np.array(camera.target)
    view = glm.lookAt(*map(glm.dvec3, (target + distance * backward, target, upward)))

    # The frustum is off-centre, so that the box sits in the middle of `inner`.
    x, y = inner.centre[0] - across, inner.centre[1] + up
    edges = np.array([rect.x - x, rect.right - x, y - rect.bottom, y - rect.y]) / focal
    reach = float(np.linalg.norm(target) + 3 * np.linalg.norm(box.half))
    if camera.orthographic:
        make, near, window = glm.ortho, distance - reach, edges * distance
    else:
        near = max(distance / 50, distance - reach)
        make, window = glm.frustum, edges * near
    left, right, bottom, top = window.tolist()
    projection = make(left, right, bottom, top, near, distance + reach)
    matrices = np.array(view), np.array(projection, dtype=np.float64)
    return Lens(
        box, rect, *matrices, camera.orthographic, distance, focal / distance, camera.zoom, target
    )


def _flat_lens(camera: Camera, box: Box, rect: Rect) -> Lens:
    x, y = box.half[:2] / camera.zoom
    view = np.eye(4)
    view[:3, 3] = -camera.target[0], -camera.target[1], -1
    projection = np.array(glm.ortho(-x, x, -y, y, 0, 2), dtype=np.float64)
    return Lens(
        box,
        rect,
        view,
        projection,
        True,
        1.0,
        rect.width / (2 * x),
        camera.zoom,
        np.array(camera.target),
    )


@lru_cache(maxsize=256)
def _fit(
    half: tuple[float, ...],
    azimuth: float | None,
    elevation: float,
    size: tuple[int, int],
    focal: float,
    orthographic: bool,
) -> tuple[float, float, float]:
    """The least distance at which the box fits `size`, and the middle of its picture there."""
    corners = (np.indices((2, 2, 2)).reshape(3, -1).T * 2 - 1) * half
    azimuths = range(0, 180, 5) if azimuth is None else [azimuth]
    seen = np.vstack([corners @ orientation(angle, elevation).T for angle in azimuths])
    close, far = (0.0 if orthographic else seen[:, 2].max()), 1e4
    for _ in range(40):
        distance = (close + far) / 2
        picture = focal * seen[:, :2] / (distance - (0 if orthographic else seen[:, 2:]))
        close, far = (close, distance) if (np.ptp(picture, 0) <= size).all() else (distance, far)
    across, up = (picture.min(axis=0) + picture.max(axis=0)) / 2
    return float(distance), float(across), float(up)
