"""Smooth functions of temperature as Chebyshev series in ln T, so that a batch costs one matrix product."""

import math
from collections.abc import Callable

import numpy as np

from scebd_cli.arrays import Array

TOLERANCE = 1e-12
_ORIGIN = 280.0  # K. Each panel spans a factor e from here, so that three cover a flame.
_TERMS = 16
_ORDERS = np.arange(_TERMS)
_ANGLES = np.pi * (_ORDERS + 0.5) / _TERMS
_NODES = np.cos(_ANGLES)
_TRANSFORM = np.cos(np.outer(_ORDERS, _ANGLES)) * np.where(_ORDERS, 2, 1)[:, None] / _TERMS


def panel_position(T: Array) -> Array:
    """The whole part is a temperature's panel, and the fraction its place in it."""
    return np.log(T / _ORIGIN)


def chebyshev_basis(place: Array, count: int, scale: Array | float = 1.0) -> Array:
    """The first polynomials at places from 0 to 1, times `scale`: (cells, count)."""
    basis, twice = np.empty((count, len(place))), 4 * place - 2
    basis[0] = scale
    basis[1:2] = twice * (scale / 2)
    for k in range(2, count):
        basis[k] = twice * basis[k - 1] - basis[k - 2]
    return basis.T.copy()


def evaluate(basis: Array, terms: Array) -> Array:
    """Sum a series: (cells, ...)."""
    return np.asarray(np.dot(basis, terms.reshape(len(terms), -1)).reshape(len(basis), *terms.shape[1:]))


def _terms_needed(sizes: Array, tolerance: float) -> int:
    return int(np.flatnonzero(sizes > tolerance).max(initial=0)) + 1


class TemperatureSeries:
    """An array-valued function of T, expanded panel by panel on first use to a relative error of about 1e-12.

    `function` maps a vector of temperatures to an array with the temperatures along its first axis. The series is that
    of the function over T^exponent, which a good exponent shortens. The caches are replaced and never changed, so
    threads may share a series.
    """

    def __init__(self, function: Callable[[Array], Array], exponent: float = 0.0) -> None:
        self._function, self._exponent = function, exponent
        self._panels: dict[int, tuple[Array, Array]] = {}
        self._points: dict[float, Array] = {}

    def trend(self, position: Array) -> Array:
        """The power of T by which the series is to be multiplied, at panel positions."""
        return np.exp(self._exponent * position)

    def _panel(self, number: int) -> tuple[Array, Array]:
        """A panel's coefficients, and each term's largest size relative to the function."""
        if panel := self._panels.get(number):
            return panel
        position = number + (_NODES + 1) / 2
        values = self._function(_ORIGIN * np.exp(position))
        terms = evaluate(_TRANSFORM / self.trend(position), values)
        scale = terms[0] if values.min() > 0 else np.abs(values).max()
        sizes = np.array([np.abs(term / scale).max() for term in terms])
        count = _terms_needed(sizes, TOLERANCE)
        panel = terms[:count].copy(), sizes[:count]
        self._panels = {**self._panels, number: panel}
        return panel

    def narrowed(self, start: float, width: float, tolerance: float) -> Array:
        """The shorter series that serves for the panel positions from `start` to `start + width`."""
        terms, sizes = self._panel(math.floor(start))
        narrow = _TRANSFORM @ chebyshev_basis(start % 1 + width * (_NODES + 1) / 2, len(terms))
        return evaluate(narrow[: _terms_needed(np.abs(narrow) @ sizes, tolerance)], terms)

    def expand(self, T: Array) -> tuple[Array, Array]:
        """A basis and terms for `evaluate`, at ascending temperatures within one panel. One needs no series."""
        if T[0] != T[-1]:
            position = panel_position(T)
            number = math.floor(position[len(T) // 2])
            terms = self._panel(number)[0]
            return chebyshev_basis(position - number, len(terms), self.trend(position)), terms
        value = self._points.get(float(T[0]))
        if value is None:
            value = self._function(T[:1])
            self._points = dict([*self._points.items(), (float(T[0]), value)][-4:])
        return np.ones((len(T), 1)), value

    def __call__(self, T: Array) -> Array:
        """A new array of values, at ascending temperatures within one panel."""
        return evaluate(*self.expand(T))
