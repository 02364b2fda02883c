"""The mean, variance and leading modes of an ensemble that is never held whole."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.linalg import qr

from quaver import reporting
from quaver.arrays import Array
from quaver.stats.fields.tiles import Tiles

_SPARE = 10  # directions sought beyond those kept, which makes the kept ones more accurate


def gather(tiles: Tiles, progress: bool) -> Array:
    """Every member, for an ensemble that is no larger than its modes would be."""
    members = np.empty(tiles.shape)
    with reporting.progress("Reading the ensemble", len(tiles.places), progress) as step:
        for place, tile in tiles.map(lambda _: np.asarray, len(members), step):
            members[place] = tile
    return members


def reduce(tiles: Tiles, modes: int, progress: bool) -> tuple[Array, Array, Array]:
    """The mean, the variance and `(modes, *nodes)`, by a randomised range finder in three passes.

    The modes are orthonormal combinations of the members' anomalies, so at no node do they hold
    more variance than there is.
    """
    count, *nodes = tiles.shape
    width = min(modes + _SPARE, count - 1, math.prod(nodes))
    with reporting.progress("Reducing the ensemble", 3 * len(tiles.places), progress) as step:
        mean, variance, patterns = _survey(tiles, width, step)
        patterns = _orthonormal(patterns.reshape(width, -1).T).T.reshape(width, *nodes)

        scores = np.zeros((count, width))
        for place, part in tiles.map(
            lambda at: partial(_score, mean[at[1:]], patterns[:, *at[1:]]), width, step
        ):
            scores[place[0]] += part
        weights = _orthonormal(scores) / math.sqrt(count - 1)

        patterns[:] = 0
        for place, part in tiles.map(
            lambda at: partial(_combine, mean[at[1:]], weights[at[0]]), width, step
        ):
            patterns[:, *place[1:]] += part
    flat = patterns.reshape(width, -1)
    leading = np.linalg.eigh(flat @ flat.T).eigenvectors[:, ::-1][:, :modes]
    return mean, variance, np.tensordot(leading.T, patterns, 1)


def _survey(tiles: Tiles, width: int, step: Callable[[], None]) -> tuple[Array, Array, Array]:
    """The mean, the variance and `width` random combinations of the anomalies."""
    count, *nodes = tiles.shape
    weights = np.random.default_rng(0).standard_normal((count, width))
    weights -= weights.mean(axis=0)  # so that the mean, which is not yet known, cancels
    mean, squares, sketch = np.zeros(nodes), np.zeros(nodes), np.zeros((width, *nodes))
    for place, part in tiles.map(lambda at: partial(_summarise, weights[at[0]]), width, step):
        # Tiles come in order of members. Merging deviations, not raw squares, loses no digits.
        cells, before, after = place[1:], place[0].start, place[0].stop
        gap, share = part[0] - mean[cells], (after - before) / after
        mean[cells] += share * gap
        squares[cells] += part[1] + before * share * gap**2
        sketch[:, *cells] += part[2]
    sketch[:, ~(squares > 0)] = 0
    return mean, squares / (count - 1), sketch


def _summarise(weights: Array, tile: Array) -> tuple[Array, Array, Array]:
    sketch, first = np.tensordot(weights.T, tile, 1), tile[0].copy()
    tile -= first  # so that a cell on which all agree has no spread from rounding
    shift = tile.mean(axis=0)
    tile -= shift
    return first + shift, np.einsum("k...,k...->...", tile, tile), sketch


def _score(mean: Array, patterns: Array, tile: Array) -> Array:
    return _anomalies(mean, tile).reshape(len(tile), -1) @ patterns.reshape(len(patterns), -1).T


def _combine(mean: Array, weights: Array, tile: Array) -> Array:
    return np.tensordot(weights.T, _anomalies(mean, tile), 1)


def _anomalies(mean: Array, tile: Array) -> Array:
    tile -= mean
    tile[:, np.isnan(mean)] = 0
    return tile


def _orthonormal(columns: Array) -> Array:
    return qr(columns, mode="economic", overwrite_a=True, check_finite=False)[0]
