"""The friction matrix K_ij = 1 / (c D_ij) of a chunk of cells, each at its own temperature."""

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.models.series import TemperatureSeries, evaluate


class Friction:
    """K(T) for one mixture."""

    def __init__(self, mixture: Mixture) -> None:
        self.data = pair_data(mixture)
        self.series = TemperatureSeries(self.data.resistances)
        self.by_kind = np.argsort(self.data.kinds, kind="stable")
        self.kind_starts = np.searchsorted(self.data.kinds[self.by_kind], np.arange(self.data.size))

    def matrices(self, T: Array) -> Array:
        """K with self-diffusion on its diagonal: (cells, N, N)."""
        return self.data.by_species(self.series(T))

    def at(self, T: Array) -> "FrictionProduct":
        """K without its diagonal, as an operator that needs no (cells, N, N) array."""
        return FrictionProduct(self, T)


class FrictionProduct:
    """Products with the off-diagonal part of K, by one BLAS call for the whole chunk."""

    def __init__(self, friction: Friction, T: Array) -> None:
        self._friction = friction
        self._basis, terms = friction.series.expand(T)
        kinds, size = friction.data.kinds, friction.data.size
        self._diagonal: Array | None = None
        if size < len(kinds):  # a kind's diagonal entry also couples its members to each other
            self._diagonal = evaluate(self._basis, np.diagonal(terms, axis1=1, axis2=2)[:, kinds])
        else:
            terms = terms.copy()
            terms.reshape(len(terms), -1)[:, :: size + 1] = 0
        self._terms = terms.reshape(-1, size)

    def _with_kinds(self, basis: Array, v: Array) -> Array:
        friction = self._friction
        if self._diagonal is not None:
            v = np.add.reduceat(v.take(friction.by_kind, axis=-1), friction.kind_starts, axis=-1)
        spread = v if basis.shape[1] == 1 else np.einsum("ck,cdn->cdkn", basis, v, order="C")
        product = (spread.reshape(-1, len(self._terms)) @ self._terms).reshape(v.shape)
        return product if self._diagonal is None else product.take(friction.data.kinds, axis=-1)

    def times(self, v: Array) -> Array:
        """The sum over j != i of K_ij v_j, for v of shape (cells, directions, N)."""
        product = self._with_kinds(self._basis, v)
        if self._diagonal is not None:
            product -= self._diagonal[:, None] * v
        return product

    def drag(self, x: Array) -> Array:
        """`times` for fractions of shape (cells, N), with every digit kept near a pure species."""
        drag = self.times(x[:, None])[:, 0]
        if self._diagonal is not None:
            cells, species = np.nonzero(drag < 1e-3 * self._diagonal * x)
            if cells.size:
                others, rows = x[cells], np.arange(cells.size)
                others[rows, species] = 0
                drag[cells, species] = self._with_kinds(self._basis[cells], others[:, None])[rows, 0, species]
        return drag
