"""Trends and seasons on a line (after Rasmussen and Williams, section 5.4.3)."""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

import numpy as np

from quaver.arrays import Array
from quaver.errors import QuaverError, positive
from quaver.stats.domains import Domain
from quaver.stats.gp.fitting import likelihood_blocks, log_likelihood, maximise_likelihood
from quaver.stats.gp.kernels import Matern, gaussian
from quaver.stats.gp.regression import Model
from quaver.stats.gp.sample import Sample
from quaver.stats.gp.selection import Given
from quaver.stats.quantity import Quantity

YEAR = 365.2425  # days
_FEWEST_CYCLES, _FEWEST_LOCATIONS = 3, 24
_CLEARLY_BETTER = 6.0  # in BIC


@dataclass(frozen=True)
class Season:
    """A repeating pattern of any shape, which may drift over the distance `memory`."""

    std: float
    smoothness: float
    period: float
    memory: float

    @property
    def parameters(self) -> Array:
        return np.array([self.std, self.smoothness, self.period, self.memory])

    def with_parameters(self, parameters: Array) -> Self:
        return type(self)(*parameters.tolist())

    def __call__(self, p: Array, q: Array) -> Array:
        return self.paired(p[:, None], q[None])

    def paired(self, p: Array, q: Array) -> Array:
        lag = (p - q)[..., 0]
        chord = 2 * np.sin(np.pi * lag / self.period) / self.smoothness
        return self.std**2 * gaussian(np.hypot(chord, lag / self.memory))

    def gradients(self, points: Array) -> list[Array]:
        value, lag = self(points, points), points - points.T
        angle = np.pi * lag / self.period
        return [
            2 * value,
            value * (2 * np.sin(angle) / self.smoothness) ** 2,
            value * 2 * angle * np.sin(2 * angle) / self.smoothness**2,
            value * (lag / self.memory) ** 2,
        ]


@dataclass(frozen=True)
class Series:
    """Local variation, plus a slow trend or a season or both."""

    local: Matern
    trend: Matern | None
    season: Season | None

    @property
    def terms(self) -> dict[str, Matern | Season]:
        return {name: term for name, term in vars(self).items() if term}

    @property
    def parameters(self) -> Array:
        return np.concatenate([term.parameters for term in self.terms.values()])

    def with_parameters(self, parameters: Array) -> Self:
        changed: dict[str, Any] = {}
        for name, term in self.terms.items():
            own, parameters = np.split(parameters, [len(term.parameters)])
            changed[name] = term.with_parameters(own)
        return replace(self, **changed)

    def __call__(self, p: Array, q: Array) -> Array:
        return np.sum([term(p, q) for term in self.terms.values()], axis=0)

    def paired(self, p: Array, q: Array) -> Array:
        return np.sum([term.paired(p, q) for term in self.terms.values()], axis=0)

    def gradients(self, points: Array) -> list[Array]:
        return [gradient for term in self.terms.values() for gradient in term.gradients(points)]


@dataclass(frozen=True)
class Wishes:
    """What the caller asked for. "auto" adds a term only if the data clearly calls for it."""

    trend: bool | Literal["auto"]
    period: float | Literal["auto"] | None

    @classmethod
    def of(cls, trend: Any, period: Any, given: Given, dimensions: int) -> "Wishes":
        if trend not in (True, False, "auto"):
            raise QuaverError(f"trend must be True, False or 'auto', not {trend!r}.")
        if period not in (None, "auto"):
            period = positive("period", period)
        if dimensions != 1 and (trend is True or isinstance(period, float)):
            raise QuaverError("A trend or a period needs points on a line, of shape (n,).")
        if dimensions != 1 or given.kernel or given.length_scale or given.signal_std:
            return cls(trend is True, None if period == "auto" else period)
        return cls(trend, period)

    @property
    def insistent(self) -> bool:
        return self.trend is True or isinstance(self.period, float)


def add_trend_and_season(
    model: Model[Matern], sample: Sample, given: Given, wishes: Wishes, axis: Quantity
) -> Model[Matern] | Model[Series]:
    """The model with the terms that were asked for or that the data shows; or else as it is."""
    x, values = sample.locations[sample.location_of, 0], sample.values
    searching = len(sample) >= _FEWEST_LOCATIONS and np.ptp(values) > 0
    if not (wishes.insistent or (searching and (wishes.trend or wishes.period))):
        return model
    slow = np.polynomial.Polynomial.fit(x, values, min(3, len(sample) - 1))(x)
    has_trend = wishes.trend is True or (
        wishes.trend == "auto" and searching and np.corrcoef(x, values)[0, 1] ** 2 > 0.8
    )
    period = wishes.period
    if period == "auto":
        period = _strongest_period(x, values - slow, axis) if searching else None
    if not has_trend and not period:
        return model

    extent, spread = float(np.ptp(x)) or 1.0, model.level_std / 3
    wobble = max(float(np.std(values - slow if has_trend else values)), 1e-4 * spread)
    period_is_known = period in (wishes.period, YEAR, 1.0)

    def series(std: float, length: float, noise: float, end: int) -> Model[Series]:
        """A start (`end` 0), or the lower (−1) or upper (1) limit of the search."""
        local = replace(
            model.kernel,
            signal_std=given.signal_std or std * wobble,
            length_scale=given.length_scale or (length * extent,),
        )
        # A smoother trend forecasts with more confidence than it earns.
        trend = Matern("matern52", 2 * spread * 30.0**end, (2 * extent * 4.0**end,))
        season = None
        if period:
            slack = 1 if period_is_known else 1 + 0.3 * end * period / extent
            season = Season(wobble * 30.0**end, 8.0**end, period * slack, 4 * extent * 12.0**end)
        noise = noise * wobble if given.noise is None else given.noise
        kernel = Series(local, trend if has_trend else None, season)
        return Model(kernel, noise, model.level, model.level_std)

    blocks = likelihood_blocks(sample)
    starts = [series(0.3, length, 0.15, 0) for length in (0.01, 0.05, 0.2)]
    low, high = series(0.003, 0.5 / len(sample), 1e-4, -1), series(30, 3, 3, 1)
    fit = maximise_likelihood(starts, low, high, blocks)
    plain = sum(log_likelihood(model, block, given.noise is None)[0] for block in blocks)
    penalty = (len(fit.model.kernel.parameters) - 2) * math.log(len(sample))
    better = 2 * (fit.log_likelihood - plain) - penalty > _CLEARLY_BETTER
    return fit.model if better or wishes.insistent else model


def nodes_for(model: Model[Any], line: Domain) -> int | None:
    """How many nodes draw each cycle of the model's season smoothly, if the line has too few."""
    season = model.kernel.season if isinstance(model.kernel, Series) else None
    wanted = min(2048, round(24 * np.ptp(line.x) / season.period)) if season else 0
    return wanted if wanted > len(line.x) else None


def _strongest_period(x: Array, residuals: Array, axis: Quantity) -> float | None:
    """The peak of the Lomb–Scargle periodogram, if it explains much of the residuals."""
    from scipy.signal import lombscargle

    most_cycles = min(len(np.unique(x)) / 3, 500)
    chosen = np.random.default_rng(0).permutation(len(x))[:600]
    x, extent, residuals = x[chosen] - x.min(), np.ptp(x), residuals[chosen]
    if not residuals.any():
        return None
    cycles = np.arange(_FEWEST_CYCLES, most_cycles, 0.125)
    power = lombscargle(x / extent, residuals, 2 * np.pi * cycles, normalize=True)
    if power.max() < 0.3:
        return None
    period = float(extent / cycles[power.argmax()])
    for natural in (YEAR, 1.0) if axis.kind == "date" else ():
        if abs(extent / natural - extent / period) < 0.5:
            return natural
    return period
