"""Small bundled data sets for the examples. assets/CREDITS.md says where each comes from."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from quaver.arrays import Array
from quaver.resources import ASSETS
from quaver.stats.fields.field import Field
from quaver.stats.mesh import Mesh
from quaver.stats.mixtures.dataset import Dataset, as_dataset
from quaver.stats.quantity import Quantity

__all__ = ["digits", "elliptic", "hills_with_errors", "jacksboro", "spot_heights", "torso", "wine"]


class Elevations(NamedTuple):
    height: Array  # [row, column], rows from south to north
    x: Array
    y: Array


def jacksboro() -> Elevations:
    """The Jacksboro fault elevation model, Tennessee. Heights and coordinates are in metres."""
    with np.load(ASSETS / "jacksboro.npz") as stored:
        height = stored["height"].astype(np.float64)
        across, along = stored["cell_size"]
    return Elevations(height, across * np.arange(height.shape[1]), along * np.arange(len(height)))


def spot_heights(count: int = 300, seed: int = 0) -> tuple[Array, Array]:
    """Points `(count, 2)` and their heights, picked at random from 7 × 7 km of `jacksboro`."""
    height, x, y = jacksboro()
    rows, columns = np.divmod(np.random.default_rng(seed).choice(76 * 95, count, replace=False), 95)
    rows, columns = rows + 54, columns + 162
    return np.column_stack([x[columns], y[rows]]), height[rows, columns]


def hills_with_errors() -> tuple[Array, Array, dict[str, Any]]:
    """15 × 11 km of `jacksboro`, synthetic errors for it, and its `x`, `y` and `names`.

    The errors are 2 m, rising to as much as 30 m in nine round patches of different sizes.
    """
    height, x, y = jacksboro()
    height, x, y = height[30:150, 110:310], x[:200], y[:120]
    east, north = np.meshgrid(x / 1000, y / 1000)
    patches = [
        (3.4, 7.4, 1.9),
        (10.8, 3.6, 1.3),
        (7.6, 8.6, 0.9),
        (2.4, 2.2, 0.7),
        (12.8, 8.8, 0.55),
    ]
    patches += [(6.2, 4.2, 0.4), (6.6, 1.4, 0.3), (10.2, 7.2, 0.22), (13.8, 5.8, 0.16)]
    bumps = [np.exp(-((np.hypot(east - a, north - b) / r) ** 4)) for a, b, r in patches]
    place = {"x": x, "y": y, "names": ["east (m)", "north (m)", "elevation (m)"]}
    return height, 2 + 28 * np.max(bumps, axis=0), place


def wine() -> Dataset:
    """13 chemical measurements of 178 Italian wines from three cultivars."""
    from sklearn.datasets import load_wine

    source = load_wine()
    names = [name.replace("_", " ") for name in source.feature_names]
    names[names.index("od280/od315 of diluted wines")] = "OD280/OD315"
    return _classified(source.data, names, "wine", "cultivar", source.target + 1)


def digits() -> Dataset:
    """1,797 handwritten digits of 8 × 8 pixels, each from 0 (paper) to 16 (ink)."""
    from sklearn.datasets import load_digits

    source = load_digits()
    names = [f"pixel {row},{column}" for row, column in np.ndindex(8, 8)]
    data = _classified(source.data, names, "image", "digit", source.target)
    return replace(data, images=source.images)


def _classified(points: Array, names: list[str], row: str, kind: str, classes: Array) -> Dataset:
    text = {
        row: [f"{row} {number}" for number in range(1, len(points) + 1)],
        kind: [f"{kind} {value}" for value in classes],
    }
    return as_dataset(Dataset(points, [Quantity(name) for name in names], text), labels=row)


def elliptic() -> Field:
    """Synthetic: Laplace's equation over a random lower boundary, as a chaos expansion."""
    with np.load(ASSETS / "elliptic.npz") as stored:
        coefficients, x, y, norms = (stored[key] for key in ("coefficients", "x", "y", "norms"))
    return Field.from_chaos(coefficients, x, y, norms=norms, names=["x", "y", "solution"])


def torso() -> tuple[Field, Field, Array]:
    """Synthetic: potential and current density under uncertain lungs, and the lungs' outlines."""
    with np.load(ASSETS / "torso.npz") as stored:
        mesh = Mesh(stored["points"], stored["triangles"])
        potential, current = (
            Field.from_collocation(
                stored[key], stored["weights"], mesh=mesh, names=["x (cm)", "y (cm)", name]
            )
            for key, name in [
                ("potentials", "potential (mV)"),
                ("current_density", "current density (µA/cm²)"),
            ]
        )
        return potential, current, stored["lungs"]
