"""`scebd thermal-diffusion`."""

from scebd_cli.commands.harness import Job, study_command
from scebd_cli.records import Result
from scebd_cli.report.thermal_diffusion import REPORT
from scebd_cli.studies.thermal_diffusion import DEFAULT_SPECIES, ThermalDiffusionSettings, thermal_diffusion_study


@study_command("thermal-diffusion", ThermalDiffusionSettings, REPORT, default_species=DEFAULT_SPECIES)
def command(job: Job[ThermalDiffusionSettings]) -> Result:
    """Compare schemes for the thermal diffusion factor of two species.

    The schemes are Chapman-Cowling at each order, the explicit and implicit G-schemes, Kihara's and the Lorentz
    gas. SPECIES defaults to the G-scheme paper's helium and potassium.

    \b
    Example:
      scebd thermal-diffusion svehla --select Ar He -T 300 --light-fraction 0.5
    """
    return thermal_diffusion_study(job.mixture, **job.settings.arguments())
