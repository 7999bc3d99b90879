"""A user's own square matrix of diffusivities, as CSV."""

from pathlib import Path

from scebd_cli.errors import InputError, listing, located
from scebd_cli.files.sheets import find_sheet
from scebd_cli.files.text import read_text
from scebd_cli.gas.names import NameIndex


def _name_column(header: list[str]) -> int | None:
    named = (k for k, cell in enumerate(header) if cell.lower() in ("name", "species"))
    return next(named, 0 if not header[0] and header[1] else None)


def read_matrix(path: Path) -> tuple[list[str], list[list[float]]]:
    """The names and the values. The names head the columns and start the rows, and the diagonal may be empty."""
    sheet = find_sheet(read_text(path), lambda cells: _name_column(cells) is not None, path)
    if sheet is None:
        raise InputError(f"{path}: no header found. Start with 'name' and then the species, as in 'name,A,B,C'.")
    first = _name_column(sheet.header) or 0
    names = [cells[first] for _, cells in sheet.rows]
    index = NameIndex(names)
    headed = [(index.find(header) or header, k) for k, header in enumerate(sheet.header) if k != first]
    columns = dict(headed)
    if sorted(names) != sorted(name for name, _ in headed):
        raise InputError(f"{path}: the rows ({listing(names)}) must name each column ({listing(columns)}) once.")
    number, values = sheet.number_reader(list(columns.values())), list[list[float]]()
    for name, (line, cells) in zip(names, sheet.rows, strict=True):
        values.append([])
        for other in names:
            with located(f"{path}, line {line}, column '{other}'"):
                values[-1].append(number(cells[columns[other]] or ("0" if other == name else "")))
    return names, values
