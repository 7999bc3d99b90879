"""Molar masses from elemental compositions."""

from collections.abc import Mapping
from functools import cache

from scebd_cli.constants import ELECTRON_MOLAR_MASS, GRAM
from scebd_cli.errors import InputError


@cache
def atomic_weights() -> dict[str, float]:
    """Standard atomic weights in g/mol by symbol, with D, T (Cantera's Tr) and the electron E."""
    import periodictable

    weights = {element.symbol: float(element.mass) for element in periodictable.elements if element.number}
    deuterium, tritium = float(periodictable.D.mass), float(periodictable.T.mass)
    return weights | {"D": deuterium, "T": tritium, "Tr": tritium, "E": ELECTRON_MOLAR_MASS / GRAM}


@cache
def _symbols_by_name() -> dict[str, str]:
    import periodictable

    symbols = {element.name.lower(): element.symbol for element in periodictable.elements if element.number}
    return symbols | {"deuterium": "D", "tritium": "T", "electron": "E", "aluminum": "Al", "cesium": "Cs"}


def standard_symbol(written: str, *, exact: bool = False) -> str | None:
    """The symbol of a standard element, from its name or its symbol. Unless `exact`, a symbol's case does not count.

    >>> standard_symbol("argon"), standard_symbol("AR"), standard_symbol("AR", exact=True)
    ('Ar', 'Ar', None)
    """
    symbol = written if exact else written.capitalize()
    return symbol if symbol in atomic_weights() else _symbols_by_name().get(written.lower())


def mass_and_charge(composition: Mapping[str, float], custom: Mapping[str, float]) -> tuple[float, float]:
    """The molar mass in g/mol and the charge, from counts by symbol. `custom` weights come before the standard ones."""
    mass = 0.0
    for symbol, count in composition.items():
        weight = custom.get(symbol, atomic_weights().get(symbol.capitalize()))
        if count and weight is None:
            raise InputError(f"unknown element '{symbol}'. Declare it, with its atomic weight, among the elements.")
        if count < 0 and symbol != "E":
            raise InputError(f"the count of element {symbol} is negative. Only electrons, E, can be missing.")
        mass += count * (weight or 0.0)
    if mass <= 0:
        raise InputError("the composition has no elements, so there is no molar mass. Add them.")
    return mass, 0.0 - composition.get("E", 0.0)
