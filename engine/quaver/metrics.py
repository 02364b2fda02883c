"""Measures of an oscillator's quality, used as `quaver.metrics.<name>`."""

from quaver.stats.oscillators.metrics import (
    acceleration,
    basis_functions,
    ks_distribution,
    paths,
    quantiles,
    time_covariance,
    velocity,
)

__all__ = [
    "acceleration",
    "basis_functions",
    "ks_distribution",
    "paths",
    "quantiles",
    "time_covariance",
    "velocity",
]
