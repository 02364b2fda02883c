"""Hyperparameters of any kernel by maximum marginal likelihood."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Generic

import numpy as np
from scipy.linalg import cho_solve, cholesky, lapack
from scipy.optimize import minimize

from quaver.arrays import Array
from quaver.stats.gp.regression import NUGGET, K, Model
from quaver.stats.gp.sample import Sample

_MOST_EXACT = 500  # locations; beyond this the likelihood is a composite
_BLOCK = 250
_MOST_BLOCKS = 6
_SCATTERED = 350


@dataclass(frozen=True)
class Fit(Generic[K]):
    model: Model[K]
    log_likelihood: float


def likelihood_blocks(sample: Sample) -> list[Sample]:
    """Parts of the sample whose likelihoods, multiplied, stand in for that of the whole.

    Compact blocks tell the roughness and the noise; one scattered subset tells the long range.
    """
    if len(sample) <= _MOST_EXACT:
        return [sample]
    blocks = _bisect(sample.locations / _extent(sample.locations), np.arange(len(sample)))
    rng = np.random.default_rng(0)
    chosen = [
        rng.choice(run) for run in np.array_split(range(len(blocks)), _MOST_BLOCKS) if len(run)
    ]
    scattered = rng.choice(len(sample), _SCATTERED, replace=False)
    return [*(sample.subset(blocks[index]) for index in chosen), sample.subset(scattered)]


def maximise_likelihood(
    starts: Sequence[Model[K]], low: Model[K], high: Model[K], blocks: Sequence[Sample]
) -> Fit[K]:
    """Climb from the likeliest start. A parameter that is equal in `low` and `high` is fixed."""
    least, most = _parameters(low), _parameters(high)
    free = least < most
    count = sum(len(block) for block in blocks)

    def model_at(logs: Array) -> Model[K]:
        parameters = least.copy()
        parameters[free] = np.exp(logs)
        kernel = low.kernel.with_parameters(parameters[:-1])
        return replace(low, kernel=kernel, noise=float(parameters[-1]))

    def cost(logs: Array) -> tuple[float, Array]:
        model = model_at(logs)
        values, gradients = zip(
            *(log_likelihood(model, block, scatter=free[-1]) for block in blocks), strict=True
        )
        # Per location, because L-BFGS-B's first step is as long as the gradient.
        return -sum(values) / count, -np.sum(gradients, axis=0)[free] / count

    logs = min(
        (np.log(np.clip(_parameters(start), least, most)[free]) for start in starts),
        key=lambda logs: cost(logs)[0],
    )
    if free.any():
        bounds = np.log([least[free], most[free]]).T
        options = {"ftol": 1e-7, "maxfun": 60, "maxls": 8}
        logs = minimize(cost, logs, jac=True, method="L-BFGS-B", bounds=bounds, options=options).x
    return Fit(model_at(logs), -count * cost(logs)[0])


def log_likelihood(model: Model[K], sample: Sample, scatter: bool = True) -> tuple[float, Array]:
    """log p(values) and its gradient by the logarithms of the kernel's parameters and the noise.

    Rasmussen and Williams, equations 5.8 and 5.9. The `scatter` of repeats about their mean
    depends on the noise alone, and is best left out when that is fixed: at zero it is unbounded.
    """
    variances = model.noise_variances(sample)
    means, merged = sample.merge(variances)
    covariance = model.covariance(sample.locations, sample.locations)
    diagonal = np.diag_indices_from(covariance)
    covariance[diagonal] += NUGGET * covariance[diagonal] + merged

    # No numpy products here: numpy and scipy each have a BLAS, and their threads would compete.
    factor = cholesky(covariance.T, overwrite_a=True, check_finite=False)
    weights = cho_solve((factor, False), means - model.level, check_finite=False)
    value = -0.5 * np.sum(
        weights * (means - model.level) + np.log(2 * np.pi * factor[diagonal] ** 2)
    )

    upper = lapack.dpotri(factor, overwrite_c=True)[0]
    sensitivity = np.outer(weights, weights) - upper - upper.T  # twice ∂value/∂K
    sensitivity[diagonal] += upper[diagonal]

    # Twice the derivative by each value's noise variance, which also sets its share of the mean.
    at = sample.location_of
    shares, deviations = merged[at] / variances, (sample.values - means[at]) / variances
    by_variance = shares**2 * sensitivity[diagonal][at] + 2 * shares * deviations * weights[at]
    if scatter:
        value -= 0.5 * np.sum(deviations**2 * variances + np.log(2 * np.pi * variances))
        value += 0.5 * np.sum(np.log(2 * np.pi * merged))
        by_variance += deviations**2 - (1 - shares) / variances

    sensitivity[diagonal] *= 1 + NUGGET
    by_kernel = [
        0.5 * np.einsum("ij,ij", sensitivity, gradient)
        for gradient in model.kernel.gradients(sample.locations)
    ]
    return float(value), np.array([*by_kernel, model.noise**2 * by_variance.sum()])


def _parameters(model: Model[K]) -> Array:
    return np.append(model.kernel.parameters, model.noise)


def _extent(points: Array) -> Array:
    extent = np.ptp(points, axis=0)
    return np.where(extent > 0, extent, 1)


def _bisect(points: Array, members: Array) -> list[Array]:
    """Compact blocks, by halving along the longer axis. Near ones are near in the list."""
    if len(members) <= _BLOCK:
        return [members]
    axis = np.ptp(points[members], axis=0).argmax()
    ordered = members[np.argsort(points[members, axis], kind="stable")]
    return [block for half in np.array_split(ordered, 2) for block in _bisect(points, half)]
