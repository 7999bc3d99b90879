"""Binary thermal diffusion: the factor alpha_T by each scheme, and the driving force that it gives."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, common_shape, fractions, temperatures
from scebd_cli.errors import InputError, listing, one_of
from scebd_cli.gas.mixture import Mixture
from scebd_cli.models.soret import g_scheme
from scebd_cli.models.soret.chapman_cowling import binary_integrals, chapman_cowling

DEFAULT_ORDER, HIGHEST_ORDER = 6, 10


def scheme_names(order: int = HIGHEST_ORDER) -> list[str]:
    """The schemes, with Chapman-Cowling up to `order`."""
    return [*(f"cc{m}" for m in range(1, order + 1)), "converged", "g1", "g2", "ig1", "ig2", "kihara1", "lorentz"]


def light_species(mixture: Mixture) -> int:
    """The position of the lighter of two species; of equal ones, the second."""
    if len(mixture) != 2:
        raise InputError(
            f"thermal diffusion needs exactly two species, but there are {len(mixture)} ({listing(mixture.names, 6)}). "
            "Choose two with --select, or select= in the library."
        )
    return int(mixture.molar_masses[1] <= mixture.molar_masses[0])


class Schemes:
    """Every scheme's alpha_T at a set of states. A scheme that has no value at a state gives NaN there."""

    def __init__(self, mixture: Mixture, x: ArrayLike, T: ArrayLike, order: int) -> None:
        self._light = light_species(mixture)
        if order not in range(1, HIGHEST_ORDER + 1):
            raise InputError(f"order is {order}, but must be a whole number from 1 to {HIGHEST_ORDER}.")
        self._x, T = fractions(x, mixture.names), temperatures(T)
        common_shape(x=self._x.shape[:-1], temperature=T.shape)
        self._order = int(order)
        self._integrals = binary_integrals(mixture, T, max(self._order, 2))
        self.C = g_scheme.ratio_c(self._integrals)

    @cached_property
    def _implicit_c(self) -> Array:
        return g_scheme.implicit_c(self._integrals, self._x[..., 0])

    def __getitem__(self, scheme: str) -> Array:
        integrals, x1 = self._integrals, self._x[..., 0]
        if scheme == "lorentz":
            return (1 if self._light else -1) * g_scheme.lorentz(self.C, self._x[..., 1 - self._light])
        order = self._order if scheme == "converged" else int(scheme.lstrip("ciharkg"))
        if scheme == "kihara1":  # Kihara sets B* to the 5/4 of Maxwellian molecules
            omega = integrals.unlike.copy()
            omega[..., 1, 3] = 5 * omega[..., 1, 2] - 15 / 4 * omega[..., 1, 1]
            integrals = integrals._replace(unlike=omega)
        alpha = chapman_cowling(integrals, x1, order)
        if scheme.startswith(("g", "ig")):  # eqs. (3), (18) and (19)
            return alpha * g_scheme.correction(self.C if scheme[0] == "g" else self._implicit_c, order)
        return alpha


def thermal_diffusion_factor(
    mixture: Mixture, x: ArrayLike, T: ArrayLike, scheme: str = "converged", order: int = DEFAULT_ORDER
) -> Array:
    """alpha_T of a binary gas, positive where the first species gathers on the cold side.

    At steady state grad x_1 = -alpha_T x_1 x_2 grad ln T. `x` has shape (..., 2). `scheme` is cc1 to cc10,
    converged (which is Chapman-Cowling at `order`), g1, g2, ig1, ig2, kihara1 or lorentz.

    >>> from scebd_cli import load_mixture
    >>> gas = load_mixture("svehla", select=["Ar", "He"])
    >>> round(float(thermal_diffusion_factor(gas, [0.5, 0.5], 300, "cc2")), 3)
    0.417
    """
    one_of("scheme", scheme, scheme_names())
    alpha = Schemes(mixture, x, T, int(scheme[2:]) if scheme.startswith("cc") else order)[scheme]
    if np.isnan(alpha).any():
        why = "it diverges without the heavy species" if scheme == "lorentz" else "no power law solves eq. (9)"
        raise InputError(f"scheme {scheme} has no value at some of these states: {why}. Use g2 or converged.")
    return alpha


def thermal_diffusion_ratios(
    mixture: Mixture, x: ArrayLike, T: ArrayLike, scheme: str = "converged", order: int = DEFAULT_ORDER
) -> Array:
    """The K_i of `driving_forces` for a binary gas, of shape (..., 2): K_1 = -K_2 = alpha_T x_1 x_2."""
    ratio = thermal_diffusion_factor(mixture, x, T, scheme, order) * fractions(x, mixture.names).prod(axis=-1)
    return np.stack([ratio, -ratio], axis=-1)
