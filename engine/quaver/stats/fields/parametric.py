"""A model whose parameters are Gaussian, or nearly, seen through its function."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy.special import logsumexp, ndtr, ndtri
from scipy.stats import qmc

from quaver import reporting
from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError
from quaver.stats.fields.explicit import factorise, square_matrix
from quaver.stats.fields.field import Field, Names
from quaver.stats.fields.layout import Layout, lay_out_nodes
from quaver.stats.fields.low_rank import LowRankField
from quaver.stats.gp.arguments import read_observations

LogDensity = Callable[[Array], float]

_MOST_VALUES = 2**23  # samples × nodes
_POOR_FIT = 0.1  # effective samples, as a share of all


class ParametricField(Field):
    """The anomaly is the parameters' offset. Moments come from a scrambled Sobol sample."""

    source = "the fitted parameters"

    def __init__(
        self,
        function: Callable[..., Any],
        layout: Layout,
        parameters: Array,
        factor: Array,
        log_density: LogDensity | None,
    ) -> None:
        self.domain, self.quantity, self.size = layout.domain, layout.quantity, len(factor)
        self._function, self._parameters, self._factor = function, parameters, factor
        nodes = self.domain.nodes()
        self._inputs = nodes[:, 0] if self.domain.dimensions == 1 else nodes.T

        doublings = int(np.clip(np.log2(_MOST_VALUES / len(nodes)), 8, 12))
        sobol = qmc.Sobol(self.size, seed=0, bits=52).random_base2(doublings)
        normals, weights = ndtri(sobol), np.full(len(sobol), 1 / len(sobol))
        if log_density is not None:
            weights = self._weigh(log_density, normals)
        self._weights = weights[weights > 0]
        self._samples = np.array([self.realise(self.anomaly(z)) for z in normals[weights > 0]])
        undefined = np.isnan(self._samples).any(axis=0)
        if undefined.any():
            reporting.notice(
                f"The function is not finite for some likely parameters at {undefined.sum():,} "
                "nodes. A log_density of -inf rules such parameters out."
            )
        mean = np.tensordot(self._weights, self._samples, 1)
        spread = ((self._samples - mean).T * np.sqrt(self._weights)).T
        self._moments = LowRankField(mean, spread, self.domain, self.quantity)

    @property
    def mean(self) -> Array:
        return self._moments.mean

    @property
    def std(self) -> Array:
        return self._moments.std

    def anomaly(self, normals: Array) -> Array:
        return normals @ self._factor

    def realise(self, anomaly: Array) -> Array:
        result = self._function(self._inputs.copy(), *(self._parameters + anomaly))
        values, count = as_floats("The function's values", result), self._inputs.shape[-1]
        if values.size not in (1, count):
            raise QuaverError(
                f"The function must return a value for each of the {count} nodes, not shape "
                f"{values.shape}."
            )
        return np.resize(values, self.domain.shape)

    def score(self, z: float) -> Array:
        return np.quantile(self._samples, ndtr(z), 0, weights=self._weights, method="inverted_cdf")

    def describe(self) -> dict[str, Any]:
        return super().describe() | {"parameters": self._parameters.tolist()}

    def _at(self, points: Array) -> tuple[Array, Array]:
        return self._moments.at(points)

    def _covariance(self, p: Array, q: Array) -> Array:
        return self._moments.covariance(p, q)

    def _weigh(self, log_density: LogDensity, sample: Array) -> Array:
        """Set `log_weight`, scaled so that weights average 1, and return the sample's shares."""

        def log_ratio(normals: Array) -> Array:
            true = np.array([log_density(p) for p in self._parameters + self.anomaly(normals)])
            return np.where(np.isfinite(true), true, -np.inf).ravel() + (normals**2).sum(axis=1) / 2

        ratios = log_ratio(sample)
        if np.isinf(ratios).all():
            raise QuaverError(
                "log_density is not finite anywhere near the mean. Check it, and the order of the "
                "parameters."
            )
        total = logsumexp(ratios)
        self.log_weight = lambda normals: log_ratio(normals) - total + np.log(len(ratios))
        shares = np.exp(ratios - total)
        if 1 / (shares @ shares) < _POOR_FIT * len(shares):
            reporting.notice(
                "log_density is far from the Gaussian given, so the moments and the animation are "
                "rough. Give a mean and a covariance that match it better."
            )
        return shares


def parametric_field(
    function: Callable[..., Any],
    x: Any,
    y: Any,
    mean: Any,
    covariance: Any,
    log_density: LogDensity | None,
    data: Sequence[Any] | None,
    names: Names,
) -> ParametricField:
    if not callable(function) or not (log_density is None or callable(log_density)):
        raise QuaverError("function and log_density must be functions, not their values.")
    parameters = np.atleast_1d(as_floats("mean", mean))
    if parameters.ndim != 1 or not parameters.size or np.isnan(parameters).any():
        raise QuaverError("mean must be one finite number for each parameter.")
    factor = _factor(square_matrix(covariance, len(parameters)))
    field = ParametricField(function, lay_out_nodes(x, y, names), parameters, factor, log_density)
    if data is not None:
        if not isinstance(data, tuple | list) or len(data) not in (2, 3):
            raise QuaverError("data must be (points, values) or (points, values, errors).")
        points, values, errors = data[0], data[1], data[2] if len(data) == 3 else None
        if y is not None and np.shape(points) == (2, len(values)):  # as curve_fit takes them
            points = np.transpose(points)
        field.observations = read_observations(field.domain.points(points), values, errors)
    return field


def _factor(covariance: Array) -> Array:
    if np.isnan(covariance).any():
        raise QuaverError(
            "The covariance is infinite or missing, which is how curve_fit says that the data do "
            "not determine the parameters. Fit fewer parameters, or start from a better p0."
        )
    # Parameters come in unlike units, and rounding would lose the small ones unless all are scaled.
    scales = np.sqrt(np.abs(covariance.diagonal()))
    divisors = np.where(scales > 0, scales, 1)
    correlation = covariance / np.outer(divisors, divisors)
    return factorise("The parameters' correlation matrix", correlation) * scales
