"""Binary diffusivities of all pairs in a set of species."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scebd_cli.arrays import Array, Indices
from scebd_cli.constants import AVOGADRO, BOLTZMANN, COULOMB_CONSTANT, GAS_CONSTANT, GRAM
from scebd_cli.errors import warn
from scebd_cli.gas.collisions import omega_table
from scebd_cli.gas.collisions.integrals import collision_integral
from scebd_cli.gas.collisions.potentials import Exp6, LennardJones, Potential, Stockmayer
from scebd_cli.gas.species import Pair, Species

FORMULAS = ("chapman-enskog", "ramshaw-chang")

# D_ij = prefactor * sqrt(T^3 / M_ij) / (p sigma_ij^2 Omega), with the reduced molar mass M_ij.
_PREFACTORS = {
    "chapman-enskog": 3 / 16 * np.sqrt(2 * BOLTZMANN**3 * AVOGADRO / np.pi),
    "ramshaw-chang": 1.8829e-13 * np.sqrt(GRAM) * 1e-9,  # D_0 of eq. (23), from CGS
}
_CACHED_VALUES = 16384  # how many collision integrals are evaluated at a time


class _Interactions(NamedTuple):
    diameter: Array
    well_depth: Array
    reduced_dipole: Array


def _combine(a: Array, b: Array) -> _Interactions:
    """CHEMKIN's combining rules, for columns of diameter, well depth, dipole and polarizability."""
    sigma, epsilon = (a[0] + b[0]) / 2, np.sqrt(a[1] * b[1])
    delta = COULOMB_CONSTANT * a[2] * b[2] / (2 * BOLTZMANN * epsilon * sigma**3)
    xi = np.ones_like(sigma)
    for polar, other in ((a, b), (b, a)):  # a dipole induces one in a nonpolar partner
        dipole_squared = COULOMB_CONSTANT * polar[2] ** 2 / (BOLTZMANN * polar[1] * polar[0] ** 3)
        xi += (other[2] == 0) * other[3] / other[0] ** 3 * dipole_squared * np.sqrt(polar[1] / other[1]) / 4
    return _Interactions(sigma * xi ** (-1 / 6), epsilon * xi**2, delta)


def _molecular_data(species: Sequence[Species], formula: str) -> Array:
    polar = formula == "chapman-enskog"
    return np.array([(s.diameter, s.well_depth, polar * s.dipole, s.polarizability) for s in species])


def pair_potential(a: Species, b: Species, pair: Pair | None, formula: str) -> Potential:
    """The potential between two species: the pair's own, or else by the combining rules."""
    if pair and pair.exp6_alpha and pair.r_min and pair.well_depth:
        return Exp6(pair.exp6_alpha, pair.r_min, pair.well_depth)
    if a.exp6_alpha and a.r_min and b.exp6_alpha and b.r_min:
        return Exp6((a.exp6_alpha + b.exp6_alpha) / 2, (a.r_min + b.r_min) / 2, (a.well_depth * b.well_depth) ** 0.5)
    sigma, epsilon, delta = map(float, _combine(*_molecular_data([a, b], formula)))
    return Stockmayer(sigma, epsilon, delta) if delta else LennardJones(sigma, epsilon)


class PairData:
    """The resistances 1 / (c D_ij) of all pairs, in m s/mol. They depend on temperature alone.

    Species with the same mass and potential, such as most isomers in a large mechanism, are of one *kind*. The
    matrices here have one row per kind, and `kinds` gives each species' row.
    """

    def __init__(self, species: Sequence[Species], pairs: Sequence[Pair], formula: str) -> None:
        self._formula = formula
        own = {frozenset((pair.first, pair.second)): pair for pair in pairs}
        special = {name for names in own for name in names} | {s.name for s in species if s.exp6_alpha}
        data = _molecular_data(species, formula)
        masses = np.array([s.molar_mass for s in species])
        apart = [i + 1 if s.name in special else 0 for i, s in enumerate(species)]
        _, firsts, kinds = np.unique(np.column_stack([masses, data, apart]), True, True, axis=0)
        if len(firsts) > 0.7 * len(species):  # too few repeats to pay for the bookkeeping
            firsts = kinds = np.arange(len(species))
        self.kinds: Indices = kinds.ravel()
        self.size = len(firsts)

        # Kinds that differ only in mass still share a cross section.
        distinct, which = np.unique(data[firsts], return_inverse=True, axis=0)
        i, j = np.triu_indices(len(distinct))
        self._interactions = _combine(distinct[i].T, distinct[j].T)
        slots = np.empty((len(distinct),) * 2, dtype=np.intp)
        slots[i, j] = slots[j, i] = np.arange(len(i))
        self._slots = slots[np.ix_(which.ravel(), which.ravel())]
        M = masses[firsts]
        self._scale = GAS_CONSTANT / _PREFACTORS[formula] * np.sqrt(np.outer(M, M) / np.add.outer(M, M))

        members = [(int(self.kinds[i]), s) for i, s in enumerate(species) if s.name in special]
        self._exp6: list[tuple[int, int, Potential]] = []
        measured = []
        for n, (row, a) in enumerate(members):
            for column, b in members[n:]:
                pair = own.get(frozenset((a.name, b.name)))
                if (pair and pair.exp6_alpha) or (a.exp6_alpha and b.exp6_alpha):
                    self._exp6.append((row, column, pair_potential(a, b, pair, formula)))
                if pair and pair.diffusivity and pair.temperature and pair.pressure:
                    resistance = GAS_CONSTANT * pair.temperature / (pair.pressure * pair.diffusivity)
                    measured.append((pair.temperature, row, column, resistance))
        for T in {entry[0] for entry in measured}:
            predicted = self.resistances(np.array([T]))[0]
            for _, row, column, resistance in (entry for entry in measured if entry[0] == T):
                self._scale[row, column] *= resistance / predicted[row, column]
                self._scale[column, row] = self._scale[row, column]

    def _omega(self, T: Array) -> Array:
        _, epsilon, delta = self._interactions
        z = T[:, None] / epsilon
        if self._formula == "ramshaw-chang":
            return np.asarray(4 / (1 + 2 * z) ** 2 + z**-0.145)  # eq. (24)
        omega, by_dipole = np.empty_like(z), np.argsort(delta)
        step = max(256, _CACHED_VALUES // max(len(T), 1))
        rows = _CACHED_VALUES // min(step, len(epsilon))
        for pairs in (by_dipole[start : start + step] for start in range(0, len(epsilon), step)):
            for part in (slice(start, start + rows) for start in range(0, len(T), rows)):
                omega[part, pairs] = omega_table.omega11(z[part].take(pairs, axis=1), delta[pairs])
        return omega

    def cross_sections(self, T: Array) -> Array:
        """sigma_ij^2 Omega_ij in m^2, for a vector of temperatures: (temperatures, kinds, kinds)."""
        areas = np.take(self._interactions.diameter**2 * self._omega(T), self._slots, axis=1)
        for row, column, potential in self._exp6:
            areas[:, row, column] = areas[:, column, row] = potential.diameter**2 * collision_integral(potential, T)
        return areas

    def resistances(self, T: Array) -> Array:
        """1 / (c D_ij) for a vector of temperatures: (temperatures, kinds, kinds)."""
        values = self.cross_sections(T)
        values *= self._scale
        values /= np.sqrt(T)[:, None, None]
        return values

    def by_species(self, matrices: Array) -> Array:
        """Spread matrices over kinds to matrices over species."""
        if self.size == len(self.kinds):
            return matrices
        return matrices.take(self.kinds, axis=-1).take(self.kinds, axis=-2)

    def check_range(self, T: Array) -> None:
        """Warn if any pair at any of the temperatures lies outside the table of collision integrals."""
        if self._formula != "chapman-enskog" or not T.size or len(self._exp6) == self.size * (self.size + 1) // 2:
            return
        _, epsilon, delta = self._interactions
        low, high = omega_table.LOWEST * epsilon.max(), omega_table.HIGHEST * epsilon.min()
        if T.min() < low or T.max() > high:
            warn(
                f"some temperatures lie outside {low:.4g} to {high:.5g} K, where T* of every pair is within the "
                f"collision integrals' range of {omega_table.LOWEST:g} to {omega_table.HIGHEST:g}. Treat those D_ij "
                "as extrapolated, and check that the temperature is in kelvin."
            )
        if delta.max() > omega_table.LARGEST_DIPOLE:
            warn(
                f"a pair has a reduced dipole of {delta.max():.3g}, outside the collision integrals' range of 0 to "
                f"{omega_table.LARGEST_DIPOLE:g}. Its D_ij is extrapolated."
            )
