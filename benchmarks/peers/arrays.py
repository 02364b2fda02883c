"""The peers' arithmetic, in NumPy."""

import itertools
from collections.abc import Iterator

import numpy as np

from benchmarks.stage import SurfaceStage
from benchmarks.work import Array, Work, ensemble


def flat_grid(n: int) -> tuple[Array, Array]:
    """The vertices and triangles of the world's floor, in the order of `heights`."""
    x, y = np.meshgrid(*[np.linspace(-1, 1, n, dtype="f4")] * 2)
    corners = np.arange(n * n).reshape(n, n)[:-1, :-1].reshape(-1, 1)
    faces = np.add(corners, [0, 1, n + 1, 0, n + 1, n]).reshape(-1, 3)
    return np.column_stack([x.ravel(), y.ravel(), 0 * x.ravel()]), faces


def heights(work: Work, stage: SurfaceStage) -> Iterator[Array]:
    """Each frame's flattened draw, by one float32 matrix-vector product."""
    members = ensemble(work).reshape(work.members, -1)
    mean = members.mean(axis=0)
    members -= mean
    members *= stage.rise / np.sqrt(work.members - 1)
    mean = stage.floor + stage.rise * mean
    return (mean + weights @ members for weights in itertools.cycle(stage.weights.astype("f4")))


def products(work: Work) -> Iterator[Array]:
    """The correlation with the middle node, from float32 members that are already normalised."""
    members = ensemble(work).reshape(work.members, -1)
    members -= members.mean(axis=0)
    members /= np.linalg.norm(members, axis=0)
    middle = members[:, work.cells // 2 * (work.cells + 1)].copy()
    while True:
        yield (middle @ members).reshape(work.cells, work.cells)
