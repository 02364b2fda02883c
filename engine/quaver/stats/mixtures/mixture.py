"""A Gaussian mixture in any number of dimensions."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from quaver.arrays import Array, read_only
from quaver.errors import QuaverError, whole
from quaver.saving import PathLike, load_document, save_document
from quaver.stats.mixtures import fitting, parameters, storage
from quaver.stats.mixtures.dataset import Columns, Dataset, as_dataset
from quaver.stats.mixtures.gaussians import Gaussians, normalised
from quaver.stats.mixtures.modes import find_modes
from quaver.stats.mixtures.plain_table import numbered
from quaver.stats.quantity import Quantity, as_quantity

_SIGNIFICANT_SHARE = 0.9


class Mixture:
    """N weighted Gaussians over k attributes, always in the data's own units."""

    def __init__(
        self,
        weights: Any,
        means: Any,
        covariances: Any,
        *,
        names: Sequence[str | Quantity] | None = None,
    ) -> None:
        self.weights, self.means, self.covariances = parameters.checked(weights, means, covariances)
        self.dimensions = k = self.means.shape[1]
        names = [names] if isinstance(names, str) else names
        self.quantities = numbered(k) if names is None else [as_quantity(name) for name in names]
        if len(self.quantities) != k:
            raise QuaverError(f"Give {k} names, one per attribute, not {len(self.quantities)}.")
        self.offset: Array = read_only(np.zeros(k))
        self.scale: Array = read_only(np.ones(k))
        self.data: Dataset | None = None

    @classmethod
    def from_sklearn(cls, model: Any, *, names: Sequence[str] | None = None) -> "Mixture":
        """The components of a fitted GaussianMixture or BayesianGaussianMixture."""
        names = getattr(model, "feature_names_in_", None) if names is None else names
        return cls(*parameters.of_sklearn(model), names=names)

    @classmethod
    def fit(
        cls,
        table: Any,
        components: int | str = "auto",
        *,
        columns: Columns = None,
        criterion: str = "bic",
        standardise: bool = True,
        starts: int | None = None,
        seed: int = 0,
        progress: bool = True,
    ) -> "Mixture":
        """Fit the rows of a table by expectation-maximisation. The heaviest component is first."""
        data = as_dataset(table, columns)
        offset, scale = fitting.scaling(data.points, standardise)
        standard = (data.points - offset) / scale
        weights, means, covariances = fitting.fit(
            standard, components, criterion, starts, seed, progress
        )
        covariances = covariances * np.outer(scale, scale)
        mixture = cls(weights, offset + scale * means, covariances, names=data.quantities)
        mixture.offset, mixture.scale, mixture.data = read_only(offset), read_only(scale), data
        return mixture

    def __len__(self) -> int:
        return len(self.weights)

    def __repr__(self) -> str:
        return f"<Mixture of {len(self)} components in {self.dimensions} dimensions>"

    @cached_property
    def standard(self) -> "Mixture":
        """This mixture in the units that it was fitted in."""
        if not self.offset.any() and np.all(self.scale == 1):
            return self
        covariances = self.covariances / np.outer(self.scale, self.scale)
        names = [Quantity(quantity.name) for quantity in self.quantities]
        return Mixture(self.weights, self.standardise(self.means), covariances, names=names)

    def standardise(self, points: Any) -> Array:
        """Points in the units of `standard`. A single point stays `(k,)`."""
        standard = (self._rows(points) - self.offset) / self.scale
        return standard[0] if np.shape(points) == (self.dimensions,) else standard

    @property
    def eigenvalues(self) -> Array:
        """Each component's variances along its own axes, `(N, k)`, largest first."""
        return self._axes[0]

    @property
    def eigenvectors(self) -> Array:
        """Each component's axes as columns, `(N, k, k)`. The largest entry of each is positive."""
        return self._axes[1]

    @cached_property
    def significant_dimensions(self) -> Array:
        """For each component, the fewest standardised axes that hold 90% of its variance."""
        held = np.cumsum(self.standard.eigenvalues, axis=1)
        return read_only(1 + np.sum(held / held[:, -1:] < _SIGNIFICANT_SHARE - 1e-12, axis=1))

    def log_densities(self, points: Any) -> Array:
        """log(weight × density) of each component, `(n, N)`."""
        return np.concatenate(list(self._gaussians.log_densities(self._rows(points))))

    def log_density(self, points: Any) -> Array:
        """The log of the whole mixture's density, `(n,)`."""
        chunks = self._gaussians.log_densities(self._rows(points))
        return np.concatenate([normalised(chunk)[0] for chunk in chunks])

    def responsibilities(self, points: Any) -> Array:
        """The probability that each point came from each component, `(n, N)`."""
        return self._gaussians.posterior(self._rows(points))[1]

    def assignments(self, points: Any) -> Array:
        """The most responsible component for each point, `(n,)`."""
        chunks = self._gaussians.log_densities(self._rows(points))
        return np.concatenate([chunk.argmax(axis=1) for chunk in chunks])

    def modes(self) -> Array:
        """The local maxima of the density, `(m, k)`, highest first."""
        return self._modes

    def attribution(self, point: Any, component: int | None = None) -> Array:
        """How a component's responsibility changes as each attribute moves to its mean, `(k,)`."""
        row = self._rows(point)
        if len(row) != 1:
            raise QuaverError(f"Attribution explains one point, not {len(row)}. Give one row.")
        before = self.responsibilities(row)[0]
        index = int(before.argmax()) if component is None else whole("component", component)
        if index >= len(self):
            raise QuaverError(f"There is no component {index}. Choose 0 to {len(self) - 1}.")
        moved = np.where(np.eye(self.dimensions, dtype=bool), self.means[index], row)
        return self.responsibilities(moved)[:, index] - before[index]

    def sample(self, count: int, seed: int = 0) -> Array:
        """Independent draws, `(count, k)`."""
        random = np.random.default_rng(whole("seed", seed))
        sources = random.choice(len(self), whole("count", count), p=self.weights)
        points = random.standard_normal((count, self.dimensions))
        for index, root in enumerate(np.linalg.cholesky(self.covariances)):
            rows = sources == index
            points[rows] = self.means[index] + points[rows] @ root.T
        return points

    def describe(self) -> dict[str, Any]:
        """What was read and fitted, ready for JSON."""
        return ({} if self.data is None else self.data.description) | {
            "components": len(self),
            "weights": self.weights.tolist(),
            "significant_dimensions": self.significant_dimensions.tolist(),
        }

    def export(self, path: PathLike, data: Any = None) -> None:
        """Write each row's label, assignment and responsibilities as CSV."""
        if data is None and self.data is None:
            raise QuaverError("This mixture was not fitted to a table. Give the rows as data=.")
        rows = self.data if data is None else data
        if not isinstance(rows, Dataset):
            rows = storage.matching_rows(rows, self.quantities)
        storage.write_assignments(path, rows.labels, self.responsibilities(rows.points))

    def save(self, path: PathLike) -> None:
        """Write the mixture, with the data that it was fitted to, as versioned JSON."""
        save_document(path, storage.FORMAT, storage.VERSION, self.to_document())

    @classmethod
    def load(cls, path: PathLike) -> "Mixture":
        return cls.from_document(load_document(path, storage.FORMAT, storage.VERSION))

    def to_document(self) -> dict[str, Any]:
        """What `save` writes, for embedding in another JSON file."""
        return storage.encode(self)

    @classmethod
    def from_document(cls, document: dict[str, Any]) -> "Mixture":
        return storage.decode(cls, document)

    @cached_property
    def _gaussians(self) -> Gaussians:
        return Gaussians(self.weights, self.means, self.covariances)

    @cached_property
    def _axes(self) -> tuple[Array, Array]:
        # Unlike eigh, this cannot round a variance below zero when the units differ greatly.
        vectors, lengths, _ = np.linalg.svd(np.linalg.cholesky(self.covariances))
        largest = np.take_along_axis(vectors, np.abs(vectors).argmax(axis=1)[:, None], axis=1)
        return read_only(lengths**2), read_only(vectors * np.sign(largest))

    @cached_property
    def _modes(self) -> Array:
        return read_only(find_modes(self.weights, self.means, self.covariances))

    def _rows(self, points: Any) -> Array:
        """`points` as `(n, k)`."""
        rows = points.points if isinstance(points, Dataset) else points
        rows = parameters.finite_array("The points", rows)
        if rows.ndim < 2 and self.dimensions in (1, rows.size):
            rows = rows.reshape(-1, self.dimensions)
        if rows.ndim != 2 or rows.shape[1] != self.dimensions:
            raise QuaverError(
                f"The points have shape {rows.shape}. Give (n, {self.dimensions}): "
                "a column for each attribute of the mixture."
            )
        return rows
