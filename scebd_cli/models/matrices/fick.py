"""Kernels that turn Maxwell-Stefan diffusivities into Fick matrices, in any frame."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, finite
from scebd_cli.errors import InputError
from scebd_cli.models.friction import diagonals

LnGamma = Callable[[Array], ArrayLike]
_STEP = 2e-4  # of the way to a pure compound


def _kept(count: int, eliminated: int) -> list[int]:
    return [i for i in range(count) if i != eliminated]


def molar_fick(x: Array, D: Array, gamma: Array | None, eliminated: int) -> Array:
    """B^-1 Gamma in the molar frame, without the compound `eliminated`: (..., N - 1, N - 1). D's diagonal is unused."""
    count = x.shape[-1]
    kept = _kept(count, eliminated)
    off_diagonal = ~np.eye(count, dtype=bool)
    resistances = np.divide(1, D, out=np.zeros(D.shape), where=off_diagonal)[..., kept, :]
    B = x[..., kept, None] * (resistances[..., [eliminated]] - resistances[..., kept])
    diagonals(B)[...] += (resistances @ x[..., None])[..., 0]
    del resistances  # for thousands of species, each of these matrices takes 100 MB
    if gamma is None:
        return np.asarray(np.linalg.inv(B))
    return np.asarray(np.linalg.solve(B, gamma))


def full_fick(x: Array, reduced: Array, eliminated: int, weights: Array) -> Array:
    """The N by N matrix for molar fluxes in the frame where weights . J = 0. It maps x to zero."""
    # In the molar frame the eliminated compound's flux balances the others', and its gradient plays no part.
    with_its_flux = np.insert(reduced, eliminated, -reduced.sum(axis=-2), axis=-2)
    full = np.insert(with_its_flux, eliminated, 0.0, axis=-1)
    del with_its_flux
    full -= full @ x[..., None]  # a gradient along x itself changes no mole fraction
    drift = weights[..., None, :] @ full / np.vecdot(weights, x)[..., None, None]
    return np.asarray(full - x[..., None] * drift)


def reduce_fick(full: Array, constraint: Array, eliminated: int) -> Array:
    """Eliminate one compound from an N by N matrix whose gradients obey constraint . v = 0."""
    kept = _kept(full.shape[-1], eliminated)
    rows = full[..., kept, :]
    its_gradient = -constraint[..., kept] / constraint[..., [eliminated]]  # per unit of each other gradient
    return np.asarray(rows[..., kept] + rows[..., [eliminated]] * its_gradient[..., None, :])


def thermodynamic_factor(ln_gamma: LnGamma, x: Array, eliminated: int) -> Array:
    """Gamma_ij = delta_ij + x_i d ln(gamma_i) / d x_j, with the eliminated compound making up the sum.

    The derivatives are one-sided, to third order, towards each pure compound, so that `ln_gamma` is only ever called
    with valid mole fractions.
    """
    count = x.shape[-1]

    def evaluate(point: Array) -> Array:
        values = finite(ln_gamma(point), "ln_gamma's result")
        if values.shape != x.shape:
            raise InputError(f"ln_gamma returned shape {values.shape}, but must return one value per x: {x.shape}.")
        return values

    here = evaluate(x.copy())
    slopes = np.empty((*x.shape, count))
    for j, pure in enumerate(np.eye(count)):
        first, second, third = (evaluate(x + steps * _STEP * (pure - x)) - here for steps in (1, 2, 3))
        slopes[..., j] = (18 * first - 9 * second + 2 * third) / (6 * _STEP)
    kept = _kept(count, eliminated)
    derivatives = (slopes[..., kept] - slopes[..., [eliminated]])[..., kept, :]
    return np.asarray(np.eye(count - 1) + x[..., kept, None] * derivatives)
