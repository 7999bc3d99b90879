"""Kernels that turn Maxwell-Stefan diffusivities into Fick matrices, in any frame."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, finite
from scebd_cli.errors import InputError

LnGamma = Callable[[Array], ArrayLike]


def _kept(count: int, eliminated: int) -> list[int]:
    return [i for i in range(count) if i != eliminated]


def molar_fick(x: Array, D: Array, gamma: Array | None, eliminated: int) -> Array:
    """B^-1 Gamma, with compound `eliminated` as the slides' n: (..., N - 1, N - 1)."""
    count = x.shape[-1]
    kept = _kept(count, eliminated)
    K = np.where(np.eye(count, dtype=bool), 0.0, 1 / D)[..., kept, :]
    B = -x[..., kept, None] * (K[..., kept] - K[..., [eliminated]])
    B = B + (K @ x[..., None]) * np.eye(count - 1)
    return np.asarray(np.linalg.inv(B) if gamma is None else np.linalg.solve(B, gamma))


def _restore(constraint: Array, eliminated: int) -> Array:
    """The (N, N - 1) matrix that puts the eliminated compound back, given that constraint . v = 0."""
    count = constraint.shape[-1]
    kept = _kept(count, eliminated)
    matrix = np.broadcast_to(np.eye(count)[:, kept], (*constraint.shape, count - 1)).copy()
    matrix[..., eliminated, :] = -constraint[..., kept] / constraint[..., [eliminated]]
    return matrix


def full_fick(x: Array, reduced: Array, eliminated: int, weights: Array) -> Array:
    """The N by N matrix for molar fluxes in the frame where weights . J = 0. It maps x to zero."""
    count = x.shape[-1]
    identity, column = np.eye(count), x[..., None]
    to_frame = identity - column * (weights / np.sum(weights * x, axis=-1, keepdims=True))[..., None, :]
    to_mole_fractions = (identity - column)[..., _kept(count, eliminated), :]
    return np.asarray(to_frame @ _restore(np.ones(count), eliminated) @ reduced @ to_mole_fractions)


def reduce_fick(full: Array, constraint: Array, eliminated: int) -> Array:
    """Eliminate one compound from an N by N matrix whose gradients obey constraint . v = 0."""
    return np.asarray(full[..., _kept(full.shape[-1], eliminated), :] @ _restore(constraint, eliminated))


def thermodynamic_factor(ln_gamma: LnGamma, x: Array, eliminated: int) -> Array:
    """Gamma_ij = delta_ij + x_i d ln(gamma_i) / d x_j, with the eliminated compound making up the sum.

    The derivatives are one-sided, to third order, towards each pure compound, so that `ln_gamma` is only ever called
    with valid mole fractions.
    """
    count, h = x.shape[-1], 2e-4

    def evaluate(point: Array) -> Array:
        values = finite(ln_gamma(point), "ln_gamma's result")
        if values.shape != x.shape:
            raise InputError(f"ln_gamma returned shape {values.shape}, but must return one value per x: {x.shape}.")
        return values

    here = evaluate(x.copy())
    slopes = np.empty((*x.shape, count))
    for j, pure in enumerate(np.eye(count)):
        a, b, c = (evaluate(x + k * h * (pure - x)) - here for k in (1, 2, 3))
        slopes[..., j] = (18 * a - 9 * b + 2 * c) / (6 * h)
    kept = _kept(count, eliminated)
    derivatives = (slopes[..., kept] - slopes[..., [eliminated]])[..., kept, :]
    return np.asarray(np.eye(count - 1) + x[..., kept, None] * derivatives)
