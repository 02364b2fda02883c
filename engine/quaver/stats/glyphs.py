"""Local covariance shapes (Yang, Xiu and Kirby), and where they can stand."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from quaver.arrays import Array
from quaver.stats.fields.field import Field

_OUTLINE_POINTS = 48  # at the least
_PAIRS_AT_ONCE = 2**21


@dataclass(frozen=True, eq=False)
class Shapes:
    """Glyphs before scaling by γ. Each radius has the sign of its covariance."""

    centres: Array  # (n, 2)
    radii: Array  # (n, angles), anticlockwise from the x axis

    def outlines(self) -> Array:
        """The radii on a periodic spline, at more angles, with the first repeated at the end."""
        return self.radii @ _spline_basis(self.radii.shape[1])


@lru_cache(maxsize=4)
def _spline_basis(count: int) -> Array:
    from scipy.interpolate import CubicSpline

    steps = np.linspace(0, count, count * -(-_OUTLINE_POINTS // count) + 1)
    values = np.eye(count)[np.r_[:count, 0]]
    return CubicSpline(np.arange(count + 1), values, bc_type="periodic")(steps).T


class Neighbourhoods:
    """ε-circles on a field, or on a pair of fields.

    ε is in units of y, and `stretch` is how many units of x are as long. On a globe that grows
    with latitude, so circles are round on the ground.
    """

    def __init__(self, field: Field, other: Field | None, stretch: float) -> None:
        self.field, self.other, self._stretch = field, other, stretch

    def circles(self, centres: Array, epsilon: float, angles: int) -> Array:
        """Equation 17, as `(n, angles, 2)`."""
        return centres[:, None] + epsilon * directions(angles) * self._units(centres)[:, None]

    def clearance(self, centres: Array) -> Array:
        """The largest ε whose disc touches no edge, hole or mask; 0 outside the domain."""
        clear = np.zeros(len(centres))
        if not len(self._edges):  # the valid nodes enclose no area
            return clear
        inside = np.flatnonzero(np.isfinite(self._known(centres)))
        for rows in np.array_split(inside, 1 + len(inside) * len(self._edges) // _PAIRS_AT_ONCE):
            units = self._units(centres[rows])[:, None]
            start = (self._edges[:, 0] - centres[rows, None]) / units
            span = (self._edges[:, 1] - self._edges[:, 0]) / units
            share = np.clip(-(start * span).sum(-1) / (span**2).sum(-1), 0, 1)
            clear[rows] = np.linalg.norm(start + share[..., None] * span, axis=-1).min(axis=1)
        return clear

    def shapes(self, centres: Array, kind: str, epsilon: float, angles: int, norm: float) -> Shapes:
        """Equations 18 to 26. `kind` is "variance", "covariance" or "correlation"."""
        if not len(centres):
            return Shapes(centres, np.empty((0, angles)))
        at_centre = self.field.covariance(centres, centres, self.other)
        if kind == "variance":
            return Shapes(centres, np.repeat(at_centre[:, None], angles, axis=1))
        around = self._around(centres, epsilon, angles, self.other)
        if kind == "correlation":
            at_centre = _ratio(
                at_centre, self.field.at(centres)[1] * (self.other or self.field).at(centres)[1]
            )
        # Equation 25's factor can be negative; the sign is shown by the line's style instead.
        unit = _ratio(around, np.linalg.norm(around, norm, axis=1, keepdims=True))
        return Shapes(centres, np.abs(at_centre)[:, None] * unit)

    def revealing_epsilon(self, centres: Array) -> float:
        """The distance at which correlation has typically fallen to ½, if most glyphs then fit.

        Much closer, every glyph is a circle; much further, it is noise.
        """
        clear = self.clearance(centres)
        if not clear.any():
            return float(self.field.domain.spacing[1]) / 2
        largest = float(np.quantile(clear[clear > 0], 0.35)) * 0.999
        centres = centres[clear > largest]
        centres = centres[:: -(-len(centres) // 24)]
        for epsilon in largest * 1.3 ** np.arange(-16, 0):
            ring = self.field.at(self.circles(centres, epsilon, 8).reshape(-1, 2))[1].reshape(-1, 8)
            spread = self.field.at(centres)[1][:, None] * ring
            varying = spread > 0
            if (
                varying.any()
                and np.median(self._around(centres, epsilon, 8, None)[varying] / spread[varying])
                < 0.5
            ):
                return float(epsilon)
        return largest

    def _around(self, centres: Array, epsilon: float, angles: int, other: Field | None) -> Array:
        ring = self.circles(centres, epsilon, angles).reshape(-1, 2)
        return self.field.covariance(np.repeat(centres, angles, axis=0), ring, other).reshape(
            -1, angles
        )

    def _units(self, centres: Array) -> Array:
        units = np.tile([self._stretch, 1.0], (len(centres), 1))
        if self.field.domain.quantities[0].kind == "longitude":
            units[:, 0] = 1 / np.maximum(np.cos(np.radians(centres[:, 1])), 1e-3)
        return units

    def _known(self, points: Array) -> Array:
        return sum(f.domain.interpolate(f.mean, points) for f in (self.field, self.other) if f)  # type: ignore[return-value]

    @cached_property
    def _edges(self) -> Array:
        fields = filter(None, (self.field, self.other))
        return np.vstack([field.domain.boundary(np.isfinite(field.mean)) for field in fields])


def directions(count: int) -> Array:
    """Unit vectors at equal angles (equation 16)."""
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _ratio(top: Array, bottom: Array) -> Array:
    return np.divide(top, bottom, out=np.zeros_like(top), where=bottom > 0)
