"""Near-exact fluxes from a low-rank friction matrix, an idea of Ambikasaran and Narayanaswamy (2017)."""

import math
from functools import cached_property
from typing import Self

import numpy as np

from scebd_cli.arrays import Array, as_array, temperatures
from scebd_cli.errors import InputError, warn
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.models.base import BatchedModel
from scebd_cli.models.exact import Exact
from scebd_cli.models.friction import TREND
from scebd_cli.models.series import TOLERANCE, TemperatureSeries

DEFAULT_RANGE = (300.0, 3000.0)
_CHECK_SPACING = 0.15  # in ln T


class LowRank(BatchedModel):
    """Takes K(T) = U C(T) U' with one basis U, which leaves an r by r solve per cell. O(N r^2 + r^3).

    `rank` is the smallest at which every pair's K_ij is within the relative `tolerance` over `temperature_range`, and
    `delta` is the error reached. For any composition, the velocities' error in the dissipation norm is then at most
    delta / (1 - delta). Cells outside the range are solved exactly, with a warning.
    """

    def __init__(
        self, mixture: Mixture, *, tolerance: float = 1e-2, temperature_range: tuple[float, float] = DEFAULT_RANGE
    ) -> None:
        super().__init__(mixture)
        if as_array(tolerance, "tolerance").shape or not 1e-10 <= float(tolerance) < 1:
            raise InputError(
                f"tolerance is {tolerance}, but must be a fraction from 1e-10 to below 1. "
                "Round-off puts less out of reach: use the model 'exact'."
            )
        ends = temperatures(temperature_range)
        if ends.shape != (2,) or ends[0] > ends[1]:
            raise InputError(f"temperature_range is {temperature_range}, but must be (lowest, highest) in kelvin.")
        self.tolerance, self.temperature_range = float(tolerance), (float(ends[0]), float(ends[1]))
        self._data = pair_data(mixture)
        self._scale = np.sqrt(np.diagonal(self._data.resistances(np.sqrt(ends[:1] * ends[1:]))[0]))
        self._vectors, self.delta = self._smallest_basis()
        self.rank = self._vectors.shape[1]
        self._U = (self._scale[:, None] * self._vectors)[self._data.kinds]
        self._V = V = self._U[:, 1:].copy()
        self._outer = (V[:, :, None] * V[:, None, :]).reshape(len(V), -1)
        self._core = TemperatureSeries(self._cores, TREND)
        self._chunk_size = max(1, min(self._chunk_size, 48_000 // self.rank**2))

    @classmethod
    def _covering(cls, mixture: Mixture, low: float, high: float) -> Self:
        return cls(mixture, temperature_range=(min(low, DEFAULT_RANGE[0]), max(high, DEFAULT_RANGE[1])))

    def _scaled(self, T: Array) -> Array:
        return np.asarray(self._data.resistances(T) / np.outer(self._scale, self._scale))

    def _cores(self, T: Array) -> Array:
        """S and C side by side. Taking a term a a' from K fixes the frame at a . n = 0, and changes nothing else.

        The term chosen removes U's first column, which leaves V S V' of one rank less.
        """
        C = self._vectors.T @ self._scaled(T) @ self._vectors
        S = C[:, 1:, 1:] - C[:, 1:, :1] * C[:, :1, 1:] / C[:, :1, :1]
        return np.concatenate([S.reshape(len(T), -1), C.reshape(len(T), -1)], axis=1)

    def _smallest_basis(self) -> tuple[Array, float]:
        low, high = self.temperature_range
        stride = max(1, math.ceil(math.log(high / low) / (4 * _CHECK_SPACING)))
        checked = self._scaled(np.geomspace(low, high, 4 * stride + 1))
        samples = checked[::stride]
        side_by_side = np.concatenate([K / np.linalg.norm(K) for K in samples])
        vectors = np.linalg.svd(np.linalg.qr(side_by_side, mode="r"))[2].T
        # A kind's diagonal entry is a real pair if it has two members. Otherwise it only has to stay positive.
        unpaired = np.bincount(self._data.kinds) == 1

        def errors(U: Array, K: Array) -> Array:
            relative = U @ (U.T @ K @ U) @ U.T / K - 1
            diagonal = np.einsum("...ii->...i", relative)
            diagonal[unpaired & (np.abs(diagonal) < 0.5)] = 0
            return relative

        for rank in range(min(2, len(vectors)), len(vectors) + 1):  # from two, so that a binary gas is exact
            U = vectors[:, :rank]
            if all(np.abs(errors(U, K)).max() <= self.tolerance for K in samples):
                e = errors(U, checked)
                # Between two checks the error can rise by an eighth of its second difference. Twice that is allowed.
                bulge = np.pad(np.abs(np.diff(e, 2, axis=0)) / 4, [(1, 1), (0, 0), (0, 0)], mode="edge")
                if (delta := float((np.abs(e) + bulge).max()) + 10 * TOLERANCE) <= self.tolerance:
                    return U, delta
        raise InputError(f"no rank reaches a tolerance of {self.tolerance:g}. Raise it, or use the model 'exact'.")

    @cached_property
    def _exact(self) -> Exact:
        return Exact(self.mixture)

    def _molar_fluxes(self, x: Array, G: Array, T: Array) -> Array:
        low, high = self.temperature_range
        first, last = np.searchsorted(T, [low * (1 - 1e-6), high * (1 + 1e-6)])
        if last - first == len(T):
            return self._woodbury(x, G, T)
        warn(
            f"some temperatures are outside low-rank's range of {low:g} to {high:g} K, so those cells were solved "
            "exactly, which is slower. Widen temperature_range."
        )
        n = np.empty_like(G)
        if last > first:
            n[first:last] = self._woodbury(x[first:last], G[first:last], T[first:last])
        for part in (slice(0, first), slice(last, len(T))):
            if part.stop > part.start:
                n[part] = self._exact._molar_fluxes(x[part], G[part], T[part])
        return n

    def _woodbury(self, x: Array, G: Array, T: Array) -> Array:
        U, V, r, cores = self._U, self._V, self.rank - 1, self._core(T)
        C, S = cores[:, r * r :].reshape(len(x), r + 1, r + 1), cores[:, : r * r].reshape(len(x), r, r)
        mobility = np.matmul((x @ U)[:, None], C)[:, 0] @ U.T.copy()
        np.divide(-1, mobility, out=mobility)  # -1 / (K x)
        G *= mobility[:, None]
        w = np.multiply(mobility, x, out=mobility)
        A = (w @ self._outer).reshape(S.shape) @ S
        A += np.eye(r)
        z = np.linalg.solve(A, (G.reshape(-1, len(V)) @ V).reshape(*G.shape[:2], r).swapaxes(1, 2))
        coupling = ((z.swapaxes(1, 2) @ S).reshape(G.size // len(V), r) @ V.T.copy()).reshape(G.shape)
        coupling *= w[:, None]
        return np.asarray(np.subtract(G, coupling, out=G))
