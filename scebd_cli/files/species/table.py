"""The species document as one table. A row with a `partner` is a pair."""

from collections.abc import Sequence
from typing import Any

from scebd_cli.errors import InputError, closest, listing, unknown, warn
from scebd_cli.files.sheets import Sheet, csv_text, find_sheet, split_unit
from scebd_cli.files.species.document import PAIR_KEYS, SPECIES_KEYS, in_file_units, read_document, to_document
from scebd_cli.files.yaml_tree import Map, plain_key
from scebd_cli.gas.mixture import Mixture
from scebd_cli.gas.species import FIELDS
from scebd_cli.records import Table
from scebd_cli.units import plain_unit

_FILE_KEYS = ("source", "diffusivity", "format_version")
_COLUMNS = [*SPECIES_KEYS, "partner", "measured_diffusivity", "temperature", "pressure", *_FILE_KEYS]
_TEXT_COLUMNS = ("name", "description", "geometry", "partner", *_FILE_KEYS)
_SYNONYMS = {
    "species": "name", "substance": "description", "note": "description", "notes": "description",
    "comment": "description", "molarmass": "molar_mass", "molecular_weight": "molar_mass", "welldepth": "well_depth",
    "dipole_moment": "dipole", "polarisability": "polarizability",
}  # fmt: skip
_SAME_UNITS = {"g/mol": ("kg/kmol", "amu", "gmol-1"), "debye": ("d",)}


def _column(header: str) -> str:
    key = plain_key(split_unit(header)[0]).strip("#_")
    return _SYNONYMS.get(key, key)


def find_species_sheet(text: str, file: object) -> Sheet | None:
    """The table of species in a text, if it has one."""
    return find_sheet(text, lambda cells: len({_column(cell) for cell in cells} & set(SPECIES_KEYS[:4])) >= 2, file)


def _columns(sheet: Sheet, file: object) -> dict[str, int]:
    where, columns, ignored = f"{file}, line {sheet.header_line}", dict[str, int](), []
    for k, header in enumerate(sheet.header):
        key = _column(header)
        if key in columns and key != "description":
            raise InputError(f"{where}: there are two {key} columns. Keep one.")
        if key in _COLUMNS:
            columns.setdefault(key, k)
        elif closest(key, _COLUMNS, 0.75):
            raise InputError(f"{where}: {unknown('column', header, _COLUMNS)}")
        elif any(row[k] for _, row in sheet.rows):
            ignored.append(header or f"number {k + 1}")
        field, unit = FIELDS.get(key.removeprefix("measured_")), split_unit(header)[1]
        if field and unit:
            same = (plain_unit(field.unit).lower(), *_SAME_UNITS.get(field.unit, ()))
            if plain_unit(unit).lower() not in same:
                raise InputError(f"{where}: column '{header}' is in {unit}, but must be in {field.unit}. Convert it.")
    if "name" not in columns:
        raise InputError(f"{where}: there is no name column. The columns are {listing(SPECIES_KEYS[:6])}.")
    if ignored:
        warn(f"{file}: ignored the unknown column {listing(ignored)}. The columns are {listing(SPECIES_KEYS[:6])}.")
    return columns


def read_species_sheet(sheet: Sheet, file: object, select: Sequence[str] | None) -> Mixture:
    """The mixture in a table of species."""
    columns = _columns(sheet, file)
    document: dict[str, Any] = {"species": [], "pairs": []}
    for line, cells in sheet.rows:
        entry = Map()
        entry.line = line
        entry.update({key: cells[k] for key, k in columns.items() if cells[k]})
        for key in _FILE_KEYS:
            value = entry.pop(key, None)
            if value and document.setdefault(key, value) != value and key != "source":
                raise InputError(f"{file}, line {line}: {key} differs from an earlier row's. Give one for the file.")
        if entry.get("name", "").lower().rstrip(":") in ("total", "totals", "sum", "mean", "average"):
            raise InputError(
                f"{file}, line {line}: '{entry['name']}' looks like a summary row, not a species. Remove it."
            )
        if "partner" in entry:
            entry["species"] = [entry.pop("name", ""), entry.pop("partner")]
            entry["diffusivity"] = entry.pop("measured_diffusivity", "")
            for key in set(SPECIES_KEYS) - set(PAIR_KEYS):
                if entry.get(key) in ("0", "0.0"):
                    del entry[key]
        document["pairs" if "species" in entry else "species"].append(entry)
    numbers = sheet.number_reader([k for key, k in columns.items() if key not in _TEXT_COLUMNS])
    return read_document(document, file, select, numbers)


def species_rows(mixture: Mixture) -> Table:
    """The six columns that every species has, in the units of files."""
    return [{key: values.get(key, 0.0) for key in SPECIES_KEYS[:6]} for values in map(in_file_units, mixture.species)]


def species_csv_text(mixture: Mixture) -> str:
    """A species table. The source and the formula stand in the first row."""
    document = to_document(mixture)
    rows = [row | entry for row, entry in zip(species_rows(mixture), document["species"], strict=True)]
    rows[0] |= {"diffusivity": mixture.diffusivity, "source": mixture.source}
    for pair in document.get("pairs", []):
        name, partner = pair.pop("species")
        values = {"measured_diffusivity" if key == "diffusivity" else key: value for key, value in pair.items()}
        rows.append({"name": name, "partner": partner, **values})
    return csv_text(rows)
