"""Poisson counts, through the Anscombe transform (Hogg 2015, section 5.1)."""

from typing import Any

import numpy as np
from scipy.special import ndtr

from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError
from quaver.stats.fields.error_map import ErrorMapField
from quaver.stats.fields.field import Names
from quaver.stats.fields.layout import lay_out
from quaver.stats.fields.stationary import correlation_kernel
from quaver.stats.fields.transformed import Moments, TransformedField
from quaver.stats.quantity import Kind

_SMALL = 7.0  # latent means below this, about 12 counts, feel the rounding and the floor at zero
_MOST_SUMMED = 50  # counts; seven standard deviations above that


class AnscombeLink:
    """a = 2√(n + 3/8), whose variance is very nearly 1 if n is Poisson."""

    name = "anscombe"
    kind: Kind = "linear"

    def to_latent(self, values: Array, errors: Array | None) -> tuple[Array, Array | None]:
        latent = 2 * np.sqrt(values + 3 / 8)
        return latent, None if errors is None else 2 * errors / latent

    def to_data(self, latent: Array) -> Array:
        return np.floor(np.maximum(latent, 0) ** 2 / 4 - 3 / 8 + 1 / 2)

    def log_slope(self, latent: Array) -> Array:
        return np.log(2 / latent)

    def moments(self, latent: Moments) -> Moments:
        location, scale = latent
        mean = (location**2 + scale**2) / 4 - 3 / 8
        variance = _unrounded_covariance(location, location, scale**2) + 1 / 12
        small = location < _SMALL
        location, scale = location[small], scale[small]
        first, second = np.zeros((2, len(location)))
        for count in range(1, _MOST_SUMMED):
            reached = ndtr((location - 2 * np.sqrt(count - 1 / 2 + 3 / 8)) / scale)
            first += reached
            second += (2 * count - 1) * reached
        mean[small], variance[small] = first, second - first**2
        return mean, np.sqrt(variance)

    def covariance(self, p: Moments, q: Moments, latent: Array) -> Array:
        """Exact variances, with the correlation that the counts have before they are rounded."""
        p_gain, q_gain = (
            self.moments((mean, std))[1] / np.sqrt(_unrounded_covariance(mean, mean, std**2))
            for mean, std in (p, q)
        )
        return p_gain * q_gain * _unrounded_covariance(p[0], q[0], latent)


def counts_field(
    counts: Any, x: Any, y: Any, correlation_length: Any, names: Names
) -> TransformedField:
    counts = as_floats("counts", counts)
    if (counts < 0).any():
        raise QuaverError(
            f"counts go down to {np.nanmin(counts):g}, and cannot be negative. Give them before "
            "any background is subtracted."
        )
    layout = lay_out("counts", counts.shape, x, y, names)
    kernel = correlation_kernel("matern32", correlation_length, layout.domain)
    # With 1/8 here for 3/8, the draws average to the counts: the noise's square adds the other 1/4.
    centres = 2 * np.sqrt(layout.arrange(counts) + 1 / 8)
    latent = ErrorMapField(centres, np.ones_like(centres), kernel, layout)
    field = TransformedField(latent, AnscombeLink(), layout.quantity)
    field.source = "the Poisson scatter about the counts"
    return field


def _unrounded_covariance(p_mean: Array, q_mean: Array, covariance: Array) -> Array:
    """The covariance of p²/4 and q²/4, for jointly Gaussian p and q."""
    return (2 * p_mean * q_mean + covariance) * covariance / 8
