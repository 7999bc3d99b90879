"""Turns a paper's config into a run, with its claims judged."""

from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from typing import Any

from scebd_cli.commands import study, thermal_diffusion
from scebd_cli.commands.harness import Job
from scebd_cli.commands.settings import (
    MOLE_FRACTIONS,
    PORE_DIAMETER,
    PRESSURE,
    SEED,
    TEMPERATURE,
    Setting,
    composition,
    resolve,
)
from scebd_cli.errors import InputError, located, one_of
from scebd_cli.files.bundled import bundled
from scebd_cli.files.configs import Config, load_config
from scebd_cli.files.species_yaml import to_document
from scebd_cli.files.yaml_tree import checked_map
from scebd_cli.records import Result, Run
from scebd_cli.report import cape_open as cape_open_report
from scebd_cli.report import descamps_vignoles as descamps_vignoles_report
from scebd_cli.report import residuals
from scebd_cli.report import thermal_diffusion as thermal_report
from scebd_cli.studies.claims import TESTS, Claim, Findings, judge
from scebd_cli.studies.papers import cape_open, descamps_vignoles, g_scheme, ramshaw_chang
from scebd_cli.studies.progress import Progress
from scebd_cli.units import is_number

Examination = Callable[[Job, dict[str, Any]], tuple[Result, Findings]]


def _ramshaw_chang(job: Job, printed: dict[str, Any]) -> tuple[Result, Findings]:
    result = study.run(job, printed)
    return result, ramshaw_chang.findings(result, int(printed["realizations"]))


def _descamps_vignoles(job: Job, printed: dict[str, Any]) -> tuple[Result, Findings]:
    return descamps_vignoles.examine(job.mixture, **job.settings)


def _g_scheme(job: Job, printed: dict[str, Any]) -> tuple[Result, Findings]:
    table = {int(exponent): [float(value) for value in row] for exponent, row in printed["table"].items()}
    return g_scheme.examine(thermal_diffusion.run(job), table)


def _cape_open(job: Job, printed: dict[str, Any]) -> tuple[Result, Findings]:
    settings = dict(job.settings)
    return cape_open.examine(
        job.mixture, composition=composition(settings.pop("x"), job.mixture.names, "x"), **settings
    )


_NAMES = Setting("", str, None, "", many=True, split=lambda name: [name])
PAPERS: dict[str, tuple[Sequence[Setting], Examination]] = {
    "ramshaw-chang-1996": (study.SETTINGS, _ramshaw_chang),
    "descamps-vignoles-2000": (
        [
            TEMPERATURE,
            TEMPERATURE.but(name="temperatures", many=True),
            PRESSURE,
            PORE_DIAMETER,
            _NAMES.but(name="five_species"),
            _NAMES.but(name="hydrocarbons"),
        ],
        _descamps_vignoles,
    ),
    "g-scheme": (thermal_diffusion.SETTINGS, _g_scheme),
    "cape-open": ([TEMPERATURE, PRESSURE, MOLE_FRACTIONS, SEED], _cape_open),
}
PAPER_REPORTS = {
    "ramshaw-chang-1996": replace(residuals.REPORT, title="Ramshaw and Chang (1996)"),
    "descamps-vignoles-2000": descamps_vignoles_report.REPORT,
    "g-scheme": replace(thermal_report.REPORT, title="The G-scheme"),
    "cape-open": cape_open_report.REPORT,
}


def _claim(node: Any, config: Config) -> Claim:
    def value(text: Any) -> float | str:
        return float(text) if is_number(str(text)) else str(text)

    entry = checked_map(node, [field.name for field in fields(Claim)], config.path, "a claim")
    for key in entry.keys() & {"agrees", "trend"}:
        entry[key] = {test: value(limit) for test, limit in checked_map(entry[key], TESTS, config.path, key).items()}
    if "published" in entry:
        entry["published"] = value(entry["published"])
    entry["stand_in"] = entry.get("stand_in") == "true"
    return Claim(**entry)


def paper_of(config: Config) -> str:
    """The paper that a config belongs to."""
    if not (paper := config.text("paper")):
        raise InputError(
            f"{config.path} names no paper. Run it with `scebd {config.text('study') or 'study'} --config`."
        )
    with located(config.place("paper")):
        return one_of("paper", paper, PAPERS)


def reproduce_paper(config: Config, progress: Progress) -> Run:
    """Run one paper. A run.json holds no claims or printed values, so those then come from the bundled config."""
    paper = paper_of(config)
    settings, examine = PAPERS[paper]
    config = config.checked([setting.name for setting in settings])
    stated = load_config(bundled("configs")[paper]).values | config.values
    job = Job(config.mixture(stated["species"], {}), resolve(settings, {}, config), progress, {})
    try:
        claims = [_claim(node, config) for node in stated["claims"]]
        result, findings = examine(job, stated.get("published", {}))
        rows = judge(paper, claims, findings)
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError):
        raise InputError(
            f"{config.path}: the claims of {paper} cannot be judged with these settings. "
            "Keep the keys, sizes, models and compositions of the bundled config."
        ) from None
    judged = Result({"claims": rows} | result.tables, result.summary, result.notes, job.settings)
    return Run(stated["study"], to_document(job.mixture), judged, paper)
