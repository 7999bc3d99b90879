"""Bifurcation factors: D_ij = D_ref / (F_i F_j), eq. (4) of Descamps and Vignoles (2000)."""

from dataclasses import dataclass

import numpy as np

from scebd_cli.arrays import Array, pressures, temperatures
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.errors import InputError, one_of, warn
from scebd_cli.gas.mixture import Mixture

METHODS = ("least-squares", "simplex")
SIMPLEX_LIMIT = 30
BARTLETT_EXPONENT = 0.461  # eq. (9)


def _off_diagonal(matrix: Array) -> Array:
    return np.where(np.eye(len(matrix), dtype=bool), 0.0, matrix)


def _residuals(F: Array, D: Array) -> Array:
    """The terms of eq. (8) before squaring, in units of D_ref. Each pair stands twice."""
    residuals = F[:, None] * D * F - 1
    np.fill_diagonal(residuals, 0.0)
    return residuals


def scaled_factors(shape: Array, D: Array) -> Array:
    """The multiple of `shape` that minimises eq. (8) for D_ref = 1."""
    products = _off_diagonal(shape[:, None] * D * shape) if len(D) > 1 else shape**2 * D
    return np.asarray(shape * np.sqrt(products.sum() / np.sum(products**2)))


def least_squares_factors(start: Array, D: Array) -> Array:
    """Minimise eq. (8) for D_ref = 1, by damped Newton steps in ln F. Two species keep the ratio of `start`."""
    count = len(D)
    if count < 3:
        return scaled_factors(start, D)
    # The linear fit of ln D is close, and is already exact where D factorises.
    sums = -_off_diagonal(np.log(D)).sum(axis=1)
    F = scaled_factors(np.exp((sums - sums.sum() / (2 * count - 2)) / (count - 2)), D)
    r = _residuals(F, D)
    for _ in range(500):
        products = _off_diagonal(r + 1)
        gradient = np.sum(products * r, axis=1)
        # A pair far below its target has negative curvature, which is left out to keep the step downhill.
        curvature = products * np.maximum(products + r, 0.05 * products)
        step = np.linalg.solve(curvature + np.diag(curvature.sum(axis=1) + 1e-14), -gradient)
        step /= max(1.0, np.abs(step).max())
        objective = np.vdot(r, r) * (1 + 1e-13) + 1e-28
        for _ in range(40):
            r = _residuals(F * np.exp(step), D)
            if np.vdot(r, r) <= objective:
                break
            step /= 2
        F = F * np.exp(step)
        if np.abs(step).max() < 1e-13:
            return F
    warn("the bifurcation fit did not settle: these diffusivities are far from factorising.")
    return F


def _simplex_factors(start: Array, D: Array) -> Array:
    """The paper's method: Nelder-Mead, restarted until it stops gaining."""
    from scipy.optimize import minimize

    def objective(log_F: Array) -> float:
        return float(np.sum(_residuals(np.exp(log_F), D) ** 2))

    best = np.log(scaled_factors(start, D))
    for _ in range(20 if len(D) > 2 else 0):
        simplex = best + 0.05 * np.eye(len(D) + 1, len(D), k=-1)
        result = minimize(
            objective,
            best,
            method="Nelder-Mead",
            options={"initial_simplex": simplex, "xatol": 1e-10, "fatol": 1e-15, "adaptive": True, "maxfev": 50_000},
        )
        gain, best = objective(best) - result.fun, result.x
        if gain < 1e-13:
            break
    return np.exp(best)


@dataclass(frozen=True)
class BifurcationFit:
    """Fitted factors. Errors are fractions, and `pair_errors` is D_ref / (F_i F_j D_ij) - 1, with a zero diagonal."""

    names: tuple[str, ...]
    factors: Array
    reference_diffusivity: float  # m^2/s: the geometric mean over the pairs
    objective: float  # eq. (8) over D_ref^2
    pair_errors: Array
    mean_error: float
    max_error: float
    worst_pair: tuple[str, str]
    mass_exponent: float | None  # the slope of ln F against ln M; None if the masses are all equal


def fit_bifurcation(
    mixture: Mixture, T: float = 1000.0, p: float = ATMOSPHERE, *, method: str = "least-squares"
) -> BifurcationFit:
    """Fit F_i to the pairs' diffusivities at one state, by minimising eq. (8).

    Three species fit exactly. Two leave the ratio free, and get F proportional to sqrt(M).

    >>> from scebd_cli import load_mixture
    >>> fit_bifurcation(load_mixture("hydrocarbons"), 1000).worst_pair
    ('H2', 'CH4')
    """
    one_of("method", method, METHODS)
    if len(mixture) < 2:
        raise InputError("a bifurcation fit needs at least two species. Select more.")
    if method == "simplex" and len(mixture) > SIMPLEX_LIMIT:
        raise InputError(
            f"the simplex stalls above {SIMPLEX_LIMIT} species, and there are {len(mixture)}. "
            "Use the method least-squares, which finds the same minimum, or select fewer."
        )
    if temperatures(T).shape or pressures(p).shape:
        raise InputError("a bifurcation fit takes one temperature and one pressure, not arrays.")
    D, M = mixture.binary_diffusivities(T, p), mixture.molar_masses
    i, j = np.triu_indices(len(M), 1)
    D_ref = float(np.exp(np.log(D[i, j]).mean()))
    F = (least_squares_factors if method == "least-squares" else _simplex_factors)(np.sqrt(M), D / D_ref)
    r = _residuals(F, D / D_ref)
    errors = -r / (1 + r) + 0.0
    sizes = np.abs(errors[i, j])
    worst = np.argmax(sizes)
    return BifurcationFit(
        names=mixture.names,
        factors=F,
        reference_diffusivity=D_ref,
        objective=float(np.sum(r[i, j] ** 2)),
        pair_errors=errors,
        mean_error=float(sizes.mean()),
        max_error=float(sizes[worst]),
        worst_pair=(mixture.names[i[worst]], mixture.names[j[worst]]),
        mass_exponent=float(np.polyfit(np.log(M), np.log(F), 1)[0]) if np.ptp(np.log(M)) > 1e-9 else None,
    )
