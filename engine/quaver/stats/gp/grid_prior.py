"""A stationary prior on an even grid: draws from it, and its covariance with scattered points.

Circulant embedding alone needs a padding of many length scales. So the kernel is written as a sum
of Gaussians and split. The narrow ones die out within a thin padding. The wide ones are separable
and of low rank along each axis, however long the length scale.

Shapes and steps here are (rows, columns), and all lengths are in length scales.
"""

import math
from functools import reduce

import numpy as np
from scipy import fft

from quaver.arrays import Array
from quaver.stats.gp.kernels import gaussian

_SPLIT = 1 / 24  # the widest narrow Gaussian, as a share of the grid's shorter side
_REACH = 7.5  # widths at which a Gaussian is negligible
_ROUNDING = 1e-15  # eigenvalues below this share of the largest are noise


def is_narrow(widths: Array, shape: tuple[int, int], steps: Array) -> Array:
    """Which Gaussians go on the torus. A lone one is cheap to separate, whatever its rank."""
    return (widths <= _SPLIT * np.min(steps * shape)) & (len(widths) > 1)


class NarrowGaussians:
    """Circulant embedding, on a torus just large enough that nothing wraps onto the grid."""

    def __init__(
        self, shape: tuple[int, int], steps: Array, widths: Array, variances: Array
    ) -> None:
        self._shape = shape
        reach = _REACH * widths.max()
        rows, columns = self._torus = [
            2 * fft.next_fast_len(math.ceil((count + reach / step) / 2), real=True)
            for count, step in zip(shape, steps, strict=True)
        ]
        along_y = _ring_spectra(rows, steps[0], widths)
        along_x = _ring_spectra(columns, steps[1], widths)[:, : columns // 2 + 1]
        self._spectrum = (along_y.T * variances) @ along_x
        # The inverse real transform counts each column twice, except the first and the last.
        self._amplitudes = np.sqrt(self._spectrum * rows * columns / 2)
        self._amplitudes[:, [0, -1]] *= math.sqrt(2)
        self.size = 2 * self._spectrum.size

    def draw(self, normals: Array) -> Array:
        white = normals.view(np.complex128).reshape(self._spectrum.shape)
        return self._inverse_transform(white * self._amplitudes)

    def times(self, weights: Array) -> Array:
        """k(nodes, nodes)·weights."""
        rows, columns = self._torus
        transform = fft.fft(fft.rfft(weights, columns), rows, axis=0, overwrite_x=True)
        transform *= self._spectrum
        return self._inverse_transform(transform)

    def _inverse_transform(self, transform: Array) -> Array:
        rows, columns = self._shape
        wanted = fft.ifft(transform, axis=0, overwrite_x=True)[:rows]
        return fft.irfft(wanted, self._torus[1])[:, :columns]


class WideGaussians:
    """Each term is U_y·C·U_xᵀ, where the U hold its few modes along each axis and C is small.

    `points` are (y, x) from the first node.
    """

    def __init__(
        self, shape: tuple[int, int], steps: Array, widths: Array, variances: Array, points: Array
    ) -> None:
        self._y, self._x = (
            _AxisModes(step * np.arange(count), widths, positions)
            for count, step, positions in zip(shape, steps, points.T, strict=True)
        )
        self._variances = variances
        self._amplitudes = [
            np.sqrt(variance * np.outer(y, x))
            for variance, y, x in zip(variances, self._y.spectra, self._x.spectra, strict=True)
        ]
        self._ends = np.cumsum([amplitudes.size for amplitudes in self._amplitudes])
        self.size = int(self._ends[-1])

    def draw(self, normals: Array) -> Array:
        terms = zip(self._amplitudes, np.split(normals, self._ends[:-1]), strict=True)
        return self._expand([scale * white.reshape(scale.shape) for scale, white in terms])

    def from_points(self, weights: Array) -> Array:
        """k(nodes, points)·weights."""
        terms = zip(self._variances, self._y.to_points, self._x.to_points, strict=True)
        return self._expand([(y * (variance * weights)) @ x.T for variance, y, x in terms])

    def _expand(self, cores: list[Array]) -> Array:
        left = np.hstack([modes @ core for modes, core in zip(self._y.modes, cores, strict=True)])
        return np.linalg.multi_dot([self._y.basis, left, self._x.all_modes.T, self._x.basis.T])


class _AxisModes:
    """Each Gaussian's eigenvectors along one axis, written in one basis that spans them all."""

    def __init__(self, nodes: Array, widths: Array, positions: Array) -> None:
        among, across = np.subtract.outer(nodes, nodes), np.subtract.outer(nodes, positions)
        _, self.basis = _eigenpairs(reduce(np.add, (gaussian(among / w) for w in widths)))
        self.spectra, self.modes, self.to_points = [], [], []
        for width in widths:
            spectrum, modes = _eigenpairs(self.basis.T @ gaussian(among / width) @ self.basis)
            self.spectra.append(spectrum)
            self.modes.append(modes)
            self.to_points.append((self.basis @ modes).T @ gaussian(across / width))
        self.all_modes = np.hstack(self.modes)


def _ring_spectra(period: int, step: float, widths: Array) -> Array:
    """For each width, the eigenvalues of that Gaussian wrapped around a ring."""
    one_way = gaussian(step * np.arange(period + 1) / widths[:, None])
    return np.maximum(fft.fft(one_way[:, :-1] + one_way[:, :0:-1]).real, 0)


def _eigenpairs(matrix: Array) -> tuple[Array, Array]:
    values, vectors = np.linalg.eigh(matrix)
    kept = values > _ROUNDING * values[-1]
    return values[kept], vectors[:, kept]
