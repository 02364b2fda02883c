"""A Gaussian process conditioned exactly on a sample (Rasmussen and Williams, chapters 2 and 5)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np
from scipy.linalg import cholesky, lapack, solve_triangular

from quaver.arrays import Array
from quaver.stats.gp.kernels import Kernel
from quaver.stats.gp.sample import Sample

# This share of the prior variance is added as noise, so that noise-free data can be factored.
NUGGET = 1e-10

_Z_95 = 1.959964

K = TypeVar("K", bound=Kernel, covariant=True)


@dataclass(frozen=True)
class Model(Generic[K]):
    """value = an uncertain constant level + a process with this kernel + independent noise."""

    kernel: K
    noise: float
    level: float
    level_std: float

    def covariance(self, p: Array, q: Array) -> Array:
        return self.kernel(p, q) + self.level_std**2

    def paired(self, p: Array, q: Array) -> Array:
        return self.kernel.paired(p, q) + self.level_std**2

    def noise_variances(self, sample: Sample) -> Array:
        """Of each value. The floor lets exact values be weighted like any others."""
        return np.maximum(self.noise**2 + sample.errors**2, (NUGGET * self.level_std) ** 2)


@dataclass(frozen=True)
class LeaveOneOut:
    """How well each value is predicted from those at all the other locations."""

    residuals: Array
    variances: Array

    @property
    def log_density(self) -> float:
        terms = self.residuals**2 / self.variances + np.log(2 * np.pi * self.variances)
        return -0.5 * float(terms.sum())

    @property
    def coverage_95(self) -> float:
        return float(np.mean(np.abs(self.residuals) <= _Z_95 * np.sqrt(self.variances)))


class Regression(Generic[K]):
    """The exact posterior of the noise-free function, at any points."""

    def __init__(self, model: Model[K], sample: Sample) -> None:
        self.model, self.sample = model, sample
        self.locations = sample.locations
        self._means, self._merged_variances = sample.merge(model.noise_variances(sample))
        nugget = NUGGET * model.paired(self.locations, self.locations)
        self.noise_variances = self._merged_variances + nugget
        self._factor = self._cholesky_factor()

    @cached_property
    def weights(self) -> Array:
        """α = K⁻¹(y − level)."""
        return self.solve(self._means - self.model.level)

    def solve(self, values: Array) -> Array:
        """K⁻¹·values, where K is the covariance of the noisy data."""
        return self._substitute(self._substitute(values, "N"), "T")

    def mean(self, points: Array) -> Array:
        mean = np.empty(len(points))
        for chunk in _slices(len(points), max(1, 2**15 // len(self.locations))):
            covariance = self.model.covariance(points[chunk], self.locations)
            mean[chunk] = np.einsum("ij,j", covariance, self.weights)
        return self.model.level + mean

    def variance(self, points: Array) -> Array:
        return np.maximum(self.paired(points, points), 0)

    def paired(self, p: Array, q: Array) -> Array:
        """The covariance of `p[i]` with `q[i]`. Either may be a single point."""
        if len(p) == 1:
            p, q = q, p
        covariance = self.model.paired(p, q)
        single = self._whitened(q) if len(q) == 1 else None
        for chunk in _slices(len(p), max(256, 2**19 // len(self.locations))):
            left = self._whitened(p[chunk])
            right = left if q is p else self._whitened(q[chunk]) if single is None else single
            covariance[chunk] -= np.einsum("ij,ij->j", left, right)
        return covariance

    def covariance_matrix(self, points: Array) -> Array:
        whitened = self._whitened(points)
        return self.model.covariance(points, points) - whitened.T @ whitened

    def leave_one_out(self) -> LeaveOneOut:
        """Equation 5.12, leaving out whole locations so that repeats cannot predict each other."""
        inverse = lapack.dtrtri(self._factor, lower=True)[0]
        precisions = np.einsum("ij,ij->j", inverse, inverse)
        means = self._means - self.weights / precisions
        variances = np.maximum(1 / precisions - self._merged_variances, 0)
        at = self.sample.location_of
        return LeaveOneOut(
            self.sample.values - means[at], variances[at] + self.model.noise_variances(self.sample)
        )

    def _whitened(self, points: Array) -> Array:
        """L⁻¹·k(data, points), whose Gram matrix is the covariance that the data explain."""
        return self._substitute(self._prior_covariance(points).T, "N")

    def _substitute(self, values: Array, transpose: str) -> Array:
        return solve_triangular(self._factor, values, transpose, lower=True, check_finite=False)

    def _prior_covariance(self, points: Array) -> Array:
        """k(points, data), in pieces small enough for the temporaries to stay in cache."""
        covariance = np.empty((len(points), len(self.locations)))
        for rows in _slices(len(points), max(1, 2**15 // len(self.locations))):
            covariance[rows] = self.model.covariance(points[rows], self.locations)
        return covariance

    def _cholesky_factor(self) -> Array:
        covariance = self._prior_covariance(self.locations)
        covariance[np.diag_indices_from(covariance)] += self.noise_variances
        # The transpose is in Fortran order, so LAPACK works in place.
        return cholesky(covariance.T, lower=True, overwrite_a=True, check_finite=False)


def _slices(count: int, size: int) -> Iterator[slice]:
    return (slice(start, min(start + size, count)) for start in range(0, count, size))
