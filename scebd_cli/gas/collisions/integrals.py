"""Collision integrals: cross sections averaged over a Maxwell distribution."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, positive, refuse
from scebd_cli.errors import InputError
from scebd_cli.gas.collisions.potentials import Potential
from scebd_cli.gas.collisions.scattering import cross_sections

HIGHEST_L, HIGHEST_S = 13, 25
_BLOCK = 1.25  # energies lie on one fixed grid in ln E, in blocks this wide, so the integrals are smooth in T


@lru_cache(maxsize=4096)
def _block_of_cross_sections(potential: Potential, block: int) -> tuple[Array, Array]:
    parts = potential.orientations()
    count = 32 if len(parts) == 1 else 10  # averaging smooths the kink at the onset of orbiting
    energies = np.exp(_BLOCK * (block + np.arange(count) / count))
    return energies, np.asarray(sum(w * cross_sections(part, energies, HIGHEST_L) for w, part in parts))


def thermal_averages(potential: Potential, reduced_temperature: Array, powers: list[int]) -> Array:
    """The integrals of exp(-g^2) g^(2s + 3) Q(l) dg, with Q over pi diameter^2: shape (..., l, s in powers)."""
    name = "the reduced temperature T / well_depth"
    extreme = (reduced_temperature < 1e-4) | (reduced_temperature > 1e6)
    refuse(extreme, reduced_temperature, name, "the quadrature covers 1e-4 to 1e6")
    T, s = reduced_temperature.ravel(), np.array(powers)
    total = np.zeros((T.size, HIGHEST_L + 1, s.size))
    if T.size:
        first, last = (math.floor(math.log(E) / _BLOCK) for E in (2e-4 * T.min(), 100 * T.max()))
        for block in range(first, last + 1):
            energies, Q = _block_of_cross_sections(potential, block)
            z = (energies / T[:, None])[..., None]
            total += Q.T @ (_BLOCK / len(energies) / 2 * np.exp((s + 2) * np.log(z) - z))
    return total.reshape(reduced_temperature.shape + total.shape[1:])


def collision_integral(potential: Potential, temperature: ArrayLike, l: int = 1, s: int = 1) -> Array:  # noqa: E741
    """Omega(l, s)*: the collision integral over that of hard spheres of the potential's diameter.

    The temperature is in the unit of the well depth, so a default potential takes T* itself.

    >>> from scebd_cli import LennardJones
    >>> round(float(collision_integral(LennardJones(), 10.0, 2, 2)), 4)
    0.8244
    """
    if l not in range(1, HIGHEST_L + 1) or s not in range(1, HIGHEST_S + 1):
        raise InputError(f"Omega({l}, {s}) is not available: l runs from 1 to {HIGHEST_L} and s from 1 to {HIGHEST_S}.")
    reduced = np.asarray(positive(temperature, "temperature") / potential.well_depth)
    hard_sphere = math.factorial(s + 1) / 2 * (1 - (1 + (-1) ** l) / (2 * (l + 1)))
    return np.asarray(thermal_averages(potential, reduced, [s])[..., l, 0] / hard_sphere)
