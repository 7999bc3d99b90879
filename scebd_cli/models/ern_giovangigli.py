"""The projected iterations of Ern and Giovangigli (1994), as in EGlib."""

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.errors import InputError
from scebd_cli.gas.mixture import Mixture
from scebd_cli.models.scebd import MassWeighted


class ErnGiovangigli(MassWeighted):
    """One iteration is the mixture-averaged model, and more converge to the exact fluxes. O(N^2) each."""

    def __init__(self, mixture: Mixture, *, iterations: int = 2) -> None:
        super().__init__(mixture)
        if not isinstance(iterations, int | np.integer) or iterations < 1:
            raise InputError(f"iterations is {iterations!r}, but must be a whole number of at least 1.")
        self.iterations: int = int(iterations)

    def _molar_fluxes(self, x: Array, G: Array, T: Array) -> Array:
        # The residual is the same in every frame, so one projection after the last iteration serves for all.
        K = self._friction.at(T)
        mobility, drag = (values[:, None] for values in self._mobilities(x, K))
        n = -mobility * G
        for _ in range(self.iterations - 1):
            n -= mobility * (G + drag * n - x[:, None] * K.times(n))
        return n
