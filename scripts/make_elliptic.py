"""Rebuild assets/elliptic.npz: Laplace's equation above a random boundary (synthetic).

After section 4.1 of Yang, Xiu and Kirby. The domain is 0 < x < 5, h(x) < height < 1, with u = 1
below, u = 0 on top and no flux through the ends. Solutions are stored on the fixed rectangle,
whose y stands for the height y + h(1 − y)⁶. The floor's pull on the grid fades that fast because
a grid stretched evenly would move with the solution and hide most of its variance.
"""

from itertools import combinations_with_replacement

import numpy as np
import skfem
from scipy.interpolate import CubicSpline
from scipy.special import eval_legendre
from scipy.stats import qmc
from skfem.models import laplace

from quaver.resources import ASSETS

LENGTH = 5.0
CORRELATION_LENGTH = 1.0
ROUGHNESS = 0.03  # the standard deviation of h, before its expansion is truncated
FADE = 6  # the mapping would fold where h exceeded 1 / FADE
VARIABLES = 10
ORDER = 2
SOLVES = 512


def chebyshev(length: float, count: int) -> np.ndarray:
    return length * (1 - np.cos(np.linspace(0, np.pi, count))) / 2


X, Y = chebyshev(LENGTH, 41), chebyshev(1, 13)
RECTANGLE = skfem.MeshQuad2.from_mesh(skfem.MeshQuad.init_tensor(X, Y))

# Each row holds one term's degree in every variable, the constant term first.
DEGREES = np.array(
    [
        [factors.count(variable) for variable in range(VARIABLES)]
        for order in range(ORDER + 1)
        for factors in combinations_with_replacement(range(VARIABLES), order)
    ]
)


def boundary_modes(cells: int = 400) -> np.ndarray:
    """Karhunen–Loève modes at the mesh's nodes: h = modes @ ξ, with ξ uniform on [−1, 1]."""
    x = (np.arange(cells) + 0.5) * LENGTH / cells
    values, vectors = np.linalg.eigh(np.exp(-abs(x[:, None] - x) / CORRELATION_LENGTH))
    # The 3 makes up for ξ's variance of 1/3; the sign would otherwise be LAPACK's choice.
    modes = ROUGHNESS * np.sqrt(3 * values[-VARIABLES:]) * vectors[:, -VARIABLES:]
    modes *= np.sign(modes[0])
    return CubicSpline(x, modes[:, ::-1])(RECTANGLE.doflocs[0])


def solve(floor: np.ndarray) -> np.ndarray:
    """The solution at (Y, X), given h under each of the mesh's nodes."""
    x, y = RECTANGLE.doflocs
    mesh = skfem.MeshQuad2(np.array([x, y + floor * (1 - y) ** FADE]), RECTANGLE.t)
    stiffness = laplace.assemble(skfem.Basis(mesh, skfem.ElementQuad2(), intorder=4))
    bottom, top = np.isclose(y, 0), np.isclose(y, 1)
    u = skfem.solve(*skfem.condense(stiffness, x=1.0 * bottom, D=np.flatnonzero(bottom | top)))
    # The vertices are numbered first, column by column.
    return u[: X.size * Y.size].reshape(X.size, Y.size).T


def legendre(draws: np.ndarray) -> np.ndarray:
    """Every term's polynomial Φ, not normalised, at each draw of ξ: (draws, terms)."""
    return eval_legendre(DEGREES, draws[:, None]).prod(axis=-1)


def main() -> None:
    draws = 2 * qmc.Sobol(VARIABLES, seed=0).random(SOLVES) - 1
    solutions = np.array([solve(floor).ravel() for floor in draws @ boundary_modes().T])
    # Fitting the departure from the solution for h = 0 keeps the boundary values exact.
    flat = np.repeat(1 - Y, X.size)
    coefficients = np.linalg.lstsq(legendre(draws), solutions - flat)[0]
    coefficients[0] += flat
    np.savez_compressed(
        ASSETS / "elliptic.npz",
        x=np.float32(X),
        y=np.float32(Y),
        coefficients=np.float32(coefficients.reshape(-1, Y.size, X.size)),
        norms=np.float32(1 / (2 * DEGREES + 1).prod(axis=1)),
    )


if __name__ == "__main__":
    main()
