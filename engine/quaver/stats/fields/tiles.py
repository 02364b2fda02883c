"""Passes over a Dask array of members, a few tiles at a time."""

import math
import os
from collections.abc import Callable, Iterator
from itertools import pairwise, product
from types import ModuleType
from typing import Any

import numpy as np

from quaver.arrays import as_floats
from quaver.errors import QuaverError

Place = tuple[slice, ...]  # members, then nodes

TILE_VALUES = 4_000_000  # 32 MB as float64


def is_lazy(data: Any) -> bool:
    """Whether `data` is a Dask array. Asking does not import Dask."""
    return hasattr(data, "dask") and hasattr(data, "numblocks")


def dask_array() -> ModuleType:
    """The module `dask.array`, which is optional."""
    try:
        import dask.array
    except ImportError:
        raise QuaverError(
            "Reading an ensemble in chunks needs Dask. Install it: pip install 'quaver[dask]'"
        ) from None
    return dask.array


class Tiles:
    """Blocks of neighbouring chunks. No chunk is split, so a pass computes each one once."""

    def __init__(self, members: Any) -> None:
        self._members, self.shape = members, members.shape
        values, spans = math.prod(members.chunksize), []
        for chunks in members.chunks:  # members first, since tall tiles reduce the most
            joined = min(len(chunks), max(1, TILE_VALUES // values))
            values *= joined
            edges = [*np.cumsum([0, *chunks[:-1]])[::joined].tolist(), sum(chunks)]
            spans.append([slice(start, stop) for start, stop in pairwise(edges) if stop > start])
        self.places: list[Place] = list(product(*spans))

    def map(
        self, task: Callable[[Place], Callable[..., Any]], width: int, step: Callable[[], None]
    ) -> Iterator[tuple[Place, Any]]:
        """Each place with `task(place)(tile)`, where the tile is a float64 copy.

        A task takes or gives `width` values for each node. A tile with no more members than that
        is cheaper to move, so it is fetched and its task runs here.
        """
        import dask

        at_once = _threads()
        for start in range(0, len(self.places), at_once):
            places = self.places[start : start + at_once]
            remote = [place[0].stop - place[0].start > width for place in places]
            jobs = [
                dask.delayed(_run)(task(place), self._members[place])
                if is_remote
                else self._members[place]
                for place, is_remote in zip(places, remote, strict=True)
            ]
            for place, is_remote, result in zip(places, remote, dask.compute(*jobs), strict=True):
                yield place, result if is_remote else _run(task(place), result)
                step()


def _run(task: Callable[..., Any], tile: Any) -> Any:
    return task(as_floats("members", tile))


def _threads() -> int:
    """How many tiles the user's scheduler can work on at once."""
    from dask.base import get_scheduler

    client = getattr(get_scheduler(), "__self__", None)
    if client is not None and hasattr(client, "nthreads"):
        return max(1, sum(client.nthreads().values()))
    return os.cpu_count() or 1
