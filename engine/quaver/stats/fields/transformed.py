"""A Field whose values are an increasing function of a Gaussian one."""

from dataclasses import replace
from typing import Any, Protocol

import numpy as np

from quaver.arrays import Array, read_only
from quaver.stats.fields.field import Field, Observations
from quaver.stats.quantity import Kind, Quantity

Moments = tuple[Array, Array]  # mean and standard deviation


class Link(Protocol):
    """An increasing map from the data's units to a latent scale on which they are Gaussian."""

    name: str
    kind: Kind  # of the axis that suits the data

    def to_latent(self, values: Array, errors: Array | None) -> tuple[Array, Array | None]:
        """Values and their standard errors on the latent scale."""

    def to_data(self, latent: Array) -> Array: ...

    def log_slope(self, latent: Array) -> Array:
        """log(d latent / d value), which turns a latent log density into the data's."""

    def moments(self, latent: Moments) -> Moments:
        """The moments in the data's units of a latent Gaussian."""

    def covariance(self, p: Moments, q: Moments, latent: Array) -> Array:
        """The covariance in the data's units of two latent Gaussians that covary by `latent`."""


class LogLink:
    """The natural logarithm, which makes the field log-normal."""

    name = "log"
    kind: Kind = "log"

    def to_latent(self, values: Array, errors: Array | None) -> tuple[Array, Array | None]:
        return np.log(values), None if errors is None else errors / values  # to first order

    def to_data(self, latent: Array) -> Array:
        return np.exp(latent)

    def log_slope(self, latent: Array) -> Array:
        return -latent

    def moments(self, latent: Moments) -> Moments:
        location, scale = latent
        mean = np.exp(location + scale**2 / 2)
        return mean, mean * np.sqrt(np.expm1(scale**2))

    def covariance(self, p: Moments, q: Moments, latent: Array) -> Array:
        return self.moments(p)[0] * self.moments(q)[0] * np.expm1(latent)


class TransformedField(Field):
    """`latent` seen through a link. Everything but `anomaly` is in the data's units."""

    def __init__(
        self,
        latent: Field,
        link: Link,
        quantity: Quantity,
        observations: Observations | None = None,
    ) -> None:
        self.latent, self.link = latent, link
        self.domain, self.size, self.source = latent.domain, latent.size, latent.source
        self.quantity = replace(quantity, kind=link.kind)
        self.observations = observations
        self._mean, self._std = map(read_only, link.moments((latent.mean, latent.std)))

    def anomaly(self, normals: Array) -> Array:
        return self.latent.anomaly(normals)

    def realise(self, anomaly: Array) -> Array:
        return self.link.to_data(self.latent.realise(anomaly))

    def score(self, z: float) -> Array:
        return self.link.to_data(self.latent.score(z))

    def describe(self) -> dict[str, Any]:
        return self.latent.describe() | {self.link.name: True}

    def _at(self, points: Array) -> Moments:
        return self.link.moments(self.latent.at(points))

    def _covariance(self, p: Array, q: Array) -> Array:
        latent = self.latent
        return self.link.covariance(latent.at(p), latent.at(q), latent.covariance(p, q))

    def _covariance_map(self, point: Array, other: Field) -> Array:
        if other is not self:
            return super()._covariance_map(point, other)
        latent = self.latent
        covariances = latent._covariance_map(point, latent)
        return self.link.covariance(latent.at(point), (latent.mean, latent.std), covariances)
