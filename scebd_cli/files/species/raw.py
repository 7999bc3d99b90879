"""What every species reader shares: choosing the species in use, and making them from a file's values."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from scebd_cli.errors import InputError, listing, located, warn
from scebd_cli.gas.names import NameIndex
from scebd_cli.gas.species import FIELDS, GEOMETRIES
from scebd_cli.units import parse_number

MOST_SPECIES = 20_000


def check_count(count: int, file: object) -> None:
    """Refuse more species than the limit."""
    if count > MOST_SPECIES:
        raise InputError(f"{file}: {count:,} species are past the limit of {MOST_SPECIES:,}. Split the file.")


def chosen(names: Sequence[str], select: Sequence[str] | None, file: object) -> list[str]:
    """The names in use: the selected ones in their order, or else all."""
    check_count(len(names), file)
    if not names:
        raise InputError(f"{file}: no species found. Check that it is the right file.")
    with located(file):
        return list(names) if select is None else NameIndex(names).select(select)


def in_si(values: Mapping[str, Any]) -> dict[str, Any]:
    """Convert the fields of a species or pair from the units of files."""
    return {key: value * FIELDS[key].size if key in FIELDS else value for key, value in values.items()}


def rotation(geometry: object, relaxation: object) -> dict[str, Any]:
    """A species' geometry and rotational relaxation number, each None where the file's value is not valid.

    Only thermal diffusion uses them, and it says where they are missing, so a bad one must block nothing else.
    """
    word = str(geometry).strip().lower().replace("-", "")
    flags: dict[float, str] = dict(enumerate(GEOMETRIES))
    values: dict[str, Any] = {"geometry": word if word in GEOMETRIES else None, "rotational_relaxation": None}
    with suppress(InputError):
        values["geometry"] = flags.get(parse_number(str(geometry)))
    with suppress(InputError):
        if (number := parse_number(str(relaxation))) >= 0:
            values["rotational_relaxation"] = number
    return values


def warn_of_duplicates(file: object, conflicts: Sequence[tuple[str, int, int]]) -> None:
    """One warning for all species in use whose repeated entries differ: (name, line used, line ignored)."""
    if conflicts:
        some = listing((f"{name} (lines {used} and {ignored})" for name, used, ignored in conflicts), 5)
        count = f" for {len(conflicts)} species" if len(conflicts) > 1 else ""
        warn(f"{file}: duplicate entries differ{count}, and the first is used: {some}.")
