"""Catches a measured diffusivity that was typed in another unit, by comparing it with the predicted one."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from scebd_cli.constants import ATMOSPHERE
from scebd_cli.errors import listing, warn
from scebd_cli.gas.diffusivity import PairData
from scebd_cli.gas.species import FIELDS, Pair, Species

# Factors between a measurement and the prediction. Real measurements lie within about 1.3.
_SUSPECT = 2.0  # beyond this, warn if another unit explains the value
_IMPLAUSIBLE = 3.0  # beyond this, warn in any case
_EXPLAINED = 1.35  # another unit explains the value if it brings it within this


class _Reading(NamedTuple):
    """A unit in which a number may have been meant: SI = (number + zero) * size."""

    words: str
    size: float = 1.0
    zero: float = 0.0
    rarity: float = 0.0  # added to the misfit in ln D, so that the commoner slip wins a close call


_AS_GIVEN = _Reading("")
_DIFFUSIVITY_READINGS = (
    _AS_GIVEN,
    _Reading("the diffusivity is in cm2/s", 1e-4, rarity=0.2),
    _Reading("the diffusivity is in mm2/s", 1e-6, rarity=0.25),
    _Reading("the diffusivity is in units of 1e-5 m2/s", 1e-5, rarity=0.3),
    _Reading("the diffusivity is in m2/h", 1 / 3600, rarity=0.35),
    _Reading("the diffusivity is in ft2/h", 0.3048**2 / 3600, rarity=0.35),
)
_TEMPERATURE_READINGS = (
    _AS_GIVEN,
    _Reading("the temperature is in degrees Celsius", zero=273.15, rarity=0.2),
    _Reading("the temperature is in degrees Fahrenheit", 5 / 9, zero=459.67, rarity=0.35),
)
_PRESSURE_READINGS = (
    _AS_GIVEN,
    _Reading("the pressure is in atm or bar", ATMOSPHERE, rarity=0.2),
    _Reading("the pressure is in kPa", 1e3, rarity=0.2),
    _Reading("the pressure is in MPa", 1e6, rarity=0.25),
    _Reading("the pressure is in Torr", ATMOSPHERE / 760, rarity=0.25),
    _Reading("the pressure is in mbar or hPa", 1e2, rarity=0.25),
    _Reading("the pressure is in psi", 6894.757, rarity=0.3),
)
# A gas is far from dilute above this pressure in Pa, so a reading that leads there explains nothing.
_HIGHEST_PRESSURE = 6e6


def _measured_over_predicted(species: Sequence[Species], pairs: Sequence[Pair], formula: str) -> dict[Pair, float]:
    names = {pair.first for pair in pairs} | {pair.second for pair in pairs}
    return PairData([s for s in species if s.name in names], pairs, formula).measured_over_predicted


def _rarity_of_state(kelvin: float, pascal: float) -> float:
    """Like a reading's rarity: few diffusivities are measured in a cryostat, or decades away from 1 atm."""
    return (0.15 if kelvin < 150 else 0.0) + 0.08 * abs(math.log10(pascal / ATMOSPHERE))


def _likely_slip(species: Sequence[Species], pair: Pair, formula: str) -> str:
    """The units that bring a measurement closest to the prediction, in words. Empty if none brings it close."""
    assert pair.temperature is not None and pair.pressure is not None
    candidates = []
    for temperature in _TEMPERATURE_READINGS:
        kelvin = min((pair.temperature + temperature.zero) * temperature.size, FIELDS["temperature"].high)
        reread = replace(pair, temperature=kelvin)
        factor = _measured_over_predicted(species, [reread], formula)[reread]
        for diffusivity, pressure in product(_DIFFUSIVITY_READINGS, _PRESSURE_READINGS):
            misfit = abs(math.log(factor * diffusivity.size * pressure.size))  # the prediction goes as 1 / p
            pascal = pair.pressure * pressure.size
            possible = pressure is _AS_GIVEN or pascal <= _HIGHEST_PRESSURE
            if possible and misfit < math.log(_EXPLAINED):
                slips = [reading for reading in (diffusivity, temperature, pressure) if reading is not _AS_GIVEN]
                cost = misfit + sum(slip.rarity for slip in slips) + _rarity_of_state(kelvin, pascal)
                candidates.append((cost, " and ".join(slip.words for slip in slips)))
    return min(candidates)[1] if candidates else ""


def _comparison(factor: float) -> str:
    """Such as "10,100 times" or "1/3.5 of"."""
    rounded = float(f"{max(factor, 1 / factor):.3g}")
    return f"{rounded:,.10g} times" if factor > 1 else f"1/{rounded:,.10g} of"


def check_measurements(species: Sequence[Species], pairs: Sequence[Pair], formula: str) -> None:
    """Warn of measured diffusivities that are far from the predicted ones: once for each likely slip."""
    measured = [pair for pair in pairs if pair.diffusivity]
    if not measured:
        return
    factors = _measured_over_predicted(species, measured, formula)
    by_slip = defaultdict(list)
    for pair in measured:
        distance = max(factors[pair], 1 / factors[pair])
        if distance > _SUSPECT:
            slip = _likely_slip(species, pair, formula)
            if slip or distance > _IMPLAUSIBLE:
                by_slip[slip].append(pair)
    for slip, (pair, *others) in by_slip.items():
        message = (
            f"the measured diffusivity of {pair.first}-{pair.second}, {pair.diffusivity:g} m2/s at "
            f"{pair.temperature:g} K and {pair.pressure:g} Pa, is {_comparison(factors[pair])} the predicted one. "
        )
        message += f"Probably {slip}. " if slip else "Check its units. "
        if others:
            message += f"The same goes for {listing((f'{other.first}-{other.second}' for other in others), 5)}. "
        warn(message + "It is used as given: the three numbers are read as m2/s, K and Pa.")
