"""The Stefan-Maxwell equations, solved directly."""

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.models.base import TRACE, BatchedModel
from scebd_cli.models.friction import TREND
from scebd_cli.models.series import TemperatureSeries


class Exact(BatchedModel):
    """Solves (diag(K x) - diag(x) K) n = -G, eq. (1) of Ramshaw and Chang (1996), in every cell. O(N^3).

    That system leaves the frame free. Adding a constant to the second K fixes it at sum(n) = 0.
    """

    def __init__(self, mixture: Mixture) -> None:
        super().__init__(mixture)
        self._data = pair_data(mixture)
        self._constant = float(self._data.resistances(np.array([1000.0])).min()) / 1000**TREND
        self._series = TemperatureSeries(self._shifted, TREND)
        self._chunk_size = dense_chunk_size(len(mixture))

    def _shift(self, T: Array) -> Array:
        return self._constant * T[:, None] ** TREND

    def _shifted(self, T: Array) -> Array:
        return self._data.resistances(T) + self._shift(T)[..., None]

    def _molar_fluxes(self, x: Array, G: Array, T: Array) -> Array:
        A = self._data.by_species(self._series(T))
        drag = np.matmul(A, x[..., None])[..., 0] - self._shift(T)  # K's diagonal is in both terms, and cancels
        # Each row is divided by sqrt(x_i). Pivoting then never swaps a trace's row with a major species', so both
        # keep their relative accuracy. A is symmetric, so its transpose is the same matrix in LAPACK's order.
        root = np.sqrt(np.maximum(x, TRACE))
        A *= root[:, None]
        np.einsum("cii->ci", A)[...] -= drag / root
        n = np.linalg.solve(A.swapaxes(1, 2), (G / root[:, None]).swapaxes(1, 2)).swapaxes(1, 2)
        if x.min() < TRACE:  # take the floor out again, by those species' own rows
            np.einsum("cii->ci", A)[...] = 0
            n = np.where(x[:, None] < TRACE, ((x / root)[:, None] * (n @ A) - G) / drag[:, None], n)
        return np.ascontiguousarray(n)


def dense_chunk_size(count: int) -> int:
    """Cells per chunk for a model that builds an N by N matrix in each."""
    return max(1, min(4096, 180_000 // count**2))
