"""`scebd compare`."""

from dataclasses import dataclass

from scebd_cli.commands.harness import Job, study_command
from scebd_cli.commands.profile_input import ProfileInput, read_profile
from scebd_cli.records import Result
from scebd_cli.report.comparison import REPORT
from scebd_cli.studies.comparison import ComparisonSettings, compare_models


@dataclass(frozen=True, kw_only=True)
class _Settings(ComparisonSettings, ProfileInput):
    """The profile's settings and the study's."""


@study_command("compare", _Settings, REPORT)
def command(job: Job[_Settings]) -> Result:
    """Find the cheapest model that is accurate enough for your states.

    Reports each model's error against the exact fluxes, its worst species and its measured cost.

    \b
    Examples:
      scebd compare gri30.yaml --profile flame.csv --max-error 0.5%
      scebd compare hydrogen-air
    """
    arguments = job.settings.arguments(of=ComparisonSettings)
    return compare_models(job.mixture, read_profile(job), **arguments, progress=job.progress)
