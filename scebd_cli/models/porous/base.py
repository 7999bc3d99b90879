"""What the porous models share: their arguments, the medium's axes and Darcy flow. See Descamps and Vignoles (2000)."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, common_shape, finite, fractions, per_species, positive, temperatures
from scebd_cli.constants import GAS_CONSTANT
from scebd_cli.errors import InputError, one_of
from scebd_cli.gas.mixture import Mixture, concentration
from scebd_cli.models.base import require_mixture
from scebd_cli.models.batch import Batch, Chunk
from scebd_cli.models.exact import dense_chunk_size
from scebd_cli.models.porous.medium import Pores, PorousMedium
from scebd_cli.models.series import Span, TableCache

BASES = ("mass", "molar")


def knudsen_diffusivities(mixture: Mixture, T: ArrayLike, pore_diameter: ArrayLike) -> Array:
    """D_iK of eq. (12) in m^2/s, before porosity and tortuosity, for T in K and a diameter in m: (..., N).

    >>> from scebd_cli import load_mixture
    >>> knudsen_diffusivities(load_mixture("svehla", select=["Ar"]), 300, 1e-6).round(6).tolist()
    [0.000133]
    """
    T, diameter = temperatures(T), positive(pore_diameter, "pore_diameter")
    common_shape(temperature=T.shape, pore_diameter=diameter.shape)
    return wall_diffusivities(mixture.molar_masses, T, diameter)


def wall_diffusivities(M: Array, T: Array, diameter: Array) -> Array:
    """`knudsen_diffusivities` for molar masses M, without the checks."""
    mean_speeds = np.sqrt(8 * GAS_CONSTANT * T[..., None] / (np.pi * M))
    return np.asarray(diameter[..., None] / 3 * mean_speeds)


class PoreCells(NamedTuple):
    """The states in a chunk of cells, along one principal axis, where the Knudsen tortuosity is 1."""

    x: Array  # (cells, N)
    T: Array  # (cells,)
    diameter: Array  # (cells,)
    gas: Array  # (cells, 1): c times the ratio of the tortuosities, which turns K_ij into an effective 1 / D_ij


class _PoreChunk(NamedTuple):
    chunk: Chunk
    tables: Any
    along_axes: list[PoreCells]
    axes: Array  # (cells, d, d)
    scale: Array  # (cells, 1, 1): porosity / (R T)


class PorousModel(ABC):
    """What `make_porous_model` returns. Fluxes are per unit of total area, relative to the solid."""

    def __init__(self, mixture: Mixture) -> None:
        require_mixture(mixture)
        self.mixture = mixture
        self._chunk_size = max(16, 32768 // len(mixture))
        self._tables = TableCache(self.tables)

    @abstractmethod
    def tables(self, span: Span) -> Any:
        """All that `kernel` and `inverse` need for these temperatures, as frozen, plain data."""

    @classmethod
    @abstractmethod
    def kernel(cls, tables: Any, cells: PoreCells, g: Array) -> Array:
        """The molar fluxes for g = -grad p_i / (R T), both of shape (cells, directions, N)."""

    @classmethod
    @abstractmethod
    def inverse(cls, tables: Any, cells: PoreCells) -> Array:
        """The matrices that map g to the molar fluxes, as a new array: (cells, N, N)."""

    def fick_matrix(
        self, x: ArrayLike, T: ArrayLike, p: ArrayLike, medium: PorousMedium, *, basis: str = "mass"
    ) -> Array:
        """D_ij of eq. (21), so that the fluxes are -sum_j D_ij grad p_j: in s ("mass") or mol s/kg ("molar").

        The mole fractions x are (..., N), T is in K and p in Pa. The result is (..., N, N). With tensors it is
        (..., d, d, N, N): the flux's direction, then the gradient's.

        >>> from scebd_cli import load_mixture, make_porous_model
        >>> model = make_porous_model("dusty-gas", load_mixture("svehla", select=["He", "Ar"]))
        >>> model.fick_matrix([0.5, 0.5], 300, 1e5, PorousMedium(1e-7, tortuosity_tensor=np.eye(3))).shape
        (3, 3, 2, 2)
        """
        one_of("basis", basis, BASES)
        pores = medium.pores()
        batch = Batch(self.mixture, x, T, p, medium=pores.shape)
        N, d = batch.count, pores.dimensions or 1
        D = np.empty((batch.cells, d, d, N, N))
        for part in self._chunks(batch, pores, dense_chunk_size(N)):
            weights = part.scale[..., None] * np.einsum("cak,cbk->cabk", part.axes, part.axes)
            principal = [self.inverse(part.tables, cells) for cells in part.along_axes]
            if pores.dimensions:
                D[part.chunk.cells] = np.einsum("cabk,kcij->cabij", weights, principal)
            else:
                principal[0] *= weights[:, 0]
                D[part.chunk.cells, 0, 0] = principal[0]
        if basis == "mass":
            D *= self.mixture.molar_masses[:, None]
        directions = (d, d) if pores.dimensions else ()
        return D.reshape(*batch.shape, *directions, N, N)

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
        """N_i in mol/(m^2 s), (..., N), from the gradients of the partial pressures in Pa/m, (..., N).

        The mole fractions x are (..., N), T is in K and p in Pa. With tensors the gradients and the result have shape
        (..., d, N), and x, T, p and the medium have no axis for the direction. `viscosity` (Pa s), with the medium's
        permeability, adds Darcy flow. `make_porous_model` has an example.
        """
        pores = medium.pores()
        gradients = finite(per_species(gradients, self.mixture.names, "gradients"), "partial-pressure gradient")
        if (viscosity is None) != (pores.permeability is None):
            raise InputError("viscous flow needs both the medium's permeability and a viscosity. Give both or neither.")
        if pores.dimensions:
            batch = Batch(self.mixture, x, T, p, medium=pores.shape, gradients=gradients.shape[:-2])
            _check_directions(gradients, batch, pores.dimensions)
            flux = self._anisotropic(batch, pores, gradients)
        else:
            batch = Batch(self.mixture, x, T, p, gradients, medium=pores.shape)
            flux = self._isotropic(batch, pores)
        if viscosity is None:
            return flux
        return np.asarray(flux + _darcy_fluxes(batch, pores, gradients, viscosity))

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

    def _chunks(self, batch: Batch, pores: Pores, size: int) -> Iterator[_PoreChunk]:
        gas = batch.per_cell(pores.ratios, 1) * batch.per_cell(concentration(batch.T, batch.p))[:, None]
        diameter, porosity = batch.per_cell(pores.diameter), batch.per_cell(pores.porosity)
        axes = batch.per_cell(pores.axes, 2)
        for chunk in batch.chunks(size):
            cells = chunk.cells
            along_axes = [PoreCells(chunk.x, chunk.T, diameter[cells], each[:, None]) for each in gas[cells].T]
            scale = porosity[cells] / (GAS_CONSTANT * chunk.T)
            yield _PoreChunk(chunk, self._tables(chunk.span), along_axes, axes[cells], scale[:, None, None])

    def _isotropic(self, batch: Batch, pores: Pores) -> Array:
        flux = np.empty((*batch.shape, batch.count))
        rows = flux.reshape(-1, batch.count)
        for part in self._chunks(batch, pores, self._chunk_size):
            g = -part.scale * part.axes**2 * part.chunk.forces
            rows[part.chunk.rows] = self.kernel(part.tables, part.along_axes[0], g)
        return flux

    def _anisotropic(self, batch: Batch, pores: Pores, gradients: Array) -> Array:
        by_cell = batch.per_cell(gradients, 2)
        flux = np.empty(by_cell.shape)
        for part in self._chunks(batch, pores, self._chunk_size):
            g = -part.scale * (part.axes.swapaxes(1, 2) @ by_cell[part.chunk.cells])
            principal = [self.kernel(part.tables, cells, g[:, [k]]) for k, cells in enumerate(part.along_axes)]
            flux[part.chunk.cells] = part.axes @ np.concatenate(principal, axis=1)
        return flux.reshape(*batch.shape, *gradients.shape[-2:])


def _check_directions(gradients: Array, batch: Batch, dimensions: int) -> None:
    """Refuse gradients without an axis for the direction, and states with one."""
    N = batch.count
    cell_axes = gradients.ndim - 2
    shared_by_all_cells = cell_axes == 0
    states_have_more_axes = len(batch.shape) > cell_axes
    if gradients.shape[-2:] != (dimensions, N) or (states_have_more_axes and not shared_by_all_cells):
        raise InputError(
            f"with tortuosity tensors the gradients must have shape (cells, {dimensions}, {N}), not {gradients.shape}, "
            f"and x the shape (cells, {N}), with no axis for the direction."
        )


def _darcy_fluxes(batch: Batch, pores: Pores, gradients: Array, viscosity: ArrayLike) -> Array:
    """-c x_i (permeability / viscosity) grad p."""
    viscosity = positive(viscosity, "viscosity")
    common_shape(cells=batch.shape, viscosity=viscosity.shape)
    mobility = concentration(batch.T, batch.p) * np.asarray(pores.permeability) / viscosity
    by_species = mobility[..., None] * fractions(batch.x, batch.names)
    if pores.dimensions:
        by_species = by_species[..., None, :]
    return np.asarray(-by_species * gradients.sum(axis=-1, keepdims=True))
