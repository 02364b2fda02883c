"""Choosing the kernel, and between one length scale and one for each axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from quaver.stats.gp.fitting import Fit, likelihood_blocks, maximise_likelihood
from quaver.stats.gp.kernels import SMOOTHNESS, Matern
from quaver.stats.gp.regression import Model, Regression
from quaver.stats.gp.sample import Sample

FEW_LOCATIONS = 8  # fewer cannot tell kernels apart, nor signal from noise

_CLEARLY_BETTER = 6.0  # in BIC
_UNLIKE_EXTENTS = 30.0  # axes whose extents differ by this factor are taken to differ in unit
_LONGEST = 30.0  # length scale, in extents of the data


@dataclass(frozen=True)
class Given:
    """What the caller has fixed. None is to be chosen or fitted."""

    kernel: str | None = None
    length_scale: tuple[float, ...] | None = None
    signal_std: float | None = None
    noise: float | None = None
    unlike_axes: bool = False  # x and y are known to be in different units

    def kernels(self, sample: Sample) -> list[str]:
        """The names of the kernels to try."""
        if self.kernel:
            return [self.kernel]
        return ["matern32"] if len(sample) < FEW_LOCATIONS else list(SMOOTHNESS)


@dataclass(frozen=True)
class Choice:
    """A fitted model, and the leave-one-out log density by which it is ranked."""

    model: Model[Matern]
    log_density: float


def choose_model(
    sample: Sample,
    given: Given,
    log_jacobian: Callable[[Sample], float] = lambda block: 0.0,
    step: Callable[[], None] = lambda: None,
) -> Choice:
    """Fit each candidate kernel, calling `step` after each, and keep the one that predicts best.

    `log_jacobian` turns the density of transformed values into that of the data.
    """
    search = _Search(sample, given)
    choices = []
    for name in given.kernels(sample):
        model = search.fit(name).model
        log_density = sum(
            Regression(model, block).leave_one_out().log_density + log_jacobian(block)
            for block in search.blocks
        )
        choices.append(Choice(model, log_density))
        step()
    return max(choices, key=lambda choice: choice.log_density)


class _Search:
    """Where to start and how far to go, from the scales of the data."""

    def __init__(self, sample: Sample, given: Given) -> None:
        self.sample, self.given = sample, given
        self.blocks = likelihood_blocks(sample)
        self.extent = np.ptp(sample.locations, axis=0)
        self.spread = _spread(sample, given)

    def fit(self, name: str) -> Fit[Matern]:
        # An axis along which the data do not spread says nothing of its own length scale.
        planar = len(self.extent) == 2 and self.extent.min() > 1e-9 * self.extent.max()
        if self.given.length_scale or not planar:
            return self._fit(name, per_axis=False)
        if self.given.unlike_axes or self.extent.max() > _UNLIKE_EXTENTS * self.extent.min():
            return self._fit(name, per_axis=True)
        shared = self._fit(name, per_axis=False)
        if len(self.sample) < FEW_LOCATIONS:
            return shared
        separate = self._fit(name, per_axis=True, near=shared.model)
        count = sum(len(block) for block in self.blocks)
        gain = 2 * (separate.log_likelihood - shared.log_likelihood) - math.log(count)
        return separate if gain > _CLEARLY_BETTER else shared

    def _fit(self, name: str, per_axis: bool, near: Model[Matern] | None = None) -> Fit[Matern]:
        given, spread = self.given, self.spread
        extent = self.extent if per_axis else self.extent.max(keepdims=True)

        def model(signal: float, length: float, noise: float) -> Model[Matern]:
            """In spreads of the values and extents of the points, except for what is given."""
            kernel = Matern(
                name,
                given.signal_std or signal * spread,
                given.length_scale or tuple((length * extent).tolist()),
            )
            noise = noise * spread if given.noise is None else given.noise
            return Model(kernel, noise, float(self.sample.values.mean()), level_std=3 * spread)

        # Far below the spacing of the points, a length scale would only imitate noise.
        spacing = 1.0 if given.length_scale else self._spacing(per_axis)
        noise_is_hidden = len(self.sample) < FEW_LOCATIONS and not self.sample.has_repeats
        low = model(0.01, spacing / 4, 1e-5)
        high = model(100.0, _LONGEST, 0.1 if noise_is_hidden else 3.0)

        lengths = np.geomspace(min(2 * spacing, 0.1), 0.5, 4)
        if near:
            kernel = replace(near.kernel, length_scale=near.kernel.length_scale * 2)
            starts = [replace(near, kernel=kernel), *(model(1, size, 0.2) for size in lengths)]
            return maximise_likelihood(starts, low, high, self.blocks)
        # The likelihood often has one peak that interpolates and another that smooths.
        fits = [
            maximise_likelihood([model(1, size, noise) for size in lengths], low, high, self.blocks)
            for noise in ((0.05, 0.5) if given.noise is None else (0.0,))
        ]
        return max(fits, key=lambda fit: fit.log_likelihood)

    def _spacing(self, per_axis: bool) -> float:
        """The median distance to the nearest other location, in extents."""
        points = self.sample.locations - self.sample.locations[0]
        points /= self.extent if per_axis else self.extent.max()
        return max(float(np.median(KDTree(points).query(points, k=2)[0][:, 1])), 1e-6)


def _spread(sample: Sample, given: Given) -> float:
    """The scale of the values, which is above zero even when they are all the same."""
    scatter = float(sample.values.std()) if np.ptp(sample.values) else 0.0
    stated = max(given.signal_std or 0.0, given.noise or 0.0, float(np.median(sample.errors)))
    return max(scatter, stated) or 1e-6 * (abs(float(sample.values[0])) or 1.0)
