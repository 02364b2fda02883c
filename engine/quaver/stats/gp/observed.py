"""The steps of `Field.from_observations`, and what the user is told about them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

import quaver.reporting as reporting
from quaver.errors import QuaverError
from quaver.stats.fields.field import Field, Observations
from quaver.stats.fields.posterior import PosteriorField
from quaver.stats.fields.transformed import Link, LogLink, TransformedField
from quaver.stats.gp import arguments
from quaver.stats.gp.sample import Sample
from quaver.stats.gp.samplers import check_cover
from quaver.stats.gp.selection import FEW_LOCATIONS, Choice, Given, choose_model
from quaver.stats.gp.series import Wishes, add_trend_and_season, nodes_for
from quaver.stats.gp.threads import one_blas_thread
from quaver.stats.quantity import Quantity

_LONG_FIT = 400  # locations
_SKEWED = 0.5


def fit_field(
    points: Any,
    values: Any,
    shape: Any,
    *,
    errors: Any,
    kernel: Any,
    length_scale: Any,
    signal_std: Any,
    noise: Any,
    log: Any,
    trend: Any,
    period: Any,
    bounds: Any,
    names: Any,
    progress: bool,
) -> Field:
    observations = arguments.read_observations(points, values, errors)
    sample = Sample.of(observations)
    *axes, quantity = arguments.read_quantities(points, values, names, sample.locations.shape[1])
    given = arguments.read_given(kernel, length_scale, signal_std, noise, axes)
    wishes = Wishes.of(trend, period, given, len(axes))
    arguments.check_locations(len(sample), given)
    domain = arguments.make_domain(sample.locations, shape, bounds, axes, given)
    check_cover(domain, sample.locations)
    links = _candidate_links(observations, given, log)
    sample = _review(sample, given)

    steps = len(links) * len(given.kernels(sample))
    show = progress and len(sample) > _LONG_FIT
    with one_blas_thread(), reporting.progress("Fitting", steps, show) as step:
        choices = [(_choose(sample, given, link, step), link) for link in links]
    choice, link = max(choices, key=lambda pair: pair[0].log_density)

    if link:
        values, errors = link.to_latent(observations.values, observations.errors)
        latent_observations = Observations(observations.points, values, errors)
        latent_quantity = Quantity(f"{link.name} {quantity.name}")
    else:
        latent_observations, latent_quantity = observations, quantity
    with one_blas_thread():
        model = add_trend_and_season(choice.model, _through(link, sample), given, wishes, axes[0])
    if shape is None and (count := nodes_for(model, domain)):
        domain = arguments.make_domain(sample.locations, count, bounds, axes, given)
    posterior = PosteriorField(
        model,
        _through(link, sample),
        domain,
        latent_quantity,
        latent_observations,
        progress,
    )
    _report(posterior.describe(), given, link)
    return TransformedField(posterior, link, quantity, observations) if link else posterior


def _candidate_links(observations: Observations, given: Given, log: Any) -> list[Link | None]:
    values = observations.values
    if isinstance(log, str) and log == "auto":
        deviations = values - values.mean()
        skewed = np.mean(deviations**3) > _SKEWED * np.mean(deviations**2) ** 1.5
        # A stated signal or noise is in the data's units, and would mean something else in logs.
        open_to_logs = values.min() > 0 and not (given.signal_std or given.noise)
        worth_trying = open_to_logs and skewed and np.ptp(values) and len(values) >= FEW_LOCATIONS
        return [None, LogLink()] if worth_trying else [None]
    if not isinstance(log, bool | np.bool_):
        raise QuaverError(f"log must be True, False or 'auto', not {log!r}.")
    if log and values.min() <= 0:
        raise QuaverError(
            f"A log transform needs values above zero, but {np.count_nonzero(values <= 0)} are "
            f"not (the lowest is {values.min():g}). Leave those out, or fit without the transform."
        )
    return [LogLink()] if log else [None]


def _review(sample: Sample, given: Given) -> Sample:
    """The sample to fit, with a notice for whatever about it changes the result's meaning."""
    if np.ptp(sample.values) == 0 and not given.signal_std:
        reporting.notice(
            "All the values are the same, so they say nothing of how the field varies."
        )
    elif len(sample) < FEW_LOCATIONS and not (given.length_scale and given.signal_std):
        reporting.notice(
            f"{len(sample)} locations are too few to fit a kernel well, so the uncertainty is "
            "only a rough guide."
        )
    if not sample.has_repeats or sample.errors.any():
        return sample
    if given.noise is None and sample.repeats_agree:
        # Taken as independent measurements, copies would prove that there is no noise.
        copies = len(sample.values) - len(sample)
        reporting.notice(f"Rows that only copy another are counted once ({copies} found).")
        return sample.without_repeats()
    if given.noise == 0 and not sample.repeats_agree:
        reporting.notice("The noise is 0, yet repeated locations differ. Their means are used.")
    return sample


def _through(link: Link | None, sample: Sample) -> Sample:
    if not link:
        return sample
    values, errors = link.to_latent(sample.values, sample.errors)
    return replace(sample, values=values, errors=sample.errors if errors is None else errors)


def _choose(sample: Sample, given: Given, link: Link | None, step: Callable[[], None]) -> Choice:
    def log_jacobian(block: Sample) -> float:
        return float(link.log_slope(block.values).sum()) if link else 0.0

    return choose_model(_through(link, sample), given, log_jacobian, step)


def _report(fit: dict[str, Any], given: Given, link: Link | None) -> None:
    lengths = " × ".join(f"{length:.4g}" for length in np.atleast_1d(fit["length_scale"]))
    coverage, count = fit["loo_coverage_95"], fit["observations"]
    extras = " with a trend" * fit["trend"]
    if fit["period"]:
        extras += f" {'and' if extras else 'with'} a period of {fit['period']:.5g}"
    reporting.guess(
        f"Kernel {fit['kernel']}{extras}{f' on {link.name} values' if link else ''}: length scale "
        f"{lengths}, signal std {fit['signal_std']:.3g}, noise {fit['noise']:.3g}. "
        f"Leave-one-out 95% intervals hold {coverage:.0%} of the observations."
    )
    # Poor is under 90%, and further from 95% than chance would explain.
    if coverage < min(0.9, 0.95 - 2.5 * np.sqrt(0.95 * 0.05 / count)):
        fixed = given.kernel or given.length_scale or given.signal_std or given.noise is not None
        mend = "Let the kernel and noise be fitted" if fixed else "Look for outliers or steps"
        reporting.notice(
            f"The 95% intervals hold only {coverage:.0%} of the observations when each is left "
            f"out, so the uncertainty shown is too small. {mend}."
        )
