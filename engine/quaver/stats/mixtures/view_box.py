"""The three directions, and the centre, through which a mixture is seen in 3D."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from quaver.arrays import Array, as_floats, read_only
from quaver.errors import QuaverError, one_of, whole
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.separation import scatter, separation_along

_NEGLIGIBLE = 1e-9


class ViewBox:
    """An orthonormal basis B and a centre c, in a mixture's standardised space.

    `basis` is (k, 3), a column for each axis, and is orthonormalised by Gram–Schmidt. With
    fewer than three attributes the spare columns are zero, and may be left out.
    """

    def __init__(self, basis: Any, centre: Any = None) -> None:
        self._basis = read_only(_orthonormal(_as_basis(basis)))
        k = len(self._basis)
        self._centre = read_only(np.zeros(k) if centre is None else as_floats("centre", centre))
        if self._centre.shape != (k,) or np.isnan(self._centre).any():
            raise QuaverError(f"centre must be {k} finite numbers, one for each row of the basis.")

    @property
    def basis(self) -> Array:
        return self._basis

    @property
    def centre(self) -> Array:
        return self._centre

    @classmethod
    def principal(cls, mixture: Mixture) -> ViewBox:
        """The principal axes of the whole mixture."""
        return cls(_completed(mixture.standard, np.empty((mixture.dimensions, 0))), _mean(mixture))

    @classmethod
    def of_means(cls, mixture: Mixture) -> ViewBox:
        """The principal axes of the weighted means, then the mixture's widest other axes."""
        within, between = scatter(mixture.standard)
        return cls(_completed(mixture.standard, _leading(between / within.trace())), _mean(mixture))

    @classmethod
    def of_component(cls, mixture: Mixture, index: int, axes: Iterable[int] = (0, 1, 2)) -> ViewBox:
        """Centred on one component, along three of its own axes. Axis 0 is its longest."""
        standard, k = mixture.standard, mixture.dimensions
        index = index_below("component", index, len(mixture))
        chosen = [index_below("axis", axis, k) for axis in _one_per_axis("axes", axes, k)]
        return cls(standard.eigenvectors[index][:, chosen], standard.means[index])

    @classmethod
    def of_attributes(cls, mixture: Mixture, attributes: Iterable[str | int]) -> ViewBox:
        """Along three attributes, given by name or by index."""
        names, k = [quantity.name for quantity in mixture.quantities], mixture.dimensions
        known = {quantity.label: row for row, quantity in enumerate(mixture.quantities)}
        known |= {name: names.index(name) for name in names}
        chosen = [
            known[one_of("attribute", attribute, known)]
            if isinstance(attribute, str)
            else index_below("attribute", attribute, k)
            for attribute in _one_per_axis("attributes", attributes, k)
        ]
        return cls(np.eye(k)[:, chosen], _mean(mixture))

    @classmethod
    def separating(cls, mixture: Mixture) -> ViewBox:
        """Fisher's discriminants, completed by principal axes.

        They take every component to have the same covariance, so where the principal box
        separates the components better, that is returned instead.
        """
        standard = mixture.standard
        within, between = scatter(standard)
        whitener = np.linalg.inv(np.linalg.cholesky(within))
        discriminants = whitener.T @ _leading(whitener @ between @ whitener.T)
        boxes = cls(_completed(standard, discriminants), _mean(mixture)), cls.principal(mixture)
        return max(boxes, key=lambda box: separation_along(standard, box.axes_in(mixture)))

    def axes_in(self, mixture: Mixture) -> Array:
        """The basis without its spare columns, provided that this box fits `mixture`."""
        if len(self.basis) != mixture.dimensions:
            raise QuaverError(
                f"The view box has {len(self.basis)} attributes and the mixture has "
                f"{mixture.dimensions}. Make the view box from this mixture."
            )
        return self.basis[:, : mixture.dimensions]

    def project(self, standard_points: Any) -> Array:
        """Bᵀ(q − c), (n, 3), for the standardised points q, (n, k)."""
        points = as_floats("points", standard_points)
        if points.shape[-1:] != self.centre.shape:
            raise QuaverError(f"points must have shape (n, {len(self.basis)}), not {points.shape}.")
        return (points - self.centre) @ self.basis

    def attribute(self, axis: int) -> tuple[int, int] | None:
        """The index and the sign of the attribute that `axis` runs along, if it is only one."""
        column = self.basis[:, index_below("axis", axis, 3)]
        rows = np.flatnonzero(np.abs(column) > _NEGLIGIBLE)
        return (int(rows[0]), int(np.sign(column[rows[0]]))) if len(rows) == 1 else None

    def axis_names(self, mixture: Mixture, most: int = 2) -> tuple[str, ...]:
        """Each axis by its `most` largest terms, such as '0.62 income − 0.41 imports + …'."""
        most = whole("most", most, 1)
        names = ["#" * q.name.isdecimal() + q.name for q in mixture.quantities]
        spelled = [_spell(axis, names, most) for axis in self.axes_in(mixture).T]
        return (*spelled, "", "")[:3]

    def to_document(self) -> dict[str, Any]:
        return {"basis": self.basis.tolist(), "centre": self.centre.tolist()}

    @classmethod
    def from_document(cls, document: Any) -> ViewBox:
        if not isinstance(document, Mapping) or "basis" not in document:
            raise QuaverError("A saved view box must hold a 'basis'. Save it again.")
        return cls(document["basis"], document.get("centre"))


def index_below(what: str, value: object, count: int) -> int:
    """`value` as an int, if it picks one of `count` things."""
    index = whole(what, value)
    if index >= count:
        raise QuaverError(f"There is no {what} {index}. Choose from 0 to {count - 1}.")
    return index


def _one_per_axis(what: str, given: Any, k: int) -> list[Any]:
    items = list(given) if np.iterable(given) and not isinstance(given, str) else [given]
    if not min(k, 3) <= len(items) <= 3:
        raise QuaverError(f"A view box needs {min(k, 3)} {what}, not {len(items)}.")
    return items[:k]


def _as_basis(given: Any) -> Array:
    basis = as_floats("basis", given)
    if basis.ndim != 2 or not 0 < min(len(basis), 3) <= basis.shape[1] <= 3:
        raise QuaverError(
            f"basis must have shape (k, 3), a column for each axis, not {basis.shape}."
        )
    if np.isnan(basis).any():
        raise QuaverError("basis holds NaN or infinity. Give finite numbers.")
    k = len(basis)
    if basis[:, k:].any():
        raise QuaverError(f"With k = {k}, the axes after the {'xy'[k - 1]} axis must be zero.")
    return basis[:, :k]


def _orthonormal(columns: Array) -> Array:
    basis = np.zeros((len(columns), 3))
    for axis, column in enumerate(columns.T):
        if not column.any():
            raise QuaverError(f"The {'xyz'[axis]} axis is zero. Give an attribute a share in it.")
        column = column / np.abs(column).max()
        shares = basis.T @ column
        rest = column - basis @ shares
        if np.linalg.norm(rest) < _NEGLIGIBLE:
            repeated = " and ".join(
                f"the {'xyz'[earlier]} axis" for earlier in np.flatnonzero(abs(shares) > 1e-6)
            )
            raise QuaverError(
                f"The {'xyz'[axis]} axis repeats {repeated}. Give it a direction of its own."
            )
        rest -= basis @ (basis.T @ rest)  # a second pass removes the first's rounding error
        basis[:, axis] = rest / np.linalg.norm(rest)
    return basis


def _mean(mixture: Mixture) -> Array:
    """Zero if the mixture was fitted to z-scores; one given as arrays can lie anywhere."""
    return mixture.weights @ mixture.standard.means


def _leading(covariance: Array) -> Array:
    """Up to three eigenvectors along which there is variance, the widest first."""
    variances, vectors = np.linalg.eigh(covariance)
    return vectors[:, variances > 1e-12 * max(variances[-1], 1)][:, ::-1][:, :3]


def _completed(standard: Mixture, directions: Array) -> Array:
    """`directions`, then the mixture's principal axes at right angles to them."""
    frame = np.linalg.qr(directions, mode="complete")[0]
    given, rest = np.hsplit(frame, [directions.shape[1]])
    within, between = scatter(standard)
    widest = rest @ np.linalg.eigh(rest.T @ (within + between) @ rest)[1][:, ::-1]
    axes = np.hstack([given, widest])[:, :3]
    # An eigenvector's sign is arbitrary: let the largest term be positive.
    return axes * np.sign(axes[np.abs(axes).argmax(axis=0), range(axes.shape[1])])


def _spell(axis: Array, names: list[str], most: int) -> str:
    order = np.argsort(-np.abs(axis), kind="stable")
    rows = order[np.abs(axis[order]) >= 0.005]  # the rest would read 0.00
    if len(rows) == 1:
        return ("−" if axis[rows[0]] < 0 else "") + names[rows[0]]
    terms = [f"{'−' if axis[r] < 0 else '+'} {abs(axis[r]):.2f} {names[r]}" for r in rows[:most]]
    text = " ".join(terms) + (" + …" if len(rows) > most else "")
    return text[2:] if text[0] == "+" else "−" + text[2:]
