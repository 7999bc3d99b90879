"""The papers that `scebd reproduce` knows, and how a paper's config becomes a run."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Generic

from scebd_cli.commands.harness import Job, as_run
from scebd_cli.commands.options import Record, resolve
from scebd_cli.commands.study import own_table
from scebd_cli.errors import InputError, located, one_of
from scebd_cli.files.bundled import bundled
from scebd_cli.files.configs import Config, load_config
from scebd_cli.records import Result, Run
from scebd_cli.report import cape_open as cape_open_report
from scebd_cli.report import descamps_vignoles as descamps_vignoles_report
from scebd_cli.report import marrero_mason as marrero_mason_report
from scebd_cli.report import residuals as residuals_report
from scebd_cli.report import thermal_diffusion as thermal_diffusion_report
from scebd_cli.report.base import Report
from scebd_cli.studies.papers import cape_open, descamps_vignoles, g_scheme, marrero_mason, ramshaw_chang
from scebd_cli.studies.papers.claims import judge
from scebd_cli.studies.papers.findings import Findings
from scebd_cli.studies.papers.stated_claims import stated_claims
from scebd_cli.studies.progress import Progress
from scebd_cli.studies.residuals import ResidualSettings
from scebd_cli.studies.thermal_diffusion import ThermalDiffusionSettings


@dataclass(frozen=True)
class Paper(Generic[Record]):
    """`examine` takes the job and the config's `published` values."""

    title: str
    settings: type[Record]
    examine: Callable[[Job[Record], object], tuple[Result, Findings]]
    study_report: Report
    main_figure: str = ""

    @property
    def report(self) -> Report:
        return replace(self.study_report, title=self.title, main_figure=self.main_figure)


PAPERS: dict[str, Paper[Any]] = {
    "ramshaw-chang-1996": Paper(
        "Ramshaw and Chang (1996): Friction-weighted self-consistent effective binary diffusion approximation",
        ResidualSettings,
        lambda job, _: ramshaw_chang.examine(job.mixture, job.settings, own_table(job), job.progress),
        residuals_report.REPORT,
    ),
    "descamps-vignoles-2000": Paper(
        "Descamps and Vignoles (2000): Extension of the bifurcation method for diffusion coefficients to porous "
        "medium transport",
        descamps_vignoles.DescampsVignolesSettings,
        lambda job, _: descamps_vignoles.examine(job.mixture, job.settings),
        descamps_vignoles_report.REPORT,
        main_figure="fig6-largest-porous-error",
    ),
    "g-scheme": Paper(
        "Schwebel et al.: The G-scheme of approximations to the thermal diffusion factors",
        ThermalDiffusionSettings,
        lambda job, published: g_scheme.examine(job.mixture, job.settings, published),
        thermal_diffusion_report.REPORT,
        main_figure="errors",
    ),
    "cape-open": Paper(
        "Diffusion coefficients in CAPE-OPEN: an open discussion",
        cape_open.CapeOpenSettings,
        lambda job, _: cape_open.examine(job.mixture, job.settings),
        cape_open_report.REPORT,
    ),
    "marrero-mason-1972": Paper(
        "Marrero and Mason (1972): Gaseous diffusion coefficients",
        marrero_mason.MarreroMasonSettings,
        lambda job, published: marrero_mason.examine(job.mixture, job.settings, published),
        marrero_mason_report.REPORT,
    ),
}


def paper_of(config: Config) -> str:
    """The paper that a config belongs to."""
    name = config.text("paper")
    if not name:
        study = config.text("study") or "study"
        raise InputError(f"{config.path} names no paper. Run it with `scebd {study} --config`.")
    with located(config.place("paper")):
        return one_of("paper", name, PAPERS)


def reproduce_paper(config: Config, progress: Progress) -> Run:
    """Run one paper. Species, claims and printed values that the config lacks are those of the bundled one."""
    name = paper_of(config)
    paper, standard = PAPERS[name], load_config(bundled("configs")[name]).values
    config = config.checked([setting.key for setting in paper.settings.declared()])
    stated = {key: config.values.get(key, standard.get(key)) for key in ("published", "claims")}
    claims = stated_claims(stated["claims"], config)
    job = Job(config.mixture(standard["species"]), resolve(paper.settings, {}, config), progress, config, {})
    with located(config.path):
        result, findings = paper.examine(job, stated["published"])
        rows = judge(name, claims, findings)
    judged = replace(result, tables={"claims": rows, **result.tables}, settings=result.settings | stated)
    return as_run(standard["study"], job, judged, name)
