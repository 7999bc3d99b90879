"""Finds a Cantera YAML file by its name, where Cantera itself would, without importing Cantera."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

WHERE_FROM = (
    "Mechanisms such as gri30.yaml come with Cantera, and are found once it is installed (`pip install cantera`) "
    "or CANTERA_DATA names their folder."
)


def installed_folders() -> list[Path]:
    """The data folders of the Cantera in this environment, as pip and conda lay them out."""
    try:
        spec = find_spec("cantera")
    except (ImportError, ValueError):
        return []
    if spec is None or not spec.submodule_search_locations:
        return []
    in_package = [Path(folder, "data") for folder in spec.submodule_search_locations]
    return [*in_package, Path(sys.prefix, "share", "cantera", "data")]


def locate_cantera_file(name: str | os.PathLike[str], beside: Path | None = None) -> Path | None:
    """The file that Cantera would open for `name`, or None if there is none.

    The folders are tried in this order: `beside` (that of the file which refers to it), the working folder, those in
    the variable CANTERA_DATA, and the data folder of an installed Cantera.

    >>> locate_cantera_file("no-such-mechanism.yaml") is None
    True
    """
    named = [Path(folder) for folder in os.environ.get("CANTERA_DATA", "").split(os.pathsep) if folder]
    for folder in (beside or Path(), Path(), *named, *installed_folders()):
        path = folder / os.path.expanduser(name)
        if os.path.isfile(path):
            return path
    return None
