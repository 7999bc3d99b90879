"""`scebd compare`."""

from dataclasses import replace

from scebd_cli.commands.fluxes import typed_profile, with_profile
from scebd_cli.commands.harness import Job, study_command
from scebd_cli.commands.settings import (
    MODELS,
    PROFILE,
    PROFILE_BASIS,
    PROFILE_PRESSURE,
    SEED,
    TEMPERATURE,
    Setting,
    fraction,
    whole,
)
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.errors import InputError, warn
from scebd_cli.models.registry import model_names
from scebd_cli.records import Result
from scebd_cli.report.comparison import REPORT
from scebd_cli.studies.comparison import comparison_study, drawn_states, profile_states


def _error_limit(text: str) -> float:
    if not 0 < (value := fraction(text)) < 1:
        raise InputError(f"{text} must lie between 0 and 1. For one percent, write 0.01 or 1%.")
    return value


SETTINGS = [
    PROFILE.but(help=f"{PROFILE.help}  [default: random states]"),
    MODELS.but(help=f"{MODELS.help}  [default: all]"),
    Setting("max_error", _error_limit, "1%", "The error to stay under, as 0.01 or 1%."),
    PROFILE_BASIS,
    PROFILE_PRESSURE,
    TEMPERATURE.but(many=True, help="Of random states: one, or a range's ends.  [default: 300 2500]"),
    Setting("states", whole(1, 1e7), "500", "Number of random states.", "INTEGER"),
    SEED,
]


@study_command("compare", SETTINGS, REPORT)
def command(job: Job) -> Result:
    """Find the cheapest model that is accurate enough for your states.

    Reports each model's error against the exact fluxes, its worst species and its measured cost.

    \b
    Examples:
      scebd compare gri30.yaml --profile flame.csv --max-error 0.5%
      scebd compare hydrogen-air
    """
    mixture, settings = job.mixture, job.settings
    settings["model"] = settings["model"] or model_names()
    options = {"model": settings["model"], "max_error": settings["max_error"], "progress": job.progress}
    if settings["profile"]:
        if settings["temperature"]:
            warn("--temperature is not used: the profile has its own.")
        profile = typed_profile(job)
        settings.update(temperature=None, states=None, seed=None)
        return with_profile(
            job, profile, comparison_study(mixture, profile_states(profile), profile.position, **options)
        )
    T = settings["temperature"] = settings["temperature"] or [300.0, 2500.0]
    states = drawn_states(len(mixture), settings["states"], settings["seed"], T, settings["pressure"] or ATMOSPHERE)
    result = comparison_study(mixture, states, None, **options)
    return replace(result, notes=[*result.notes, "These are random states. Add --profile to judge on your own."])
