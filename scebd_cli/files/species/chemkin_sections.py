"""Splits a CHEMKIN file into its sections. Entries are only located here; they are read once a species is used."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from scebd_cli.errors import InputError, located
from scebd_cli.units import is_number, parse_number

_KEYWORDS = {
    word[:n]: word for word in ("ELEMENTS", "SPECIES", "THERMO", "TRANSPORT", "REACTIONS") for n in range(4, 10)
}
_KEYWORDS |= {"THERMODYNAMICS": "THERMO", "THERMODYNAMIC": "THERMO"}
_ENDS = ("END", "ENDOFDATA")
_COEFFICIENTS = re.compile(r"\s*[+-]?\d*\.\d*\s?[EeDd][+\- ]?\d+\s*[+-]?\d*\.\d|(?:\s*[+-]?\d*\.\d+(?!\d)){4}")
_ELEMENT = re.compile(r"([^\s/]+)\s*(?:/([^/]*)/)?")


class Entry(NamedTuple):
    """One species' record: its first line, and for thermo data the lines that continue its composition."""

    file: Path
    line: int
    text: str
    more: tuple[str, ...] = ()
    nasa9: bool = False


Entries = dict[str, list[Entry]]


@dataclass
class Sections:
    """What a CHEMKIN file holds."""

    weights: dict[str, float] = field(default_factory=dict)
    species: list[str] = field(default_factory=list)
    thermo: Entries = field(default_factory=dict)
    transport: Entries = field(default_factory=dict)
    pair_fits: list[tuple[str, str]] = field(default_factory=list)


def is_transport_line(words: list[str]) -> bool:
    """A name, then mostly numbers."""
    return len(words) >= 6 and sum(map(is_number, words[1:7])) >= 5 and not is_number(words[0])


def _keyword(words: list[str], section: str | None) -> str | None:
    """The section that a line opens. A species may have a name such as TRANS, so the rest of the line counts too."""
    keyword = _KEYWORDS.get(words[0].upper())
    bare = all(word.upper() in ("ALL", "NASA9") for word in words[1:])
    if section in ("THERMO", "TRANSPORT", "REACTIONS") and sum(map(is_number, words[1:])) >= 3 and len(words) > 5:
        return None
    if keyword == "TRANSPORT" and section == "SPECIES" and (not bare or words[0].upper() == "TRANS"):
        return None
    return keyword


def _opening_section(lines: list[tuple[int, str, list[str]]]) -> str | None:
    """What a file holds before any keyword: transport and thermo files often have none."""
    for _, text, words in lines[:200]:
        if _keyword(words, "THERMO"):
            return None
        if _COEFFICIENTS.match(text):
            return "THERMO"
        if is_transport_line(words) and len(words[1]) < 20 and not re.search(r"\s[GLS]\s*\d", text):
            return "TRANSPORT"
    return None


def _thermo_entries(path: Path, lines: list[tuple[int, str]], nasa9: bool, entries: Entries) -> None:
    k = 0
    while k < len(lines):
        number, text = lines[k]
        k += 1
        words = text.split()
        if _COEFFICIENTS.match(text) or (all(map(is_number, words[:3])) and len(words) > 1):
            continue  # polynomial coefficients, or the default temperatures
        more: list[str] = []
        continued = nasa9 or text[:81].rstrip().endswith("&") or text.rstrip().endswith("&")
        while continued and k < len(lines) and not _COEFFICIENTS.match(lines[k][1]):
            more.append(lines[k][1])
            continued = more[-1].rstrip().endswith("&")
            k += 1
        entry = Entry(path, number, text, tuple(more), nasa9)
        # A name that fills its 16 or 18 columns runs into the date.
        names = {words[0], words[0][:24]}
        if len(words[0]) > 18 and not text[0].isspace():
            names |= {
                words[0][:n] for n in (16, 18) if re.fullmatch(r"\d{4,8}[\w/.]{0,6}|[\d/]{4,}\w{0,2}", words[0][n:])
            }
        for name in names:
            entries.setdefault(name, []).append(entry)


def _without_comment(raw: str) -> str:
    """Some thermo lines have a '!' in their date field, before the composition and the 1 in column 80."""
    if (
        "!" in raw[16:24]
        and raw[79:80] == "1"
        and "!" not in raw[:16]
        and re.match(r"[A-Za-z][A-Za-z ][ \d.]{3}", raw[24:])
    ):
        raw = raw[:24].replace("!", " ") + raw[24:]
    return raw.partition("!")[0].expandtabs()


def read_sections(text: str, path: Path) -> Sections:
    """Locate the elements, species, thermo and transport entries. A section ends at END or at the next keyword."""
    stripped = (_without_comment(raw[:5000] if len(raw) > 10**6 else raw) for raw in text.split("\n"))
    lines = [(number, line, words) for number, line in enumerate(stripped, start=1) if (words := line.split())]
    found, section, nasa9 = Sections(), _opening_section(lines), False
    thermo: dict[bool, list[tuple[int, str]]] = {False: [], True: []}
    elements: list[tuple[int, str]] = []
    for number, line, words in lines:
        while words:
            if keyword := _keyword(words, section):
                section, nasa9 = keyword, "NASA9" in line.upper()
                words = words[1:] if keyword in ("ELEMENTS", "SPECIES") else []
            elif section in ("ELEMENTS", "SPECIES"):
                end = next((k for k, word in enumerate(words) if word.upper() == "END"), len(words))
                if section == "SPECIES":
                    found.species += words[:end]
                else:
                    elements.append((number, " ".join(words[:end])))
                section, words = section if end == len(words) else None, words[end + 1 :]
            else:
                if words[0].upper() in _ENDS and not is_transport_line(words):
                    section = None
                elif section == "THERMO":
                    thermo[nasa9].append((number, line))
                elif section == "TRANSPORT":
                    found.transport.setdefault(words[0], []).append(Entry(path, number, line))
                break
    for nasa9, block in thermo.items():
        _thermo_entries(path, block, nasa9, found.thermo)
    for number, line in elements:
        with located(f"{path}, line {number}"):
            if line.count("/") % 2:
                raise InputError("an atomic weight must stand between two slashes, as in D /2.014/.")
            found.weights |= {m[1].upper(): parse_number(m[2].strip()) for m in _ELEMENT.finditer(line) if m[2]}
    return found
