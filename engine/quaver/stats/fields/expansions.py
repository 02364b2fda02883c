"""Polynomial chaos and stochastic collocation (Yang, Xiu and Kirby, section 3.1)."""

from typing import Any

import numpy as np

from quaver import reporting
from quaver.arrays import Array, as_floats
from quaver.errors import QuaverError
from quaver.stats.fields.field import Field
from quaver.stats.fields.layout import Layout
from quaver.stats.fields.low_rank import LowRankField

_ROUNDING = 1e-12  # eigenvalues below this share of the largest are noise
_NOTICED, _REFUSED = 1e-6, 0.1  # negative variance, as a share of the positive


class ExpansionField(LowRankField):
    """Its covariance is Σ weight_k × row_k(p) × row_k(q): equations 14 and 15."""

    source = "a Gaussian with the expansion's mean and covariance"

    def __init__(
        self, mean: Array, rows: Array, weights: Array, layout: Layout, terms: str
    ) -> None:
        """`rows` is overwritten."""
        np.multiply(rows.T, np.sqrt(np.abs(weights)), out=rows.T)
        factor = rows if weights.min() >= 0 else _signed_factor(rows, np.sign(weights))
        super().__init__(mean, factor, layout.domain, layout.quantity)
        self.terms, self._rows, self._weights = terms, rows, weights

    def describe(self) -> dict[str, Any]:
        count = len(self._weights) + (self.terms == "chaos terms")  # the constant is not a row
        return super().describe() | {"members": count} | self.summary()

    def _cross_covariance(self, p: Array, q: Array, other: Field) -> Array:
        if not isinstance(other, ExpansionField) or other.terms != self.terms:
            return super()._cross_covariance(p, q, other)
        ours, theirs = self._weights, other._weights
        if len(ours) != len(theirs) or not np.allclose(ours, theirs, atol=0):
            raise QuaverError(
                f"The two fields' {self.terms} differ in number or in weight. "
                "Cross-covariance needs the same in both."
            )
        products = self.domain.interpolate(self._rows, p) * other.domain.interpolate(other._rows, q)
        return np.sign(ours) @ products


def chaos_field(coefficients: Array, layout: Layout, norms: Any) -> ExpansionField:
    count = len(coefficients)
    norms = np.ones(count) if norms is None else _one_each("norms", norms, count, "terms")
    if norms.min() <= 0:
        raise QuaverError(f"norms are E[Φ²], so each must be above zero, not {norms.min():g}.")
    if not np.isclose(norms[0], 1):
        reporting.notice(
            f"The constant term's norm is {norms[0]:g}, not 1. Taking Φ₀ = 1, every norm was "
            "divided by it, as suits integrals against a weight that is not a density."
        )
    weights = norms[1:] / norms[0]
    return ExpansionField(coefficients[0], coefficients[1:], weights, layout, "chaos terms")


def collocation_field(samples: Array, layout: Layout, weights: Any) -> ExpansionField:
    weights = _one_each("weights", weights, len(samples), "samples")
    if weights.sum() <= _ROUNDING * np.abs(weights).sum():
        raise QuaverError(f"Quadrature weights must sum to above zero, not {weights.sum():g}.")
    weights /= weights.sum()
    first = samples[0].copy()
    samples -= first  # so that a node on which all agree has no spread from rounding
    shift = np.einsum("k,k...->...", weights, samples)
    samples -= shift
    return ExpansionField(first + shift, samples, weights, layout, "quadrature points")


def _one_each(what: str, given: Any, count: int, of: str) -> Array:
    numbers = as_floats(what, given)
    if numbers.shape != (count,):
        raise QuaverError(
            f"There are {count} {of}, so {what} must be {count} numbers, not shape {numbers.shape}."
        )
    if np.isnan(numbers).any():
        raise QuaverError(f"Some {what} are missing or infinite. Give finite ones.")
    return numbers


def _signed_factor(rows: Array, signs: Array) -> Array:
    """A factor of the positive part of Rᵀ·diag(signs)·R, from matrices as small as R·Rᵀ."""
    flat = np.nan_to_num(rows.reshape(len(rows), -1))
    squares, left = np.linalg.eigh(flat @ flat.T)
    spanned = squares > _ROUNDING * squares[-1]
    if not spanned.any():
        return rows
    left, singular = left[:, spanned], np.sqrt(squares[spanned])  # R = left · singular · Vᵀ
    variances, modes = np.linalg.eigh((left * singular).T * signs @ (left * singular))
    kept = np.maximum(variances, 0)
    lost = (kept - variances).sum()
    if lost > _REFUSED * kept.sum():
        raise QuaverError(
            "With these negative weights, much of the variance comes out negative: the rule is "
            "too coarse for the samples. Use a higher level, or project them and use from_chaos."
        )
    if lost > _NOTICED * kept.sum():
        reporting.notice(
            f"Negative weights made the covariance indefinite. Its negative part, "
            f"{100 * lost / kept.sum():.2g}% of the variance, was dropped."
        )
    return np.tensordot((modes * np.sqrt(kept)).T @ (left / singular).T, rows, 1)
