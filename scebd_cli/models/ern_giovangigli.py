"""The projected iterations of Ern and Giovangigli (1994), as in EGlib."""

from dataclasses import replace

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.errors import InputError
from scebd_cli.gas.mixture import Mixture
from scebd_cli.models.friction import FrictionProduct
from scebd_cli.models.scebd import EffectiveBinaryTables, MassWeighted
from scebd_cli.models.series import Span


class ErnGiovangigli(MassWeighted):
    """One iteration is the mixture-averaged model, and more converge to the exact fluxes. O(N^2) each."""

    def __init__(self, mixture: Mixture, *, iterations: int = 2) -> None:
        super().__init__(mixture)
        if not isinstance(iterations, int | np.integer) or iterations < 1:
            raise InputError(f"iterations is {iterations!r}, but must be a whole number of at least 1.")
        self.iterations: int = int(iterations)

    @property
    def operations(self) -> int:
        N = len(self.mixture)
        return super().operations + (self.iterations - 1) * (2 * N**2 + 6 * N)

    def tables(self, span: Span) -> EffectiveBinaryTables:
        return replace(super().tables(span), iterations=self.iterations)

    @classmethod
    def kernel(cls, tables: EffectiveBinaryTables, x: Array, G: Array, T: Array) -> Array:
        # The residual is the same in every frame, so one projection after the last iteration serves for all.
        K = FrictionProduct(tables.friction, T)
        mobility, drag = cls.mobilities(tables, x, K)
        n = mobility[:, None] * G
        np.negative(n, out=n)
        for _ in range(tables.iterations - 1):
            residual = K.times(n)  # becomes x K n - drag n - G, in place for speed
            residual *= x[:, None]
            residual -= drag[:, None] * n
            residual -= G
            residual *= mobility[:, None]
            n += residual
        return n
