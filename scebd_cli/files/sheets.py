"""CSV and TSV: read as spreadsheets save them, and written so that spreadsheets keep text as text."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from scebd_cli.errors import InputError, warn
from scebd_cli.files.numbers import NumberReader
from scebd_cli.records import Cell, Table

_HEADER_WITHIN = 100
_FORMULA = re.compile(r"'*\s*[=+\-@\t\r]")
_HAS_NUMBER = re.compile(r"[+\-.,]*\d")  # a row under the header without one holds the units
_UNIT = re.compile(r"(.*\S)\s*(?:\(([^()]*)\)|\[([^\[\]]*)\])|(.*?\S)\s*(?:\s/\s*|\sin\s|,\s)(\S+)")


def guarded(cell: Cell) -> Cell:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    """Undo `guarded`."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def csv_text(table: Table) -> str:
    """A table as CSV, with every digit of its numbers."""
    keys = list(dict.fromkeys(key for row in table for key in row))
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(guarded, keys))
    writer.writerows([guarded(row.get(key)) for key in keys] for row in table)
    return stream.getvalue()


def split_unit(header: str) -> tuple[str, str]:
    """A header such as 'x (cm)', 'x [cm]' or 'x / cm' as its name and its unit."""
    match = _UNIT.fullmatch(header[:300])
    if not match:
        return header, ""
    return match[1] or match[4], (match[2] or match[3] or match[5] or "").strip()


@dataclass(frozen=True)
class Sheet:
    """The header, and each row that holds anything with its line number. Every row is as long as the header."""

    header: list[str]
    header_line: int
    rows: list[tuple[int, list[str]]]
    delimiter: str

    def number_reader(self, columns: list[int]) -> NumberReader:
        """A reader for the numbers in these columns."""
        return NumberReader((row[k] for _, row in self.rows for k in columns), semicolons=self.delimiter == ";")


def _records(text: str, delimiter: str, first_line: int, file: object) -> Iterator[tuple[int, list[str]]]:
    if delimiter == " ":
        text = re.sub(r"(?m)^[ \t]+|[ \t]+$", "", text).replace("\t", " ")
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = first_line
    try:
        for cells in reader:
            if any("\n" in cell and cell.count(delimiter) > 2 * cell.count("\n") for cell in cells):
                raise csv.Error("a quotation runs over the following rows")
            yield line, [unguarded(" ".join(cell.split("\n")).strip()) for cell in cells]
            line = first_line + reader.line_num
    except csv.Error as error:
        raise InputError(f"{file}, line {line}: not valid CSV ({error}). Check for an unclosed quote.") from None


def find_sheet(text: str, is_header: Callable[[list[str]], bool], file: object) -> Sheet | None:
    """The table under the first line that `is_header` accepts, whatever its separator and whatever stands above."""
    lines = text.split("\n", _HEADER_WITHIN)
    # NumPy puts a # before the header, but so do comments that name the columns: such lines are tried last.
    for k, line in sorted(enumerate(lines[:_HEADER_WITHIN]), key=lambda item: item[1].lstrip().startswith("#")):
        for delimiter in ";\t,| ":
            cells = next(csv.reader([line[:100_000]], delimiter=delimiter, skipinitialspace=True), [])
            if delimiter == " " and re.search("[,;:#!]", line):
                continue
            if len(cells) > 1 and not line.lstrip().startswith("!") and is_header([cell.strip() for cell in cells]):
                return _sheet(list(_records("\n".join(lines[k:]), delimiter, k + 1, file)), delimiter, file)
    return None


def _sheet(records: list[tuple[int, list[str]]], delimiter: str, file: object) -> Sheet:
    header_line, header = records[0]
    while not header[-1]:
        header.pop()
    rows, short = [], []
    for line, cells in records[1:]:
        if not any(cells) or cells[0].startswith("# ") or (cells[0].startswith("#") and not any(cells[1:])):
            continue
        if any(cells[len(header) :]) or (delimiter == " " and len(cells) < len(header)):
            raise InputError(
                f"{file}, line {line}: {len(cells)} cells under a header of {len(header)}. "
                "Give one per column, and quote any that holds the separator, such as a decimal comma."
            )
        short += [line] * (len(cells) < len(header))
        rows.append((line, (cells + [""] * len(header))[: len(header)]))
    if len(rows) > 1 and sum(map(bool, rows[0][1])) > 1 and not any(map(_HAS_NUMBER.match, rows[0][1])):
        header = [
            f"{name} ({unit.strip('()[]')})" if unit else name
            for name, unit in zip(header, rows.pop(0)[1], strict=True)
        ]
    if not rows:
        raise InputError(f"{file}: there are no rows under the header on line {header_line}.")
    if short:
        warn(f"{file}, line {short[0]}: fewer cells than the header has. The last columns are taken as empty.")
    return Sheet(header, header_line, rows, delimiter)
