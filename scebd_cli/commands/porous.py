"""`scebd porous`."""

from scebd_cli.commands.harness import Job, study_command
from scebd_cli.records import Result
from scebd_cli.report.porous import REPORT
from scebd_cli.studies.porous import PorousSettings, porous_study


@study_command("porous", PorousSettings, REPORT)
def command(job: Job[PorousSettings]) -> Result:
    """Measure the explicit porous models against the dusty-gas model.

    The errors are those of the Fickian matrix, relative to its largest coefficient.

    \b
    Example:
      scebd porous hydrocarbons -T 1000 --pore-diameter 10nm 1um 100um
    """
    return porous_study(job.mixture, **job.settings.arguments(), progress=job.progress)
