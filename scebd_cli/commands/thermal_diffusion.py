"""`scebd thermal-diffusion`."""

from scebd_cli.commands.harness import Job, study_command
from scebd_cli.records import Result
from scebd_cli.report.thermal_diffusion import REPORT
from scebd_cli.studies.thermal_diffusion import DEFAULT_SPECIES, ThermalDiffusionSettings, thermal_diffusion_study


@study_command("thermal-diffusion", ThermalDiffusionSettings, REPORT, default_species=DEFAULT_SPECIES)
def command(job: Job[ThermalDiffusionSettings]) -> Result:
    """Compare schemes and models of thermal (Soret) diffusion.

    Two species get the factor alpha_T by Chapman-Cowling at each order, the explicit and implicit G-schemes, Kihara's
    and the Lorentz gas. More species get each Soret model's k_T and D_T at the composition --x. SPECIES defaults to
    the G-scheme paper's helium and potassium.

    \b
    Examples:
      scebd thermal-diffusion svehla --select Ar He -T 300 --light-fraction 0.5
      scebd thermal-diffusion hydrogen-air --x H2:0.3 O2:0.15 N2:0.55
    """
    return thermal_diffusion_study(job.mixture, **job.settings.arguments(), progress=job.progress)
