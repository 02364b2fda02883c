"""A stationary prior on an even grid: draws from it, and products with its covariance.

Circulant embedding alone needs a padding of many length scales. So the kernel is written as a sum
of Gaussians and split. The narrow ones die out within a thin padding. The wide ones are separable
and of low rank along each axis, however long the length scale.
"""

import math

import numpy as np
from scipy import fft
from scipy.linalg import lapack, svd

from quaver.arrays import Array
from quaver.stats.gp.kernels import Matern

_SPLIT = 1 / 28  # the widest narrow Gaussian, as a share of the grid's shorter side
_REACH = 8.0  # widths at which a Gaussian has fallen to rounding error


class GridPrior:
    """The kernel on a grid of `shape` (rows, columns) with `spacing` (x, y)."""

    def __init__(self, kernel: Matern, shape: tuple[int, int], spacing: Array) -> None:
        self.shape = shape
        steps = kernel.scaled(spacing)[::-1]
        widths, variances = kernel.gaussian_mixture()
        narrow = widths <= _SPLIT * np.min(steps * shape)
        self._parts = [
            part(shape, steps, widths[chosen], variances[chosen])
            for part, chosen in ((_Circulant, narrow), (_Separable, ~narrow))
            if chosen.any()
        ]
        self.size = sum(part.size for part in self._parts)

    def draw(self, normals: Array) -> Array:
        first, *others = self._parts
        values = first.draw(normals[: first.size])
        for part in others:
            values += part.draw(normals[first.size :])
        return values

    def times(self, values: Array) -> Array:
        """K·values, where K is the covariance between the nodes."""
        first, *others = (part.times(values) for part in self._parts)
        return sum(others, first)


class _Circulant:
    """Narrow Gaussians, on a torus just large enough that they do not wrap onto the grid."""

    def __init__(self, shape: tuple[int, int], steps: Array, widths: Array, variances: Array):
        self._shape = shape
        rows, columns = self._torus = [
            2 * fft.next_fast_len(math.ceil((count + _REACH * widths.max() / step) / 2), real=True)
            for count, step in zip(shape, steps, strict=True)
        ]
        along_y = _gaussian_spectra(rows, steps[0], widths)
        along_x = _gaussian_spectra(columns, steps[1], widths)[:, : columns // 2 + 1]
        self._spectrum = (along_y.T * variances) @ along_x
        # The inverse real transform counts each column twice, except the first and the last.
        self._amplitudes = np.sqrt(self._spectrum * rows * columns / 2)
        self._amplitudes[:, [0, -1]] *= math.sqrt(2)
        self.size = 2 * self._spectrum.size

    def draw(self, normals: Array) -> Array:
        white = normals.view(np.complex128).reshape(self._spectrum.shape)
        return self._inverse_transform(white * self._amplitudes)

    def times(self, values: Array) -> Array:
        rows, columns = self._torus
        transform = fft.fft(fft.rfft(values, columns), rows, axis=0, overwrite_x=True)
        transform *= self._spectrum
        return self._inverse_transform(transform)

    def _inverse_transform(self, transform: Array) -> Array:
        rows, columns = self._shape
        wanted = fft.ifft(transform, axis=0, overwrite_x=True)[:rows]
        return fft.irfft(wanted, self._torus[1])[:, :columns]


class _Separable:
    """Wide Gaussians, each F_y·Z·F_xᵀ with Z white, in one small basis for each axis."""

    def __init__(self, shape: tuple[int, int], steps: Array, widths: Array, variances: Array):
        self._basis_y, along_y = _axis_factors(shape[0], steps[0], widths)
        self._basis_x, along_x = _axis_factors(shape[1], steps[1], widths)
        self._terms = [
            (math.sqrt(variance) * y, x)
            for variance, y, x in zip(variances, along_y, along_x, strict=True)
        ]
        self._ends = np.cumsum([y.shape[1] * x.shape[1] for y, x in self._terms])
        self.size = int(self._ends[-1])

    def draw(self, normals: Array) -> Array:
        whites = np.split(normals, self._ends[:-1])
        return self._expand(
            [
                y @ white.reshape(y.shape[1], -1) @ x.T
                for (y, x), white in zip(self._terms, whites, strict=True)
            ]
        )

    def times(self, values: Array) -> Array:
        projected = np.linalg.multi_dot([self._basis_y.T, values, self._basis_x])
        return self._expand([y @ (y.T @ projected @ x) @ x.T for y, x in self._terms])

    def _expand(self, terms: list[Array]) -> Array:
        return np.linalg.multi_dot([self._basis_y, sum(terms[1:], terms[0]), self._basis_x.T])


def _gaussian_spectra(period: int, step: float, widths: Array) -> Array:
    """For each width, the eigenvalues of that Gaussian wrapped around a ring."""
    lags = step * np.arange(period + 1)
    one_way = np.exp(-0.5 * (lags / widths[:, None]) ** 2)
    return np.maximum(fft.fft(one_way[:, :-1] + one_way[:, :0:-1]).real, 0)


def _axis_factors(count: int, step: float, widths: Array) -> tuple[Array, list[Array]]:
    """An orthonormal basis B, and for each width the F for which B·F·Fᵀ·Bᵀ is that Gaussian."""
    lags = step * np.subtract.outer(np.arange(count), np.arange(count))
    factors = [_pivoted_cholesky(np.exp(-0.5 * (lags / width) ** 2)) for width in widths]
    vectors, strengths, _ = svd(np.hstack(factors), full_matrices=False, lapack_driver="gesvd")
    basis = vectors[:, strengths > 1e-13 * strengths[0]]
    return basis, [basis.T @ factor for factor in factors]


def _pivoted_cholesky(correlation: Array) -> Array:
    factor, pivots, rank, _ = lapack.dpstrf(correlation, tol=1e-14, lower=True)
    return np.tril(factor[:, :rank])[np.argsort(pivots)]
