"""The friction matrix K_ij = 1 / (c D_ij) of a chunk of cells, each at its own temperature."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.models.series import TOLERANCE, TemperatureSeries, chebyshev_basis, panel_position

# For products each panel is cut into bands, on which a few terms do. With many cells and many kinds of species every
# term is a large part of the cost, so the series then stops earlier.
_FEW_KINDS, _FEW_CELLS, _COARSE_TOLERANCE = 32, 100, 1e-7
TREND = -0.66  # K of a hot gas goes as about this power of T
_CACHE_BYTES = 96 << 20


def _aligned(rows: int, columns: int) -> Array:
    """An empty matrix on a cache line's boundary, which makes small BLAS products a third faster."""
    memory = np.empty(rows * columns + 8)
    start = -memory.__array_interface__["data"][0] % 64 // 8
    return memory[start : start + rows * columns].reshape(rows, columns)


class _Band(NamedTuple):
    terms: Array  # side by side, each padded to whole cache lines: (kinds, terms * padded kinds)
    diagonals: Array  # (terms, species)


class Friction:
    """K(T) for one mixture."""

    def __init__(self, mixture: Mixture) -> None:
        self.data = data = pair_data(mixture)
        self.grouped = data.size < len(mixture)
        self.by_kind = np.argsort(data.kinds, kind="stable")
        self.kind_starts = np.searchsorted(data.kinds[self.by_kind], np.arange(data.size))
        self.padded_size = -(-data.size // 8) * 8
        self._bands_per_panel = 32 if data.size <= 128 else 16  # narrower ones need fewer terms, but more memory
        self._series = TemperatureSeries(data.resistances, TREND)
        self._bands: dict[tuple[int, float], _Band] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_bands": {}}

    def matrices(self, T: Array) -> Array:
        """K with self-diffusion on its diagonal, as a new array: (cells, N, N)."""
        return self.data.by_species(self._series(T))

    def at(self, T: Array) -> "FrictionProduct":
        """K without its diagonal, as an operator that needs no (cells, N, N) array."""
        return FrictionProduct(self, T)

    def _packed(self, terms: Array) -> _Band:
        size = self.data.size
        diagonals = np.diagonal(terms, axis1=1, axis2=2)[:, self.data.kinds]
        if not self.grouped:  # otherwise a kind's diagonal entry also couples its members to each other
            np.einsum("kii->ki", terms)[...] = 0
        band = _Band(_aligned(size, len(terms) * self.padded_size), diagonals)
        padded = band.terms.reshape(size, len(terms), -1)
        padded[..., :size], padded[..., size:] = terms.transpose(1, 0, 2), 0
        return band

    def _band(self, number: int, tolerance: float) -> _Band:
        if band := self._bands.get((number, tolerance)):
            return band
        band = self._packed(self._series.narrowed(number / self._bands_per_panel, 1 / self._bands_per_panel, tolerance))
        kept = [*self._bands.items(), ((number, tolerance), band)]
        self._bands = dict(kept[-max(2, _CACHE_BYTES // band.terms.nbytes) :])
        return band

    def runs(self, T: Array) -> tuple[list[tuple[int, int, _Band]], Array]:
        """Each run of cells (start, end) in one band, with that band's series, and every cell's basis."""
        if T[0] == T[-1]:
            return [(0, len(T), self._packed(self._series(T[:1])))], np.ones((len(T), 1))
        position = panel_position(T) * self._bands_per_panel
        numbers = np.floor(position)
        edges = [0, *((numbers[1:] != numbers[:-1]).nonzero()[0] + 1).tolist(), len(T)]
        tolerance = _COARSE_TOLERANCE if self.data.size > _FEW_KINDS and len(T) > _FEW_CELLS else TOLERANCE
        runs = [(start, end, self._band(int(numbers[start]), tolerance)) for start, end in pairwise(edges)]
        count = max(2, *(len(band.diagonals) for *_, band in runs))
        return runs, chebyshev_basis(position - numbers, count, self._series.trend(position / self._bands_per_panel))


class FrictionProduct:
    """Products with the off-diagonal part of K, by one BLAS call for many cells."""

    def __init__(self, friction: Friction, T: Array) -> None:
        self._friction, self._T = friction, T
        self._runs, self._basis = friction.runs(T)
        if friction.grouped:
            self._diagonal = np.concatenate(
                [self._basis[start:end, : len(band.diagonals)] @ band.diagonals for start, end, band in self._runs]
            )

    def _by_terms(self, v: Array) -> Array:
        cells, directions, size = v.shape
        rows, padded, most = v.reshape(-1, size), self._friction.padded_size, self._basis.shape[1]
        # Below a million multiplications BLAS skips its packing, and the terms' products stay in the cache.
        step = 10**6 // (size * most * padded * directions) // 8 * 8
        step = min(step if step >= 24 else cells, cells)
        memory = _aligned(step * directions, most * padded).reshape(-1)
        product = np.empty((cells, directions, 1, size))
        for start, end, (terms, diagonals) in self._runs:
            scratch = memory[: step * directions * terms.shape[1]].reshape(step * directions, -1)
            by_term = scratch.reshape(step, directions, -1, padded)[..., :size]
            weights = self._basis[:, None, None, : len(diagonals)]
            for low in range(start, end, step):
                high = min(low + step, end)
                np.matmul(rows[low * directions : high * directions], terms, scratch[: (high - low) * directions])
                np.matmul(weights[low:high], by_term[: high - low], product[low:high])
        return product[:, :, 0]

    def _with_kinds(self, v: Array) -> Array:
        friction, size = self._friction, self._friction.data.size
        if friction.grouped:
            v = np.add.reduceat(v.take(friction.by_kind, axis=-1), friction.kind_starts, axis=-1)
        if self._basis.shape[1] == 1:
            product = (v.reshape(-1, size) @ self._runs[0][2].terms[:, :size]).reshape(v.shape)
        else:
            product = self._by_terms(v)
        return product.take(friction.data.kinds, axis=-1) if friction.grouped else product

    def times(self, v: Array) -> Array:
        """The sum over j != i of K_ij v_j, for v of shape (cells, directions, N)."""
        product = self._with_kinds(v)
        if self._friction.grouped:
            product -= self._diagonal[:, None] * v
        return product

    def drag(self, x: Array) -> Array:
        """`times` for fractions of shape (cells, N), with every digit kept near a pure species."""
        drag = self.times(x[:, None])[:, 0]
        if self._friction.grouped and (lost := drag < 1e-3 * self._diagonal * x).any():
            cells, species = np.nonzero(lost)
            others, rows = x[cells], np.arange(cells.size)
            others[rows, species] = 0
            drag[cells, species] = self._friction.at(self._T[cells])._with_kinds(others[:, None])[rows, 0, species]
        return drag
