"""What a case asks for, and the synthetic data that every side is given."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

Array = np.ndarray

OUTPUT = Path(__file__).with_name("output")
FPS = 30
SECONDS_PER_TURN = 24.0
LENGTH_SCALE, NOISE = 0.2, 0.05  # of the Gaussian process, on the unit square


@dataclass(frozen=True)
class Work:
    cells: int = 256  # along each side
    members: int = 50
    observations: int = 155
    components: int = 9
    points: int = 0
    view: str = "mip"
    zoom: float = 1.0
    full_detail: bool = False
    size: tuple[int, int] = (1280, 720)
    seconds: float = 10.0  # of video


def smooth_grids(count: int, cells: int) -> Array:
    """Random sums of cosines, as float32 `(count, cells, cells)`."""
    orders = np.arange(16)
    waves = np.cos(np.pi * np.outer(np.linspace(0, 1, cells), orders)).astype("f4")
    weights = np.random.default_rng(0).normal(size=(count, 16, 16))
    weights /= 4 + orders[:, None] ** 2 + orders**2
    return waves @ weights.astype("f4") @ waves.T


def ensemble(work: Work) -> Array:
    grids = smooth_grids(work.members + 1, work.cells)
    grids[1:] += 3 * grids[0]
    return grids[1:]


def observations(work: Work) -> tuple[Array, Array]:
    random = np.random.default_rng(0)
    points = random.random((work.observations, 2))
    signal = np.sin(7 * points[:, 0]) * np.cos(5 * points[:, 1])
    return points, signal + random.normal(0, NOISE, len(points))


def components(work: Work) -> tuple[Array, Array, Array]:
    """Weights, means and covariances in 3D. The more there are, the more compact each is."""
    random, count = np.random.default_rng(0), work.components
    turns = np.linalg.qr(random.normal(size=(count, 3, 3)))[0]
    spreads = random.uniform(0.3, 0.9, (count, 1, 3)) / np.sqrt(count)
    covariances = turns * spreads**2 @ turns.transpose(0, 2, 1)
    return np.ones(count), random.uniform(-1, 1, (count, 3)), covariances
