"""The bifurcation method of Bartlett et al. (1968), as given by Descamps and Vignoles (2000)."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, temperatures
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.errors import InputError
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.models.base import BatchedModel, to_mass_frame
from scebd_cli.models.batch import Batch
from scebd_cli.models.factors import BARTLETT_EXPONENT, least_squares_factors, scaled_factors
from scebd_cli.models.series import TemperatureSeries


class FactorLaw:
    """Factors f_i = F_i / sqrt(c D_ref) against temperature, so that 1 / (c D_ij) = f_i f_j.

    `fit` maps T and the matrix c D_ij to the factors. Without a reference temperature they are fitted at each cell's
    own. With one, the F_i are those fitted there and D_ref goes as T^1.75 / p, as in the paper's section 3.3.
    """

    def __init__(
        self, mixture: Mixture, fit: Callable[[float, Array], Array], reference_temperature: float | None
    ) -> None:
        if reference_temperature is not None and temperatures(reference_temperature).shape:
            raise InputError("reference_temperature must be one number, in kelvin.")
        self._data, self._fit, self._reference = pair_data(mixture), fit, reference_temperature
        self._series = TemperatureSeries(self._fitted)

    def _fitted(self, T: Array) -> Array:
        data = self._data
        return np.array([self._fit(t, data.by_species(1 / K)) for t, K in zip(T, data.resistances(T), strict=True)])

    def __call__(self, T: Array) -> Array:
        if self._reference is None:
            return self._series(T)
        return self._series(np.array([float(self._reference)])) * (T[:, None] / self._reference) ** -0.375


class Bifurcation(BatchedModel):
    """Eqs. (5) and (6), with the factors that minimise eq. (8). O(N).

    `reference_temperature` freezes the factors, which otherwise follow each cell's temperature.
    """

    def __init__(self, mixture: Mixture, *, reference_temperature: float | None = None) -> None:
        super().__init__(mixture)
        self._factors = FactorLaw(mixture, self._fit, reference_temperature)
        self._chunk_size = max(16, 32768 // len(mixture))

    def _fit(self, T: float, D: Array) -> Array:
        return least_squares_factors(np.sqrt(self.mixture.molar_masses), D)

    def _molar_fluxes(self, x: Array, G: Array, T: Array) -> Array:
        f = self._factors(T)
        return np.asarray(G / (f * -np.vecdot(x, f)[:, None])[:, None])  # eq. (6), before the change of frame

    def fick_matrix(self, x: ArrayLike, T: ArrayLike, p: ArrayLike = ATMOSPHERE) -> Array:
        """D_ij of eq. (6), in seconds, of shape (..., N, N): the mass fluxes are -sum_j D_ij grad p_j."""
        batch = Batch(self.mixture, x, T, p)
        N = batch.count
        p = batch.per_cell(batch.p)
        D = np.empty((len(p), N, N))
        for cells, _, fractions, T, _ in batch.chunks(max(1, self._chunk_size // N)):
            n = self._molar_fluxes(fractions, -np.eye(N) / p[cells, None, None], T)
            D[cells] = to_mass_frame(n, fractions, self.mixture.molar_masses).swapaxes(1, 2)
        return D.reshape(*batch.shape, N, N)


class PowerBifurcation(Bifurcation):
    """F_i proportional to M_i^0.461, eq. (9), with the scale that minimises eq. (8)."""

    _exponent = BARTLETT_EXPONENT

    def _fit(self, T: float, D: Array) -> Array:
        return scaled_factors(self.mixture.molar_masses**self._exponent, D)


class SquareRootBifurcation(PowerBifurcation):
    """F_i proportional to sqrt(M_i), with the scale that minimises eq. (8)."""

    _exponent = 0.5
