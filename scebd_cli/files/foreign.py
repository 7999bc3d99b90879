"""Text files that users give us in good faith, but that cannot serve. Each is named, with the way out."""

import re

from scebd_cli.errors import InputError
from scebd_cli.files.text import TextFile

_OPENFOAM = r"(?m)^[ \t]*FoamFile\s*\{"
_XML = r"\A\s*<(?:\?xml|ctml|VTKFile|opensmoke)"
_WEB_PAGE = (r"(?i)\A\s*<(?:!doctype html|html)", "a web page. Download the raw file instead.")
_LFS_POINTER = (r"\Aversion https://git-lfs", "a Git LFS pointer, not the file itself. Run `git lfs pull`.")
_NEEDS_TRANSPORT = "Give the CHEMKIN transport file (tran.dat) of the same mechanism, with --thermo."

_NOT_SPECIES = [
    _WEB_PAGE,
    _LFS_POINTER,
    (
        rf"{_OPENFOAM}|^\s*(?:transport\s*\{{\s*)?(?:As|Ts)\s+[\d.eE+-]+\s*;",  # As 1.5e-06;
        "an OpenFOAM dictionary. Its transport data are Sutherland constants or fits, which give no diameters or well "
        f"depths. {_NEEDS_TRANSPORT}",
    ),
    (_XML, "an XML file. If it is a Cantera mechanism, convert it with Cantera's ctml2yaml."),
    (r"(?m)^(?:ideal_gas|species)\s*\(\s*name\s*=", "a Cantera CTI file. Convert it with Cantera's cti2yaml."),
]
_NOT_PROFILES = [
    _WEB_PAGE,
    _LFS_POINTER,
    (
        _OPENFOAM,
        "an OpenFOAM dictionary or field, not a profile. Sample T and the species along a line, with the `sets` or "
        "`graphUniform` function object, and give the file that it writes under postProcessing.",
    ),
    (
        _XML,
        "an XML file. Save a Cantera solution as CSV or YAML, give OpenSMOKE++'s Solution.final.out, or export a line "
        "from Chemkin-Pro or ParaView as CSV.",
    ),
    (r"\A# vtk DataFile", "a VTK file. In ParaView, use Plot Over Line and save its data as CSV."),
    (
        r"(?m)^\(\(xy/key/label",
        "a Fluent XY plot, which holds one quantity. Export the line's temperature and species together, with File > "
        "Export > Solution Data as ASCII.",
    ),
    (
        r"(?m)^(?:phases|species):\s*(?:#.*)?$|^(?i:ELEM(?:ENTS)?|THERMO(?: ALL)?)\s*$",
        "a mechanism or a species file, not a profile. Give it as SPECIES, and a saved solution as the profile.",
    ),
]


def _refuse(file: TextFile, kinds: list[tuple[str, str]]) -> None:
    start = "\n".join(line[:500] for line in file.head)
    for pattern, what in kinds:
        if re.search(pattern, start):
            raise InputError(f"{file}: this is {what}")


def refuse_foreign_species(file: TextFile) -> None:
    """Refuse a known kind of file that holds no species data that we can use."""
    _refuse(file, _NOT_SPECIES)


def refuse_foreign_profile(file: TextFile) -> None:
    """Refuse a known kind of file that holds no profile that we can use."""
    _refuse(file, _NOT_PROFILES)
