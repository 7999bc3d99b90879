"""The minimum of eq. (8) of Descamps and Vignoles (2000): the sum over all pairs of (F_i F_j D_ij - 1)^2.

Species of one kind have one factor, so everything here has a row per kind, and `counts` gives each kind's number of
species. The diagonal of D is the diffusivity between two species of one kind.
"""

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.errors import warn
from scebd_cli.models.friction import diagonals

_SETTLED = 1e-13  # the largest change of any ln F
_MANY_KINDS = 100
_MOST_STEPS = 500


def _without_self(matrix: Array, counts: Array) -> Array:
    """Scale the diagonal in place, so that a product with the counts sums over one species' partners."""
    diagonals(matrix)[...] *= (counts - 1) / counts
    return matrix


def _products(F: Array, D: Array) -> Array:
    products = D * F
    products *= F[:, None]
    return products


def objective(F: Array, D: Array, counts: Array) -> float:
    """Eq. (8), with each pair counted once."""
    squares = (_products(F, D) - 1) ** 2
    return float(counts @ _without_self(squares, counts) @ counts) / 2


def scaled_factors(shape: Array, D: Array, counts: Array) -> Array:
    """The multiple of `shape` that minimises eq. (8). A lone species fits its self-diffusivity."""
    if counts.sum() == 1:
        return np.asarray(D[0] ** -0.5)
    total = (counts * shape) @ _without_self(D.copy(), counts) @ (counts * shape)
    total_of_squares = (counts * shape**2) @ _without_self(D**2, counts) @ (counts * shape**2)
    return np.asarray(shape * np.sqrt(total / total_of_squares))


def least_squares_factors(D: Array, counts: Array, *, shape: Array, neighbour: Array | None = None) -> Array:
    """The factors that minimise eq. (8). Two species leave their ratio free, and keep that of `shape`.

    `neighbour` is the fit at a nearby temperature, from which few steps are needed.
    """
    if counts.sum() < 3:
        return scaled_factors(shape, D, counts)
    if len(counts) >= _MANY_KINDS:
        F = _by_sweeps(shape if neighbour is None else neighbour, D, counts)
        if F is not None:
            return F
    start = _logarithmic_fit(D, counts) if neighbour is None else neighbour
    return _by_newton(scaled_factors(start, D, counts), D, counts)


def _logarithmic_fit(D: Array, counts: Array) -> Array:
    """The linear least-squares fit of ln D. It is close, and is already exact where D factorises."""
    N = counts.sum()
    sums = -_without_self(np.log(D), counts) @ counts
    return np.asarray(np.exp((sums - counts @ sums / (2 * N - 2)) / (N - 2)))


def _by_sweeps(F: Array, D: Array, counts: Array) -> Array | None:
    """Move every factor to its best value for the others' present ones. None if that stops converging.

    A sweep costs two products with a vector, where Newton's method solves a system. Among many species, one factor
    feels little of another's change but for their common scale, so each sweep gains about a digit.
    """
    linear, square = _without_self(D.copy(), counts), _without_self(D**2, counts)
    previous_change = np.inf
    for _ in range(_MOST_STEPS):
        step = np.log(linear @ (counts * F) / (square @ (counts * F**2)) / F)
        step -= counts @ step / counts.sum() / 2  # both factors of a pair move, so each makes half the common change
        change = np.abs(step).max()
        if not change < previous_change:
            break
        F = F * np.exp(step)
        if change < _SETTLED:
            return F
        previous_change = change
    return None


def _by_newton(F: Array, D: Array, counts: Array) -> Array:
    """Damped Newton steps in ln F."""
    lowest = objective(F, D, counts)
    for _ in range(_MOST_STEPS):
        products = _products(F, D)
        gradient = _without_self(products * (products - 1), counts) @ counts
        # A pair far below its target has negative curvature, which is left out to keep the step downhill.
        curvature = products * np.maximum(2 * products - 1, 0.05 * products)
        hessian = _without_self(curvature, counts) * counts
        diagonals(hessian)[...] += hessian.sum(axis=1) + 1e-14
        step = np.linalg.solve(hessian, -gradient)
        step /= max(1.0, np.abs(step).max())
        no_worse = lowest * (1 + 1e-13) + 1e-28
        for _ in range(40):
            lowest = objective(F * np.exp(step), D, counts)
            if lowest <= no_worse:
                break
            step /= 2
        F = np.asarray(F * np.exp(step))
        if np.abs(step).max() < _SETTLED:
            return F
    warn("the bifurcation fit did not settle: these diffusivities are far from factorising.")
    return F


def simplex_factors(D: Array, counts: Array, *, shape: Array) -> Array:
    """The paper's method: Nelder-Mead in ln F, restarted until it stops gaining."""
    from scipy.optimize import minimize

    start = scaled_factors(shape, D, counts)
    if counts.sum() < 3:
        return start

    def misfit(log_F: Array) -> float:
        return 2 * objective(np.exp(log_F), D, counts)

    best = np.log(start)
    for _ in range(20):
        simplex = best + 0.05 * np.eye(len(D) + 1, len(D), k=-1)
        result = minimize(
            misfit,
            best,
            method="Nelder-Mead",
            options={"initial_simplex": simplex, "xatol": 1e-10, "fatol": 1e-15, "adaptive": True, "maxfev": 50_000},
        )
        gain = misfit(best) - result.fun
        best = result.x
        if gain < 1e-13:
            break
    return np.exp(best)
