"""The dusty-gas model and its bifurcation approximations, from section 3 of Descamps and Vignoles (2000)."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, common_shape, finite, fractions, per_species, positive, pressures, temperatures
from scebd_cli.constants import GAS_CONSTANT
from scebd_cli.errors import InputError, one_of
from scebd_cli.gas.mixture import Mixture, concentration
from scebd_cli.models.batch import Batch, Chunk
from scebd_cli.models.bifurcation import FactorLaw
from scebd_cli.models.exact import dense_chunk_size
from scebd_cli.models.factors import least_squares_factors
from scebd_cli.models.friction import Friction
from scebd_cli.models.porous.medium import PorousMedium
from scebd_cli.models.registry import construct

BASES = ("mass", "molar")
KNUDSEN_FITS = ("average", "joint")


def knudsen_diffusivities(mixture: Mixture, T: ArrayLike, pore_diameter: ArrayLike) -> Array:
    """D_iK of eq. (12) in m^2/s, before porosity and tortuosity: shape (..., N)."""
    T, d = temperatures(T), positive(pore_diameter, "pore_diameter")
    common_shape(temperature=T.shape, pore_diameter=d.shape)
    return np.asarray(d[..., None] / 3 * np.sqrt(8 * GAS_CONSTANT * T[..., None] / (np.pi * mixture.molar_masses)))


class PorousModel(ABC):
    """What `make_porous_model` returns. Fluxes are per unit of total area, relative to the solid."""

    def __init__(self, mixture: Mixture) -> None:
        self.mixture = mixture
        self._chunk_size = max(16, 32768 // len(mixture))

    @abstractmethod
    def _solve(self, x: Array, T: Array, gas: Array, diameter: Array, g: Array) -> Array:
        """Molar fluxes for g = -grad p_i / (R T) of shape (cells, directions, N), with unit Knudsen tortuosity.

        `gas`, of shape (cells, 1), multiplies the resistances 1 / (c D_ij): it is c times the tortuosities' ratio.
        """

    def _axes(self, batch: Batch, medium: PorousMedium, size: int) -> Iterator[tuple[Chunk, Array, Array, Array]]:
        """Each chunk with its `gas` for every principal axis, its diameters, and porosity / (R T)."""
        ratios, c = batch.per_cell(medium._ratios, 1), batch.per_cell(concentration(batch.T, batch.p))
        diameter, porosity = batch.per_cell(medium.pore_diameter), batch.per_cell(medium.porosity)
        for chunk in batch.chunks(size):
            cells = chunk.cells
            scale = porosity[cells] / (GAS_CONSTANT * chunk.T)
            yield chunk, (ratios[cells] * c[cells, None]).T[..., None], diameter[cells], scale[:, None, None]

    def fick_matrix(
        self, x: ArrayLike, T: ArrayLike, p: ArrayLike, medium: PorousMedium, *, basis: str = "mass"
    ) -> Array:
        """D_ij of eq. (21), so that the fluxes are -sum_j D_ij grad p_j: in s (mass) or mol s/kg (molar).

        The shape is (..., N, N). With tensors it is (..., d, d, N, N): the flux's direction, then the gradient's.
        """
        one_of("basis", basis, BASES)
        batch = Batch(self.mixture, x, T, p, medium=medium.shape)
        N, V = batch.count, batch.per_cell(medium._axes, 2)
        D = np.empty((*V.shape, N, N))
        for chunk, gases, diameter, scale in self._axes(batch, medium, dense_chunk_size(N)):
            principal = [self._solve(chunk.x, chunk.T, gas, diameter, scale * np.eye(N)) for gas in gases]
            D[chunk.cells] = np.einsum("cak,cbk,kcji->cabij", V[chunk.cells], V[chunk.cells], principal)
        if basis == "mass":
            D *= self.mixture.molar_masses[:, None]
        return D.reshape(*batch.shape, *(V.shape[1:] if medium.dimensions else ()), N, N)

    def molar_fluxes(
        self,
        x: ArrayLike,
        gradients: ArrayLike,
        T: ArrayLike,
        p: ArrayLike,
        medium: PorousMedium,
        *,
        viscosity: ArrayLike | None = None,
    ) -> Array:
        """N_i in mol/(m^2 s) from the partial pressures' gradients in Pa/m.

        With tensors the gradients have shape (..., d, N), and x, T, p and the medium have no axis for the direction.
        `viscosity` (Pa s), with the medium's permeability, adds Darcy flow.
        """
        N, d = len(self.mixture), medium.dimensions
        g = finite(per_species(gradients, self.mixture.names, "gradients"), "partial-pressure gradient")
        if (viscosity is None) != (medium.permeability is None):
            raise InputError("viscous flow needs both the medium's permeability and a viscosity. Give both or neither.")
        if d:
            batch = Batch(self.mixture, x, T, p, medium=medium.shape, gradients=g.shape[:-2])
            if g.shape[-2:] != (d, N) or len(batch.shape) > max(g.ndim - 2, g.ndim == 2 and len(batch.shape)):
                raise InputError(
                    f"with tortuosity tensors the gradients must have shape (cells, {d}, {N}), not {g.shape}, "
                    f"and x the shape (cells, {N}), with no axis for the direction."
                )
            flux = self._anisotropic(batch, medium, batch.per_cell(g, 2)).reshape(*batch.shape, d, N)
        else:
            batch = Batch(self.mixture, x, T, p, g, medium=medium.shape)
            flux, V = np.empty((*batch.shape, N)), batch.per_cell(medium._axes, 2)
            for chunk, (gas,), diameter, scale in self._axes(batch, medium, self._chunk_size):
                forces = -scale * V[chunk.cells] ** 2 * chunk.forces
                flux.reshape(-1, N)[chunk.rows] = self._solve(chunk.x, chunk.T, gas, diameter, forces)
        if viscosity is None or medium.permeability is None:
            return flux
        mu = positive(viscosity, "viscosity")
        common_shape(cells=batch.shape, viscosity=mu.shape)
        darcy = (concentration(batch.T, pressures(p)) * medium.permeability / mu)[..., None] * fractions(x, batch.names)
        return np.asarray(flux - (darcy[..., None, :] if d else darcy) * g.sum(axis=-1, keepdims=True))

    def _anisotropic(self, batch: Batch, medium: PorousMedium, gradients: Array) -> Array:
        """Along each principal axis the medium is isotropic."""
        flux, V = np.empty(gradients.shape), batch.per_cell(medium._axes, 2)
        for chunk, gases, diameter, scale in self._axes(batch, medium, self._chunk_size):
            forces = -scale * (V[chunk.cells].swapaxes(1, 2) @ gradients[chunk.cells])
            principal = [self._solve(chunk.x, chunk.T, gas, diameter, forces[:, [k]]) for k, gas in enumerate(gases)]
            flux[chunk.cells] = V[chunk.cells] @ np.concatenate(principal, axis=1)
        return flux

    def mass_fluxes(
        self,
        x: ArrayLike,
        gradients: ArrayLike,
        T: ArrayLike,
        p: ArrayLike,
        medium: PorousMedium,
        *,
        viscosity: ArrayLike | None = None,
    ) -> Array:
        """`molar_fluxes` in kg/(m^2 s)."""
        return self.molar_fluxes(x, gradients, T, p, medium, viscosity=viscosity) * self.mixture.molar_masses


class DustyGas(PorousModel):
    """Eqs. (10) to (12), solved exactly. O(N^3)."""

    def __init__(self, mixture: Mixture) -> None:
        super().__init__(mixture)
        self._friction = Friction(mixture)
        self._chunk_size = dense_chunk_size(len(mixture))

    def _solve(self, x: Array, T: Array, gas: Array, diameter: Array, g: Array) -> Array:
        K = self._friction.matrices(T) * gas[..., None]
        np.einsum("cii->ci", K)[...] = 0
        H = -x[..., None] * K
        np.einsum("cii->ci", H)[...] = (K @ x[..., None])[..., 0] + 1 / knudsen_diffusivities(self.mixture, T, diameter)
        return np.asarray(np.linalg.solve(H, g.swapaxes(1, 2)).swapaxes(1, 2))  # eq. (10)


class KnudsenBifurcation(PorousModel):
    """Factors for the gas pairs, and each species' true Knudsen coefficient. O(N).

    `reference_temperature` freezes the factors, which otherwise follow each cell's temperature.
    """

    def __init__(self, mixture: Mixture, *, reference_temperature: float | None = None) -> None:
        super().__init__(mixture)
        self._factors = FactorLaw(mixture, self._fit, reference_temperature)

    def _fit(self, T: float, D: Array) -> Array:
        return least_squares_factors(np.sqrt(self.mixture.molar_masses), D)

    def _wall_resistances(self, f: Array, T: Array, diameter: Array) -> Array:
        """1 / D_iK."""
        return 1 / knudsen_diffusivities(self.mixture, T, diameter)

    def _solve(self, x: Array, T: Array, gas: Array, diameter: Array, g: Array) -> Array:
        # Eq. (19) is a diagonal matrix less one of rank one, which Sherman-Morrison inverts. With the wall
        # resistances of eq. (13) the result is eq. (22).
        f = self._factors(T)
        wall, xf = self._wall_resistances(f, T, diameter), x * f
        total = xf.sum(axis=1, keepdims=True)
        diagonal = gas * total * f + wall
        dragged = gas * total * xf / diagonal / np.sum(xf * wall / diagonal, axis=1, keepdims=True)
        free = g / diagonal[:, None]
        return np.asarray(free + dragged[:, None] * (free @ f[..., None]))


class PorousBifurcation(KnudsenBifurcation):
    """The paper's eq. (22), with one factor F_K for the wall. O(N).

    `knudsen_fit` is "average" (the mean of eq. 23) or "joint" (the wall is one more species in eq. 8). With a
    `reference_temperature` the factors are fitted there once, and eq. (24) carries F_K to other states.
    """

    def __init__(
        self, mixture: Mixture, *, knudsen_fit: str = "average", reference_temperature: float | None = None
    ) -> None:
        super().__init__(mixture, reference_temperature=reference_temperature)
        self._joint = one_of("knudsen_fit", knudsen_fit, KNUDSEN_FITS) == "joint"

    def _fit(self, T: float, D: Array) -> Array:
        if not self._joint:
            return super()._fit(T, D)
        wall = knudsen_diffusivities(self.mixture, T, 1.0)  # F_K absorbs the diameter, so any will do
        bordered = np.block([[D, wall[:, None]], [wall, np.ones(1)]])
        return least_squares_factors(np.ones(len(bordered)), bordered)[:-1]

    def _wall_resistances(self, f: Array, T: Array, diameter: Array) -> Array:
        # With frozen F_i, D_ref / D_iK goes as T^1.25 / p in every species: this is eq. (24).
        each = super()._wall_resistances(f, T, diameter) / f  # eq. (23)
        F_K = np.sum(1 / each, axis=1) / np.sum(each**-2, axis=1) if self._joint else each.mean(axis=1)
        return np.asarray(f * F_K[:, None])  # eq. (13)


POROUS_MODELS: dict[str, type[PorousModel]] = {
    "dusty-gas": DustyGas,
    "bifurcation": PorousBifurcation,
    "bifurcation-knudsen": KnudsenBifurcation,
}


def make_porous_model(name: str, mixture: Mixture, **options: Any) -> PorousModel:
    """Set up "dusty-gas", "bifurcation" or "bifurcation-knudsen" for a mixture.

    >>> from scebd_cli import PorousMedium, load_mixture
    >>> model = make_porous_model("dusty-gas", load_mixture("svehla", select=["He", "Ar"]))
    >>> helium, argon = model.molar_fluxes([0.5, 0.5], [-1e6, 1e6], 300, 1e5, PorousMedium(1e-7, 0.4, 3.0))
    >>> round(float(helium / argon), 3)  # Graham's law
    -3.159
    """
    return construct(name, POROUS_MODELS[one_of("porous model", name, POROUS_MODELS)], mixture, options)
