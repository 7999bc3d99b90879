"""Self-consistent effective binary diffusion with explicit weights, from Ramshaw and Chang (1996)."""

from abc import abstractmethod

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.gas.mixture import Mixture, concentration
from scebd_cli.models.base import BatchedModel, lift_pure_states, share_of_others
from scebd_cli.models.batch import Batch
from scebd_cli.models.friction import Friction, FrictionProduct


class EffectiveBinary(BatchedModel):
    """Eqs. (14) and (18). A subclass chooses the weights w_i. O(N^2)."""

    def __init__(self, mixture: Mixture) -> None:
        super().__init__(mixture)
        self._friction = Friction(mixture)

    @abstractmethod
    def _shares(self, x: Array, drag: Array, K: FrictionProduct) -> Array:
        """1 - w_i / w, where drag = K x and alpha_i = x_i drag_i."""

    def _mobilities(self, x: Array, K: FrictionProduct) -> tuple[Array, Array]:
        """c D_i, and the drag."""
        drag = K.drag(x)
        mobility = self._shares(x, drag, K)
        mobility /= drag  # eq. (14)
        return mobility, drag

    def _molar_fluxes(self, x: Array, G: Array, T: Array) -> Array:
        G *= self._mobilities(x, self._friction.at(T))[0][:, None]
        return np.negative(G, out=G)  # eq. (13); the change of frame makes it eq. (18)

    def effective_diffusivities(self, x: ArrayLike, T: ArrayLike, p: ArrayLike = ATMOSPHERE) -> Array:
        """D_i of eq. (14) in m^2/s.

        A pure species gets its limit for equal traces of the others, and a lone species its self-diffusivity.
        """
        batch = Batch(self.mixture, x, T, p)
        c = batch.per_cell(concentration(batch.T, batch.p))
        D = np.empty((len(c), batch.count))
        for chunk in batch.chunks(self._chunk_size):
            lift_pure_states(chunk.x)
            if batch.count == 1:
                mobility = 1 / self._friction.matrices(chunk.T)[:, 0]
            else:
                mobility = self._mobilities(chunk.x, self._friction.at(chunk.T))[0]
            D[chunk.cells] = mobility / c[chunk.cells, None]
        return D.reshape(*batch.shape, batch.count)


class FrictionWeighted(EffectiveBinary):
    """Eq. (22): w_i = rho_i / sqrt(M_i)."""

    def _shares(self, x: Array, drag: Array, K: FrictionProduct) -> Array:
        return share_of_others(x, np.sqrt(self.mixture.molar_masses))


class MoleWeighted(EffectiveBinary):
    """w_i = x_i."""

    def _shares(self, x: Array, drag: Array, K: FrictionProduct) -> Array:
        return share_of_others(x)


class MassWeighted(EffectiveBinary):
    """w_i = y_i: the usual mixture-averaged model with a correction velocity."""

    def _shares(self, x: Array, drag: Array, K: FrictionProduct) -> Array:
        return share_of_others(x, self.mixture.molar_masses)


class FirstOrderWeighted(EffectiveBinary):
    """Eq. (A2), for large N. Near a pure state its fluxes are finite but have no single limit."""

    def _shares(self, x: Array, drag: Array, K: FrictionProduct) -> Array:
        return share_of_others(x * drag)


class SecondOrderWeighted(EffectiveBinary):
    """Eq. (A3), for large N. Near a pure state its fluxes are finite but have no single limit."""

    def _shares(self, x: Array, drag: Array, K: FrictionProduct) -> Array:
        alpha = x * drag
        return share_of_others(alpha / share_of_others(alpha))
