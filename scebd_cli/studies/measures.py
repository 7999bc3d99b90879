"""Measures of a model's error."""

from typing import NamedTuple

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.ranking import ERROR_NOISE, first_largest

FLUX_THAT_COUNTS = 0.01


def stefan_maxwell_residuals(x: Array, G: Array, molar_fluxes: Array, resistances: Array) -> Array:
    """Eq. (25) of Ramshaw and Chang (1996) for each state. `resistances` is 1 / (c D_ij) with a zero diagonal."""
    S = x * (molar_fluxes @ resistances) - molar_fluxes * (x @ resistances)  # the left side of eq. (1)
    terms = np.abs(S - G) / np.maximum(np.maximum(np.abs(S), np.abs(G)), 1e-300)
    return np.asarray(terms @ np.ones(x.shape[1]) / x.shape[1])


def relative_error(values: Array, exact: Array) -> float:
    """The norm of the error over all entries, relative to the norm of the exact values."""
    return float(np.linalg.norm(values - exact) / np.linalg.norm(exact))


class WorstSpecies(NamedTuple):
    """A species, its relative error, and the state at which its flux is furthest off."""

    species: int
    error: float
    state: int


class ReferenceFluxes:
    """Mass fluxes (states, N) against which others are judged, species by species.

    A species counts if the norm of its molar flux is at least 1% of the largest: light radicals carry little mass, and
    yet set a flame's speed. Its error is the norm of its flux's error, over the larger of two norms: that of its own
    flux, and that of y_i times the largest |J| at each state. The second keeps the near-zero flux of a bath gas from
    counting as a huge error.
    """

    def __init__(self, fluxes: Array, mass_fractions: Array, molar_masses: Array) -> None:
        self.fluxes = fluxes
        own = np.linalg.norm(fluxes, axis=0)
        molar = own / molar_masses
        carried = np.linalg.norm(mass_fractions * np.abs(fluxes).max(axis=1, keepdims=True), axis=0)
        self._counted = np.flatnonzero(molar >= FLUX_THAT_COUNTS * molar.max())
        self._scales = np.maximum(own, carried)[self._counted]

    def worst_species(self, fluxes: Array) -> WorstSpecies:
        """The species that counts and is furthest off."""
        differences = (fluxes - self.fluxes)[:, self._counted] / self._scales
        errors = np.linalg.norm(differences, axis=0)
        worst = first_largest(errors, ERROR_NOISE)
        state = first_largest(np.abs(differences[:, worst]), ERROR_NOISE)
        return WorstSpecies(int(self._counted[worst]), float(errors[worst]), state)
