"""Self-consistent effective binary diffusion with explicit weights, from Ramshaw and Chang (1996)."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.gas.mixture import concentration
from scebd_cli.models.base import BatchedModel
from scebd_cli.models.batch import Batch
from scebd_cli.models.frames import lift_pure_states, share_of_others
from scebd_cli.models.friction import FrictionProduct, FrictionTables, friction_tables, resistances
from scebd_cli.models.series import Span


@dataclass(frozen=True, eq=False)
class EffectiveBinaryTables:
    """K(T), each species' constant factor in its weight w_i, and how often the approximation is applied."""

    friction: FrictionTables
    weight_factors: Array  # (N,)
    iterations: int = 1


class EffectiveBinary(BatchedModel[EffectiveBinaryTables]):
    """Eqs. (14) and (18). A subclass chooses the weights w_i. O(N^2)."""

    mass_exponent: ClassVar[float] = 0.0  # the weight factors are M_i to this power

    @property
    def operations(self) -> int:
        N = len(self.mixture)
        return 12 * N**2 + 15 * N

    def tables(self, span: Span) -> EffectiveBinaryTables:
        return EffectiveBinaryTables(friction_tables(self.mixture, span), self.mixture.molar_masses**self.mass_exponent)

    @staticmethod
    @abstractmethod
    def shares(tables: EffectiveBinaryTables, x: Array, drag: Array, K: FrictionProduct) -> Array:
        """1 - w_i / w as a new array (cells, N), where drag = K x and the paper's alpha_i is x_i drag_i."""

    @classmethod
    def mobilities(cls, tables: EffectiveBinaryTables, x: Array, K: FrictionProduct) -> tuple[Array, Array]:
        """c D_i, and the drag K x: both (cells, N)."""
        drag = K.drag(x)
        mobility = cls.shares(tables, x, drag, K)
        mobility /= drag  # eq. (14)
        return mobility, drag

    @classmethod
    def kernel(cls, tables: EffectiveBinaryTables, x: Array, G: Array, T: Array) -> Array:
        mobility, _ = cls.mobilities(tables, x, FrictionProduct(tables.friction, T))
        G *= mobility[:, None]
        return np.negative(G, out=G)  # eq. (13); the change of frame makes it eq. (18)

    def effective_diffusivities(self, x: ArrayLike, T: ArrayLike, p: ArrayLike = ATMOSPHERE) -> Array:
        """D_i of eq. (14) in m^2/s, (..., N), for mole fractions x (..., N), T in K and p in Pa.

        A pure species gets its limit for equal traces of the others, and a lone species its self-diffusivity.

        >>> from scebd_cli import load_mixture, make_model
        >>> model = make_model("scebd-mole", load_mixture("ramshaw-chang", select=["N2", "O2"]))
        >>> model.effective_diffusivities([0.8, 0.2], 1500).round(6).tolist()
        [0.000327, 0.000327]
        """
        batch = Batch(self.mixture, x, T, p)
        c = batch.per_cell(concentration(batch.T, batch.p))
        D = np.empty((batch.cells, batch.count))
        for chunk in batch.chunks(self._chunk_size):
            if batch.count == 1:
                mobility = 1 / resistances(self.mixture, chunk.T)[:, 0]
            else:
                lift_pure_states(chunk.x)
                tables = self._tables(chunk.span)
                mobility, _ = self.mobilities(tables, chunk.x, FrictionProduct(tables.friction, chunk.T))
            D[chunk.cells] = mobility / c[chunk.cells, None]
        return D.reshape(*batch.shape, batch.count)


class PowerWeighted(EffectiveBinary):
    """w_i = x_i M_i^mass_exponent."""

    @staticmethod
    def shares(tables: EffectiveBinaryTables, x: Array, drag: Array, K: FrictionProduct) -> Array:
        return share_of_others(x, tables.weight_factors)


class FrictionWeighted(PowerWeighted):
    """Eq. (22): w_i = rho_i / sqrt(M_i)."""

    mass_exponent = 0.5


class MoleWeighted(PowerWeighted):
    """w_i = x_i."""

    mass_exponent = 0.0


class MassWeighted(PowerWeighted):
    """w_i = y_i: the usual mixture-averaged model with a correction velocity."""

    mass_exponent = 1.0


class FirstOrderWeighted(EffectiveBinary):
    """Eq. (A2), for large N. Near a pure state its fluxes are finite but have no single limit."""

    @staticmethod
    def shares(tables: EffectiveBinaryTables, x: Array, drag: Array, K: FrictionProduct) -> Array:
        return share_of_others(x * drag)


class SecondOrderWeighted(EffectiveBinary):
    """Eq. (A3), for large N. Near a pure state its fluxes are finite but have no single limit."""

    @staticmethod
    def shares(tables: EffectiveBinaryTables, x: Array, drag: Array, K: FrictionProduct) -> Array:
        alpha = x * drag
        return share_of_others(alpha / share_of_others(alpha))
