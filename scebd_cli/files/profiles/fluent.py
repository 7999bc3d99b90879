"""Fluent's exports of a line. They are in SI and in the mesh's order, and a bare species name is a mass fraction."""

import re
from dataclasses import replace

from scebd_cli.errors import InputError
from scebd_cli.files.profiles.raw import RawProfile, Request, column_of, from_columns, from_sheet
from scebd_cli.files.sheets import find_sheet

_NUMBERING = ("nodenumber", "cellnumber")
_CYLINDRICAL = ("axial-coordinate", "radial-coordinate")
_SURFACE = r"\(\(([^\s()]+)\s+(?:point|line|mesh|radial|axial)\s+\d+[\s\d]*\)"  # ((line-1 point 50)
_FIELD = re.compile(r"\(([^\s()]+)\s([^()]*)\)")  # (temperature 300 650 1200)


def _label(header: str) -> str:
    """Fluent's plain pressure is relative to an operating pressure that the file lacks. It writes CH2(S) as ch2<s>."""
    return "" if header.lower() == "pressure" else header.replace("<", "(").replace(">", ")")


def _export_labels(headers: list[str]) -> list[str]:
    """The axial and radial coordinates only restate x, y and z, and the radius has no sign."""
    has_cartesian = "x-coordinate" in map(str.lower, headers)
    return ["" if has_cartesian and header.lower() in _CYLINDRICAL else _label(header) for header in headers]


def read_export(request: Request) -> RawProfile | None:
    """Solution data as ASCII: "nodenumber, x-coordinate, y-coordinate, temperature, h2, molef-h2"."""
    if not request.mentions("|".join(_NUMBERING)):
        return None
    sheet = find_sheet(request.file, lambda cells: any(cell.lower() in _NUMBERING for cell in cells), numeric=True)
    if sheet is None:
        return None
    raw = from_sheet(sheet, _export_labels(sheet.header))
    return replace(raw, basis="mass", units="SI", ordered=False)


def read_profile(request: Request) -> RawProfile | None:
    """A profile file: for each surface its name, and then each field's name and values in brackets."""
    if not request.mentions(rf"^\s*{_SURFACE}"):
        return None
    text = request.file.text()
    surfaces = list(re.finditer(_SURFACE, text, re.IGNORECASE))
    solution = request.choose([surface[1] for surface in surfaces])
    ends = [surface.start() for surface in surfaces[1:]] + [len(text)]
    counted = surfaces[solution.index_in_file].end()
    line = text.count("\n", 0, counted) + 1
    columns = []
    for field in _FIELD.finditer(text, counted, ends[solution.index_in_file]):
        line, counted = line + text.count("\n", counted, field.start()), field.start()
        columns.append(column_of(field[1], _label(field[1]), field[2].split(), line))
    if not columns:
        raise InputError(f"{request.file}: this Fluent profile has no fields. Write it again.")
    return replace(from_columns(columns), basis="mass", units="SI", ordered=False, solution=solution)
