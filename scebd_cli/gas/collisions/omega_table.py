"""The shipped table of Omega(1,1)* for the Lennard-Jones and Stockmayer potentials.

`python -m scebd_cli.gas.collisions.omega_table > scebd_cli/gas/collisions/omega11.txt` regenerates it by
quadrature. The nodes are
Chebyshev points in ln T* and in the reduced dipole, so one polynomial passes through them all. They reach a decade
beyond the supported range on each side, which keeps D_ij smooth across its edges.
"""

import sys
from functools import cache
from importlib import resources

import numpy as np
from numpy.polynomial import chebyshev

from scebd_cli.arrays import Array
from scebd_cli.gas.collisions.integrals import collision_integral
from scebd_cli.gas.collisions.potentials import Stockmayer

LOWEST, HIGHEST, LARGEST_DIPOLE = 0.1, 1000.0, 2.5

_CENTRE, _HALF_WIDTH = np.log(10.0), np.log(1000.0)
_T_NODES, _DIPOLE_NODES = chebyshev.chebpts2(40), chebyshev.chebpts2(15)
REDUCED_TEMPERATURES = np.exp(_CENTRE + _HALF_WIDTH * _T_NODES)
REDUCED_DIPOLES = LARGEST_DIPOLE * (_DIPOLE_NODES + 1) / 2


@cache
def _coefficients() -> Array:
    """Chebyshev coefficients of ln Omega: (dipole terms, temperature terms)."""
    with resources.files("scebd_cli.gas.collisions").joinpath("omega11.txt").open() as stream:
        values = np.log(np.loadtxt(stream)[:, 1:])
    in_temperature = np.linalg.solve(chebyshev.chebvander(_T_NODES, len(_T_NODES) - 1), values)
    in_both = np.linalg.solve(chebyshev.chebvander(_DIPOLE_NODES, len(_DIPOLE_NODES) - 1), in_temperature.T)
    return np.asarray(in_both, dtype=np.float64)


def _sum_series(u: Array, terms: Array) -> Array:
    """A Chebyshev series by Clenshaw's rule, in place for speed, continued as a straight line outside [-1, 1]."""
    inside = np.clip(u, -1.0, 1.0)
    twice = 2 * inside
    last, before, spare = np.zeros((3, *np.broadcast_shapes(u.shape, terms.shape[1:])))
    for term in terms[:0:-1]:
        np.multiply(twice, last, out=spare)
        spare -= before
        spare += term
        last, before, spare = spare, last, before
    values = inside * last - before + terms[0]
    if (beyond := u - inside).any():
        k = np.arange(len(terms))
        values += beyond * np.where(u > 0, np.tensordot(k**2, terms, 1), np.tensordot(-((-1) ** k) * k**2, terms, 1))
    return np.asarray(values)


def omega11(reduced_temperature: Array, reduced_dipole: Array) -> Array:
    """Omega(1,1)* for T* of shape (temperatures, pairs) and one reduced dipole per pair."""
    dipoles, which = np.unique(reduced_dipole, return_inverse=True)
    terms = _sum_series(2 * dipoles / LARGEST_DIPOLE - 1, _coefficients()[..., None])
    u = (np.log(reduced_temperature) - _CENTRE) / _HALF_WIDTH
    return np.exp(_sum_series(u, terms.take(which, axis=1) if len(dipoles) > 1 else terms))


def main() -> None:
    """Print the table."""
    columns = [collision_integral(Stockmayer(reduced_dipole=d), REDUCED_TEMPERATURES) for d in REDUCED_DIPOLES]
    header = "T*, then Omega(1,1)* at the reduced dipoles " + " ".join(f"{d:.5f}" for d in REDUCED_DIPOLES)
    np.savetxt(sys.stdout, np.column_stack([REDUCED_TEMPERATURES, *columns]), fmt="%.7e", header=header)


if __name__ == "__main__":
    main()
