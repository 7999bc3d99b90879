"""Measures of a model's error."""

import numpy as np

from scebd_cli.arrays import Array


def stefan_maxwell_residuals(x: Array, G: Array, molar_fluxes: Array, resistances: Array) -> Array:
    """Eq. (25) of Ramshaw and Chang (1996) for each state. `resistances` is 1 / (c D_ij) with a zero diagonal."""
    S = x * (molar_fluxes @ resistances) - molar_fluxes * (x @ resistances)  # the left side of eq. (1)
    terms = np.abs(S - G) / np.maximum(np.maximum(np.abs(S), np.abs(G)), 1e-300)
    return np.asarray(terms @ np.ones(x.shape[1]) / x.shape[1])


def relative_error(values: Array, exact: Array) -> float:
    """The norm of the error over all entries, relative to the norm of the exact values."""
    return float(np.linalg.norm(values - exact) / np.linalg.norm(exact))
