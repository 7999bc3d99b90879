"""Settings: each is declared once, and serves as a flag, a config key and an entry of run.json."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import click
import numpy as np

from scebd_cli.arrays import Array, pressures, temperatures
from scebd_cli.errors import InputError, located, one_of, warn
from scebd_cli.files.configs import Config
from scebd_cli.gas.names import NameIndex
from scebd_cli.models.registry import ALIASES, model_names
from scebd_cli.units import NUMBER, parse_number, parse_quantity

Parser = Callable[[str], Any]
_AMOUNT = re.compile(rf"[\s,]*(.+?)\s*[:=]\s*({NUMBER})\s*(?:,|$|\s(?=\S+[:=]))")


def _split_list(text: str) -> list[str]:
    """Split at commas, and at spaces except between a number and its unit."""
    return re.sub(r"(?<![\w.-])([\d.eE+-]+)\s+(?=[^\d\s,.+-])", r"\1", text).replace(",", " ").split()


@dataclass(frozen=True)
class Setting:
    """`default` is text, as a user would type it. A `many` setting is a list, split by `split`."""

    name: str
    parse: Parser
    default: str | None
    help: str
    metavar: str = "NUMBER"
    many: bool = False
    short: str | None = None
    split: Callable[[str], list[str]] = _split_list
    repeats: bool = False

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    def option(self) -> click.Option:
        """The Click option, which leaves the parsing to `read`."""
        return click.Option(
            [*filter(None, [self.short]), self.flag, self.name],
            multiple=self.many,
            metavar=self.metavar + "..." * self.many,
            help=self.help + (f"  [default: {self.default}]" if self.default else ""),
        )

    def read(self, given: Any) -> Any:
        """The value of what was typed or written."""
        items = list(given) if isinstance(given, list | tuple) else [given]
        if isinstance(given, dict) and self.many:
            items = [f"{name}:{value}" for name, value in given.items()]
        if any(isinstance(item, list | dict) for item in items) or (len(items) != 1 and not self.many):
            raise InputError(f"it takes {'a plain list of values' if self.many else 'a single value'}.")
        if not self.many:
            return self.parse(str(items[0]).strip())
        values = [self.parse(word) for item in items for word in self.split(str(item))]
        if not values:
            raise InputError("it needs at least one value.")
        return values if self.repeats else list(dict.fromkeys(values))

    def but(self, **changes: Any) -> "Setting":
        """A copy with another default, say."""
        return replace(self, **changes)


def resolve(settings: Sequence[Setting], typed: Mapping[str, Any], config: Config) -> dict[str, Any]:
    """Each setting from its flag, or else the config, or else its default."""
    values = {}
    for setting in settings:
        given, place = typed.get(setting.name), setting.flag
        if given is None or given == ():
            given, place = (
                config.values.get(setting.name, setting.default),
                f"{config.place(setting.name)}: {setting.name}",
            )
        with located(place):
            values[setting.name] = None if given is None else setting.read(given)
    return values


def whole(low: int, high: float) -> Parser:
    """A parser of whole numbers in a range. 1e6 is one."""

    def parse(text: str) -> int:
        digits = text.replace("_", "")
        value = int(digits) if digits.isdecimal() and len(digits) < 40 else parse_number(digits)
        if value != int(value) or not low <= value <= high:
            raise InputError(f"{text} must be a whole number from {low} to {high:,.0f}.")
        return int(value)

    return parse


def choice(what: str, known: Collection[str]) -> Parser:
    """A parser of one of some words."""
    return lambda text: one_of(what, text.lower(), known)


def positive(kind: str | None = None) -> Parser:
    """A parser of positive numbers, with a unit if `kind` is given."""

    def parse(text: str) -> float:
        value = parse_quantity(text, kind) if kind else parse_number(text)
        if not value > 0:
            raise InputError(f"{text} must be positive{', in absolute terms' * (kind == 'temperature')}.")
        check = {"temperature": temperatures, "pressure": pressures}.get(kind or "", np.asarray)
        return float(check(value))

    return parse


def fraction(text: str) -> float:
    """A number from 0 to 1, or a percentage."""
    if not 0 <= (value := parse_quantity(text, "fraction")) <= 1:
        raise InputError(f"{text} must be a fraction from 0 to 1, or a percentage such as 5%.")
    return value


def _split_amounts(text: str) -> list[str]:
    """NAME:VALUE pairs. A name may hold commas and colons."""
    pairs, at = [], 0
    while text[at:].strip(", "):
        if not (match := _AMOUNT.match(text, at)):
            raise InputError(f"'{text[at:][:40]}' is not NAME:VALUE. Write, for example, H2:0.3 N2:0.7.")
        pairs.append(f"{match[1]}:{match[2]}")
        at = match.end()
    return pairs


def amounts(name: str, help: str) -> Setting:
    """A setting of NAME:VALUE pairs."""
    return Setting(name, str, None, help, "NAME:VALUE", many=True, split=_split_amounts, repeats=True)


def by_species(pairs: Sequence[str], names: Sequence[str], flag: str) -> Array:
    """NAME:VALUE pairs as an array, with zero for the species left out."""
    index, found = NameIndex(names), dict[str, float]()
    with located(flag):
        for written, _, value in (pair.rpartition(":") for pair in pairs):
            if (name := index.require(written)) in found:
                raise InputError(f"{name} is given twice. Keep one.")
            found[name] = parse_number(value)
            if found[name] < 0:
                raise InputError(f"{name} is {value}, but cannot be negative.")
    return np.array([found.get(name, 0.0) for name in names])


def composition(pairs: Sequence[str], names: Sequence[str], flag: str) -> Array:
    """NAME:VALUE pairs as fractions that sum to one."""
    values = by_species(pairs, names, flag)
    if not 0 < (total := sum(values.tolist())) < np.inf:
        raise InputError(f"{flag}: the amounts sum to {total:g}. Give at least one that is positive.")
    if abs(total - 1) > 1e-9:
        warn(f"{flag}: the amounts sum to {total:.10g}, so they were normalised.")
    return values / total


TEMPERATURE = Setting("temperature", positive("temperature"), None, "In K, or as 25C.", "T", short="-T")
PRESSURE = Setting("pressure", positive("pressure"), "1atm", "In Pa, or as 2bar.", "P", short="-p")
SEED = Setting("seed", whole(0, 2**64), "0", "Seed of the random states.", "INTEGER")
MODELS = Setting(
    "model", choice("model", [*model_names(), *ALIASES]), None, f"Any of {', '.join(model_names())}.", "NAME", many=True
)
MOLE_FRACTIONS = amounts("x", "Mole fractions or amounts; species left out are absent.")
PORE_DIAMETER = Setting(
    "pore_diameter", positive("length"), "10nm 100nm 1um 10um 100um", "In m, or as 100nm.", "LENGTH", many=True
)
PROFILE = Setting("profile", str, None, "CSV with position, T and species columns.", "FILE")
PROFILE_BASIS = Setting(
    "basis", choice("basis", ("mole", "mass")), None, "For species columns without X_ or Y_.", "mole|mass"
)
PROFILE_PRESSURE = PRESSURE.but(default=None, help="Where a profile has none. The fluxes do not depend on it.")
