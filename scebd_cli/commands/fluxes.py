"""`scebd fluxes`."""

from dataclasses import replace

from scebd_cli.commands.harness import Job, study_command
from scebd_cli.commands.settings import MODELS, PROFILE, PROFILE_BASIS, PROFILE_PRESSURE
from scebd_cli.errors import InputError
from scebd_cli.files.profiles import load_profile
from scebd_cli.gas.profile import Profile
from scebd_cli.records import Result
from scebd_cli.report.fluxes import REPORT
from scebd_cli.studies.tabulation import flux_result, profile_table

SETTINGS = [
    PROFILE,
    MODELS.but(many=False, default="exact", help=MODELS.help.replace("Any", "One")),
    PROFILE_BASIS,
    PROFILE_PRESSURE,
]


def typed_profile(job: Job) -> Profile:
    """The profile that the settings name."""
    mixture, settings = job.mixture, job.settings
    if not settings["profile"]:
        raise InputError("--profile is missing. Give a CSV file with position, T and species columns.")
    return load_profile(job.files["profile"], mixture, basis=settings["basis"], pressure=settings["pressure"])


def with_profile(job: Job, profile: Profile, result: Result) -> Result:
    """Keep the profile in the run folder, so that its run.json repeats the run without the original file."""
    job.settings.update(profile="profile.csv", basis="mole")
    tables = result.tables | {"profile": profile_table(job.mixture, profile)}
    return replace(result, tables=tables, summary=result.summary | {"profile": job.files["profile"].name})


@study_command("fluxes", SETTINGS, REPORT, keeps_run=False, default_format="csv")
def command(job: Job) -> Result:
    """Write one model's mass fluxes along a profile, as CSV.

    Positions are in m, and fluxes in kg/(m2 s) in the mass-average frame.

    \b
    Example:
      scebd fluxes gri30.yaml --profile flame.csv --model scebd > fluxes.csv
    """
    profile = typed_profile(job)
    return with_profile(job, profile, flux_result(job.mixture, profile, job.settings["model"]))
