"""One species' molecular data, and data that replaces the combining rules for one pair."""

import math
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

from scebd_cli.constants import ANGSTROM, AVOGADRO, DEBYE, ELECTRON_MOLAR_MASS, GRAM
from scebd_cli.errors import InputError, one_of, warn
from scebd_cli.gas.collisions.potentials import Exp6

LONGEST_NAME = 200
_WIDEST_MOLECULE = 12 * ANGSTROM  # mechanisms give soot of any mass a diameter from 13 angstrom, so it is not judged
GEOMETRIES = ("atom", "linear", "nonlinear")  # in the order of CHEMKIN's flags 0, 1 and 2


class Field(NamedTuple):
    """A numeric field: the unit that files use, its size in SI, and the plausible range in that unit."""

    unit: str
    size: float
    low: float
    high: float
    hint: str


FIELDS = {
    "molar_mass": Field("g/mol", GRAM, 0.9, 1e13, "N2 is 28.014 g/mol, or 0.028014 kg/mol"),
    "diameter": Field("angstrom", ANGSTROM, 1.0, 1e5, "N2 is 3.621 angstrom, or 3.621e-10 m"),
    "well_depth": Field("K", 1.0, 1.0, 1e7, "it is epsilon / k_B, and N2 has 97.53 K"),
    "dipole": Field("debye", DEBYE, 1e-9, 100.0, "H2O has 1.844 debye, or 6.15e-30 C m"),
    "polarizability": Field("angstrom^3", ANGSTROM**3, 1e-9, 1e12, "N2 has 1.76 cubic angstrom, or 1.76e-30 m^3"),
    "r_min": Field("angstrom", ANGSTROM, 1.0, 1e5, "He has 3.135 angstrom, or 3.135e-10 m"),
    "diffusivity": Field("m^2/s", 1.0, 1e-20, 1e9, "N2-O2 has 2.1e-5 m^2/s at 300 K and 1 atm"),
    "temperature": Field("K", 1.0, 1.0, 1e6, "room temperature is 298.15 K"),
    "pressure": Field("Pa", 1.0, 1e-6, 1e12, "1 atm is 101325 Pa"),
}


def _check(owner: str, field: str, value: float, *, high: float | None = None) -> None:
    spec = FIELDS[field]
    shown = value / spec.size
    if not (math.isfinite(value) and value > 0):
        raise InputError(f"{field} of {owner} is {shown:g}: it must be a positive number, in {spec.unit}.")
    if not spec.low * (1 - 1e-12) <= shown <= (high or spec.high):
        raise InputError(
            f"{field} of {owner} is {shown:g} {spec.unit}, which looks like another unit ({spec.hint}). "
            f"Files take {spec.unit}; the library takes SI."
        )


def _check_name(name: object) -> None:
    if not isinstance(name, str) or not name or name != name.strip() or len(name) > LONGEST_NAME:
        raise InputError(f"a species name must be 1 to {LONGEST_NAME} characters, with no space at either end.")
    if not name.isprintable() and any(unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") for c in name):
        raise InputError(f"the species name {name!r} holds a control character. Remove it.")


def _likely_slip(species: "Species") -> str | None:
    """What is wrong with values that are each in range, but that no molecule has together."""
    mass, diameter = species.molar_mass, species.diameter
    size = f"a diameter of {diameter / ANGSTROM:.4g} angstrom"
    density = mass / AVOGADRO / (math.pi / 6 * diameter**3)  # in kg/m^3: H2 has 260, and mercury 24,000
    if density < 2:
        return f"{size} is far too wide for {mass / GRAM:g} g/mol. Check its unit, and that it is not the well depth"
    if diameter >= _WIDEST_MOLECULE:
        return None
    if mass > 0.9 and density > 5e4:
        return (
            f"a molar mass of {mass:g} kg/mol is far too heavy for {size}. It looks like kg/kmol or g/mol: "
            f"the library takes kg/mol ({mass * GRAM:g}), and files take g/mol ({mass:g})"
        )
    if species.well_depth > 6e4:
        return f"a well depth of {species.well_depth:g} K looks like J/kmol. Give epsilon / k_B, in K"
    if species.polarizability > 1e3 * diameter**3:
        return f"its polarizability is far too large for {size}, and looks like cm^3. The library takes m^3"
    return None


@dataclass(frozen=True)
class Species:
    """A species in SI: kg/mol, m, K (epsilon / k_B), C m and m^3.

    `exp6_alpha` and `r_min` together give it an exp-6 potential of depth `well_depth`. `diameter` then serves only
    in pairs with Lennard-Jones species.

    `geometry` ("atom", "linear" or "nonlinear") and `rotational_relaxation` (the collision number Z_rot at 298 K)
    serve thermal diffusion alone. None means that the value is not known; a collision number of 0 is a value.

    A value that only another unit explains is refused, and one that does not suit the diameter gives a warning.

    >>> Species("N2", molar_mass=0.028014, diameter=3.621e-10, well_depth=97.53).dipole
    0.0
    """

    name: str
    molar_mass: float
    diameter: float
    well_depth: float
    dipole: float = 0.0
    polarizability: float = 0.0
    charge: float = 0.0
    exp6_alpha: float | None = None
    r_min: float | None = None
    description: str = ""
    geometry: str | None = None
    rotational_relaxation: float | None = None

    def __post_init__(self) -> None:
        _check_name(self.name)
        owner = f"species '{self.name}'"
        electron = abs(self.molar_mass / ELECTRON_MOLAR_MASS - 1) < 0.1
        if not electron:
            _check(owner, "molar_mass", self.molar_mass)
        # Only particles, and the stand-in values that mechanisms give electrons, are wider than 50 angstrom.
        _check(owner, "diameter", self.diameter, high=None if electron or self.molar_mass > 1 else 50.0)
        _check(owner, "well_depth", self.well_depth)
        for field in ("dipole", "polarizability"):
            if getattr(self, field) != 0:
                _check(owner, field, getattr(self, field))
        if not math.isfinite(self.charge):
            raise InputError(f"charge of {owner} must be a finite number.")
        if self.exp6_alpha is not None and self.r_min is not None:
            _check(owner, "r_min", self.r_min)
            Exp6(self.exp6_alpha)
        elif self.exp6_alpha is not None or self.r_min is not None:
            raise InputError(f"{owner} needs both exp6_alpha and r_min for an exp-6 potential, or neither.")
        if self.geometry is not None:
            one_of(f"geometry of {owner}", self.geometry, GEOMETRIES)
        if self.rotational_relaxation is not None and not 0 <= self.rotational_relaxation < math.inf:
            raise InputError(f"rotational_relaxation of {owner} must be a finite number that is not negative, or None.")
        if not electron and (slip := _likely_slip(self)):
            warn(f"{owner}: {slip}.")


@dataclass(frozen=True)
class Pair:
    """Data for one pair, in SI: an exp-6 potential, a measured diffusivity at a temperature and pressure, or both.

    A measured value scales the predicted D_ij, which carries it to other temperatures and pressures.

    >>> Pair("He", "Ar", diffusivity=7.56e-5, temperature=300, pressure=101325).well_depth is None
    True
    """

    first: str
    second: str
    well_depth: float | None = None
    r_min: float | None = None
    exp6_alpha: float | None = None
    diffusivity: float | None = None
    temperature: float | None = None
    pressure: float | None = None

    def __post_init__(self) -> None:
        owner = f"pair {self.first}-{self.second}"
        groups = (("well_depth", "r_min", "exp6_alpha"), ("diffusivity", "temperature", "pressure"))
        given = [field for group in groups for field in group if getattr(self, field) is not None]
        for group in groups:
            missing = [field for field in group if field not in given]
            if 0 < len(missing) < len(group):
                raise InputError(f"{owner} lacks {' and '.join(missing)}: give {', '.join(group)} together.")
        if not given:
            raise InputError(f"{owner} has no data. Give {', '.join(groups[0])}, or {', '.join(groups[1])}.")
        for field in given:
            if field in FIELDS:
                _check(owner, field, getattr(self, field))
        if self.exp6_alpha is not None:
            Exp6(self.exp6_alpha)
