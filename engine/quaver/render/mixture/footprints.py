"""Where each Gaussian lies on screen, so that only those pixels cast rays at it."""

from dataclasses import dataclass

import numpy as np

from quaver.arrays import Array
from quaver.scene.cameras.lens import Lens
from quaver.stats.mixtures.restriction import Gaussians

TEXELS = 6  # to a Gaussian, as shaders/mixture/gaussian.glsl reads them


@dataclass(frozen=True)
class Footprints:
    """For each Gaussian in view, the ellipse `centre + axes @ u`, |u| ≤ 1, in clip coordinates."""

    index: Array  # of the component
    centres: Array
    axes: Array
    surrounds_camera: bool  # whether any reaches the camera's plane, and so covers the screen

    @property
    def bounds(self) -> Array:
        """The lower left and upper right corners of a rectangle around them all."""
        extents = np.linalg.norm(self.axes, axis=2)
        low, high = self.centres - extents, self.centres + extents
        return np.clip([low.min(axis=0, initial=1), high.max(axis=0, initial=-1)], -1, 1)

    def overlaps(self) -> Array:
        """Whether each pair of footprints may overlap, judged along x, y and the line between."""
        apart = self.centres[:, None] - self.centres
        extents = np.linalg.norm(self.axes, axis=2)
        boxes_meet = (np.abs(apart) <= extents[:, None] + extents).all(axis=2)
        reach = np.linalg.norm(np.einsum("ijk,ikl->ijl", apart, self.axes), axis=2)
        return (
            boxes_meet
            & ((apart**2).sum(axis=2) <= reach + reach.T)
            & ~np.eye(len(apart), dtype=bool)
        )


def ray_maps(lens: Lens) -> tuple[Array, Array]:
    """Matrices from (x, y, 1) in clip space to a ray's origin and its direction in the world.

    A step of 1 along the direction is one unit of depth.
    """
    corners = np.array([[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 0, 1.0]])
    ends = np.array([corners - np.eye(4)[2], corners]) @ lens.inverse.T
    near, far = ends[..., :3] / ends[..., 3:]
    directions = (far - near) / -((far - near) @ lens.view[2, :3])[:, None]
    origins = near + directions * (near @ lens.view[2, :3] + lens.view[2, 3])[:, None]
    to_linear = np.array([[1, 0, -1], [0, 1, -1], [0, 0, 1]])
    return (to_linear @ origins).T, (to_linear @ directions).T


def footprints(gaussians: Gaussians, radii: Array, lens: Lens) -> Footprints:
    """The outlines of the ellipsoids at these Mahalanobis radii. Radius 0 leaves one out."""
    rows = lens.matrix[[0, 1, 3]]
    middles = gaussians.means @ rows[:, :3].T + rows[:, 3]
    spreads = rows[:, :3] @ gaussians.covariances @ rows[:, :3].T * radii[:, None, None] ** 2
    # The outline's dual conic is the projection of the ellipsoid's dual quadric.
    conics = middles[:, :, None] * middles[:, None, :] - spreads
    bounded = conics[:, 2, 2] > 1e-9
    conics /= np.where(bounded, conics[:, 2, 2], 1)[:, None, None]
    centres = np.where(bounded[:, None], conics[:, :2, 2], 0)
    shapes = centres[:, :, None] * centres[:, None, :] - conics[:, :2, :2]
    shapes[~bounded] = 2 * np.eye(2)
    extents = np.sqrt(np.abs(shapes[:, [0, 1], [0, 1]]))
    behind = bounded & (middles[:, 2] < 0)
    index = np.flatnonzero((radii > 0) & ~behind & (np.abs(centres) - extents < 1).all(axis=1))

    huge = extents.max(axis=1) > 50  # the screen itself is then the better bound
    centres[huge], shapes[huge] = 0, 2 * np.eye(2)
    variances, directions = np.linalg.eigh(shapes[index])
    axes = directions * np.sqrt(np.abs(variances))[:, None, :]
    return Footprints(index, centres[index], axes, bool((~bounded[index]).any()))


def whole_screen(index: Array) -> Footprints:
    axes = np.tile(np.sqrt(2) * np.eye(2), (len(index), 1, 1))
    return Footprints(index, np.zeros((len(index), 2)), axes, True)


def table(gaussians: Gaussians, prints: Footprints, colours: Array) -> Array:
    """A row of texels for each footprint. The last two numbers are left for its neighbours."""
    index = prints.index
    whiteners = gaussians.whiteners[index]
    rows = np.zeros((len(index), TEXELS, 4))
    rows[:, :3, :3] = whiteners.transpose(0, 2, 1)
    rows[:, :3, 3] = gaussians.means[index]
    rows[:, 3, :3], rows[:, 3, 3] = colours[index, :3], gaussians.log_peaks[index]
    rows[:, 4] = prints.axes.transpose(0, 2, 1).reshape(-1, 4)
    rows[:, 5, :2] = prints.centres
    return rows
