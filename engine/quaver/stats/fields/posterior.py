"""The posterior of a Gaussian process, as a Field."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

import quaver.reporting as reporting
from quaver.arrays import Array, read_only
from quaver.errors import QuaverError
from quaver.stats.domains import Domain, Grid
from quaver.stats.fields.field import Field, Observations
from quaver.stats.gp.kernels import Matern
from quaver.stats.gp.regression import Model, Regression
from quaver.stats.gp.sample import Sample
from quaver.stats.gp.samplers import GridSampler, sampler_for
from quaver.stats.gp.series import Series
from quaver.stats.gp.threads import one_blas_thread
from quaver.stats.gp.tiled_variance import STRIPS, tiled_variance
from quaver.stats.quantity import Quantity

_MOST_EXACT_MEAN = 1e9  # nodes × locations
_MOST_EXACT_VARIANCE = 2e11  # nodes × locations²
_FEWEST_TILED = 800  # locations; with fewer, a tile needs most of them anyway
_LONG_WAIT = 1e8  # nodes × locations, where factoring counts as ten nodes for each location


class PosteriorField(Field):
    """The noise-free function, given a sample. `at` and `covariance` are exact everywhere."""

    source = "the posterior"
    observations: Observations

    def __init__(
        self,
        model: Model[Matern] | Model[Series],
        sample: Sample,
        domain: Domain,
        quantity: Quantity,
        observations: Observations,
        progress: bool = False,
    ) -> None:
        self.model, self.domain = model, domain
        self.quantity, self.observations = quantity, observations
        slow = len(sample) * max(math.prod(domain.shape), 10 * len(sample)) > _LONG_WAIT
        with (
            one_blas_thread(),
            reporting.progress("Conditioning", 4 + STRIPS, progress and slow) as step,
        ):
            self._regression: Regression[Any] = Regression(model, sample)
            step()
            self._coverage = self._regression.leave_one_out().coverage_95
            step()
            self._sampler = sampler_for(self._regression, domain)
            step()
            self._mean = read_only(self._node_means())
            step()
            self._std = read_only(np.sqrt(self._node_variances(step)))
        self.size = self._sampler.size

    def anomaly(self, normals: Array) -> Array:
        normals = np.ascontiguousarray(normals, dtype=np.float64)
        if normals.shape != (self.size,):
            raise QuaverError(f"One draw takes {self.size} normals, not shape {normals.shape}.")
        return self._sampler.draw(normals)

    def describe(self) -> dict[str, Any]:
        series = self.model.kernel
        series = series if isinstance(series, Series) else Series(series, None, None)
        kernel = series.local
        lengths = list(kernel.length_scale)
        return super().describe() | {
            "kernel": kernel.name,
            "length_scale": lengths if len(lengths) > 1 else lengths[0],
            "signal_std": kernel.signal_std,
            "noise": self.model.noise,
            "trend": series.trend is not None,
            "period": series.season and series.season.period,
            "log": False,
            "loo_coverage_95": self._coverage,
            "observations": len(self.observations.values),
        }

    def _at(self, points: Array) -> tuple[Array, Array]:
        return self._regression.mean(points), np.sqrt(self._regression.variance(points))

    def _covariance(self, p: Array, q: Array) -> Array:
        return self._regression.paired(p, q)

    def _covariance_map(self, point: Array, other: Field) -> Array:
        if other is not self or not isinstance(self._sampler, GridSampler):
            return super()._covariance_map(point, other)
        regression = self._regression
        weights = regression.solve(self.model.covariance(regression.locations, point)[:, 0])
        prior = self.model.covariance(self.domain.nodes(), point).reshape(self.domain.shape)
        return prior - self._sampler.krige(weights)

    def _node_means(self) -> Array:
        nodes, regression = self.domain.nodes(), self._regression
        work = len(nodes) * len(regression.locations)
        if isinstance(self._sampler, GridSampler) and work > _MOST_EXACT_MEAN:
            return self.model.level + self._sampler.krige(regression.weights)
        return regression.mean(nodes).reshape(self.domain.shape)

    def _node_variances(self, step: Callable[[], None]) -> Array:
        nodes, count = self.domain.nodes(), len(self._regression.locations)
        too_slow = count > _FEWEST_TILED and len(nodes) * count**2 > _MOST_EXACT_VARIANCE
        if isinstance(self.domain, Grid) and too_slow:
            return tiled_variance(self._regression, self.domain, step)
        strips = []
        for strip in np.array_split(nodes, STRIPS):
            strips.append(self._regression.variance(strip))
            step()
        return np.concatenate(strips).reshape(self.domain.shape)
