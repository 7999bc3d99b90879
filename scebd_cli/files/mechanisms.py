"""Loads a whole reaction mechanism through Cantera, which is optional and is imported only when it is needed."""

import contextlib
import io
import os
import re
import tempfile
import warnings
from importlib import import_module
from pathlib import Path
from typing import Any

from scebd_cli.errors import InputError, listing
from scebd_cli.files.bundled import bundled
from scebd_cli.files.cantera_data import locate_cantera_file
from scebd_cli.files.text import read_text

PathLike = str | os.PathLike[str]

_OLDEST_CANTERA = (3, 2)
_YAML = re.compile(r"""^[\s{]*["']?(?:phases|species)["']?\s*:""", re.MULTILINE)  # phases:
_CHEMKIN = re.compile(
    r"^\s*(?:ELEM(?:ENTS?)?|SPEC(?:IES)?)\b(?!\s*[:=,])", re.MULTILINE | re.IGNORECASE
)  # ELEMENTS H O
_HEADING = "# A whole mechanism in one file, from a run of scebd flame.\n"
_DATE = re.compile(r"^date: .*\n", re.MULTILINE)
_DECORATION = re.compile(r"\*{5,}|\w*Error thrown by|[|>] .*|\s*\^$")  # the frame and the excerpt in Cantera's errors


def import_cantera() -> Any:
    """The module `cantera`, or an error that says how to get it."""
    mend = "Install it with `pip install 'cantera>=3.2'`, or as the extra scebd[flame]."
    try:
        cantera = import_module("cantera")
    except ImportError:
        raise InputError(f"a flame needs Cantera, which is not installed. {mend}") from None
    if tuple(map(int, re.findall(r"\d+", cantera.__version__)[:2])) < _OLDEST_CANTERA:
        raise InputError(f"a flame needs a later Cantera than {cantera.__version__}. {mend}")
    return cantera


def plain_message(error: Exception) -> str:
    """The words of one of Cantera's errors, on one line."""
    lines = [line for line in str(error).splitlines() if line.strip() and not _DECORATION.match(line)]
    message = " ".join(" ".join(lines).split())
    return message[:400].rstrip(".:") + ("..." if len(message) > 400 else ".")


def _without_remarks() -> contextlib.AbstractContextManager[None]:
    """Silences Cantera's remarks on a mechanism's thermodynamic fits, which come by the dozen."""
    return warnings.catch_warnings(action="ignore", category=UserWarning)


def _from_chemkin(path: Path, thermo: PathLike | None, transport: PathLike | None, folder: Path) -> Path:
    """Convert CHEMKIN files to a YAML file in a folder. Of a species' duplicate entries the first counts."""
    companions = [None if name is None else Path(name).expanduser() for name in (thermo, transport)]
    for companion in companions:
        if companion:
            read_text(companion)  # refuses a missing or binary file in our own words
    converter = import_module("cantera.ck2yaml")
    target = folder / "mechanism.yaml"
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it logs to standard output
            files = [None if file is None else str(file) for file in (path, *companions)]
            converter.convert(*files, out_name=str(target), quiet=True, permissive=True)
    except Exception as error:  # the converter lets errors of any type through
        if "No thermo data" in str(error) and thermo is None:
            raise InputError(f"{path}: it lacks thermodynamic data. Give their file with --thermo.") from None
        raise InputError(f"{path}: Cantera's converter refuses these CHEMKIN files: {plain_message(error)}") from None
    return target


def _load(path: Path, text: str, thermo: PathLike | None, transport: PathLike | None, phase: str | None) -> Any:
    """The phase in a file that holds `text`, without its transport set up."""
    cantera = import_cantera()
    with tempfile.TemporaryDirectory() as folder:
        if _YAML.search(text):
            if thermo or transport:
                raise InputError(f"{path} is a YAML file. Leave out --thermo, --transport and --mech.")
            yaml_file = path
        elif _CHEMKIN.search(text):
            if phase:
                raise InputError(f"{path} is a CHEMKIN file. Leave out --phase.")
            yaml_file = _from_chemkin(path, thermo, transport, Path(folder))
        else:
            raise InputError(
                f"{path}: it is no reaction mechanism. Give a Cantera YAML file, or a CHEMKIN mechanism with its "
                "--thermo and --transport files."
            )
        if yaml_file == path and "phases" not in text:
            raise InputError(f"{path}: it has species but no phases and no reactions. A flame needs a whole mechanism.")
        try:
            return cantera.Solution(str(yaml_file.resolve()), phase or "", transport_model=None)
        except (cantera.CanteraError, UnicodeError) as error:
            raise InputError(f"{path}: Cantera cannot load it: {plain_message(error)}") from None


def _check(gas: Any, name: object) -> None:
    if gas.thermo_model != "ideal-gas":
        raise InputError(f"{name}: the phase {gas.name} is no ideal gas. Choose one that is with --phase.")
    if gas.kinetics_model == "none" or not gas.n_reactions:
        raise InputError(f"{name}: the phase {gas.name} has no reactions, so nothing can burn. Give a whole mechanism.")
    if missing := [species.name for species in gas.species() if species.transport is None]:
        raise InputError(
            f"{name}: no transport data for {listing(missing, 5)}. Add them, for CHEMKIN files with --transport."
        )


def mechanism_text(
    source: object, thermo: PathLike | None = None, transport: PathLike | None = None, phase: str | None = None
) -> str:
    """A mechanism as one Cantera YAML file that refers to no other, with reactions and transport data.

    `source` is a `cantera.Solution`, a YAML file in which `phase` picks the gas, or a CHEMKIN mechanism that may need
    its `thermo` and `transport` files.
    """
    cantera = import_cantera()
    if isinstance(source, cantera.Solution):
        gas = source
        _check(gas, "the mechanism")
    elif isinstance(source, str | os.PathLike):
        path = locate_cantera_file(source) or Path(source).expanduser()
        if not os.path.lexists(path) and str(source).lower() in bundled("species"):
            raise InputError(f"the bundled set {source} has no reactions. Give a whole mechanism, such as h2o2.yaml.")
        text = read_text(path)
        with _without_remarks():
            gas = _load(path, text, thermo, transport, phase)
        _check(gas, source)
        if text.startswith(_HEADING):
            return text  # writing it again would disturb the last digits, and with them the grid
    else:
        raise InputError(f"a flame needs a mechanism's file or a cantera.Solution, not a {type(source).__name__}.")
    return _HEADING + _DATE.sub("", gas.write_yaml(precision=17))


def solution(text: str, transport_model: str) -> Any:
    """The `cantera.Solution` of a `mechanism_text`."""
    cantera = import_cantera()
    with _without_remarks():
        try:
            return cantera.Solution(yaml=text, transport_model=transport_model)
        except cantera.CanteraError as error:
            raise InputError(f"Cantera cannot set up the mechanism's transport: {plain_message(error)}") from None
