"""Any table with a header: from a spreadsheet, Cantera's CSV, numpy.savetxt, OpenFOAM's samples or a laboratory."""

from scebd_cli.errors import InputError
from scebd_cli.files.headers import HEADER_WITHIN, is_data
from scebd_cli.files.profiles.labels import FULL_SCORE, header_score
from scebd_cli.files.profiles.raw import RawProfile, Request, from_sheet
from scebd_cli.files.sheets import find_sheet
from scebd_cli.files.text import TextFile
from scebd_cli.records import readable


def read(request: Request) -> RawProfile | None:
    """The table under a line that names a position, a temperature or species."""
    sheet = find_sheet(request.file, header_score, numeric=True)
    if sheet is None or not (sheet.fits or header_score(sheet.header) == FULL_SCORE):  # then it is only a title
        return None
    return from_sheet(sheet)


def no_header(file: TextFile) -> InputError:
    """The error for a file that no reader knows."""
    example = "x (mm), T (K), X_H2, X_O2, X_N2"
    first = next((line for line in file.head if line.strip() and not line.lstrip().startswith("#")), "")
    cells = first.replace(",", " ").replace(";", " ").split()
    if not is_data(cells):
        return InputError(
            f"{file}: no header found in its first {HEADER_WITHIN} lines. A profile needs a line that names each of "
            f"its columns, such as '{example}'."
        )
    fault = f"{file}: it starts with numbers, and has no header to say what its columns are."
    fields = readable(file.path.stem).split("_")[1:]  # older OpenFOAM names them in the file's name: line_H2_O2_T.xy
    if file.path.suffix.lower() == ".xy" and "T" in fields and len(fields) >= len(cells) - 1:
        header = " ".join(["distance", *fields[len(fields) - len(cells) + 1 :]])
        return InputError(f"{fault} If it is an OpenFOAM sample, add the first line '{header}' and use --basis mass.")
    return InputError(f"{fault} Add a first line such as '{example}'.")
