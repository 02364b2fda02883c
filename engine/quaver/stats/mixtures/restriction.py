"""Three ways to make a 3D Gaussian of a k-dimensional one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quaver.arrays import Array
from quaver.errors import one_of
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.view_box import ViewBox

RESTRICTIONS = ("marginal", "centred", "slice")


@dataclass(frozen=True, eq=False)
class Gaussians:
    """Weighted Gaussians in 3D. Peaks are logs because they underflow when k is large."""

    means: Array  # (N, 3)
    covariances: Array  # (N, 3, 3)
    log_peaks: Array  # (N,), the log of weight × density at the mean

    @cached_property
    def whiteners(self) -> Array:
        """W, (N, 3, 3), with WᵀW the precision."""
        return _inverse_cholesky(self.covariances)


def restrict(mixture: Mixture, view_box: ViewBox, how: str = "marginal") -> Gaussians:
    """The standardised mixture in the view box's coordinates.

    `marginal` integrates the other directions out, and so matches the projected points.
    `slice` is the density within the box (GRay's Equation 4). `centred` slices each component
    through its own mean.
    """
    one_of("restriction", how, RESTRICTIONS)
    standard, axes = mixture.standard, view_box.axes_in(mixture)
    offsets = standard.means - view_box.centre
    if how == "marginal":
        means, covariances, log_densities = _marginal(standard, axes, offsets)
    else:
        means, covariances, log_densities = _section(standard, axes, offsets, how == "centred")
    with np.errstate(divide="ignore"):
        log_peaks = np.log(standard.weights) + log_densities
    spare = 3 - axes.shape[1]
    if spare:
        means = np.pad(means, ((0, 0), (0, spare)))
    return Gaussians(means, thickened(standard, covariances), log_peaks)


def thickened(standard: Mixture, covariances: Array) -> Array:
    """Covariances (N, m, m) as (N, 3, 3), all equally thin along the spare axes.

    The standard deviation there is a tenth of the median component's narrowest.
    """
    m = covariances.shape[-1]
    if m == 3:
        return covariances
    full = np.tile(np.eye(3) * np.median(standard.eigenvalues[:, -1]) / 100, (len(standard), 1, 1))
    full[:, :m, :m] = covariances
    return full


def _marginal(standard: Mixture, axes: Array, offsets: Array) -> tuple[Array, Array, Array]:
    k, m = axes.shape
    covariances = axes.T @ (standard.covariances.reshape(-1, k) @ axes).reshape(-1, k, m)
    log_densities = -(m * np.log(2 * np.pi) + np.linalg.slogdet(covariances)[1]) / 2
    return offsets @ axes, covariances, log_densities


def _section(
    standard: Mixture, axes: Array, offsets: Array, centred: bool
) -> tuple[Array, Array, Array]:
    # Whitened by the mixture's stored eigenvectors, so no k × k matrix is factorised per frame.
    rows = np.empty((len(standard), axes.shape[1] + 1, len(axes)))
    rows[:, :-1], rows[:, -1] = axes.T, offsets
    rows = rows @ standard.eigenvectors / np.sqrt(standard.eigenvalues)[:, None]
    white_axes, white_offsets = rows[:, :-1], rows[:, -1]
    root = _inverse_cholesky(white_axes @ white_axes.swapaxes(1, 2))  # of BᵀPB
    covariances = root.swapaxes(1, 2) @ root
    log_densities = -np.log(2 * np.pi * standard.eigenvalues).sum(axis=1) / 2
    if centred:
        return offsets @ axes, covariances, log_densities
    # The slice peaks at the point of the box that is nearest the mean, by Mahalanobis distance.
    means = np.einsum("nij,nj->ni", covariances, np.einsum("nik,nk->ni", white_axes, white_offsets))
    misses = np.einsum("ni,nik->nk", means, white_axes) - white_offsets
    return means, covariances, log_densities - (misses**2).sum(axis=1) / 2


def _inverse_cholesky(matrices: Array) -> Array:
    """L⁻¹ for each LLᵀ, by forward substitution across the whole stack at once."""
    lower = np.linalg.cholesky(matrices)
    inverse = np.zeros_like(lower)
    for row, unit in enumerate(np.eye(lower.shape[-1])):
        known = np.einsum("nj,njk->nk", lower[:, row, :row], inverse[:, :row])
        inverse[:, row] = (unit - known) / lower[:, row, row, None]
    return inverse
