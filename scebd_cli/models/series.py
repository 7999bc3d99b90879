"""Smooth functions of temperature as Chebyshev series in ln T, so that a batch costs one matrix product."""

from collections.abc import Callable

import numpy as np

from scebd_cli.arrays import Array

_ORIGIN = 280.0  # K. Each panel spans a factor e from here, so that three cover a flame.
_TERMS = 16
_TOLERANCE = 1e-11
_ORDERS = np.arange(_TERMS)
_ANGLES = np.pi * (_ORDERS + 0.5) / _TERMS
_NODES = np.cos(_ANGLES)
_TRANSFORM = np.cos(np.outer(_ORDERS, _ANGLES)) * np.where(_ORDERS, 2, 1)[:, None] / _TERMS


def panel_position(T: Array) -> Array:
    """The whole part is a temperature's panel, and the fraction its place in it."""
    return np.log(T / _ORIGIN)


def _terms_needed(sizes: Array) -> int:
    return int(np.flatnonzero(sizes > _TOLERANCE).max(initial=0)) + 1


class TemperatureSeries:
    """An array-valued function of T, expanded panel by panel on first use to a relative error of about 1e-11.

    `function` maps a vector of temperatures to an array with the temperatures along its first axis. The caches are
    replaced and never changed, so threads may share a series.
    """

    def __init__(self, function: Callable[[Array], Array]) -> None:
        self._function = function
        self._panels: dict[int, tuple[Array, Array]] = {}
        self._points: dict[float, Array] = {}

    def _panel(self, number: int) -> tuple[Array, Array]:
        """A panel's coefficients, and each term's largest size relative to the function."""
        if panel := self._panels.get(number):
            return panel
        values = self._function(_ORIGIN * np.exp(number + (_NODES + 1) / 2))
        terms = np.tensordot(_TRANSFORM, values, axes=1)
        scale = terms[0] if values.min() > 0 else np.abs(values).max()
        sizes = np.array([np.abs(term / scale).max() for term in terms])
        count = min(_TERMS, _terms_needed(sizes) + 1)
        panel = terms[:count].copy(), sizes[:count]
        self._panels = {**self._panels, number: panel}
        return panel

    def _point(self, T: float) -> Array:
        value = self._points.get(T)
        if value is None:
            value = self._function(np.array([T]))
            self._points = dict([*self._points.items(), (T, value)][-4:])
        return value

    def expand(self, T: Array) -> tuple[Array, Array]:
        """A basis (cells, terms) and coefficients (terms, ...), for ascending temperatures within one panel."""
        if T[0] == T[-1]:
            return np.ones((len(T), 1)), self._point(float(T[0]))
        position = panel_position(T)
        number = int(np.floor(position[len(T) // 2]))
        terms, sizes = self._panel(number)
        u = 2 * (position - number) - 1
        if len(T) >= 64:  # sorted cells span a small part of the panel, on which fewer terms do
            middle, half = (u[-1] + u[0]) / 2, max((u[-1] - u[0]) / 2, 1e-14)
            angles = np.arccos(np.clip(middle + half * _NODES, -1.0, 1.0))
            narrow = _TRANSFORM @ np.cos(angles[:, None] * _ORDERS[: len(sizes)])
            narrow = narrow[: _terms_needed(np.abs(narrow) @ sizes)]
            terms = (narrow @ terms.reshape(len(terms), -1)).reshape(-1, *terms.shape[1:])
            u = (u - middle) / half
        basis = np.ones((len(terms), len(T)))
        basis[1:2] = u
        u = 2 * u
        for k in range(2, len(terms)):
            basis[k] = u * basis[k - 1] - basis[k - 2]
        return basis.T, terms

    def from_panel(self, T: float) -> Array:
        """The value at one temperature, from its panel's series: cheaper than the function when asked often."""
        number, place = divmod(float(panel_position(np.array(T))), 1.0)
        terms = self._panel(int(number))[0]
        return np.asarray(evaluate(np.cos(_ORDERS[None, : len(terms)] * np.arccos(2 * place - 1)), terms)[0])

    def __call__(self, T: Array) -> Array:
        """The values at ascending temperatures within one panel."""
        return evaluate(*self.expand(T))


def evaluate(basis: Array, terms: Array) -> Array:
    """Sum a series: (cells, ...)."""
    return np.asarray(np.dot(basis, terms.reshape(len(terms), -1)).reshape(len(basis), *terms.shape[1:]))
