"""`scebd study`."""

from typing import Any

from scebd_cli.commands.harness import Job, required, study_command
from scebd_cli.commands.settings import MODELS, PRESSURE, SEED, TEMPERATURE, Setting, resolve, whole
from scebd_cli.files.bundled import bundled
from scebd_cli.files.configs import load_config
from scebd_cli.files.selection import MOST_SPECIES
from scebd_cli.records import Result
from scebd_cli.report.residuals import REPORT
from scebd_cli.studies.residuals import Published, default_models, default_sizes, residual_study

SETTINGS = [
    Setting(
        "n",
        whole(2, MOST_SPECIES),
        None,
        "Mixture sizes: the first N species of the set.  [default: 3 5 8 11 and the whole set]",
        "N",
        many=True,
    ),
    MODELS.but(help=f"{MODELS.help}  [default: all but exact]"),
    Setting("realizations", whole(2, 1e12), "5000", "Random states per size.", "INTEGER"),
    SEED,
    TEMPERATURE.but(default="1500"),
    PRESSURE,
]


def _table_2(printed: dict[str, Any] | None) -> Published:
    """The printed residuals, by default the bundled ones, with the paper's settings to which they apply."""
    config = load_config(bundled("configs")["ramshaw-chang-1996"])
    settings, printed = resolve(SETTINGS, {}, config), printed or config.values["published"]
    residuals = {
        (model, n): float(value)
        for model, row in printed["table"].items()
        for n, value in zip(settings["n"], row, strict=True)
    }
    mixture = required(config.mixture(None, {}))
    return Published(mixture, settings["temperature"], settings["pressure"], int(printed["realizations"]), residuals)


def run(job: Job, printed: dict[str, Any] | None = None) -> Result:
    """Run the Monte Carlo study of Ramshaw and Chang (1996).

    Every model gets the same random states. Its error is the mean residual of the Stefan-Maxwell equations, their
    eq. (25). With the paper's settings, Table 2 is printed alongside.

    \b
    Examples:
      scebd study --n 3 5 8 11
      scebd study --species svehla --n 5 20 --model scebd bifurcation -T 25C
    """
    settings = job.settings
    settings["n"] = settings["n"] or default_sizes(len(job.mixture))
    settings["model"] = settings["model"] or default_models()
    return residual_study(job.mixture, **settings, published=_table_2(printed), progress=job.progress)


command = study_command("study", SETTINGS, REPORT, default_species="ramshaw-chang", species_flag=True)(run)
