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
        # Adding f f' fixes the frame at f . n = 0. Rows over x_i make the matrix symmetric and positive definite,
        # so that traces pivot on their own diagonals and keep their relative accuracy.
        f = np.sqrt(np.diagonal(K, axis1=1, axis2=2))
        A = np.einsum("ci,cj->cij", f, f)
        A -= K
        floored = np.maximum(x, TRACE)
        np.einsum("cii->ci", A)[...] = drag / floored
        n = np.linalg.solve(A, np.swapaxes(-G / floored[:, None], 1, 2)).swapaxes(1, 2)
        if x.min() < TRACE:  # take the floor out again, by those species' own rows
            np.einsum("cii->ci", A)[...] = 0
            n = np.where(x[:, None] < TRACE, (-G - x[:, None] * (n @ A)) / drag[:, None], n)
        return np.ascontiguousarray(n)


def dense_chunk_size(count: int) -> int:
    """Cells per chunk for a model that builds an N by N matrix in each."""
    return max(1, min(4096, 200_000 // count**2))
