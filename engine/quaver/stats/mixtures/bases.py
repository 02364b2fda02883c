"""Help in choosing a view box (GRay, sections 4.2.4 and 4.3.2)."""

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, islice

import numpy as np

from quaver.arrays import Array
from quaver.errors import one_of, whole
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.separation import scatter, separation_along
from quaver.stats.mixtures.view_box import ViewBox, index_below

RANKINGS = ("eigenvalues", "separation")
_POOL = 8  # axes, which make 56 triples

Scored = tuple[float, tuple[int, ...]]


@dataclass(frozen=True)
class AxisChoice:
    """Three of a component's own axes, their score, and the view box along them."""

    component: int
    axes: tuple[int, ...]
    score: float
    view_box: ViewBox


def separation(mixture: Mixture, view_box: ViewBox) -> float:
    """How distinct the components look in the box: 0 if all alike, 1 if none overlap."""
    return separation_along(mixture.standard, view_box.axes_in(mixture))


def axis_choices(
    mixture: Mixture, component: int, rank_by: str = "eigenvalues", page: int = 0, per_page: int = 6
) -> list[AxisChoice]:
    """One page of triples of a component's axes, best first.

    By eigenvalue sum, all triples come in exact order. By separation, the triples are those of
    eight axes: the three longest, and the five others with the highest Fisher ratio.
    """
    component = index_below("component", component, len(mixture))
    page = index_below("page", page, page_count(mixture, rank_by, per_page))
    rank = _by_eigenvalues if rank_by == "eigenvalues" else _by_separation
    ranked = islice(rank(mixture.standard, component), page * per_page, (page + 1) * per_page)
    return [
        AxisChoice(component, axes, score, ViewBox.of_component(mixture, component, axes))
        for score, axes in ranked
    ]


def page_count(mixture: Mixture, rank_by: str = "eigenvalues", per_page: int = 6) -> int:
    """How many pages `axis_choices` has, which is the same for every component."""
    k = mixture.dimensions
    pool = k if one_of("ranking", rank_by, RANKINGS) == "eigenvalues" else min(k, _POOL)
    return math.ceil(math.comb(pool, min(k, 3)) / whole("per_page", per_page, 1))


def contributions(mixture: Mixture) -> Array:
    """Each attribute's part in each Gaussian, (N, k), relative to that Gaussian's largest.

    It is the length of the attribute's row of VΛ, the eigenvectors scaled by their eigenvalues.
    Σ = VΛVᵀ has rows of the same lengths.
    """
    lengths = np.linalg.norm(mixture.standard.covariances, axis=2)
    return lengths / lengths.max(axis=1, keepdims=True)


def _by_eigenvalues(standard: Mixture, component: int) -> Iterator[Scored]:
    # Eigenvalues descend, so moving one axis of a triple on to the next never raises its sum.
    eigenvalues, k = standard.eigenvalues[component].tolist(), standard.dimensions
    first = tuple(range(min(k, 3)))
    heap, seen = [(-sum(eigenvalues[:3]), first)], {first}
    while heap:
        cost, axes = heapq.heappop(heap)
        yield -cost, axes
        for place, axis in enumerate(axes):
            moved = (*axes[:place], axis + 1, *axes[place + 1 :])
            if axis + 1 < k and axis + 1 not in axes and moved not in seen:
                seen.add(moved)
                heapq.heappush(heap, (-sum(eigenvalues[a] for a in moved), moved))


def _by_separation(standard: Mixture, component: int) -> Iterator[Scored]:
    vectors = standard.eigenvectors[component]
    within, between = ((vectors * (part @ vectors)).sum(axis=0) for part in scatter(standard))
    promise = between / within
    promise[:3] = np.inf
    pool = sorted(np.argsort(-promise, kind="stable")[:_POOL].tolist())
    triples = combinations(pool, min(len(pool), 3))
    scored = [(separation_along(standard, vectors[:, axes]), axes) for axes in triples]
    yield from sorted(scored, key=lambda choice: -choice[0])
