"""Rebuild assets/torso.npz: the bioelectric forward problem in an invented torso (synthetic).

After section 4.2 of Yang, Xiu and Kirby: ∇·(σ∇u) = 0, with u given on the heart and no current
through the skin. Lengths are in cm, u in mV and σ in mS/cm, so current density is in µA/cm².
The slice is seen from the feet: the chest is at the top and the body's left on the right.
"""

import numpy as np
import skfem
from matplotlib.path import Path
from scipy.interpolate import CubicSpline
from scipy.sparse import coo_array
from scipy.spatial import Delaunay, KDTree
from skfem.helpers import dot, grad

from quaver.resources import ASSETS

SPACING = 0.75
TISSUE_CONDUCTIVITY = 2.4
LUNG_CONDUCTIVITY = 1.0
LUNG_SPREAD = 0.5
PEAK_POTENTIAL = 10.0
HEART_AXIS = np.array([0.8, 0.6])


def outline(x: list[float], y: list[float]) -> np.ndarray:
    """Evenly spaced points on a smooth closed curve through the given ones."""
    knots = np.column_stack([x + x[:1], y + y[:1]])
    curve = CubicSpline(np.linspace(0, 1, len(knots)), knots, bc_type="periodic")
    t = np.linspace(0, 1, 2000)
    arc = np.cumsum(np.linalg.norm(curve(t, 1), axis=1)) * t[1]
    stops = np.linspace(0, arc[-1], round(arc[-1] / SPACING), endpoint=False)
    return curve(np.interp(stops, arc, t))


SKIN = outline(
    [0, 6, 13, 17, 14, 6.5, 0, -6.5, -14, -17, -13, -6],
    [11.3, 11.4, 8.5, 0, -8.3, -11.5, -11, -11.5, -8.3, 0, 8.5, 11.4],
)
HEART = outline([5.4, 2, -1.8, -2.3, 0.8, 4.6], [6.4, 7.9, 6, 2, -0.3, 1.8])
LUNGS = (
    outline(
        [-6, -10.8, -14.2, -12.6, -7.5, -3.6, -4, -4.8],
        [8, 6.7, 0.5, -6, -8.8, -6.8, -1.8, 3.4],
    ),
    outline(
        [9, 12.2, 14.3, 12.6, 7.5, 3.7, 4.3, 7.4],
        [7, 5.3, 0, -6, -8.8, -7, -2.7, 1.3],
    ),
)


def within(points: np.ndarray, *outlines: np.ndarray) -> np.ndarray:
    return np.any([Path(ring).contains_points(points) for ring in outlines], axis=0)


def in_body(points: np.ndarray) -> np.ndarray:
    return within(points, SKIN) & ~within(points, HEART)


def triangulate(points: np.ndarray) -> np.ndarray:
    triangles = Delaunay(points).simplices
    return triangles[in_body(points[triangles].mean(axis=1))]


def torso_mesh() -> skfem.MeshTri:
    """A hexagonal lattice relaxed between the outlines, with the heart's rim numbered first."""
    fixed = np.vstack([HEART, SKIN, *LUNGS])
    i, j = np.mgrid[-40:40, -40:40].reshape(2, -1)
    lattice = SPACING * np.column_stack([i + j / 2, j * np.sqrt(3) / 2])
    clear = KDTree(fixed).query(lattice)[0] > 0.62 * SPACING
    points = np.vstack([fixed, lattice[clear & in_body(lattice)]])
    for _ in range(20):
        triangles = triangulate(points)
        edges = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
        neighbours = coo_array((np.ones(triangles.size), edges))
        centres = neighbours @ points / neighbours.sum(axis=1)[:, None]
        points[len(fixed) :] = centres[len(fixed) :]
    return skfem.MeshTri(points.T.copy(), triangulate(points).T.copy(), sort_t=False)


@skfem.BilinearForm
def conduction(u: skfem.DiscreteField, v: skfem.DiscreteField, w: dict) -> np.ndarray:
    return w["conductivity"] * dot(grad(u), grad(v))


def solve(
    mesh: skfem.MeshTri, conductivity: np.ndarray, rim: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Nodal u and |σ∇u|, given σ in each triangle and u at the first len(rim) vertices."""
    basis = skfem.Basis(mesh, skfem.ElementTriP1())
    stiffness = conduction.assemble(basis, conductivity=conductivity[:, None])
    given = np.pad(rim, (0, basis.N - len(rim)))
    potential = skfem.solve(*skfem.condense(stiffness, x=given, D=np.arange(len(rim))))
    # The current is constant in each triangle: a vertex takes the area-weighted mean around it.
    current = conductivity * np.hypot(*basis.interpolate(potential).grad[..., 0])
    corners, areas = mesh.t.ravel(), np.tile(basis.dx.sum(axis=1), 3)
    density = np.bincount(corners, areas * np.tile(current, 3)) / np.bincount(corners, areas)
    return potential, density


def solve_torso(mesh: skfem.MeshTri, draw: float) -> tuple[np.ndarray, np.ndarray]:
    """Solve with the lungs' conductivity at `draw`, from −1 (lowest) to 1 (highest)."""
    lung = within(mesh.p.T[mesh.t].mean(axis=0), *LUNGS)
    conductivity = np.where(lung, LUNG_CONDUCTIVITY * (1 + LUNG_SPREAD * draw), TISSUE_CONDUCTIVITY)
    outward = HEART - HEART.mean(axis=0)
    dipole = PEAK_POTENTIAL * outward @ HEART_AXIS / np.linalg.norm(outward, axis=1)
    return solve(mesh, conductivity, dipole)


def main() -> None:
    mesh = torso_mesh()
    draws, weights = np.polynomial.legendre.leggauss(9)
    potentials, current_density = np.stack([solve_torso(mesh, draw) for draw in draws], axis=1)
    right, left = (np.vstack([lung, lung[0]]) for lung in LUNGS)
    np.savez_compressed(
        ASSETS / "torso.npz",
        points=np.float32(mesh.p.T),
        triangles=np.int32(mesh.t.T),
        potentials=np.float32(potentials),
        weights=np.float32(weights / 2),
        lungs=np.float32(np.vstack([right, [np.nan, np.nan], left])),
        current_density=np.float32(current_density),
    )


if __name__ == "__main__":
    main()
