"""Numbers with decimal commas or digit groups, judged by the other numbers in the same file."""

import re
from collections.abc import Iterable

from scebd_cli.errors import InputError
from scebd_cli.units import is_number, parse_number

_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 may be a thousand times 1.234
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., '\u2019])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?")


class NumberReader:
    """Reads the numbers of one file. `cells` are all of them; semicolon-separated files favour decimal commas."""

    def __init__(self, cells: Iterable[str], *, semicolons: bool = False) -> None:
        self._certain: set[str] = set()
        seen = set()
        for cell in cells:
            if "," not in cell and "." in self._certain:
                continue
            mark = "," if cell.rfind(",") > cell.rfind(".") else "."
            if cell.count(mark) == 1 and is_number(re.sub("[., ]", "", cell)):
                seen.add(mark)
                if not _EITHER.fullmatch(cell):
                    self._certain.add(mark)
        if semicolons and seen == {","}:
            self._certain.add(",")

    def __call__(self, cell: object) -> float:
        if not isinstance(cell, str | int | float):
            raise InputError("a single number is needed here.")
        text = str(cell).strip().replace("\u2212", "-")
        if isinstance(cell, str) and _EITHER.fullmatch(text):
            if (self._certain != {","}) if "," in text else ("," in self._certain):
                point, whole = text.replace(",", "."), re.sub("[.,]", "", text)
                raise InputError(
                    f"'{text}' is ambiguous here: it may mean {point} or {whole}. "
                    "Use one decimal mark throughout the file, preferably a point, and no thousands separators."
                )
        elif not is_number(text) and (grouped := _GROUPED.fullmatch(text)):
            text = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
        return parse_number(text.replace(",", ".") if is_number(text.replace(",", ".")) else text)
