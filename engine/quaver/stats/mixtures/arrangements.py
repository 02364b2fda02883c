"""Components side by side, so that their shapes can be compared (GRay, section 4.3.1)."""

import numpy as np

from quaver.arrays import Array
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.restriction import Gaussians, thickened

_ROOM = 3.3  # standard deviations kept clear: three, and a margin


def circle_plot(mixture: Mixture) -> Gaussians:
    """Evenly round a circle, clockwise from the top, each longest axis pointing outward."""
    shapes, count = _shapes(mixture), len(mixture)
    length, width = _ROOM * np.sqrt(shapes.max(axis=0).diagonal()[:2])
    # The radius at which an ellipse that holds any component just fits in its own sector.
    radius = np.hypot(length, width / np.tan(np.pi / count)) if count > 1 else 0.0
    angles = np.pi / 2 - 2 * np.pi * np.arange(count) / count
    means = radius * np.column_stack([np.cos(angles), np.sin(angles), np.zeros(count)])
    return _placed(shapes, means, angles)


def line_plot(mixture: Mixture) -> Gaussians:
    """From left to right along the x axis, each longest axis upright."""
    shapes, count = _shapes(mixture), len(mixture)
    # Flat components of one-dimensional data would otherwise stand almost in contact.
    variances = np.maximum(shapes[:, 1, 1], shapes[:, 0, 0].max() / 100)
    half_widths = _ROOM * np.sqrt(variances)
    means = np.zeros((count, 3))
    means[:, 0] = 2 * half_widths.cumsum() - half_widths - half_widths.sum()
    return _placed(shapes, means, np.full(count, np.pi / 2))


def _shapes(mixture: Mixture) -> Array:
    """Each component's covariance in its own three leading axes."""
    variances = mixture.standard.eigenvalues[:, :3]
    return thickened(mixture.standard, variances[:, None] * np.eye(variances.shape[1]))


def _placed(shapes: Array, means: Array, angles: Array) -> Gaussians:
    turns = np.tile(np.eye(3), (len(angles), 1, 1))
    turns[:, 0, 0] = turns[:, 1, 1] = np.cos(angles)
    turns[:, 1, 0], turns[:, 0, 1] = np.sin(angles), -np.sin(angles)
    return Gaussians(means, turns @ shapes @ turns.swapaxes(1, 2), np.zeros(len(angles)))
