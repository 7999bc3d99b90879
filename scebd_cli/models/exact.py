"""The Stefan-Maxwell equations, solved directly."""

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.gas.mixture import Mixture
from scebd_cli.models.base import TRACE, BatchedModel
from scebd_cli.models.friction import Friction


class Exact(BatchedModel):
    """Solves (diag(K x) - diag(x) K) n = -G, eq. (1) of Ramshaw and Chang (1996), in every cell. O(N^3)."""

    def __init__(self, mixture: Mixture) -> None:
        super().__init__(mixture)
        self._friction = Friction(mixture)
        self._chunk_size = dense_chunk_size(len(mixture))

    def _molar_fluxes(self, x: Array, G: Array, T: Array) -> Array:
        K = self._friction.matrices(T)
        drag = np.matmul(K, x[..., None])[..., 0]  # K's diagonal is in both terms, and cancels
        # Taking f f' from K fixes the frame at f . n = 0. Rows over x_i make the matrix symmetric and definite, so
        # that traces pivot on their own diagonals and keep their relative accuracy.
        f = np.sqrt(np.diagonal(K[0]))
        A = np.subtract(K, np.outer(f, f), out=K)
        floored = np.maximum(x, TRACE)
        np.einsum("cii->ci", A)[...] -= drag / floored
        n = np.linalg.solve(A.swapaxes(1, 2), (G / floored[:, None]).swapaxes(1, 2)).swapaxes(1, 2)  # column order
        if x.min() < TRACE:  # take the floor out again, by those species' own rows
            np.einsum("cii->ci", A)[...] = 0
            n = np.where(x[:, None] < TRACE, (x[:, None] * (n @ A) - G) / drag[:, None], n)
        return np.ascontiguousarray(n)


def dense_chunk_size(count: int) -> int:
    """Cells per chunk for a model that builds an N by N matrix in each."""
    return max(1, min(4096, 150_000 // count**2))
