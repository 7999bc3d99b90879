"""Cantera's YAML mechanisms."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from scebd_cli.errors import InputError, closest, listing, located, one_of, warn
from scebd_cli.files.species.elements import mass_and_charge
from scebd_cli.files.species.raw import check_count, chosen, in_si, rotation, warn_of_duplicates
from scebd_cli.files.text import read_text
from scebd_cli.files.yaml_tree import Map, parse_yaml, place
from scebd_cli.gas.mixture import Mixture
from scebd_cli.gas.names import NameIndex
from scebd_cli.gas.species import Species
from scebd_cli.units import parse_number

MOST_IMPORTS = 50
_TRANSPORT = ("diameter", "well-depth", "dipole", "polarizability")
_UNUSED = (
    "model", "geometry", "rotational-relaxation", "acentric-factor", "dispersion-coefficient",
    "quadrupole-polarizability", "note",
)  # fmt: skip


def is_cantera(document: Any) -> bool:
    """Whether a YAML document is Cantera's rather than ours."""
    if not isinstance(document, dict):
        return False
    species = document.get("species")
    entries = species if isinstance(species, list) else []
    return "phases" in document or any(isinstance(e, dict) and "composition" in e for e in entries[:1])


class _Sections:
    """The lists in a file and in the files that it names. As in Cantera, an imported list imports nothing itself."""

    def __init__(self, path: Path, document: Map) -> None:
        self._path = path
        self._documents: dict[Path, Any] = {path: document}

    def entries(self, reference: str, key: str) -> tuple[Path, list[Map]]:
        """The file and entries of 'section' or 'file/section'. Each entry must have the text `key`."""
        file, _, section = reference.rpartition("/")
        path = self._locate(file) if file else self._path
        if path not in self._documents:
            if len(self._documents) > MOST_IMPORTS:
                raise InputError(f"{self._path}: it imports from more than the limit of {MOST_IMPORTS} files.")
            self._documents[path] = parse_yaml(read_text(path), path)
        document = self._documents[path]
        entries = document.get(section) if isinstance(document, dict) else None
        if not isinstance(entries, list):
            raise InputError(f"{path}: there is no list named '{section}'. Add it, or mend the phase that asks for it.")
        for entry in entries:
            if not (isinstance(entry, Map) and isinstance(entry.get(key), str)):
                raise InputError(f"{place(path, entry)}: an entry of '{section}' has no {key}. Add one.")
        return path, entries

    def _locate(self, file: str) -> Path:
        folders = [self._path.parent, Path(), *map(Path, os.environ.get("CANTERA_DATA", "").split(os.pathsep))]
        for folder in folders:
            if os.path.isfile(path := folder / file):
                return path
        raise InputError(
            f"{self._path}: it imports from '{file}', which was not found. "
            "Copy that file beside it, or set CANTERA_DATA to its folder."
        )


def _requests(phase: Map, key: str, path: Path) -> Iterator[tuple[str, list[str] | None]]:
    """A phase's species or elements as (section, names), with None for all of a section."""
    node = phase.get(key, "all")
    if isinstance(node, list) and node and all(isinstance(item, dict) for item in node):
        requests = [request for item in node for request in item.items()]
    else:
        requests = [(key, node)]
    for section, names in requests:
        if names != "all" and not (isinstance(names, list) and all(isinstance(name, str) for name in names)):
            raise InputError(f"{place(path, phase, key)}: '{key}' must be 'all', a list of names, or of sections.")
        yield section, None if names == "all" else names


def _phase(document: Map, sections: _Sections, name: str | None, path: Path) -> Map:
    if "phases" not in document and name is None:
        return Map()
    phases = {entry["name"]: entry for entry in reversed(sections.entries("phases", "name")[1])}
    phases = dict(reversed(phases.items()))
    if name is not None:
        with located(path):
            return phases[one_of("phase", name, phases)]
    if not phases:
        raise InputError(f"{path}: 'phases' is empty. Add a phase, or remove the key.")
    first = next(
        (phase for phase in phases.values() if phase.get("thermo") == "ideal-gas"), next(iter(phases.values()))
    )
    if others := [other for other, phase in phases.items() if phase.get("species") != first.get("species")]:
        warn(f"{path}: using phase '{first['name']}'. Choose another with --phase: {listing(others)}.")
    return first


def _custom_weights(document: Map, phase: Map, sections: _Sections, path: Path) -> dict[str, float]:
    weights = {}
    for section, symbols in _requests(phase, "elements", path):
        if section != "default" and (section != "elements" or section in document):
            file, entries = sections.entries(section, "symbol")
            for entry in entries:
                if symbols is None or entry["symbol"] in symbols:
                    with located(f"{place(file, entry)}: atomic-weight of {entry['symbol']}"):
                        weights[entry["symbol"].upper()] = parse_number(str(entry.get("atomic-weight", "")))
    return weights


def _definitions(phase: Map, sections: _Sections, path: Path) -> dict[str, tuple[Path, list[Map]]]:
    """Each of the phase's species with its file and its entries there, of which there may be none."""
    found: dict[str, tuple[Path, list[Map]]] = {}
    for section, names in _requests(phase, "species", path):
        file, entries = sections.entries(section, "name")
        by_name: dict[str, list[Map]] = {}
        for entry in entries:
            by_name.setdefault(entry["name"], []).append(entry)
        index, taken = NameIndex(by_name), set(names or ())
        for name in by_name if names is None else names:
            found.setdefault(name, (file, by_name.get(index.find(name, taken) or name, [])))
        check_count(len(found), path)
    if str(phase.get("skip-undeclared-elements")).lower() == "true" and "elements" in phase:
        declared = {symbol.upper() for _, symbols in _requests(phase, "elements", path) for symbol in symbols or ()}
        for name, (_, entries) in list(found.items()):
            if entries and not {str(symbol).upper() for symbol in entries[0].get("composition", ())} <= declared:
                del found[name]
    return found


def _species(name: str, entry: Map, file: Path, weights: dict[str, float]) -> Species:
    transport, composition = entry["transport"], entry.get("composition")
    with located(f"{place(file, entry, 'composition')}: composition of '{name}'"):
        if not isinstance(composition, dict):
            raise InputError("it must be a mapping such as {H: 2, O: 1}.")
        counts: dict[str, float] = {}
        for symbol, count in composition.items():
            counts[symbol.upper()] = counts.get(symbol.upper(), 0.0) + parse_number(str(count))
        mass, charge = mass_and_charge(counts, weights)
    values = {"molar_mass": mass, "charge": charge}
    for key in transport:
        with located(f"{place(file, transport, key)}: {key} of '{name}'"):
            if key in _TRANSPORT:  # always in angstrom, kelvin and debye, whatever the file's units
                values[key.replace("-", "_")] = parse_number(str(transport[key]))
            elif key not in _UNUSED and closest(key, _TRANSPORT, 0.75):
                one_of("key", key, _TRANSPORT)
    with located(place(file, entry, "transport")):
        if missing := [key for key in _TRANSPORT[:2] if key not in transport]:
            raise InputError(f"the transport data of '{name}' has no {' and no '.join(missing)}. Add the value.")
        return Species(name, **in_si(values), **_rotation(transport))


def _rotation(transport: Map) -> dict[str, Any]:
    """Cantera leaves out a relaxation number of zero."""
    return rotation(transport.get("geometry"), transport.get("rotational-relaxation", 0))


def _used_data(entry: Map) -> list[Any]:
    transport = entry.get("transport")
    return [entry.get("composition"), *(transport.get(key) for key in _TRANSPORT if isinstance(transport, dict))]


def read_cantera(document: Map, path: Path, phase_name: str | None, select: Sequence[str] | None) -> Mixture:
    """One phase's species."""
    sections = _Sections(path, document)
    phase = _phase(document, sections, phase_name, path)
    definitions = _definitions(phase, sections, path)
    used = {name: definitions[name] for name in chosen(list(definitions), select, path)}
    if missing := [name for name, (_, entries) in used.items() if not entries]:
        raise InputError(f"{path}: the phase lists species that are not defined: {listing(missing, 200)}. Add them.")
    if missing := [name for name, (_, entries) in used.items() if not isinstance(entries[0].get("transport"), dict)]:
        which = "any species" if len(missing) == len(used) > 12 else listing(missing, 200)
        raise InputError(
            f"{path}: no transport data for {which}. Diffusion needs each species' diameter and well-depth: "
            "convert the mechanism again with its transport file, or --select species that have them."
        )
    conflicts = [
        (name, first.line, other.line)
        for name, (_, (first, *others)) in used.items()
        for other in others
        if _used_data(other) != _used_data(first)
    ]
    warn_of_duplicates(path, conflicts)
    weights = _custom_weights(document, phase, sections, path)
    return Mixture(
        (_species(name, entries[0], file, weights) for name, (file, entries) in used.items()), source=path.name
    )
