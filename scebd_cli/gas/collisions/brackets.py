"""Bracket integrals of Sonine polynomials at any order, from one generating function.

Write each colliding velocity as a = alpha G + beta g before the collision and b = gamma G + delta g' after it, with
the centre-of-mass velocity G and the relative velocities g and g'. Averaging the Sonine generating functions
(1 - s)^(-5/2) exp(-a^2 s / (1 - s)) a and its twin in t and b over G gives, with c = cos(chi),

    D^(-5/2) exp(-g^2 X / D) (3 alpha gamma / 2 + g^2 Y / D)

where D, X and Y are the polynomials in s, t and c below. The coefficient of s^p t^q g^(2r) c^l, times 8, multiplies
Omega(l, r) in the bracket [S_p a, S_q b]. See Chapman and Cowling (1970), chapter 9, for the definitions.
"""

import numpy as np

from scebd_cli.arrays import Array

_Polynomial = dict[tuple[int, int, int], float]  # powers of s, t and c


def _times(series: Array, polynomial: _Polynomial) -> Array:
    """Multiply a truncated power series in s, t and c by a short polynomial."""
    product = np.zeros_like(series)
    P, Q, L = series.shape
    for (p, q, c), coefficient in polynomial.items():
        product[p:, q:, c:] += coefficient * series[: P - p, : Q - q, : L - c]
    return product


def _over(series: Array, one_minus_D: _Polynomial, power: float) -> Array:
    """series / D^power, by the binomial series."""
    total, term = series.copy(), series
    for k in range(1, 2 * len(series)):
        term = _times(term, one_minus_D) * (power + k - 1) / k
        total += term
    return total


def bracket_coefficients(order: int, share: float, *, same: bool) -> Array:
    """The weights of Omega(l, r) in [S_p C_1, S_q C_1]_12 if `same`, else in [S_p C_1, S_q C_2]_12: (p, q, l, r).

    `share` is m_2 / (m_1 + m_2), p and q run from 0 to `order`, l to `order` + 1 and r to 2 `order` + 1.
    """
    alpha, beta = np.sqrt(1 - share), -np.sqrt(share)
    gamma, delta = (alpha, beta) if same else (-beta, alpha)
    ag, bd, b2, d2 = alpha * gamma, beta * delta, beta**2, delta**2
    one_minus_D = {(1, 0, 0): b2, (0, 1, 0): d2, (1, 1, 0): 1 - b2 - d2}
    X = {(1, 0, 0): b2, (0, 1, 0): d2, (1, 1, 0): -2 * bd**2, (1, 1, 1): -2 * ag * bd}
    Y = {
        (0, 0, 1): bd,
        (1, 0, 1): -bd * b2,
        (0, 1, 1): -bd * d2,
        (1, 1, 1): bd * (bd**2 + ag**2),
        (1, 0, 0): -ag * b2,
        (0, 1, 0): -ag * d2,
        (1, 1, 0): 2 * ag * bd**2,
    }
    term = np.zeros((order + 1, order + 1, order + 2))
    term[0, 0, 0] = 1.0
    term = _over(term, one_minus_D, 2.5)
    weights = np.zeros((*term.shape, 2 * order + 2))
    for r in range(2 * order + 1):  # the terms of the exponential
        weights[..., r] += 1.5 * ag * term
        term = _over(term, one_minus_D, 1.0)
        weights[..., r + 1] += _times(term, Y)
        term = -_times(term, X) / (r + 1)
    return 8 * weights
