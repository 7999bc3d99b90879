"""The Stefan-Maxwell equations, solved directly."""

from dataclasses import dataclass

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.models.base import BatchedModel
from scebd_cli.models.frames import TRACE
from scebd_cli.models.friction import FrictionTables, diagonals, friction_tables
from scebd_cli.models.series import Span, weighted_sum


@dataclass(frozen=True, eq=False)
class ExactTables:
    """K(T), and the constant that fixes the frame, as a coefficient of the series' first term."""

    friction: FrictionTables
    shift: float


class Exact(BatchedModel[ExactTables]):
    """Solves (diag(K x) - diag(x) K) n = -G, eq. (1) of Ramshaw and Chang (1996), in every cell. O(N^3).

    That system leaves the frame free. Adding a constant to the second K fixes it at sum(n) = 0.
    """

    @property
    def operations(self) -> int:
        N = len(self.mixture)
        return N**3 // 3 + 14 * N**2 + 10 * N

    def tables(self, span: Span) -> ExactTables:
        friction = friction_tables(self.mixture, span)
        typical = friction.pairs.coefficients[0]
        # The smallest K_ij drowns no pair's digits.
        return ExactTables(friction, shift=float(typical.min(where=typical > 0, initial=typical.max())))

    @classmethod
    def kernel(cls, tables: ExactTables, x: Array, G: Array, T: Array) -> Array:
        friction = tables.friction
        basis = friction.pairs.basis(T)
        shift = tables.shift * basis[:, 0]
        step = dense_chunk_size(x.shape[1])
        for start in range(0, len(x), step):
            part = slice(start, start + step)
            K = friction.by_species(weighted_sum(basis[part], friction.pairs.coefficients))
            G[part] = _solve(K, shift[part], x[part], G[part])
        return G


def _solve(K: Array, shift: Array, x: Array, G: Array) -> Array:
    """The molar fluxes that sum to zero. K, of shape (cells, N, N), is overwritten.

    Equation i is divided by sqrt(x_i). Pivoting then never swaps a trace's row with a major species', so both keep
    their relative accuracy. The matrix is built transposed, which is LAPACK's order.
    """
    drag = (x[:, None] @ K)[:, 0]  # K's diagonal is in both terms of eq. (1), and cancels
    root = np.sqrt(np.maximum(x, TRACE))
    transposed = K
    transposed += shift[:, None, None]
    transposed *= root[:, None]
    diagonal = diagonals(transposed)
    diagonal -= drag / root
    right_side = G / root[:, None]
    n = np.linalg.solve(transposed.swapaxes(1, 2), right_side.swapaxes(1, 2)).swapaxes(1, 2)

    floored = x < TRACE
    if floored.any():  # these species' own equations take the floor out again
        diagonal[...] = 0
        gained = (x / root)[:, None] * (n @ transposed)
        np.divide(gained - G, drag[:, None], out=n, where=floored[:, None])
    return np.asarray(n)


def dense_chunk_size(count: int) -> int:
    """How many cells' N by N matrices fit the processor's cache."""
    return max(1, min(4096, 70_000 // count**2))
