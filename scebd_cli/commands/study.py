"""`scebd study`."""

from scebd_cli.commands.harness import Job, study_command
from scebd_cli.commands.options import required, resolve
from scebd_cli.errors import InputError, located
from scebd_cli.records import Document, Result
from scebd_cli.report.residuals import REPORT
from scebd_cli.studies.published import PrintedResiduals, Publication, table_2
from scebd_cli.studies.residuals import PAPER_SIZES, ResidualSettings, residual_study

_DEFAULT_SPECIES = "ramshaw-chang"


def _is_table_2(node: object) -> bool:
    try:
        return PrintedResiduals.read(node, PAPER_SIZES) == table_2().printed
    except InputError:
        return False


def own_table(job: Job[ResidualSettings]) -> Document | None:
    """The entries of the config's own table that apply to this run. None where it has none, or just Table 2.

    Its table holds for the config's species and state, and so not for others that flags put in their place.
    """
    config = job.config
    if "published" not in config.values:
        return None
    stated = resolve(ResidualSettings, {}, config)
    with located(f"{config.place('published')}: published"):
        if _is_table_2(config.values["published"]):
            return None
        printed = PrintedResiduals.read(config.values["published"], stated.n or (), PAPER_SIZES)
    publication = Publication(printed, required(config.mixture(_DEFAULT_SPECIES)), stated.temperature, stated.pressure)
    return publication.applying_to(job.mixture, job.settings.temperature, job.settings.pressure).document()


@study_command("study", ResidualSettings, REPORT, species="flag", default_species=_DEFAULT_SPECIES)
def command(job: Job[ResidualSettings]) -> Result:
    """Run the Monte Carlo study of Ramshaw and Chang (1996).

    Every model gets the same random states. Its error is the mean residual of the Stefan-Maxwell equations, their
    eq. (25). With the paper's settings, Table 2 is printed alongside.

    \b
    Examples:
      scebd study --n 3 5 8 11
      scebd study --species svehla --n 5 20 --model scebd bifurcation -T 25C
    """
    return residual_study(job.mixture, **job.settings.arguments(), published=own_table(job), progress=job.progress)
