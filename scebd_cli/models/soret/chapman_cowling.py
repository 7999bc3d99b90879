"""The binary thermal diffusion factor in Chapman and Cowling's approximations."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.gas.collisions.brackets import bracket_coefficients
from scebd_cli.gas.collisions.integrals import thermal_averages
from scebd_cli.gas.mixture import Mixture


class Integrals(NamedTuple):
    """Omega(l, r) of the three pairs of a binary gas, each of shape (..., l, r), without their common factor."""

    first: Array
    second: Array
    unlike: Array
    share: float  # m_2 / (m_1 + m_2)


def binary_integrals(mixture: Mixture, T: Array, order: int) -> Integrals:
    """The collision integrals that the approximations up to `order` need."""

    def omega(i: int, j: int) -> Array:
        potential = mixture.potential(mixture.names[i], mixture.names[j])
        averages = thermal_averages(potential, np.asarray(T / potential.well_depth), list(range(2 * order + 2)))
        speed = np.sqrt(1 / mixture.molar_masses[i] + 1 / mixture.molar_masses[j])
        return np.asarray(speed * (potential.diameter * 1e10) ** 2 * averages)

    return Integrals(omega(0, 0), omega(1, 1), omega(0, 1), float(mixture.molar_masses[1] / mixture.molar_masses.sum()))


@lru_cache(maxsize=256)
def _coefficients(order: int, share: float, same: bool) -> Array:
    return bracket_coefficients(order, share, same=same)


def chapman_cowling(integrals: Integrals, x1: Array, order: int) -> Array:
    """alpha_T at one order, positive where the first species gathers on the cold side.

    Without diffusion the Sonine terms of order zero vanish. The others follow from the heat-conduction equations,
    and the momentum equation then gives the composition gradient that balances them. Each species' equations are
    divided by its mole fraction, which keeps the limits x1 = 0 and 1 regular.
    """

    def bracket(omega: Array, share: float, same: bool) -> Array:
        weights = _coefficients(order, share, same)
        return np.tensordot(omega[..., : order + 2, : 2 * order + 2], weights, axes=([-2, -1], [2, 3]))

    share = integrals.share
    like1, like2 = (bracket(omega, 0.5, True) + bracket(omega, 0.5, False) for omega in integrals[:2])
    own1, own2 = bracket(integrals.unlike, share, True), bracket(integrals.unlike, 1 - share, True)
    cross = bracket(integrals.unlike, share, False)
    a = x1[..., None, None]
    b = 1 - a
    blocks = [a * like1 + b * own1, b * cross, a * np.swapaxes(cross, -1, -2), b * like2 + a * own2]
    A, B, C, D = (block[..., 1:, 1:] for block in np.broadcast_arrays(*blocks))
    speeds = np.array([1.0, np.sqrt((1 - share) / share)])  # sqrt(2 k T / m_i), over the first's
    heat = np.zeros((2 * order, 1))
    heat[[0, order], 0] = -15 / 4 * speeds
    terms = np.linalg.solve(np.block([[A, B], [C, D]]), heat)[..., 0]
    friction = own1[..., 0, 1:] * terms[..., :order] + cross[..., 0, 1:] * terms[..., order:]
    return np.asarray(-2 / 3 * friction.sum(axis=-1))
