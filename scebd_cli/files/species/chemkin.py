"""CHEMKIN mechanisms: transport data, with molar masses from the thermo entries' compositions."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from scebd_cli.errors import InputError, listing, located
from scebd_cli.files.species.chemkin_composition import read_composition
from scebd_cli.files.species.chemkin_sections import Entries, Entry, Sections, read_sections
from scebd_cli.files.species.elements import atomic_weights, mass_and_charge
from scebd_cli.files.species.raw import chosen, in_si, rotation, warn_of_duplicates
from scebd_cli.files.text import read_text
from scebd_cli.gas.mixture import Mixture
from scebd_cli.gas.names import NameIndex
from scebd_cli.gas.species import Species
from scebd_cli.units import is_number, parse_number

_COLUMNS = ("well_depth", "diameter", "dipole", "polarizability")


def _transport_values(entry: Entry) -> dict[str, Any]:
    words = entry.text.split()[1:]
    if len(words) < 6 or (len(words) > 6 and is_number(words[6])):
        raise InputError(
            f"{len(words)} values follow the name, but there must be six: geometry, well depth, diameter, dipole, "
            "polarizability and rotational relaxation. Start a comment with '!'."
        )
    return dict(zip(_COLUMNS, map(parse_number, words[1:5]), strict=True)) | rotation(words[0], words[5])


def _matched(names: Sequence[str], tables: Sequence[Entries]) -> dict[str, list[Entry]]:
    """Each name's entries, from the tables in their order of precedence."""
    merged: Entries = {}
    for table in tables:
        for name, entries in table.items():
            merged.setdefault(name, entries)
    index, taken = NameIndex(merged), set(names)
    alone = NameIndex(names)
    return {
        name: merged[key]
        for name in names
        if (key := index.find(name, taken)) and (key == name or len(alone.spellings(name)) == 1)
    }


def _read_first(
    names: Sequence[str], entries: Entries, read: Callable[[Entry], dict[str, float]], what: str
) -> list[dict[str, float]]:
    """Each species' first entry, as in CHEMKIN, with a warning where later ones differ."""
    values, conflicts = [], dict[Path, list[tuple[str, int, int]]]()
    for name in names:
        first, *others = entries[name]
        with located(f"{first.file}, line {first.line}: {what} entry of '{name}'"):
            values.append(read(first))
        for other in others:
            with suppress(InputError):
                if read(other) == values[-1]:
                    continue
            conflicts.setdefault(first.file, []).append((name, first.line, other.line))
            break
    for file, found in conflicts.items():
        warn_of_duplicates(file, found)
    return values


def _companion(path: Path | None, section: str, flag: str) -> Sections:
    if path is None:
        return Sections()
    sections = read_sections(read_text(path), path)
    if not getattr(sections, section):
        raise InputError(f"{path}: given as {flag}, but it has no CHEMKIN {section.upper()} data. Check the flags.")
    return sections


def read_chemkin(
    main: Sections, path: Path, thermo_path: Path | None, mech_path: Path | None, select: Sequence[str] | None
) -> Mixture:
    """The mechanism's species in its order, or without one those that have both transport and thermo data."""
    thermo_file, mech = _companion(thermo_path, "thermo", "--thermo"), _companion(mech_path, "species", "--mech")
    usage = "Give the transport file as SPECIES, the thermo file with --thermo and the mechanism with --mech."
    # A mechanism's own sections override the databases.
    files = [main, mech, thermo_file] if main.species else [mech, main, thermo_file]
    if not any(file.transport for file in files):
        raise InputError(f"{path}: this CHEMKIN file has no transport data. {usage}")
    if not any(file.thermo for file in files):
        raise InputError(f"{path}: the molar masses come from thermo data, and there is none. {usage}")
    listed = list(dict.fromkeys(mech.species or main.species))
    candidates = listed or list(dict.fromkeys(name for file in files for name in file.transport))
    transport = _matched(candidates, [file.transport for file in files])
    thermo = _matched(candidates, [file.thermo for file in files])
    if not listed and select is None and not (candidates := [name for name in candidates if name in thermo]):
        raise InputError(f"{path}: none of its species is in the thermo data. Check that the files belong together.")
    names = chosen(candidates, select, mech_path or path)

    gaps = [
        f"no {what} data for {listing(missing, 200)}"
        for what, found in (("transport", transport), ("thermo", thermo))
        if (missing := [name for name in names if name not in found])
    ]
    if gaps:
        raise InputError(f"{path}: {'; '.join(gaps)}. Add their entries before END, or --select other species.")
    weights = thermo_file.weights | main.weights | mech.weights
    known = {*atomic_weights(), *weights}

    def mass(entry: Entry) -> dict[str, float]:
        molar_mass, charge = mass_and_charge(read_composition(entry, known), weights)
        return {"molar_mass": round(molar_mass, 12), "charge": charge}

    species = []
    masses = _read_first(names, thermo, mass, "thermo")
    for name, a, b in zip(names, masses, _read_first(names, transport, _transport_values, "transport"), strict=True):
        with located(f"{transport[name][0].file}, line {transport[name][0].line}"):
            species.append(Species(name, **in_si(a | b)))
    return Mixture(species, source=", ".join(file.name for file in (path, thermo_path, mech_path) if file))
