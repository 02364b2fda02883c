"""Unit-variance noise on a line or a grid, whose correlation depends only on the lag."""

import math
from functools import reduce
from typing import Any, Protocol

import numpy as np
from scipy import fft

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError, one_of
from quaver.stats.domains import Domain
from quaver.stats.fields.explicit import factorise
from quaver.stats.gp.grid_prior import NarrowGaussians, WideGaussians, is_narrow
from quaver.stats.gp.kernels import SMOOTHNESS, Matern

_MOST_DENSE = 1024  # nodes
_LONGEST_SIDE = 8192  # the wide Gaussians need a matrix of this size squared
_LONGEST_PADDING = 2**17  # nodes
_NODES_PER_LENGTH = 50  # of the even lattice that stands in for uneven nodes
_UNCORRELATED = 50  # length scales


class Noise(Protocol):
    size: int

    def draw(self, normals: Array) -> Array:
        """A value for each node, flattened or in the domain's shape."""


def correlation_kernel(name: str, correlation_length: Any, domain: Domain) -> Matern:
    lengths = as_floats("correlation_length", correlation_length).ravel()
    if len(lengths) not in (1, domain.dimensions) or not (lengths >= 0).all():
        raise QuaverError(
            "correlation_length must be a finite number of zero or more, or one for each axis, not "
            f"{correlation_length!r}."
        )
    # A length far below the spacing is as good as zero, and can be divided by.
    shortest = [np.diff(axis).min() / (2 * _UNCORRELATED) for axis in _axes(domain)]
    return Matern(one_of("kernel", name, SMOOTHNESS), 1.0, tuple(np.maximum(lengths, shortest)))


def noise_for(kernel: Matern, domain: Domain) -> Noise:
    axes = [(a - a[0]) / n for a, n in zip(_axes(domain), kernel.length_scale, strict=True)]
    count = math.prod(domain.shape)
    if all(np.diff(axis).min() > _UNCORRELATED for axis in axes):
        return _White(count)
    if count <= _MOST_DENSE:
        return _Dense(kernel, domain.nodes())
    return _Ring(kernel, axes[0]) if len(axes) == 1 else _Sheet(kernel, *axes)


class _White:
    def __init__(self, size: int) -> None:
        self.size = size

    def draw(self, normals: Array) -> Array:
        return normals


class _Dense:
    def __init__(self, kernel: Matern, nodes: Array) -> None:
        self._factor = factorise("The correlation", kernel(nodes, nodes))
        self.size = len(self._factor)

    def draw(self, normals: Array) -> Array:
        return normals @ self._factor


class _Ring:
    """Circulant embedding of a line."""

    def __init__(self, kernel: Matern, x: Array) -> None:
        step, self._nearest = _lattice(x, most=_LONGEST_PADDING)
        half = max(int(self._nearest[-1]), min(math.ceil(15 / step), _LONGEST_PADDING))
        half = fft.next_fast_len(half, real=True)
        self.size = 2 * half
        lags = step * kernel.length_scale[0] * (half - np.abs(np.arange(-half, half)))
        spectrum = np.maximum(fft.rfft(kernel.paired(lags[:, None], np.zeros(1))).real, 0)
        # Clipping the spectrum adds variance, if the length scale outruns the padding.
        self._gains = np.sqrt(spectrum / fft.irfft(spectrum)[0])

    def draw(self, normals: Array) -> Array:
        return fft.irfft(self._gains * fft.rfft(normals))[self._nearest]


class _Sheet:
    """The Gaussian process's prior on a grid."""

    def __init__(self, kernel: Matern, x: Array, y: Array) -> None:
        (y_step, rows), (x_step, columns) = _lattice(y, most=1024), _lattice(x, most=1024)
        shape, steps = (int(rows[-1]) + 1, int(columns[-1]) + 1), np.array([y_step, x_step])
        if max(shape) > _LONGEST_SIDE:
            raise QuaverError(
                f"Correlated errors are limited to {_LONGEST_SIDE:,} nodes along an axis, and this "
                f"has {max(shape):,}. Crop the grid, or coarsen it."
            )
        self._nearest = np.ix_(rows, columns)
        widths, variances = kernel.gaussian_mixture()
        # The extra width lets a lone Gaussian go on the torus, which is faster on a large raster.
        narrow = is_narrow(np.append(widths, np.inf), shape, steps)[:-1]
        self._parts: list[Noise] = []
        if narrow.any():
            self._parts.append(NarrowGaussians(shape, steps, widths[narrow], variances[narrow]))
        if not narrow.all():
            wide, no_points = ~narrow, np.empty((0, 2))
            self._parts.append(
                WideGaussians(shape, steps, widths[wide], variances[wide], no_points)
            )
        self.size = sum(part.size for part in self._parts)

    def draw(self, normals: Array) -> Array:
        shares = zip(self._parts, np.split(normals, [self._parts[0].size]), strict=False)
        return reduce(np.add, (part.draw(share) for part, share in shares))[self._nearest]


def _axes(domain: Domain) -> list[Array]:
    return [domain.x] if domain.y is None else [domain.x, domain.y]


def _lattice(axis: Array, most: int) -> tuple[float, Array]:
    """The step of an even lattice from 0, and the index on it of each of the axis's nodes.

    Uneven nodes take the nearest value on a finer lattice: interpolating would lose variance.
    """
    step = axis[-1] / (len(axis) - 1)
    if np.abs(axis / step - np.arange(len(axis))).max() > 0.01:
        fine = min(np.diff(axis).min(), 1 / _NODES_PER_LENGTH)
        step = max(fine, axis[-1] / max(most, 2 * len(axis)))
    return step, np.rint(axis / step).astype(int)
