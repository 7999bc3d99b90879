"""Molar masses from elemental compositions."""

from collections.abc import Mapping
from functools import cache

from scebd_cli.constants import ELECTRON_MOLAR_MASS, GRAM
from scebd_cli.errors import InputError


@cache
def atomic_weights() -> dict[str, float]:
    """Standard atomic weights in g/mol by upper-case symbol, with D, T (Cantera's Tr) and the electron E."""
    import periodictable

    weights = {element.symbol.upper(): float(element.mass) for element in periodictable.elements if element.number}
    deuterium, tritium = float(periodictable.D.mass), float(periodictable.T.mass)
    return weights | {"D": deuterium, "T": tritium, "TR": tritium, "E": ELECTRON_MOLAR_MASS / GRAM}


def mass_and_charge(composition: Mapping[str, float], custom: Mapping[str, float]) -> tuple[float, float]:
    """The molar mass in g/mol and the charge, for counts and custom weights by upper-case symbol."""
    mass = 0.0
    for symbol, count in composition.items():
        weight = custom.get(symbol, atomic_weights().get(symbol))
        if count and weight is None:
            raise InputError(f"unknown element '{symbol}'. Declare it, with its atomic weight, among the elements.")
        if count < 0 and symbol != "E":
            raise InputError(f"the count of element {symbol} is negative. Only electrons, E, can be missing.")
        mass += count * (weight or 0.0)
    if mass <= 0:
        raise InputError("the composition has no elements, so there is no molar mass. Add them.")
    return mass, 0.0 - composition.get("E", 0.0)
