"""The unburnt gas: the fuel, the oxidizer and their mixture at an equivalence ratio."""

from collections.abc import Sequence
from typing import NamedTuple

from scebd_cli.arrays import Array
from scebd_cli.errors import InputError
from scebd_cli.gas.names import NameIndex
from scebd_cli.studies.amounts import AMOUNTS, by_species
from scebd_cli.studies.flame.chemistry import Solution
from scebd_cli.studies.values import Kind
from scebd_cli.units import parse_number

_AIR = {"O2": 1 / 4.76, "N2": 3.76 / 4.76}


def _has_amount(text: str) -> bool:
    return ":" in text or "=" in text


def _split(texts: list[str]) -> list[str]:
    parts: list[str] = []
    for text in texts:
        parts += AMOUNTS.read(text) if _has_amount(text) else text.split()
    return parts


STREAM = Kind(str, "NAME[:MOLES]", split=_split, repeats=True)


class FreshGas(NamedTuple):
    """The state at a flame's inlet, in K and Pa."""

    phi: float
    temperature: float
    pressure: float
    mass_fractions: Array


def _moles(parts: Sequence[str], names: Sequence[str], flag: str) -> Array:
    """A stream's amount of each species. A name alone is one mole, and air is O2 + 3.76 N2."""
    index = NameIndex(names)
    own, air = [], 0.0
    for part in parts:
        pair = part if _has_amount(part) else f"{part}:1"
        name, _, amount = pair.rpartition(":")
        if name.lower() == "air" and index.find(name) is None:
            air += parse_number(amount)
        else:
            own.append(pair)
    pairs_of_air = [f"{name}:{air * share!r}" for name, share in _AIR.items()] if air else []
    streams = [by_species(own, names, flag)] if own else []
    if pairs_of_air:
        streams.append(by_species(pairs_of_air, names, f"{flag}: air is O2 and N2"))
    if not any(stream.any() for stream in streams):
        raise InputError(f"{flag}: the amounts sum to 0. Give at least one that is positive.")
    total: Array = sum(streams[1:], start=streams[0])
    return total


def _oxygen_wanted(gas: Solution, moles: Array) -> float:
    """The oxygen atoms that would burn a stream to CO2, H2O and SO2, less those that it holds."""
    wanted = {"C": 2.0, "H": 0.5, "S": 2.0, "O": -1.0}
    by_species = [
        sum(wanted.get(element, 0.0) * count for element, count in species.composition.items())
        for species in gas.species()
    ]
    return float(moles @ by_species)


def fresh_gases(
    gas: Solution, fuel: Sequence[str], oxidizer: Sequence[str], phi: Sequence[float], T: float, p: float
) -> list[FreshGas]:
    """The mixture of two streams at each equivalence ratio."""
    fuel_moles = _moles(fuel, gas.species_names, "--fuel")
    oxidizer_moles = _moles(oxidizer, gas.species_names, "--oxidizer")
    if _oxygen_wanted(gas, fuel_moles) <= 0:
        raise InputError(f"--fuel: {' '.join(fuel)} does not burn, as it takes up no oxygen. Name a fuel, such as H2.")
    if _oxygen_wanted(gas, oxidizer_moles) >= 0:
        raise InputError(f"--oxidizer: nothing burns in {' '.join(oxidizer)}, which has no oxygen to give. Try air.")
    mixtures = []
    for ratio in phi:
        gas.set_equivalence_ratio(ratio, fuel_moles, oxidizer_moles)
        mixtures.append(FreshGas(ratio, T, p, gas.Y))
    return mixtures
