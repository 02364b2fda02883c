"""Expectation-maximisation from several starts, guarded against degenerate components."""

import warnings
from typing import NamedTuple

import numpy as np

from quaver import reporting
from quaver.arrays import Array
from quaver.errors import QuaverError, one_of, whole
from quaver.stats.gp.threads import one_blas_thread
from quaver.stats.mixtures.gaussians import Gaussians

MOST_ROWS = 20_000
MOST_COMPONENTS = 16  # when the number is chosen automatically

_PATIENCE = 2  # how many larger mixtures may fail to improve the criterion
_MOST_STEPS = 100
_TOLERANCE = 1e-3  # in mean log-likelihood
_WORK = 60_000_000  # starts × rows × components × (attributes + 10)², by default
_RIDGE = 1e-6  # of each attribute's variance
_WIDE_RIDGE = 0.05  # for components with too few rows to span every attribute


class Fit(NamedTuple):
    sizes: Array  # the rows that each component is responsible for
    means: Array
    covariances: Array
    log_likelihood: float

    @property
    def optimism(self) -> float:
        """By how much the log-likelihood flatters the fit: AICc's term for each Gaussian.

        It grows without bound as a component's rows fall to k + 2.
        """
        k = self.means.shape[1]
        if self.sizes.min() <= k + 2:
            return np.inf
        return float(np.sum(self.sizes / (self.sizes - k - 2))) * k * (k + 3) / 2

    def score(self, criterion: str) -> float:
        count, k = self.means.shape
        parameters = count * (k + 1) * (k + 2) / 2 - 1
        price = np.log(self.sizes.sum()) if criterion == "bic" else 2
        return price * parameters - 2 * self.log_likelihood


def scaling(points: Array, standardise: bool) -> tuple[Array, Array]:
    """The offset and scale that z-score each attribute, or that leave it alone."""
    if not standardise:
        return np.zeros(points.shape[1]), np.ones(points.shape[1])
    return points.mean(axis=0), np.where(np.ptp(points, axis=0) > 0, points.std(axis=0), 1)


def fit(
    points: Array, components: int | str, criterion: str, starts: int | None, seed: int, show: bool
) -> tuple[Array, Array, Array]:
    """The sizes, means and covariances of the best mixture, largest component first."""
    one_of("criterion", criterion, ("bic", "aic"))
    search = _Search(points, starts, seed)
    with one_blas_thread():
        if components == "auto":
            best = search.by_criterion(criterion, show)
        else:
            best = search.with_count(whole("components, if not 'auto',", components, 1), show)
    order = np.argsort(-best.sizes, kind="stable")
    return best.sizes[order], best.means[order], best.covariances[order]


class _Search:
    def __init__(self, points: Array, starts: int | None, seed: int) -> None:
        self.starts = None if starts is None else whole("starts", starts, 1)
        self.random = np.random.default_rng(whole("seed", seed))
        if len(points) > MOST_ROWS:
            reporting.notice(f"Fitted to a random {MOST_ROWS:,} of the {len(points):,} rows.")
            points = self.random.choice(points, MOST_ROWS, replace=False)
        self.points = points
        self.distinct = len(np.unique(points, axis=0))
        if self.distinct < 2:
            raise QuaverError("A mixture needs at least two different rows. Give more data.")
        self.variances = np.where(np.ptp(points, axis=0) > 0, points.var(axis=0), 1)
        # Values recorded in steps of h are uncertain by h²/12. Without this floor, a component
        # gains unbounded likelihood by shrinking onto one value of a count or a year.
        gaps = np.diff(np.sort(points, axis=0), axis=0)
        steps = gaps.min(axis=0, where=gaps > 0, initial=np.inf)
        rounding = np.where(np.isfinite(steps), steps**2 / 12, 0)
        self.floor = np.clip(rounding, _RIDGE * self.variances, self.variances / 3)

    def by_criterion(self, criterion: str, show: bool) -> Fit:
        best = self.with_count(1, show=False)
        most = min(MOST_COMPONENTS, self.distinct, len(self.points) // (self.points.shape[1] + 3))
        with reporting.progress("Comparing mixtures", most - 1, show and most > 1) as advance:
            for count in range(2, most + 1):
                if count <= len(best.sizes) + _PATIENCE:
                    found = self._sound(count, show=False)
                    if found and found.score(criterion) < best.score(criterion):
                        best = found
                advance()
        chosen = len(best.sizes)
        limit = ", the most tried" if chosen == MOST_COMPONENTS else ""
        reporting.guess(f"Chose --components {chosen} by {criterion.upper()}{limit}.")
        return best

    def with_count(self, count: int, show: bool) -> Fit:
        if count > self.distinct:
            raise QuaverError(
                f"{self.distinct} different rows cannot be split into {count} components. "
                "Ask for fewer."
            )
        if found := self._sound(count, show):
            return found
        reporting.notice(
            f"A component has too few rows for {self.points.shape[1]} attributes, so each "
            f"covariance is widened by {_WIDE_RIDGE:.0%} of the data's variance."
        )
        fits = self._fits(count, self.floor + _WIDE_RIDGE * self.variances, show)
        return max(fits, key=lambda fit: fit.log_likelihood)

    def _sound(self, count: int, show: bool) -> Fit | None:
        """The fit that should best predict new rows, unless every start degenerates."""
        if len(self.points) <= count * (self.points.shape[1] + 2):
            return None
        fits = [fit for fit in self._fits(count, self.floor, show) if fit.optimism < np.inf]
        return max(fits, key=lambda fit: fit.log_likelihood - fit.optimism, default=None)

    def _fits(self, count: int, floor: Array, show: bool) -> list[Fit]:
        rows, k = self.points.shape
        affordable = int(np.clip(_WORK / (rows * count * (k + 10) ** 2), 2, 20))
        starts, fits = 1 if count == 1 else self.starts or affordable, []
        with reporting.progress(f"Fitting {count} components", starts, show) as advance:
            for _ in range(starts):
                fits.append(_maximise(self.points, self._partition(count), floor))
                advance()
        return fits

    def _partition(self, count: int) -> Array:
        """Responsibilities of 0 and 1 from k-means."""
        from sklearn.cluster import KMeans
        from threadpoolctl import threadpool_limits

        clusters = KMeans(count, n_init=1, random_state=self.random.integers(2**31))
        with warnings.catch_warnings(action="ignore"), threadpool_limits(1):
            return np.eye(count)[clusters.fit_predict(self.points)]


def _maximise(points: Array, shares: Array, floor: Array) -> Fit:
    """EM with scikit-learn's stopping rule: one more step once the gain is within tolerance."""
    previous, settled = -np.inf, False
    for _ in range(_MOST_STEPS):
        sizes = shares.sum(axis=0) + 1e-12
        means = shares.T @ points / sizes[:, None]
        covariances = np.empty((len(sizes), len(floor), len(floor)))
        for index, share in enumerate(shares.T):
            rows = share > 1e-12
            weighted = (points[rows] - means[index]) * np.sqrt(share[rows, None] / sizes[index])
            covariances[index] = weighted.T @ weighted + np.diag(floor)
        heights, shares = Gaussians(sizes / len(points), means, covariances).posterior(points)
        if settled:
            break
        previous, settled = heights.mean(), heights.mean() - previous < _TOLERANCE
    return Fit(sizes, means, covariances, float(heights.sum()))
