"""`scebd porous`."""

from scebd_cli.commands.harness import Job, study_command
from scebd_cli.commands.settings import (
    MOLE_FRACTIONS,
    PORE_DIAMETER,
    PRESSURE,
    TEMPERATURE,
    Setting,
    choice,
    composition,
    positive,
)
from scebd_cli.models.porous.models import BASES, KNUDSEN_FITS
from scebd_cli.records import Result
from scebd_cli.report.porous import REPORT
from scebd_cli.studies.porous_sweep import porous_study
from scebd_cli.units import parse_quantity

SETTINGS = [
    PORE_DIAMETER,
    TEMPERATURE.but(default="300 600 1000 1500", many=True),
    PRESSURE,
    MOLE_FRACTIONS.but(help=f"{MOLE_FRACTIONS.help}  [default: equimolar]"),
    Setting("porosity", lambda text: parse_quantity(text, "fraction"), "1", "Above 0, up to 1."),
    Setting("tortuosity", positive(), "1", "For gas-gas diffusion."),
    Setting("knudsen_tortuosity", positive(), None, "For Knudsen diffusion.  [default: the tortuosity]"),
    Setting("basis", choice("basis", BASES), "mass", "The fluxes whose matrix is judged.", "|".join(BASES)),
    Setting("knudsen_fit", choice("fit", KNUDSEN_FITS), "average", "How F_K is found.", "|".join(KNUDSEN_FITS)),
    Setting(
        "reference_temperature",
        TEMPERATURE.parse,
        None,
        "Fit the factors once, here, and carry them by eq. (24).  [default: fit at each temperature]",
        "T",
    ),
]


@study_command("porous", SETTINGS, REPORT)
def command(job: Job) -> Result:
    """Measure the explicit porous models against the dusty-gas model.

    The errors are those of the Fickian matrix, relative to its largest coefficient.

    \b
    Example:
      scebd porous hydrocarbons -T 1000 --pore-diameter 10nm 1um 100um
    """
    settings = dict(job.settings)
    x = composition(pairs, job.mixture.names, "--x") if (pairs := settings.pop("x")) else None
    return porous_study(job.mixture, **settings, composition=x, progress=job.progress)
