"""The Stefan-Maxwell equations, solved directly."""

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.models.base import TRACE, BatchedModel
from scebd_cli.models.friction import TREND
from scebd_cli.models.series import TemperatureSeries, evaluate


class Exact(BatchedModel):
    """Solves (diag(K x) - diag(x) K) n = -G, eq. (1) of Ramshaw and Chang (1996), in every cell. O(N^3).

    That system leaves the frame free. Adding a constant to the second K fixes it at sum(n) = 0.
    """

    def __init__(self, mixture: Mixture) -> None:
        super().__init__(mixture)
        self._data = pair_data(mixture)
        self._constant = float(self._data.resistances(np.array([1000.0])).min()) / 1000**TREND
        self._series = TemperatureSeries(self._shifted, TREND)

    def _shift(self, T: Array) -> Array:
        return np.asarray(self._constant * T[:, None] ** TREND)

    def _shifted(self, T: Array) -> Array:
        return self._data.resistances(T) + self._shift(T)[..., None]

    def _molar_fluxes(self, x: Array, G: Array, T: Array) -> Array:
        # Each row is divided by sqrt(x_i). Pivoting then never swaps a trace's row with a major species', so both
        # keep their relative accuracy. A is symmetric, so its transpose is the same matrix in LAPACK's order.
        root = np.sqrt(np.maximum(x, TRACE))
        n, shift, floored = G / root[:, None], self._shift(T), x < TRACE
        (basis, terms), step = self._series.expand(T), dense_chunk_size(x.shape[1])
        for part in (slice(start, start + step) for start in range(0, len(x), step)):
            A = self._data.by_species(evaluate(basis[part], terms))
            drag = (x[part, None] @ A)[:, 0] - shift[part]  # K's diagonal is in both terms, and cancels
            A *= root[part, None]
            diagonal = np.einsum("cii->ci", A)
            diagonal -= drag / root[part]
            n[part] = np.linalg.solve(A.swapaxes(1, 2), n[part].swapaxes(1, 2)).swapaxes(1, 2)
            if floored[part].any():  # take the floor out again, by those species' own rows
                diagonal[...] = 0
                own = ((x[part] / root[part])[:, None] * (n[part] @ A) - G[part]) / drag[:, None]
                np.copyto(n[part], own, where=floored[part, None])
        return n


def dense_chunk_size(count: int) -> int:
    """How many cells' N by N matrices fit the cache."""
    return max(1, min(4096, 70_000 // count**2))
