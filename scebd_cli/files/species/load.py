"""Loads a mixture from any supported file, telling the format from the content, and saves one."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from scebd_cli.errors import InputError, closest, listing, warn
from scebd_cli.files.bundled import bundled
from scebd_cli.files.species.cantera import is_cantera, read_cantera
from scebd_cli.files.species.chemkin import read_chemkin
from scebd_cli.files.species.chemkin_sections import read_sections
from scebd_cli.files.species.document import read_document, yaml_text
from scebd_cli.files.species.table import find_species_sheet, read_species_sheet, species_csv_text
from scebd_cli.files.text import is_legacy, read_text, write_whole
from scebd_cli.files.yaml_tree import parse_yaml
from scebd_cli.gas.mixture import Mixture

PathLike = str | os.PathLike[str]

# A key that opens a list of species or phases, or a name that follows a dash or a brace.
_YAML = re.compile(
    r"""^[ \t]*["']?(?:species|phases)["']?[ \t]*:[ \t]*(?:$|[#\[{&*!])|(?:^[ \t]*-|\{)[ \t]*["']?name["']?[ \t]*:""",
    re.IGNORECASE | re.MULTILINE,
)
_ANY_YAML = re.compile(r"(?:[ \t]*(?:#.*)?\n)*+(?:---|%YAML|\s*[{\[]|\s*- |[\w-]+:\s)")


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
    if not _YAML.search(text):
        if sheet := find_species_sheet(text, path):
            refuse_options("a species table", thermo=thermo, mech=mech, phase=phase)
            return read_species_sheet(sheet, path, select)
        sections = read_sections(text, path)
        if sections.species or sections.thermo or sections.transport:
            refuse_options("CHEMKIN files", phase=phase)
            return read_chemkin(sections, path, thermo, mech, select)
        if not _ANY_YAML.match(text):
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
    path = _locate(source)
    mixture = _read(path, select, thermo_path, mech_path, phase)
    if (foreign := [name for name in mixture.names if not name.isascii()]) and is_legacy(mech_path or path):
        warn(
            f"{mech_path or path} is not UTF-8, so it was read as Windows-1252, which gives the name "
            f"{listing(foreign, 3)}. If that is wrong, save the file as UTF-8."
        )
    if charged := [species.name for species in mixture.species if species.charge]:
        warn(
            f"charged species are outside the model, and are treated as neutral: {listing(charged)}. "
            "There is no Coulomb force or ambipolar field; select the neutral species to leave them out."
        )
    return mixture


def save_mixture(mixture: Mixture, path: PathLike, *, overwrite: bool = False) -> None:
    """Write a species file that loads back as the same mixture: YAML or CSV, by the file's ending.

    An existing file with other content is kept, unless `overwrite` is set.
    """
    path = Path(path)
    writers = {".yaml": yaml_text, ".yml": yaml_text, ".csv": species_csv_text}
    if path.suffix.lower() not in writers:
        raise InputError(f"cannot tell the format of {path}. End its name with .yaml or .csv.")
    content = writers[path.suffix.lower()](mixture).encode()
    if not overwrite and os.path.isfile(path) and path.read_bytes() not in (content, b""):
        raise InputError(f"{path} exists. Choose another name, or replace it with --force (overwrite=True).")
    write_whole(path, content)
