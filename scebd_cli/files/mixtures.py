"""Loads a mixture from any supported file, telling the format from the content, and saves one."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from scebd_cli.errors import InputError, closest, listing, warn
from scebd_cli.files.bundled import bundled
from scebd_cli.files.cantera_yaml import is_cantera, read_cantera
from scebd_cli.files.chemkin import read_chemkin
from scebd_cli.files.chemkin_sections import read_sections
from scebd_cli.files.species_csv import find_species_sheet, read_species_sheet, species_csv_text
from scebd_cli.files.species_yaml import read_document, yaml_text
from scebd_cli.files.text import read_text, write_whole
from scebd_cli.files.yaml_tree import parse_yaml
from scebd_cli.gas.mixture import Mixture

PathLike = str | os.PathLike[str]

_YAML_KEY = re.compile(r"""^[ \t]*["']?(?:species|phases)["']?[ \t]*:(?:\s|\[)""", re.IGNORECASE | re.MULTILINE)
_YAML_START = re.compile(r"(?:[ \t]*(?:#.*)?\n)*+(?:---|%YAML|\s*[{\[]\s|\s*\{|\s*- |[\w-]+:\s)")


def _locate(source: PathLike) -> Path:
    path, sets = Path(source).expanduser(), bundled("species")
    if isinstance(source, str) and not os.path.isfile(path):
        if source.lower() in sets:
            return sets[source.lower()]
        if not os.path.exists(path) and not path.suffix and len(path.parts) <= 1:
            guess = closest(source, sets)
            hint = f"Did you mean '{guess}'?" if guess else f"The bundled sets are {listing(sets)}."
            raise InputError(f"'{source}' is neither a file nor a bundled set. {hint}")
    return path


def _read(
    path: Path, select: Sequence[str] | None, thermo: Path | None, mech: Path | None, phase: str | None
) -> Mixture:
    def refuse_options(kind: str, **options: object) -> None:
        for name in (name for name, value in options.items() if value is not None):
            raise InputError(f"{path}: --{name} does not apply to {kind}. Leave it out.")

    text = read_text(path)
    if not _YAML_KEY.search(text) or not _YAML_START.match(text):
        sections = read_sections(text, path)
        sheet = None if sections.transport and (thermo or mech) else find_species_sheet(text, path)
        if sheet:
            refuse_options("a species table", thermo=thermo, mech=mech, phase=phase)
            return read_species_sheet(sheet, path, select)
        if (sections.species and not _YAML_KEY.search(text)) or sections.thermo or sections.transport:
            refuse_options("CHEMKIN files", phase=phase)
            return read_chemkin(sections, path, thermo, mech, select)
        if not _YAML_KEY.search(text) and not _YAML_START.match(text):
            raise InputError(
                f"{path}: the format is not recognised. Give a species file (see `scebd species ramshaw-chang --save "
                "species.yaml`), a CSV with the columns name, molar_mass, diameter and well_depth, a Cantera YAML "
                "file, or a CHEMKIN transport file. Convert CTI and XML files with Cantera's cti2yaml or ctml2yaml."
            )
    document = parse_yaml(text, path)
    if is_cantera(document):
        refuse_options("a Cantera file", thermo=thermo, mech=mech)
        return read_cantera(document, path, phase, select)
    refuse_options("a species file", thermo=thermo, mech=mech, phase=phase)
    return read_document(document, path, select)


def load_mixture(
    source: PathLike,
    select: Sequence[str] | None = None,
    *,
    thermo: PathLike | None = None,
    mech: PathLike | None = None,
    phase: str | None = None,
) -> Mixture:
    """Load a bundled set, a species file (YAML or CSV), a Cantera YAML file or a CHEMKIN file.

    `select` names the species to keep, in the order wanted; only those are validated. `thermo` and `mech` go with a
    CHEMKIN transport file, and `phase` with a Cantera file.

    >>> load_mixture("hydrogen-air", select=["H2", "O2", "N2"]).names
    ('H2', 'O2', 'N2')
    """
    thermo_path, mech_path = (None if path is None else Path(path).expanduser() for path in (thermo, mech))
    mixture = _read(_locate(source), select, thermo_path, mech_path, phase)
    if charged := [species.name for species in mixture.species if species.charge]:
        warn(
            f"charged species are outside the model, and are treated as neutral: {listing(charged)}. "
            "There is no Coulomb force or ambipolar field; select the neutral species to leave them out."
        )
    return mixture


def save_mixture(mixture: Mixture, path: PathLike) -> None:
    """Write a species file that loads back as the same mixture: YAML or CSV, by the file's ending."""
    path = Path(path)
    writers = {".yaml": yaml_text, ".yml": yaml_text, ".csv": species_csv_text}
    if path.suffix.lower() not in writers:
        raise InputError(f"cannot tell the format of {path}. End its name with .yaml or .csv.")
    write_whole(path, writers[path.suffix.lower()](mixture))
