"""View boxes, restrictions, flights, choices of axes and arrangements."""

from itertools import combinations, pairwise, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import multivariate_normal

from quaver.errors import QuaverError
from quaver.stats.mixtures.arrangements import circle_plot, line_plot
from quaver.stats.mixtures.bases import axis_choices, contributions, page_count, separation
from quaver.stats.mixtures.flight import Flight, tour
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.restriction import RESTRICTIONS, restrict
from quaver.stats.mixtures.view_box import ViewBox


def random_mixture(k, count=4, seed=0, units=1.0):
    rng = np.random.default_rng(seed)
    roots = rng.normal(size=(count, k, k + 2)) * units
    means = 3 * rng.normal(size=(count, k)) * units
    return Mixture(rng.dirichlet([5] * count), means, roots @ roots.swapaxes(1, 2))


def random_box(k, seed=0):
    rng = np.random.default_rng(seed)
    return ViewBox(rng.normal(size=(k, min(k, 3))), rng.normal(size=k))


@pytest.mark.parametrize(
    ("basis", "message"),
    [
        ([[1, 0, 0], [0, 0, 1], [0, 0, 0]], "y axis is zero"),
        ([[1, 0, 0], [0, 1, 2], [0, 0, 0]], "z axis repeats the y axis"),
        (np.ones((3, 5)), "shape"),
    ],
)
def test_a_degenerate_basis_is_explained(basis, message):
    with pytest.raises(QuaverError, match=message):
        ViewBox(basis)


def test_axes_are_named_after_attributes():
    mixture = Mixture([1], [[0, 0]], [np.eye(2)], names=["income", "imports"])
    box = ViewBox.from_document(ViewBox([[4, 3], [-3, 4]]).to_document())
    assert box.axis_names(mixture)[::2] == ("0.80 income − 0.60 imports", "")
    assert box.axis_names(mixture, 1)[1] == "0.80 imports + …"
    assert box.attribute(0) is None
    assert ViewBox.of_attributes(mixture, ["imports", 0]).attribute(0) == (1, 1)
    with pytest.raises(QuaverError, match="Did you mean 'income'"):
        ViewBox.of_attributes(mixture, ["incme", 1])


@pytest.mark.parametrize(("k", "count"), [(1, 2), (2, 1), (6, 2), (6, 4)])
def test_the_box_of_the_means_keeps_their_distances(k, count):
    mixture = random_mixture(k, count)
    means = mixture.standard.means
    seen = ViewBox.of_means(mixture).project(means)
    assert np.linalg.norm(seen, axis=1) == pytest.approx(
        np.linalg.norm(means - mixture.weights @ means, axis=1)
    )


def test_the_separating_box_finds_a_gap_that_the_principal_box_misses():
    covariance = np.kron(np.eye(4), [[1, 0.999], [0.999, 1]])
    mixture = Mixture([0.5, 0.5], [np.zeros(8), [0.2, -0.2, *[0] * 6]], [covariance] * 2)
    best = 1 - np.exp(-0.08 / 0.001 / 8)
    assert separation(mixture, ViewBox.separating(mixture)) == pytest.approx(best)
    assert separation(mixture, ViewBox.principal(mixture)) < 0.01


@pytest.mark.parametrize("how", RESTRICTIONS)
@pytest.mark.parametrize("k", [1, 2, 3, 7])
def test_restrictions_match_scipy(k, how):
    mixture, box = random_mixture(k), random_box(k)
    standard, axes, seen = mixture.standard, box.basis[:, :k], restrict(mixture, box, how)
    points = box.project(np.random.default_rng(1).normal(size=(9, k)))
    for n, (mean, covariance) in enumerate(zip(standard.means, standard.covariances, strict=True)):
        offset, where = mean - box.centre, points @ box.basis.T
        if how == "marginal":
            offset, covariance, where = offset @ axes, axes.T @ covariance @ axes, points[:, :k]
        elif how == "centred":
            offset = axes @ axes.T @ offset
        expected = multivariate_normal(offset, covariance).logpdf(where)
        white = (points - seen.means[n]) @ seen.whiteners[n].T
        found = seen.log_peaks[n] - (white**2).sum(axis=1) / 2
        assert found == pytest.approx(np.log(standard.weights[n]) + expected)


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(
    k=st.sampled_from([1, 2, 3, 4, 5, 9]),
    seed=st.integers(0, 999),
    order=st.permutations(range(3)),
    signs=st.tuples(*[st.sampled_from([-1, 1])] * 3),
    kind=st.sampled_from(["attributes", "same span", "unrelated"]),
)
def test_flights_turn_evenly_and_arrive(k, seed, order, signs, kind):
    start = ViewBox(np.eye(k, 3)) if kind == "attributes" else random_box(k, seed)
    other = random_box(k, seed + 1) if kind == "unrelated" else start
    target = ViewBox((other.basis * signs)[:, [axis for axis in order if axis < k]])
    flight = Flight(start, target)
    bases = np.array([flight.at(s).basis for s in np.linspace(0, 1, 21)])
    steps = np.linalg.norm(np.diff(bases, axis=0), axis=(1, 2))
    assert steps == pytest.approx(steps[0], abs=1e-9)
    assert steps[0] < np.pi * 3**0.5 / 20 + 1e-9
    assert flight.at(0) is start and flight.at(1) is flight.end
    mirrored = k <= 3 and np.linalg.det(start.basis[:, :k].T @ target.basis[:, :k]) < 0
    assert (~np.isclose(flight.end.basis, target.basis).all(axis=0)).sum() == mirrored


@pytest.mark.parametrize("seed", range(5))
def test_the_path_is_the_shortest_of_four_in_any_units(seed):
    def length(flight):
        centres = [flight.at(s).centre for s in np.linspace(0, 1, 30)]
        return np.linalg.norm(np.diff(centres, axis=0), axis=1).sum()

    flight, rescaled = (
        Flight.between(mixture, ViewBox.of_component(mixture, 0), 0, 1)
        for mixture in (random_mixture(4, 3, seed, units) for units in (1, 1000))
    )
    assert rescaled.handles == pytest.approx(1000 * flight.handles)
    ends = np.array([flight.start.centre, flight.end.centre])
    lengths = [
        length(Flight(flight.start, flight.end, ends + np.c_[[*signs]] * (flight.handles - ends)))
        for signs in product([1, -1], repeat=2)
    ]
    assert np.argmin(lengths) == 0


@pytest.mark.parametrize(("k", "count"), [(1, 3), (2, 5), (3, 1), (3, 30), (6, 7)])
def test_a_tour_visits_every_component_and_closes(k, count):
    mixture = random_mixture(k, count)
    flights = tour(mixture)
    assert all(a.end is b.start for a, b in pairwise([*flights, flights[0]]))
    visited = sorted(flight.end.centre.tolist() for flight in flights)
    assert visited == sorted(mixture.standard.means.tolist())


def test_a_tour_of_a_ring_goes_round_it():
    angles = np.random.default_rng(0).permutation(12) * np.pi / 6
    ring = Mixture([1 / 12] * 12, np.c_[np.cos(angles), np.sin(angles)], [np.eye(2)] * 12)
    assert np.ptp([np.linalg.norm(f.end.centre - f.start.centre) for f in tour(ring)]) < 1e-9


@pytest.mark.parametrize("rank_by", ["eigenvalues", "separation"])
@pytest.mark.parametrize("k", [2, 6])
def test_pages_of_axis_choices_match_brute_force(k, rank_by):
    def score(axes):
        if rank_by == "eigenvalues":
            return mixture.standard.eigenvalues[1, list(axes)].sum()
        return separation(mixture, ViewBox.of_component(mixture, 1, axes))

    mixture = random_mixture(k)
    pages = range(page_count(mixture, rank_by))
    found = [choice.axes for page in pages for choice in axis_choices(mixture, 1, rank_by, page)]
    assert found == sorted(combinations(range(k), min(k, 3)), key=score, reverse=True)


def test_contributions_are_scaled_eigenvectors_along_each_attribute():
    mixture = random_mixture(5)
    values, vectors = np.linalg.eigh(mixture.standard.covariances[2])
    lengths = np.linalg.norm(vectors * values, axis=1)
    assert contributions(mixture)[2] == pytest.approx(lengths / lengths.max())


@pytest.mark.parametrize("arrange", [circle_plot, line_plot])
@pytest.mark.parametrize(("k", "count"), [(1, 3), (2, 2), (5, 1), (5, 12)])
def test_arrangements_keep_shapes_and_do_not_overlap(arrange, k, count):
    mixture = random_mixture(k, count)
    placed = arrange(mixture)
    variances = np.linalg.eigvalsh(placed.covariances)[:, ::-1]
    assert variances[:, :k] == pytest.approx(mixture.standard.eigenvalues[:, :3])
    angles = np.linspace(0, 2 * np.pi, 200)
    ring = 3 * np.array([np.cos(angles), np.sin(angles), 0 * angles])
    outlines = placed.means[..., None] + np.linalg.cholesky(placed.covariances) @ ring
    for i, j in combinations(range(count), 2):
        white = placed.whiteners[j] @ (outlines[i] - placed.means[j, :, None])
        assert np.linalg.norm(white, axis=0).min() > 3
