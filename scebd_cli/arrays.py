"""Array types, and the checks that public functions run on their arguments."""

from collections.abc import Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from scebd_cli.errors import InputError
from scebd_cli.labels import axis_labels, species_order

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

NEGATIVE_ROUND_OFF = 1e-6
SUM_ROUND_OFF = 2e-3
_EXACT_SUM = 2e-15
COLDEST, HOTTEST = 1e-2, 1e7  # K
LOWEST_PRESSURE, HIGHEST_PRESSURE = 1e-20, 1e15  # Pa


def is_count(value: object) -> bool:
    """Whether a value is a whole number of at least 1. True is not."""
    return isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= 1


def as_array(values: ArrayLike, name: str) -> Array:
    """Convert to floats, without a copy where possible."""
    if type(values) is np.ndarray and values.dtype == np.float64:
        return values
    if type(values) is float:
        return np.array(values)
    if hasattr(values, "mask") and np.ma.is_masked(values):
        raise InputError(f"{name} has masked entries. Fill them or leave those cells out.")
    try:
        if not np.iscomplexobj(values):
            return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError):
        pass
    raise InputError(f"{name} must be a real number or a rectangular array of them.")


def refuse(bad: NDArray[Any], values: Array, name: str, rule: str) -> None:
    """Raise for the first entry at which `bad` is true, naming its index."""
    if bad.any():
        index = np.unravel_index(np.argmax(bad), bad.shape)
        place = f" at index {[int(i) for i in index]}" if index else ""
        raise InputError(f"{name}{place} is {values[index]:g}: {rule}.")


def finite(values: ArrayLike, name: str) -> Array:
    """An array with no NaN or infinity."""
    array = as_array(values, name)
    refuse(~np.isfinite(array), array, name, "it must be finite")
    return array


def positive(values: ArrayLike, name: str) -> Array:
    """An array of finite values above zero."""
    array = as_array(values, name)
    refuse(~((array > 0) & (array < np.inf)), array, name, "it must be positive and finite")
    return array


def _bounded(values: ArrayLike, name: str, low: float, high: float, rule: str) -> Array:
    """An array of values from `low` to `high`, which are positive."""
    array = as_array(values, name)
    if array.size == 1:  # min and max would take ten times as long
        inside = low <= array.item() <= high
    else:
        inside = low <= array.min(initial=high) and array.max(initial=low) <= high
    if not inside:
        positive(array, name)
        refuse((array < low) | (array > high), array, name, rule)
    return array


def temperatures(values: ArrayLike) -> Array:
    """An array of absolute temperatures, within bounds that keep every formula finite."""
    return _bounded(values, "temperature", COLDEST, HOTTEST, "give it in kelvin, from 0.01 to 1e7")


def pressures(values: ArrayLike) -> Array:
    """An array of absolute pressures, within bounds that keep every formula finite."""
    return _bounded(values, "pressure", LOWEST_PRESSURE, HIGHEST_PRESSURE, "give it in pascal, from 1e-20 to 1e15")


def temperature_bounds(values: ArrayLike, name: str) -> tuple[float, float]:
    """The lowest and the highest temperature of a range."""
    ends = temperatures(values)
    if ends.shape != (2,) or ends[0] > ends[1]:
        raise InputError(f"{name} is {values!s}, but must be (lowest, highest) in kelvin.")
    return float(ends[0]), float(ends[1])


def per_species(values: ArrayLike, species: Sequence[str], name: str) -> Array:
    """An array whose last axis runs over these species. Labelled entries, as in a DataFrame, are put in their order."""
    array = as_array(values, name)
    count = len(species)
    if array.shape[-1:] != (count,):
        raise InputError(f"{name} has shape {array.shape}, but its last axis must run over the {count} species.")
    if array is values:  # a plain array has no labels
        return array
    order = species_order(axis_labels(values), species, name)
    return array if order is None else array[..., order]


def per_pair(values: ArrayLike, species: Sequence[str], name: str) -> Array:
    """Finite matrices. If they have a row and a column for each species, labelled ones are put in that order."""
    array = finite(values, name)
    if array.shape[-2:] != (len(species), len(species)):
        return array
    row_labels, column_labels = axis_labels(values, -2), axis_labels(values, -1)
    # An axis without labels is taken to be in the other's order.
    columns = species_order(column_labels or row_labels, species, name)
    rows = species_order(row_labels or column_labels, species, name)
    if rows is not None:
        array = array[..., rows, :]
    if columns is not None:
        array = array[..., columns]
    return array


def fractions(values: ArrayLike, species: Sequence[str], name: str = "mole fraction") -> Array:
    """Fractions with their round-off removed: none negative, and summing to one."""
    x = per_species(values, species, f"the {name} array")
    ones = np.ones(len(species))
    lowest = x.min(initial=0.0)
    total = np.asarray(x @ ones)
    worst_sum_error = np.abs(total - 1).max(initial=0.0)
    if lowest >= 0 and worst_sum_error < _EXACT_SUM:
        return x
    if not (lowest >= -NEGATIVE_ROUND_OFF and worst_sum_error <= SUM_ROUND_OFF):
        _refuse_fractions(x, total, name)
    if lowest < 0:
        x = np.maximum(x, 0.0)
        total = np.asarray(x @ ones)
    return np.multiply(x, (1 / total)[..., None])


def _refuse_fractions(x: Array, total: Array, name: str) -> None:
    finite(x, name)
    refuse(x < -NEGATIVE_ROUND_OFF, x, name, f"it is negative beyond round-off ({NEGATIVE_ROUND_OFF:g})")
    refuse(total <= 0, total, f"the sum of {name}s", "they are all zero, but one species must be present")
    refuse(np.abs(total - 1) > SUM_ROUND_OFF, total, f"the sum of {name}s", "it must be 1, so divide by the sum")


def common_shape(**shapes: tuple[int, ...]) -> tuple[int, ...]:
    """Broadcast the leading shapes of the named arguments."""
    different = set(shapes.values()) - {()}
    if len(different) <= 1:  # the usual case, for which broadcast_shapes is slow
        return different.pop() if different else ()
    try:
        return np.broadcast_shapes(*different)
    except ValueError:
        given = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(
            f"the leading axes do not broadcast: {given}. For three directions per cell, use x (cells, 1, N), "
            "forces (cells, 3, N) and temperature (cells, 1)."
        ) from None
