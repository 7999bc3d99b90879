"""Profiles as Cantera saves them and as spreadsheets export them."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scebd_cli.arrays import Array, pressures
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.errors import InputError, closest, listing, located, one_of, warn
from scebd_cli.files.headers import split_unit
from scebd_cli.files.sheets import Sheet, find_sheet
from scebd_cli.files.text import TextFile
from scebd_cli.files.yaml_tree import plain_key
from scebd_cli.gas.mixture import Mixture, weighted_fractions
from scebd_cli.gas.names import NameIndex
from scebd_cli.gas.profile import Profile
from scebd_cli.units import conversion

_NEGATIVE, _SUM_NOTED, _SUM_REFUSED = 1e-4, 1e-3, 0.1
_STATE = {
    "length": ("grid", "position", "distance", "x", "z", "height", "hab", "r", "radius", "y"),
    "temperature": ("t", "temperature", "temp"),
    "pressure": ("p", "pressure"),
    "density": ("d", "density", "rho"),
}
_KINDS = {key: kind for kind, keys in _STATE.items() for key in keys}
_UNUSED = (
    "velocity", "axial_velocity", "u", "v", "spread_rate", "spreadrate", "lambda", "efield", "uo", "time", "index", "",
    "heat_release_rate",
)  # fmt: skip
_PREFIXED = re.compile(
    r"(?i)(?:(?P<mole>X|mole[ _]fraction)|Y|mass[ _]fraction)"
    r"(?:[_ :]+(?P<plain>.+)|\((?P<round>.+)\)|\[(?P<square>.+)\])"
)


@dataclass
class _Layout:
    """Each column's number and unit, by its meaning."""

    state: dict[str, tuple[int, str]] = field(default_factory=dict)
    species: dict[str, dict[str, tuple[int, str]]] = field(default_factory=dict)  # by basis, with "" for bare names
    unknown: dict[str, list[str]] = field(default_factory=dict)


def _is_unit(kind: str, unit: str) -> bool:
    try:
        conversion(kind, unit)
    except InputError:
        return False
    return True


def _meaning(header: str, index: NameIndex) -> tuple[str, str, str]:
    """What a column is ("state", "unused", "mole", "mass", or "" for a bare name), its kind or name, and its unit."""
    label, unit = split_unit(header)
    for text, its_unit in ((header, ""), (label, unit)):  # CH2(S) is a name, and the brackets of H2 (%) hold a unit
        match = _PREFIXED.fullmatch(text)
        name = (match["plain"] or match["round"] or match["square"]) if match else text
        found = index.find(name)
        if found and _is_unit("fraction", its_unit) and (match or found == text or plain_key(text) not in _KINDS):
            return ("mole" if match["mole"] else "mass") if match else "", found, its_unit
    key = plain_key(label).strip("#_")
    if key in _KINDS and (key not in "xy" or _is_unit("length", unit) or " " in header):
        return "state", _KINDS[key], unit
    if key in _UNUSED or key.startswith("unnamed:"):
        return "unused", key, unit
    match = _PREFIXED.fullmatch(header)
    return ("mole" if match["mole"] else "mass") if match else "", "", unit


def _layout(sheet: Sheet, index: NameIndex) -> _Layout:
    layout = _Layout()
    meanings = [_meaning(header, index) for header in sheet.header]
    prefixed = any(role in ("mole", "mass") for role, _, _ in meanings)
    for k, (header, (role, name, unit)) in enumerate(zip(sheet.header, meanings, strict=True)):
        if role == "" and name and prefixed and name.lower() in _KINDS:  # Cantera's D is the density, not deuterium
            role, name = "state", _KINDS[name.lower()]
        if role == "unused":
            continue
        if not name:
            layout.unknown.setdefault(role, []).append(header)
            continue
        columns = layout.state if role == "state" else layout.species.setdefault(role, {})
        if name in columns:
            raise InputError(f"columns '{sheet.header[columns[name][0]]}' and '{header}' both give {name}. Keep one.")
        columns[name] = k, unit
    return layout


def _species_columns(layout: _Layout, basis: str | None, mixture: Mixture) -> tuple[str, dict[str, tuple[int, str]]]:
    """The basis in use and its columns."""
    stated = [key for key in ("mole", "mass") if key in layout.species or key in layout.unknown]
    if basis and stated and basis not in stated:
        raise InputError(f"the headers give {stated[0]} fractions, but the basis is set to {basis}. Leave --basis out.")
    key = (basis or stated[0]) if stated else ""
    if strangers := layout.unknown.get(key):
        guess = closest(re.sub("^[XY]_", "", strangers[0]), mixture.names, 0.7)
        raise InputError(
            f"unknown species column {listing(strangers)}. {f'Did you mean {guess}? ' if guess else ''}"
            "Use the species set that made the profile, or remove the column."
        )
    columns = layout.species.get(key)
    if not columns:
        raise InputError("there are no species columns. Name them like X_H2 or Y_H2, or H2 with --basis.")
    if mixed := [name for other in layout.species.values() for name in other if name not in columns]:
        raise InputError(f"{listing(mixed)} lacks the prefix of the other species columns. Use X_ or Y_ for all.")
    if not (key or basis):
        raise InputError("the species columns do not say their basis. Add --basis mole or --basis mass.")
    if stated and (extra := layout.unknown.get("")):
        warn(f"the profile's column {listing(extra)} is not used.")
    return key or str(basis), columns


def _refuse_rows(sheet: Sheet, bad: NDArray[Any], path: Path, message: str) -> None:
    if np.any(bad):
        raise InputError(f"{path}, line {list(sheet.rows())[int(np.argmax(bad))][0]}: {message}")


def _fractions(sheet: Sheet, values: Array, names: tuple[str, ...], path: Path) -> Array:
    for name, column in zip(names, values.T, strict=True):
        _refuse_rows(sheet, column < -_NEGATIVE, path, f"the fraction of {name} is negative beyond round-off. Mend it.")
    total = np.maximum(values, 0).sum(axis=1)
    _refuse_rows(sheet, total == 0, path, "all fractions in this row are zero. Remove the row, or fill it in.")
    off = np.abs(total - 1)
    _refuse_rows(
        sheet,
        off > _SUM_REFUSED,
        path,
        f"the fractions sum to {total[np.argmax(off > _SUM_REFUSED)]:.4g}, not 1. Include every major species, "
        "and mark percentages in the header, as in 'H2 (%)'.",
    )
    if off.max() > _SUM_NOTED:
        warn(f"{path}: the fractions' sum is up to {off.max():.2%} from 1, so each row was normalised.")
    return np.asarray(np.maximum(values, 0) / total[:, None])


def load_profile(
    path: str | os.PathLike[str],
    mixture: Mixture,
    *,
    basis: str | None = None,
    pressure: float | None = None,
    position_unit: str | None = None,
    solution: str | None = None,
) -> Profile:
    """Read a CSV profile with columns for position, temperature and species.

    `basis` ("mole" or "mass") is needed where the species columns have no X_ or Y_ prefix. The pressure comes from
    its column, else from `pressure`, else from a density column, and is otherwise 1 atm.
    """
    path, index = Path(path), NameIndex(mixture.names)
    if basis is not None:
        one_of("basis", basis, ("mole", "mass"))

    def is_header(cells: list[str]) -> bool:
        return len(cells) > 2 and sum(bool(_meaning(cell, index)[1]) for cell in cells[:40]) >= 2

    sheet = find_sheet(TextFile(path), is_header, numeric=True)
    if sheet is None:
        raise InputError(f"{path}: no header found. A profile needs columns such as grid, T, X_H2, X_O2, X_N2.")
    with located(f"{path}, line {sheet.header_line}"):
        layout = _layout(sheet, index)
        for kind, what in (("length", "position"), ("temperature", "temperature")):
            if kind not in layout.state:
                raise InputError(f"there is no {what} column. Name it one of: {listing(_STATE[kind][:5])}.")
        basis, columns = _species_columns(layout, basis, mixture)
    if solution is not None:
        raise InputError(f"{path}: it holds one table, so there is no solution to choose. Leave --solution out.")
    if position_unit is not None:
        layout.state["length"] = layout.state["length"][0], layout.state["length"][1] or position_unit
    if len(list(sheet.rows())) < 2:
        raise InputError(f"{path}: gradients need at least two rows, and there is one.")
    number = sheet.number_reader([k for k, _ in (*layout.state.values(), *columns.values())])

    def read(kind: str, k: int, unit: str) -> Array:
        with located(f"{path}, column '{sheet.header[k]}'"):
            zero, size = conversion(kind, unit)
        values = []
        for line, cells in sheet.rows():
            try:
                values.append(number(cells[k]))
            except InputError as error:
                fault = error if cells[k] else "the cell is empty. Fill it in, with 0 for an absent species."
                raise InputError(f"{path}, line {line}, column '{sheet.header[k]}': {fault}") from None
        return np.asarray((np.array(values) + zero) * size)

    state = {kind: read(kind, *column) for kind, column in layout.state.items()}
    for kind in state.keys() - {"length"}:
        _refuse_rows(sheet, state[kind] <= 0, path, f"the {kind} is not positive. Check its unit in the header.")
    position, T = state["length"], state["temperature"]
    steps = np.diff(position, prepend=np.nan)
    _refuse_rows(sheet, steps == 0, path, "the position repeats the row before. Remove one, or export more digits.")
    _refuse_rows(sheet, steps * steps[1] < 0, path, "the position turns back or repeats. Sort the rows by position.")
    if T.min() < 100 and not layout.state["temperature"][1]:
        warn(f"{path}: temperatures down to {T.min():g} are read as kelvin. For Celsius, name the column 'T (C)'.")
    if absent := [name for name in mixture.names if name not in columns]:
        warn(f"{path}: species without a column count as zero: {listing(absent)}.")
    values = [read("fraction", *columns[name]) if name in columns else 0 * T for name in mixture.names]
    x = _fractions(sheet, np.column_stack(values), mixture.names, path)
    if basis == "mass":
        x = weighted_fractions(x, 1 / mixture.molar_masses)

    p = np.full_like(T, ATMOSPHERE if pressure is None else pressures(pressure))
    if "pressure" in state:
        p = state["pressure"]
        if np.ptp(p) > 0.01 * p.max():
            warn(f"{path}: the pressure varies, but the forces are the mole fractions' gradients alone.")
    elif "density" in state and pressure is None:
        with located(path):
            p = state["density"] / mixture.density(x, T, 1.0)
    span = f"{len(T)} points over {np.ptp(position):.4g} m, {T.min():.0f} to {T.max():.0f} K"
    return Profile(position, T, p, x, path.name, f"Read {path.name}: {span}, {basis} fractions.")
