"""The elemental composition in a CHEMKIN thermo entry.

The standard has four slots in columns 25 to 44, each a two-letter symbol and a three-digit count, then the phase
letter, and a fifth slot in columns 74 to 78. Real files stray from that in many ways. A reading is accepted only if
it accounts for every character in those columns, and no other reading is as likely.
"""

import re
from collections.abc import Collection

from scebd_cli.errors import InputError
from scebd_cli.files.species.chemkin_sections import Entry
from scebd_cli.units import is_number, parse_number

Counts = list[tuple[str, float]]

_START, _END = 24, 44
_PHASE = re.compile(r"(?<![A-Za-z])(?:[Gg](?=\s*\d\d)|[LSCls](?=\s*\d{2,}\.(?:\d*\s+\d{3}|\d{4,}\.)))")
_PAIR = r"([A-Za-z]{1,2})\s*(-?\d+\.?\d*)"
_FILLER = re.compile(r"[0. ]*")


def _slots(text: str, width: int = 5) -> Counts | None:
    """The counts in fixed slots, or None if the text does not fit them."""
    counts = []
    for start in range(0, len(text), width):
        slot = text[start : start + width]
        symbol, count = slot[:2].strip(), slot[2:].strip()
        if _FILLER.fullmatch(slot) or (symbol.isalpha() and _FILLER.fullmatch(count)):
            continue
        if (
            len(symbol) == 2
            and symbol[0].isalpha()
            and symbol[1] in "123456789-"
            and text[start + width - 1 :][:1] == " "
        ):
            symbol, count = symbol[0], slot[1:].strip()  # left-aligned right after a one-letter symbol
        symbol = symbol.rstrip("0") if symbol[:1].isalpha() and count[:1] == "0" else symbol
        overflows = re.fullmatch(r"[1-9]\d\d", count) and re.match(r"0(?!   0|0{4}|  0\.)", text[start + width :])
        if not (symbol.isalpha() and is_number(count)) or overflows:
            return None
        counts.append((symbol.upper(), parse_number(count)))
    return counts


def _free_form(text: str) -> Counts | None:
    """The counts in a text that holds nothing but symbols, each with its count."""
    if re.sub(_PAIR, "", text).strip():
        return None
    return [(symbol.upper(), float(count)) for symbol, count in re.findall(_PAIR, text)]


def _phase_column(line: str, name_end: int) -> int | None:
    for k in (match.start() for match in _PHASE.finditer(line, name_end, 90)):
        if line[k] in "Gg" or k > _END - 5 or (k > _START and (k - _START) % 5 > 1):  # else S and C are elements
            return k
    return None


def _displacement(line: str) -> int | None:
    """How far the 1 that belongs in column 80 has moved, if the line has it."""
    if line[79] == "1" and line[77] == " " and not line[80:81].isdigit():
        return 0
    marker = re.search(r"\d{3}.{0,24}\s\d{0,2}(1)\s*$", line[:110])
    return marker.start(1) - 79 if marker else None


def _main_columns(line: str, known: Collection[str]) -> tuple[Counts, int]:
    """The counts before the phase letter, and how far they are shifted.

    The phase letter and the closing 1 anchor the columns. Together they tell a misplaced letter from a moved line.
    """
    name_end = min(len(line) - len(line.lstrip()) + len(line.split()[0]), _START)
    phase, moved = _phase_column(line, name_end), _displacement(line)

    def valid(counts: Counts | None) -> Counts:
        return counts if counts and all(symbol in known for symbol, _ in counts) else []

    def at(shift: int) -> Counts:
        return valid(_slots(line[_START + shift : _END + shift])) if _START + shift >= name_end else []

    def follows_an_element(start: int) -> bool:
        before = re.search(r"([A-Za-z]{1,2})\s*\d+\.?[\s0]*$|[A-Za-z]$", line[name_end:start])
        return bool(before and (not before[1] or {before[1].upper(), before[1][-1].upper()} & set(known)))

    end = _END if phase is None else phase
    standard = _slots(line[_START:end])
    early = re.match(r"[ \d]([A-Z][ABD-GI-Z])[ \d]", line[_START - 2 :].upper())
    if early and early[1] in known and name_end < _START and (end < _END or not line[_START + 4].isdigit()):
        standard = None  # the E of a shifted HE is no electron
    if phase is None and re.search(r"[A-Za-z]", line[_END : _END + 10]):
        standard = None
    anchored = moved == 0 or end == _END or (abs(end - _END) < 4 and not follows_an_element(_START))

    if moved and (counts := at(moved)) and re.match(r"[GLSCgls]\s*\d\d", line[_END + moved :]):
        return counts, moved
    if moved and phase is None:  # either the composition or only the temperatures have moved
        if (counts := at(moved)) and not line[_END + moved].strip() and (counts == standard or not valid(standard)):
            return counts, moved
        if not counts and abs(moved) < 3 and valid(standard) and not follows_an_element(_START):
            return valid(standard), 0
    elif anchored and standard is not None and (valid(standard) or not standard):
        return standard, 0
    if phase is not None:  # tabs or overlong counts have undone the columns
        if (counts := at(phase - _END)) and not follows_an_element(_START + phase - _END):
            return counts, phase - _END
        date = re.match(r"\s*(?:(?:[A-Za-z]{0,2}\s?\d{1,2}/\s?\d\d|\d{5,})\s)?", line[name_end:phase])
        counts = valid(_free_form(line[name_end + len(date[0] if date else "") : phase]))
        if counts and len(dict(counts)) == len(counts):
            return counts, phase - _END
    if standard and not valid(standard):
        return standard, 0  # its unknown element is reported by name
    raise InputError(
        f"cannot read the composition '{line[_START - 2 : end + 1].strip()}'. Columns 25 to 44 hold four slots of a "
        "two-letter symbol and a three-digit count; longer counts go on an & continuation line."
    )


def _late_columns(line: str, shift: int) -> Counts:
    """The fifth slot, and the ten-column slots that Cantera allows after column 80."""
    counts: Counts = []
    for match in re.finditer(r"(?<![A-Za-z])([A-Za-z]{1,2})\s{0,3}(-?\d{1,3}\.?)", line[:79]):
        exponent = match[1] in "EeDd" and line[match.start() - 1].isdigit() and match.end(1) == match.start(2)
        if match.start() >= 71 + min(shift, 0) and match[1] not in "Gg" and not exponent:
            counts.append((match[1].upper(), float(match[2])))
    if re.fullmatch(r"(?:[A-Za-z][A-Za-z ] [ \d]{6}\d)+", line[80:].rstrip()):
        counts += _slots(line[80:].rstrip(), 10) or []
    return counts


def _summed(counts: Counts) -> dict[str, float]:
    composition: dict[str, float] = {}
    for symbol, count in counts:
        if count:
            composition[symbol] = composition.get(symbol, 0.0) + count
    return composition


def read_composition(entry: Entry, known: Collection[str]) -> dict[str, float]:
    """Counts by upper-case symbol. `known` are the elements that may occur."""
    if entry.nasa9:
        counts = _slots(entry.more[0][10:50], 8) if entry.more else None
        if counts is None:
            raise InputError("cannot read the composition in columns 11 to 50 of the next line.")
        return _summed(counts)
    words = " ".join(entry.more).replace("&", " ").split()
    if len(words) % 2 or not all(s.isalpha() and is_number(n) for s, n in zip(words[::2], words[1::2], strict=True)):
        raise InputError("the line after & must hold symbols and counts, as in 'C 160 H 115'.")
    continued = _summed([(s.upper(), parse_number(n)) for s, n in zip(words[::2], words[1::2], strict=True)])
    line = entry.text[:200].rstrip("& ").ljust(80)
    counts, shift = _main_columns(line, known)
    return _summed(counts + _late_columns(line, shift)) | continued
