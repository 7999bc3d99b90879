"""The shipped table of reduced collision integrals, which serves every Lennard-Jones and Stockmayer pair.

The nodes are Chebyshev points in ln T* and in the reduced dipole, so one polynomial passes through all the values of
an integral. They reach a decade beyond the supported range of T* on each side, which keeps D_ij smooth across its
edges. `make_table.py` writes the table.
"""

from functools import cache
from importlib import resources

import numpy as np
from numpy.polynomial import chebyshev

from scebd_cli.arrays import Array
from scebd_cli.gas.collisions.integrals import hard_sphere_average, thermal_averages
from scebd_cli.gas.collisions.potentials import LennardJones, Potential, Stockmayer

FILE_NAME = "omega.npy"  # (reduced dipoles, reduced temperatures, integrals)
TABLE_ORDER = 6  # the binary schemes' default. Its 49 integrals begin with the 16 of the third order.
LOWEST, HIGHEST, LARGEST_DIPOLE = 0.1, 1000.0, 2.5  # the supported range of T* and of the reduced dipole

_CENTRE, _HALF_WIDTH = np.log(10.0), np.log(1000.0)
_T_NODES, _DIPOLE_NODES = chebyshev.chebpts2(79), chebyshev.chebpts2(15)
REDUCED_TEMPERATURES = np.exp(_CENTRE + _HALF_WIDTH * _T_NODES)
REDUCED_DIPOLES = LARGEST_DIPOLE * (_DIPOLE_NODES + 1) / 2

_MANY_PAIRS = 20_000  # from here, short pieces of the polynomial repay their set-up
_PIECES = 2048
_VALUES_AT_A_TIME = 2048  # so that their polynomials stay in the cache


def integrals_of_order(order: int) -> list[tuple[int, int]]:
    """The (l, s) of the integrals that a Sonine order needs. Those of the lower orders come first.

    >>> integrals_of_order(1)
    [(1, 1), (1, 2), (1, 3), (2, 2)]
    """
    needed = [(ell, s) for ell in range(1, order + 2) for s in range(ell, 2 * order + 3 - ell)]
    return sorted(needed, key=lambda indices: ((sum(indices) - 1) // 2, indices))


@cache
def _coefficients(count: int, stride: int) -> Array:
    """Chebyshev coefficients of ln Omega* for the first `count` integrals, through every `stride`th node in T*.

    The shape is (dipole terms, temperature terms, integrals).
    """
    with resources.files("scebd_cli.gas.collisions").joinpath(FILE_NAME).open("rb") as stream:
        values = np.load(stream)[:, ::stride, :count]
    nodes = _T_NODES[::stride]
    in_temperature = np.linalg.solve(_polynomials(nodes, len(nodes)).T, np.log(values))
    by_dipole = in_temperature.reshape(len(_DIPOLE_NODES), -1)
    in_both = np.linalg.solve(_polynomials(_DIPOLE_NODES, len(_DIPOLE_NODES)).T, by_dipole)
    return np.asarray(in_both, dtype=np.float64).reshape(values.shape)


def _polynomials(u: Array, count: int) -> Array:
    """The first Chebyshev polynomials, continued as straight lines outside [-1, 1]: (count, *u.shape)."""
    inside = np.clip(u, -1.0, 1.0)
    twice = 2 * inside
    values = np.empty((count, *u.shape))
    values[0], values[1] = 1.0, inside
    for k in range(2, count):
        np.multiply(twice, values[k - 1], out=values[k])
        values[k] -= values[k - 2]
    beyond = u - inside
    if beyond.any():
        for k in range(1, count):
            values[k] *= 1 + k**2 * np.abs(beyond)  # at either end, T_k grows outwards by k^2 times its value
    return values


def _interpolate(reduced_temperature: Array, reduced_dipole: Array, coefficients: Array) -> Array:
    """The integrals that have these coefficients: (temperatures, pairs, integrals)."""
    dipole_terms, temperature_terms, count = coefficients.shape
    nonpolar_terms = np.tensordot(_polynomials(np.array([-1.0]), dipole_terms)[:, 0], coefficients, axes=1)

    logarithms = np.empty((*reduced_temperature.shape, count))
    pairs_at_a_time = max(1, _VALUES_AT_A_TIME // max(1, len(reduced_temperature)))
    for first_row in range(0, len(reduced_temperature), _VALUES_AT_A_TIME):
        for first_pair in range(0, len(reduced_dipole), pairs_at_a_time):
            pairs = slice(first_pair, first_pair + pairs_at_a_time)
            block = slice(first_row, first_row + _VALUES_AT_A_TIME), pairs
            basis = _polynomials((np.log(reduced_temperature[block]) - _CENTRE) / _HALF_WIDTH, temperature_terms)
            values = np.tensordot(basis, nonpolar_terms, axes=(0, 0))
            polar = np.flatnonzero(reduced_dipole[pairs])
            if polar.size:
                dipole_basis = _polynomials(2 * reduced_dipole[pairs][polar] / LARGEST_DIPOLE - 1, dipole_terms)
                polar_terms = np.tensordot(dipole_basis, coefficients, axes=(0, 0))
                values[:, polar] = (basis[..., polar].T @ polar_terms).swapaxes(0, 1)
            logarithms[block] = values
    return np.exp(logarithms, out=logarithms)


def interpolate(reduced_temperature: Array, reduced_dipole: Array, order: int) -> Array:
    """The `integrals_of_order`, for T* of shape (temperatures, pairs) and one reduced dipole per pair.

    The result has the shape (temperatures, pairs, integrals).
    """
    return _interpolate(reduced_temperature, reduced_dipole, _coefficients(count=(order + 1) ** 2, stride=1))


def omega11(reduced_temperature: Array, reduced_dipole: Array) -> Array:
    """Omega(1,1)* alone, in the shape of T*: (temperatures, pairs).

    Every other node is enough for D_ij, to 1e-5. Thermal diffusion needs them all, as it rests on small differences.
    """
    coefficients = _coefficients(count=1, stride=2)
    if len(reduced_dipole) < _MANY_PAIRS:
        return _interpolate(reduced_temperature, reduced_dipole, coefficients)[..., 0]
    omega = _nonpolar_by_pieces(reduced_temperature)
    beyond = (reduced_temperature < REDUCED_TEMPERATURES[0]) | (reduced_temperature > REDUCED_TEMPERATURES[-1])
    others = np.flatnonzero((reduced_dipole != 0) | beyond.any(axis=0))
    omega[:, others] = _interpolate(reduced_temperature[:, others], reduced_dipole[others], coefficients)[..., 0]
    return omega


@cache
def _pieces() -> Array:
    """The nonpolar Omega(1,1)* as a quartic on each short piece of ln T*, good to round-off: (powers, pieces)."""
    within = (chebyshev.chebpts1(5) + 1) / 2
    u = 2 * (np.arange(_PIECES) + within[:, None]) / _PIECES - 1
    omega = omega11(np.exp(_CENTRE + _HALF_WIDTH * u), np.zeros(_PIECES))
    return np.asarray(np.linalg.solve(np.vander(within), omega))


def _nonpolar_by_pieces(reduced_temperature: Array) -> Array:
    """`omega11` without dipoles, within the table's nodes. For millions of pairs it is ten times as fast."""
    flat = reduced_temperature.ravel()
    omega = np.zeros(flat.size)
    for start in range(0, flat.size, 8 * _VALUES_AT_A_TIME):
        part = slice(start, start + 8 * _VALUES_AT_A_TIME)
        place = (np.log(flat[part]) - (_CENTRE - _HALF_WIDTH)) * (_PIECES / 2 / _HALF_WIDTH)
        piece = np.clip(place, 0, _PIECES - 1).astype(np.intp)
        place -= piece
        values = omega[part]  # a view
        for coefficient in _pieces():  # Horner's rule
            values *= place
            values += coefficient.take(piece)
    return omega.reshape(reduced_temperature.shape)


def by_quadrature(potential: Potential, reduced_temperature: Array, order: int) -> Array:
    """The `integrals_of_order` of any potential, without the table: (..., integrals)."""
    averages = thermal_averages(potential, reduced_temperature, list(range(2 * order + 2)))
    columns = [averages[..., ell, s] / hard_sphere_average(ell, s) for ell, s in integrals_of_order(order)]
    return np.stack(columns, axis=-1)


def reduced_integrals(potential: Potential, T: Array, order: int) -> Array:
    """The `integrals_of_order` at temperatures in K, from the table wherever it has them: (..., integrals)."""
    reduced_T = np.asarray(T / potential.well_depth)
    dipole = potential.reduced_dipole if isinstance(potential, Stockmayer) else 0.0
    if type(potential) not in (LennardJones, Stockmayer) or order > TABLE_ORDER or not 0 <= dipole <= LARGEST_DIPOLE:
        return by_quadrature(potential, reduced_T, order)
    vector = reduced_T.ravel()
    integrals = interpolate(vector[:, None], np.array([dipole]), order)[:, 0]
    outside = (vector < LOWEST) | (vector > HIGHEST)
    if outside.any():
        integrals[outside] = by_quadrature(potential, vector[outside], order)
    return integrals.reshape(*reduced_T.shape, integrals.shape[-1])
