"""Changes of frame and shares of a whole, in forms that keep their digits near a pure species."""

import numpy as np

from scebd_cli.arrays import Array

TRACE = 1e-200  # a mole fraction that stands in for zero
_NEARLY_ALL = 0.999
_LONG_ROW = 100


def dot(values: Array, weights: Array) -> Array:
    """The weighted sum over the last axis, by one BLAS call whatever the leading shape."""
    return (values.reshape(-1, len(weights)) @ weights).reshape(values.shape[:-1])


def _scaled(values: Array, by_row: Array, by_species: Array) -> Array:
    """values * by_row[..., None] * by_species, as a new array."""
    if len(by_species) < _LONG_ROW:  # broadcasting over short rows is slower than an outer product by BLAS
        product = np.dot(by_row.reshape(-1, 1), by_species[None]).reshape(*by_row.shape, len(by_species))
        product *= values
    else:
        product = values * by_row[..., None]
        product *= by_species
    return np.asarray(product)


def lift_pure_states(x: Array) -> bool:
    """Give pure states, in place, the traces that make their limits regular. True if any state is nearly pure."""
    if x.max() < _NEARLY_ALL:
        return False
    pure = np.flatnonzero(np.count_nonzero(x > TRACE, axis=1) == 1)
    x[pure] = np.maximum(x[pure], TRACE)
    return True


def to_mass_frame(n: Array, x: Array, M: Array, nearly_pure: bool = True) -> Array:
    """Mass fluxes in the mass-average frame, from molar fluxes n in any frame, which are overwritten.

    n is (cells, directions, N), x is (cells, N), and M holds the molar masses. `nearly_pure=False` promises that no
    mole fraction is nearly 1.
    """
    mean_mass = (x @ M)[:, None]
    carried = _scaled(x[:, None], dot(n, M) / mean_mass, M)
    J = np.multiply(n, M, out=n)
    J -= carried
    if nearly_pure or M.max() > 1e4 * M.min():
        # The flux of a species with nearly all the mass is a small difference, so it is taken from the others' sum.
        cells, main = np.nonzero(x * M >= _NEARLY_ALL * mean_mass)
        J[cells, :, main] = 0
        J[cells, :, main] = -J[cells].sum(axis=-1)
    return J


def share_of_others(values: Array, factors: Array | None = None) -> Array:
    """1 - w_i / sum(w) for the weights w = values * factors, with every digit kept where one weight is nearly all.

    `values` is (cells, N), and `factors` has one entry per species.
    """
    if factors is None:
        factors = np.ones(values.shape[1])
    total = values @ factors
    share = _scaled(values, -1 / total, factors)
    share += 1
    if share.min() < 1 - _NEARLY_ALL:
        cells, main = np.nonzero(share < 1 - _NEARLY_ALL)
        others = values[cells] * factors
        others[np.arange(cells.size), main] = 0
        share[cells, main] = others.sum(axis=1) / total[cells]
    return share
