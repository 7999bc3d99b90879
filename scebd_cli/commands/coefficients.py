"""`scebd coefficients`."""

from dataclasses import replace
from typing import Any

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.commands.harness import Job, study_command
from scebd_cli.commands.settings import (
    MOLE_FRACTIONS,
    PRESSURE,
    TEMPERATURE,
    Setting,
    amounts,
    by_species,
    choice,
    composition,
)
from scebd_cli.errors import InputError, located, warn
from scebd_cli.files.matrices import read_matrix
from scebd_cli.gas.mixture import weighted_fractions
from scebd_cli.models.matrices.coefficients import (
    FRAMES,
    Source,
    SuppliedDiffusivities,
    coefficient_kind,
    diffusion_coefficients,
)
from scebd_cli.records import Result
from scebd_cli.report.coefficients import REPORT
from scebd_cli.studies.tabulation import matrix_result
from scebd_cli.units import parse_number

_FICK_SETTINGS = [
    MOLE_FRACTIONS.but(help=f"{MOLE_FRACTIONS.help}  [default: equimolar]"),
    amounts("y", "Mass fractions, in place of --x."),
    Setting("eliminate", str, None, "A species, or none for the N by N form.  [default: the last]", "NAME"),
    Setting("frame", choice("frame", FRAMES), None, "The average velocity.  [default: molar]", "|".join(FRAMES)),
    Setting("gamma", parse_number, None, "Gamma, row by row.  [default: the identity]", many=True, repeats=True),
    amounts("molar_volume", "For the volume frame.  [default: an ideal gas]"),
]
SETTINGS = [
    Setting(
        "kind",
        coefficient_kind,
        None,
        "infinite-dilution, maxwell-stefan, fick or self-diffusion, or the CAPE-OPEN name.  [required]",
        "KIND",
    ),
    TEMPERATURE.but(default="300"),
    PRESSURE,
    *_FICK_SETTINGS,
    Setting("packing", choice("packing", ("full", "packed")), "full", "Of a Maxwell-Stefan matrix.", "full|packed"),
    Setting("matrix", str, None, "Your own diffusivities in m2/s, as a square CSV. SPECIES is then optional.", "FILE"),
]


def _source(job: Job) -> Source:
    if not job.settings["matrix"]:
        return job.mixture
    names, values = read_matrix(job.files["matrix"])
    with located(job.files["matrix"]):
        masses = job.species.select(names).molar_masses if job.species else None
        return SuppliedDiffusivities(names, values, masses)


def _mole_fractions(source: Source, settings: dict[str, Any]) -> Array:
    if settings["x"] and settings["y"]:
        raise InputError("--x and --y are both given. Keep one.")
    if settings["y"]:
        if source.molar_masses is None:
            raise InputError("--y needs molar masses. Give SPECIES as well, or use --x.")
        return weighted_fractions(composition(settings["y"], source.names, "--y"), 1 / source.molar_masses)
    if settings["x"]:
        return composition(settings["x"], source.names, "--x")
    warn("there is no --x or --y, so the mixture is taken as equimolar.")
    return np.full(len(source.names), 1 / len(source.names))


def _fick_options(source: Source, settings: dict[str, Any]) -> dict[str, Any]:
    options = {"x": _mole_fractions(source, settings), "frame": settings["frame"] or "molar"}
    if name := settings["eliminate"]:
        options["eliminate"] = None if name.lower() == "none" and name not in source.names else name
    if gamma := settings["gamma"]:
        size = len(source.names) - 1
        if len(gamma) != size**2:
            raise InputError(f"--gamma has {len(gamma)} values, but Gamma is {size} by {size}. Give {size**2}.")
        options["gamma"] = np.reshape(gamma, (size, size))
    if volumes := settings["molar_volume"]:
        options["molar_volumes"] = by_species(volumes, source.names, "--molar-volume")
    return options


@study_command("coefficients", SETTINGS, REPORT, keeps_run=False)
def command(job: Job) -> Result:
    """Print a diffusion matrix in m2/s, with all its conventions.

    \b
    Examples:
      scebd coefficients hydrogen-air --kind maxwell-stefan -T 1200
      scebd coefficients svehla --select H2 N2 CO2 --kind fick --x H2:1 N2:2 CO2:1
    """
    source, settings = _source(job), job.settings
    if (kind := settings["kind"]) is None:
        raise InputError("--kind is missing. Choose infinite-dilution, maxwell-stefan or fick.")
    options = _fick_options(source, settings) if kind == "fick" else {}
    for setting in (setting for setting in _FICK_SETTINGS if settings[setting.name] and not options):
        if setting.name in ("x", "y"):
            composition(settings[setting.name], source.names, setting.flag)
        warn(f"{setting.flag} is not used: it affects only the Fick matrix.")
    if settings["packing"] == "packed":
        if kind != "maxwell-stefan" or len(source.names) < 2:
            raise InputError("only a Maxwell-Stefan matrix of two or more species is packed. Leave out --packing.")
        options["packed"] = True
    result = matrix_result(
        diffusion_coefficients(kind, source, settings["temperature"], settings["pressure"], **options)
    )
    if "x" in options:
        result.summary["mole_fractions"] = dict(zip(source.names, options["x"].tolist(), strict=True))
    if not isinstance(source, SuppliedDiffusivities):
        return result
    settings["matrix"] = "matrix.csv"  # kept in the run folder, so that its run.json repeats the run
    rows = [
        {"name": name, **dict(zip(source.names, row, strict=True))}
        for name, row in zip(source.names, source.values.tolist(), strict=True)
    ]
    return replace(result, tables=result.tables | {"matrix": rows})
