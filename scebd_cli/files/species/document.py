"""Our own species document: read from YAML, CSV or run.json, and written back without loss."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import fields
from typing import Any

import yaml

from scebd_cli.errors import InputError, located, warn
from scebd_cli.files.numbers import NumberReader
from scebd_cli.files.species.raw import chosen, in_si, rotation
from scebd_cli.files.yaml_tree import FORMAT_VERSION, check_version, checked_map, place, plain_key
from scebd_cli.gas.collisions.potentials import Exp6
from scebd_cli.gas.mixture import Mixture
from scebd_cli.gas.names import NameIndex
from scebd_cli.gas.species import FIELDS, Pair, Species
from scebd_cli.units import is_number, parse_quantity, tidy

SPECIES_KEYS = [field.name for field in fields(Species)]
PAIR_KEYS = ["species", *(field.name for field in fields(Pair)[2:])]
_TOP_KEYS = ["species", "source", "diffusivity", "pairs", "format_version"]
_TEXT_KEYS = ("name", "description", "species")
_ROTATION_KEYS = {"geometry": "atom, linear or nonlinear", "rotational_relaxation": "a number, 0 or more"}


def _values(entry: dict[str, Any], owner: str, numbers: NumberReader, file: object) -> dict[str, Any]:
    values = {}
    for key, value in entry.items():
        if key not in (*_TEXT_KEYS, *_ROTATION_KEYS):
            with located(f"{place(file, entry, key)}: {key} of {owner}"):
                has_unit = key in ("temperature", "pressure") and isinstance(value, str) and value[-1].isalpha()
                values[key] = parse_quantity(value, key) if has_unit else numbers(value)
    return in_si(values)


def _rotation(entry: dict[str, Any], name: str, numbers: NumberReader, file: object) -> dict[str, Any]:
    relaxation = None
    with suppress(InputError):
        relaxation = numbers(entry.get("rotational_relaxation"))
    values = rotation(entry.get("geometry"), relaxation)
    for key, valid in _ROTATION_KEYS.items():
        if key in entry and values[key] is None:
            warn(f"{place(file, entry, key)}: {key} of species '{name}' is left out, as it must be {valid}.")
    return values


def _species(node: Any, name: str, numbers: NumberReader, file: object) -> Species:
    entry = checked_map(node, SPECIES_KEYS, file, f"species '{name}'")
    values = _values(entry, f"species '{name}'", numbers, file) | _rotation(entry, name, numbers, file)
    with located(place(file, entry)):
        if "diameter" not in values and values.get("r_min", 0) > 0 and "exp6_alpha" in values:
            values["diameter"] = Exp6(values["exp6_alpha"], values["r_min"]).zero_crossing
        if missing := [key for key in SPECIES_KEYS[1:4] if key not in values]:
            needed = " and ".join(f"{key} (in {FIELDS[key].unit})" for key in missing)
            raise InputError(f"species '{name}' has no {needed}. Add the value.")
        return Species(name, **values, description=_text(entry, "description"))


def _text(node: dict[str, Any], key: str, default: str = "") -> str:
    if not isinstance(value := node.get(key, default), str):
        raise InputError(f"{key} must be plain text. Put it in quotes.")
    return value


def _entries(document: dict[str, Any], key: str, example: str, file: object) -> list[dict[str, Any]]:
    entries = document.get(key, [])
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise InputError(f"{place(file, document, key)}: '{key}' must be a list of entries such as '- {example}'.")
    return entries


def _pairs(
    nodes: list[dict[str, Any]], known: NameIndex, used: set[str], numbers: NumberReader, file: object
) -> list[Pair]:
    pairs = []
    for node in nodes:
        entry = checked_map(node, PAIR_KEYS, file, "a pair")
        with located(place(file, entry)):
            names = entry.get("species")
            if not (isinstance(names, list) and len(names) == 2 and all(isinstance(name, str) for name in names)):
                raise InputError("a pair needs its two names, as in 'species: [He, Ar]'.")
            first, second = map(known.require, names)
        if first in used and second in used:
            values = _values(entry, f"pair {first}-{second}", numbers, file)
            with located(place(file, entry)):
                pairs.append(Pair(first, second, **values))
    return pairs


def read_document(
    node: Any, file: object, select: Sequence[str] | None = None, numbers: NumberReader | None = None
) -> Mixture:
    """The mixture that a species document describes."""
    check_version(node, file)
    document = checked_map(node, _TOP_KEYS, file, "a species file")
    entries = _entries(document, "species", "{name: N2, molar_mass: 28, well_depth: 97.53, diameter: 3.621}", file)
    pairs = _entries(document, "pairs", "{species: [He, Ar], diffusivity: 7.56e-5, temperature: 300, ...}", file)
    by_name: dict[str, Any] = {}
    for entry in entries:
        name = next((value for key, value in entry.items() if plain_key(key) == "name"), None)
        if not isinstance(name, str) or not (name := name.strip()):
            checked_map(entry, SPECIES_KEYS, file, "a species")
            raise InputError(f"{place(file, entry)}: a species has no name. Add one, in quotes if it has brackets.")
        if name in by_name:
            first = f", first given on line {line}" if (line := getattr(by_name[name], "line", 0)) else ""
            raise InputError(f"{place(file, entry)}: duplicate species name '{name}'{first}. Keep one, or rename it.")
        by_name[name] = entry
    names = chosen(list(by_name), select, file)
    numbers = numbers or NumberReader(
        value for entry in entries for key, value in entry.items() if isinstance(value, str) and key not in _TEXT_KEYS
    )
    species = [_species(by_name[name], name, numbers, file) for name in names]
    own_pairs = _pairs(pairs, NameIndex(by_name), set(names), numbers, file)
    with located(file):
        formula = _text(document, "diffusivity", "chapman-enskog").strip().lower()
        return Mixture(species, diffusivity=formula, pairs=own_pairs, source=_text(document, "source"))


def in_file_units(record: Species | Pair) -> dict[str, Any]:
    """A species' or pair's fields that are set, in the units of files."""
    defaults = {field.name: field.default for field in fields(record)}
    values = {key: value for key, value in vars(record).items() if value != defaults[key]}
    return {
        key: value if isinstance(value, str) else tidy(value / (FIELDS[key].size if key in FIELDS else 1))
        for key, value in values.items()
    }


def to_document(mixture: Mixture) -> dict[str, Any]:
    """The species document of a mixture."""
    document: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "source": mixture.source,
        "diffusivity": mixture.diffusivity,
        "species": [in_file_units(species) for species in mixture.species],
    }
    for pair in map(in_file_units, mixture.pairs):
        document.setdefault("pairs", []).append({"species": [pair.pop("first"), pair.pop("second")], **pair})
    return document


class _Dumper(yaml.SafeDumper):
    """Also quotes text that YAML 1.2, but not PyYAML, would read as a number or a boolean."""

    def represent_str(self, data: str) -> yaml.ScalarNode:
        risky = is_number(data) or data.lower() in ("y", "n")
        return self.represent_scalar("tag:yaml.org,2002:str", data, style="'" if risky else None)


_Dumper.add_representer(str, _Dumper.represent_str)


def yaml_text(mixture: Mixture) -> str:
    """A species file."""
    body = yaml.dump(
        to_document(mixture), Dumper=_Dumper, sort_keys=False, default_flow_style=None, allow_unicode=True, width=1000
    )
    return (
        "# molar_mass in g/mol, diameter in angstrom, well_depth (epsilon / k_B) in K.\n"
        f"# Optional: dipole in debye, polarizability in cubic angstrom.\n{body}"
    )
