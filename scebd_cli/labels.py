"""Arrays whose species axis carries names, such as a pandas DataFrame. No such library is imported here."""

import re
from collections.abc import Sequence
from typing import Any

from scebd_cli.errors import InputError, listing

# The species in labels such as X_H2, grad x_H2, X(H2), XH2 or H2_gradient.
_DECORATIONS = (
    re.compile(r"[^(\[]*[(\[](.+)[)\]]"),
    re.compile(r"[^_ :]*[_ :]+(.+)"),
    re.compile(r".*[_ :](.+)"),
    re.compile(r"(.+)[_ ][^_ ]*"),
    re.compile(r"[XYxy](.+)"),
)


def axis_labels(values: Any, axis: int = -1) -> list[str] | None:
    """The text labels of the last or last but one axis of a DataFrame, Series or DataArray, or None without any."""
    if hasattr(values, "dims") and hasattr(values, "coords"):  # xarray
        if len(values.dims) < -axis or values.dims[axis] not in values.coords:
            return None
        labels = values.coords[values.dims[axis]].values
    elif axis == -1 and hasattr(values, "columns"):  # pandas and polars
        labels = values.columns
    elif hasattr(values, "index") and not callable(values.index):  # a Series, or a DataFrame's rows
        labels = values.index
    else:
        return None
    if not any(isinstance(label, str) for label in labels):
        return None
    return [str(label).strip() for label in labels]


def _named_species(labels: Sequence[str], names: Sequence[str]) -> list[str | None]:
    """The species that each label names: exactly, or else ignoring case where only one fits."""
    spellings: dict[str, list[str]] = {}
    for name in names:
        spellings.setdefault(name.casefold(), []).append(name)
    found: list[str | None] = []
    for label in labels:
        candidates = spellings.get(label.casefold(), [])
        if label in candidates:
            found.append(label)
        elif len(candidates) == 1:
            found.append(candidates[0])
        else:
            found.append(None)
    return found


def _undecorated(label: str, decoration: re.Pattern[str]) -> str:
    match = decoration.fullmatch(label)
    return match[1] if match else label


def species_order(labels: Sequence[str] | None, names: Sequence[str], what: str) -> list[int] | None:
    """Where each species stands among the labels, or None if the entries are to be taken by position.

    Labels that name no species, or only species that are in their own place, leave the order as it is.
    """
    if labels is None:
        return None
    readings = [_named_species(labels, names)]
    for decoration in _DECORATIONS:
        readings.append(_named_species([_undecorated(label, decoration) for label in labels], names))
    found = min(readings, key=lambda reading: reading.count(None))
    if len(found) != len(names):
        return None  # the check of the shape refuses it
    if all(species in (None, name) for species, name in zip(found, names, strict=True)):
        return None
    places = {species: place for place, species in enumerate(found)}
    missing = [name for name in names if name not in places]
    if missing:
        raise InputError(
            f"{what} is labelled {listing(labels)}, which is not the species' order, and has no {listing(missing)}. "
            "Label each entry with its species' name."
        )
    return [places[name] for name in names]
