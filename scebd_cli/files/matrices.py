"""A user's own square matrix of diffusivities, as CSV."""

from pathlib import Path

from scebd_cli.errors import InputError, listing, located
from scebd_cli.files.sheets import find_sheet
from scebd_cli.files.text import read_text


def read_matrix(path: Path) -> tuple[list[str], list[list[float]]]:
    """The names and the values. The names head the columns and start the rows, and the diagonal may be empty."""
    sheet = find_sheet(read_text(path), lambda cells: cells[0].lower() in ("", "name") and all(cells[1:3]), path)
    if sheet is None:
        raise InputError(f"{path}: no header found. Start with 'name' and then the species, as in 'name,A,B,C'.")
    names, rows = sheet.header[1:], {cells[0]: (line, cells[1:]) for line, cells in sheet.rows}
    if sorted(names) != sorted(cells[0] for _, cells in sheet.rows):
        raise InputError(f"{path}: the rows ({listing(rows)}) must name each column ({listing(names)}) once.")
    number, values = sheet.number_reader(list(range(1, len(sheet.header)))), list[list[float]]()
    for name in names:
        line, cells = rows[name]
        values.append([])
        for other, cell in zip(names, cells, strict=True):
            with located(f"{path}, line {line}, column '{other}'"):
                values[-1].append(number(cell or ("0" if other == name else "")))
    return names, values
