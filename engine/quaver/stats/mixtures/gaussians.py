"""Weighted Gaussian densities, in logs: at k = 246 a unit Gaussian's peak is 1e-98."""

from collections.abc import Iterator

import numpy as np

from quaver.arrays import Array

_CHUNK_VALUES = 1_000_000


class Gaussians:
    """Components factored once, to be evaluated many times."""

    def __init__(self, weights: Array, means: Array, covariances: Array) -> None:
        roots = np.linalg.cholesky(covariances)
        self.means = means
        self.whiteners = np.linalg.inv(roots)  # W, with WᵀW = Σ⁻¹
        log_volumes = np.log(np.sqrt(2 * np.pi) * np.diagonal(roots, axis1=1, axis2=2)).sum(axis=1)
        with np.errstate(divide="ignore"):
            self.log_peaks = np.log(weights) - log_volumes

    def whitened(self, points: Array) -> Array:
        """W(x − μ) for each component and point, `(N, k, n)`."""
        return self.whiteners @ (np.ascontiguousarray(points.T) - self.means[:, :, None])

    def log_terms(self, whitened: Array) -> Array:
        """log(weight × density), `(n, N)`."""
        return self.log_peaks - np.einsum("jkn,jkn->jn", whitened, whitened).T / 2

    def chunks(self, points: Array) -> list[Array]:
        """`points` in pieces small enough to whiten."""
        return np.array_split(points, 1 + len(points) * self.means.size // _CHUNK_VALUES)

    def log_densities(self, points: Array) -> Iterator[Array]:
        """The log terms, chunk by chunk."""
        return (self.log_terms(self.whitened(chunk)) for chunk in self.chunks(points))

    def posterior(self, points: Array) -> tuple[Array, Array]:
        """The mixture's log density `(n,)`, and the responsibilities `(n, N)`."""
        totals, shares = zip(*map(normalised, self.log_densities(points)), strict=True)
        return np.concatenate(totals), np.concatenate(shares)


def normalised(log_terms: Array) -> tuple[Array, Array]:
    """The log of each row's sum, and each term's share of that sum."""
    largest = log_terms.max(axis=1, keepdims=True)
    # Subnormal numbers would slow every later product many times over.
    relative = log_terms - largest
    terms = np.exp(relative, out=np.zeros_like(relative), where=relative > -600)
    sums = terms.sum(axis=1, keepdims=True)
    return (largest + np.log(sums))[:, 0], terms / sums
