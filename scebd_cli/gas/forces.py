"""The forces that drive diffusion."""

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, common_shape, finite, fractions, per_species, pressures, temperatures
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.errors import InputError
from scebd_cli.gas.mixture import Mixture


def driving_forces(
    mixture: Mixture,
    x: ArrayLike,
    T: ArrayLike,
    p: ArrayLike = ATMOSPHERE,
    *,
    grad_x: ArrayLike | None = None,
    grad_p: ArrayLike | None = None,
    grad_T: ArrayLike | None = None,
    thermal_diffusion_ratios: ArrayLike | None = None,
    body_forces: ArrayLike | None = None,
) -> Array:
    """G_i in 1/m, by eq. (2) of Ramshaw and Chang (1996), from whichever terms are given.

    G_i = grad x_i + (x_i - y_i) grad ln p + K_i grad ln T - (rho_i F_i - y_i sum_j rho_j F_j) / p

    The mole fractions `x`, `grad_x` (1/m), the `thermal_diffusion_ratios` K_i and the `body_forces` F_i (N/kg) have
    the shape (..., N), as has the result. T (K), p (Pa), `grad_p` (Pa/m) and `grad_T` (K/m) have no species axis.
    All leading axes broadcast.

    >>> from scebd_cli import load_mixture
    >>> gas = load_mixture("ramshaw-chang", select=["H2", "N2"])
    >>> driving_forces(gas, [0.5, 0.5], 300, 1e5, grad_p=3e5).round(2).tolist()
    [1.3, -1.3]
    """
    x, T, p = fractions(x, mixture.names), temperatures(T), pressures(p)
    if (grad_T is None) != (thermal_diffusion_ratios is None):
        raise InputError("the thermal term needs both grad_T and thermal_diffusion_ratios. Give both or neither.")

    given: dict[str, Array] = {}  # each with a last axis that broadcasts against the species
    vectors = {"grad_x": grad_x, "thermal_diffusion_ratios": thermal_diffusion_ratios, "body_forces": body_forces}
    for name, values in vectors.items():
        if values is not None:
            given[name] = finite(per_species(values, mixture.names, name), name)
    for name, values in {"grad_p": grad_p, "grad_T": grad_T}.items():
        if values is not None:
            given[name] = finite(values, name)[..., None]
    shapes = {name: values.shape[:-1] for name, values in given.items()}
    cells = common_shape(x=x.shape[:-1], temperature=T.shape, pressure=p.shape, **shapes)

    G = np.zeros((*cells, len(mixture)))
    y = mixture.mass_fractions(x)
    if grad_x is not None:
        G += given["grad_x"]
    if grad_p is not None:
        G += (x - y) * given["grad_p"] / p[..., None]
    if grad_T is not None:
        G += given["thermal_diffusion_ratios"] * given["grad_T"] / T[..., None]
    if body_forces is not None:
        mean_force = np.sum(y * given["body_forces"], axis=-1, keepdims=True)
        density_over_pressure = (mixture.density(x, T, p) / p)[..., None]
        G -= density_over_pressure * y * (given["body_forces"] - mean_force)
    return G
