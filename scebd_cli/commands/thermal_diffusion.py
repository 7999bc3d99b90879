"""`scebd thermal-diffusion`."""

from scebd_cli.commands.harness import Job, study_command
from scebd_cli.commands.settings import PRESSURE, TEMPERATURE, Setting, fraction, whole
from scebd_cli.models.soret.binary import DEFAULT_ORDER, HIGHEST_ORDER
from scebd_cli.records import Result
from scebd_cli.report.thermal_diffusion import REPORT
from scebd_cli.studies.thermal_diffusion import thermal_diffusion_study

SETTINGS = [
    Setting("light_fraction", fraction, "0.01 0.05 0.1 0.25", "Mole fraction of the lighter species.", "X", many=True),
    TEMPERATURE.but(default="500 1000 2000 5000", many=True),
    PRESSURE.but(help="The factor of a dilute gas does not depend on it."),
    Setting("order", whole(1, HIGHEST_ORDER), str(DEFAULT_ORDER), "The order taken as converged.", "INTEGER"),
]


def run(job: Job) -> Result:
    """Compare schemes for the thermal diffusion factor of two species.

    The schemes are Chapman-Cowling at each order, the explicit and implicit G-schemes, Kihara's and the Lorentz
    gas. SPECIES defaults to the G-scheme paper's helium and potassium.

    \b
    Example:
      scebd thermal-diffusion svehla --select Ar He -T 300 --light-fraction 0.5
    """
    return thermal_diffusion_study(job.mixture, **{k: v for k, v in job.settings.items() if k != "pressure"})


command = study_command("thermal-diffusion", SETTINGS, REPORT, default_species="helium-potassium")(run)
