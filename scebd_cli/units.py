"""Numbers as people type them: with a unit, or with a Fortran exponent."""

import math
import re

from scebd_cli.constants import ANGSTROM, ATMOSPHERE
from scebd_cli.errors import InputError

NUMBER = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?"
_NUMBER, _QUANTITY = re.compile(NUMBER), re.compile(rf"({NUMBER})\s*(.*)")

# Each unit's size in SI. The first is the default.
UNITS: dict[str, dict[str, float]] = {
    "temperature": {"K": 1.0, "C": 1.0, "F": 5 / 9},
    "pressure": {
        "Pa": 1.0, "mPa": 1e-3, "hPa": 1e2, "kPa": 1e3, "MPa": 1e6, "mbar": 1e2, "bar": 1e5, "atm": ATMOSPHERE,
        "Torr": ATMOSPHERE / 760, "mTorr": ATMOSPHERE / 760e3, "psi": 6894.757293168,
    },
    "length": {"m": 1.0, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "nm": 1e-9, "A": ANGSTROM, "in": 0.0254},
    "density": {"kg/m3": 1.0, "g/cm3": 1e3, "g/m3": 1e-3, "g/L": 1.0},
    "fraction": {"-": 1.0, "%": 1e-2, "ppm": 1e-6, "ppb": 1e-9, "mol/mol": 1.0, "kg/kg": 1.0},
}  # fmt: skip
_ZEROS = {"C": 273.15, "F": 459.67}
_SPELLINGS = {
    "\u00b0": "", "deg": "", "^": "", "**": "", " ": "", "\u00b5": "u", "\u03bc": "u", "\u00c5": "A", "\u212b": "A",
    "\u00b2": "2", "\u00b3": "3", "angstrom": "A", "Angstrom": "A", "kelvin": "K", "Kelvin": "K",
}  # fmt: skip


def plain_unit(text: str) -> str:
    """A unit in ASCII, without degree signs, carets or spaces."""
    for old, new in _SPELLINGS.items():
        text = text.replace(old, new)
    return text


def is_number(text: str) -> bool:
    """Whether the text is a decimal number."""
    return len(text) < 400 and _NUMBER.fullmatch(text) is not None


def parse_number(text: str) -> float:
    """A finite decimal number."""
    value = float(text.lower().replace("d", "e")) if is_number(text) else math.nan
    if not math.isfinite(value):
        raise InputError(f"'{text[:40]}' is not a finite number. Write one such as 3.621 or 1e-6.")
    return value


def conversion(kind: str, unit: str) -> tuple[float, float]:
    """The zero and size for which (value + zero) * size is in SI."""
    known = UNITS[kind]
    name = plain_unit(unit) or next(iter(known))
    matches = [name] if name in known else [key for key in known if key.lower() == name.lower()]
    if len(matches) != 1:
        raise InputError(f"'{unit[:40]}' is not a unit of {kind}. Use one of {', '.join(known)}.")
    return _ZEROS.get(matches[0], 0.0), known[matches[0]]


def parse_quantity(text: str, kind: str) -> float:
    """A number with an optional unit, in SI.

    >>> parse_quantity("25C", "temperature"), parse_quantity("100 nm", "length")
    (298.15, 1e-07)
    """
    match = _QUANTITY.fullmatch(text.strip()[:400])
    if not match:
        raise InputError(f"'{text[:40]}' is not a {kind}. Give a number, optionally with {', '.join(UNITS[kind])}.")
    value = parse_number(match[1])
    zero, size = conversion(kind, match[2])
    return value if (zero, size) == (0, 1) else tidy((value + zero) * size)


def tidy(value: float) -> float:
    """Drop the last bits, which a change of unit disturbs."""
    return float(f"{value:.15g}")
