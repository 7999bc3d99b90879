"""The discrete equations of a freely propagating flame, as in Cantera's `Flow1D`, with any law of diffusion.

Convection is differenced upwind, and diffusion and conduction centrally. The pressure is constant, and there is no
radiation and no Dufour effect. A *state* has one row per point: the mass flux, the temperature, then the
mass fractions.
"""

from dataclasses import dataclass

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.gas.mixture import weighted_fractions
from scebd_cli.studies.flame.chemistry import Chemistry, Sources
from scebd_cli.studies.flame.diffusion import Diffusion, Faces

MASS_FLUX, TEMPERATURE, SPECIES = 0, 1, slice(2, None)  # a state's columns
_TRACE = 1e-30  # the least fraction that the diffusion models see; a Newton step may make one negative


@dataclass(frozen=True)
class Flame:
    """A flame's problem on one grid. The temperature is held at one point, which makes the mass flux an eigenvalue."""

    chemistry: Chemistry
    grid: Array  # m
    inlet_temperature: float
    inlet_mass_fractions: Array
    inlet_density: float
    anchor: int  # the point whose temperature is held
    anchor_temperature: float

    def speed(self, state: Array) -> float:
        """The flame speed in m/s: the velocity of the fresh gas."""
        return float(state[0, MASS_FLUX] / self.inlet_density)

    def mole_fractions(self, y: Array) -> Array:
        """Mole fractions from mass fractions, negative ones included."""
        return weighted_fractions(y, 1 / self.chemistry.molar_masses)

    def faces(self, state: Array) -> Faces:
        """What the diffusion models need between each point and the next."""
        middle = midpoints(state)
        widths = np.diff(self.grid)[:, None]
        x = self.mole_fractions(np.maximum(middle[:, SPECIES], _TRACE))
        grad_x = np.diff(self.mole_fractions(state[:, SPECIES]), axis=0) / widths
        grad_x -= x * grad_x.sum(axis=1, keepdims=True)  # round-off
        grad_log_T = np.diff(state[:, [TEMPERATURE]], axis=0) / (widths * middle[:, [TEMPERATURE]])
        return Faces(x, middle[:, TEMPERATURE], self.chemistry.pressure, grad_x, grad_log_T)

    def sources(self, state: Array) -> Sources:
        """The local properties at each point."""
        return self.chemistry.sources(state[:, TEMPERATURE], state[:, SPECIES])

    def conductivities(self, state: Array) -> Array:
        """The thermal conductivity at each face."""
        middle = midpoints(state)
        return self.chemistry.conductivities(middle[:, TEMPERATURE], middle[:, SPECIES])

    def residual(self, state: Array, diffusion: Diffusion) -> Array:
        """How far a state is from solving the equations, in the state's shape."""
        faces = self.faces(state)
        return self.balances(state, self.sources(state), self.conductivities(state), diffusion.near(faces)(faces))

    def balances(self, state: Array, sources: Sources, conductivities: Array, fluxes: Array) -> Array:
        """The residual, given the properties at the points and at the faces."""
        residual = np.empty_like(state)
        residual[:, MASS_FLUX] = self._continuity(state)
        residual[:, TEMPERATURE] = self._energy(state, sources, conductivities, fluxes)
        residual[:, SPECIES] = self._species(state, sources, fluxes)
        return residual

    def _upwind_slopes(self, values: Array) -> Array:
        """The slope towards the point upstream, at the inner points. The values have the shape (points, columns)."""
        return np.asarray(np.diff(values[:-1], axis=0) / np.diff(self.grid[:-1])[:, None])

    def _divergence(self, fluxes: Array) -> Array:
        """At the inner points, for fluxes of shape (faces, columns)."""
        return np.asarray(2 * np.diff(fluxes, axis=0) / (self.grid[2:] - self.grid[:-2])[:, None])

    def _continuity(self, state: Array) -> Array:
        """Each point takes its mass flux from its neighbour towards the anchor, which keeps the Jacobian banded."""
        changes = np.diff(state[:, MASS_FLUX])
        held = state[self.anchor, TEMPERATURE] - self.anchor_temperature
        return np.insert(changes, self.anchor, held)

    def _energy(self, state: Array, sources: Sources, conductivities: Array, fluxes: Array) -> Array:
        T, mass_flux = state[:, [TEMPERATURE]], state[1:-1, [MASS_FLUX]]
        heat_fluxes = -(conductivities / np.diff(self.grid))[:, None] * np.diff(T, axis=0)
        convection = mass_flux * sources.heat_capacity[1:-1] * self._upwind_slopes(T)
        heat_release = -np.vecdot(sources.production, sources.enthalpies)[1:-1]
        carried_by_diffusion = np.vecdot(midpoints(fluxes), self._upwind_slopes(sources.enthalpies))
        inner = heat_release - carried_by_diffusion - (convection + self._divergence(heat_fluxes))[:, 0]
        return np.concatenate([T[0] - self.inlet_temperature, inner, T[-1] - T[-2]])

    def _species(self, state: Array, sources: Sources, fluxes: Array) -> Array:
        y, mass_flux = state[:, SPECIES], state[:, [MASS_FLUX]]
        inlet = mass_flux[0] * (self.inlet_mass_fractions - y[0]) - fluxes[0]
        inner = sources.production[1:-1] - mass_flux[1:-1] * self._upwind_slopes(y) - self._divergence(fluxes)
        outlet = y[-1] - y[-2]
        return np.vstack([inlet, inner, outlet])


def midpoints(values: Array) -> Array:
    """The means of neighbouring rows."""
    return (values[:-1] + values[1:]) / 2
