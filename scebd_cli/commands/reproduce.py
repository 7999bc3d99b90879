"""`scebd reproduce`."""

from collections import Counter
from pathlib import Path

import click

from scebd_cli.commands.harness import config_option, format_option, out_option, progress_bar
from scebd_cli.commands.papers import PAPERS, paper_of, reproduce_paper
from scebd_cli.commands.plot import reports
from scebd_cli.errors import InputError, one_of, warn
from scebd_cli.files.bundled import bundled
from scebd_cli.files.configs import load_config
from scebd_cli.files.results import find_runs, run_folder, write_run
from scebd_cli.records import Result, Run, Table, column
from scebd_cli.report.claims import REPORT
from scebd_cli.report.folder import draw_folder
from scebd_cli.report.output import print_run
from scebd_cli.report.page import REPORT_FILE


def _paper(word: str) -> str:
    """A paper by its name, or by the start of it."""
    matches = [name for name in PAPERS if word and name.startswith(word.lower())]
    return matches[0] if len(matches) == 1 else one_of("paper", word, PAPERS)


@click.command(
    "reproduce",
    params=[click.Argument(["papers"], nargs=-1, metavar="[PAPER]..."), config_option(), out_option(), format_option()],
    epilog=f"PAPER is any of {', '.join(PAPERS)}. The default is all.",
)
def command(papers: tuple[str, ...], config: Path | None, out: Path, format: str) -> None:
    """Run and draw the papers' studies, and judge their claims.

    Each verdict follows from a criterion in the paper's config. --format csv shows the criteria.

    \b
    Examples:
      scebd reproduce
      scebd reproduce g-scheme --out checks
    """
    if config and papers:
        raise InputError("PAPER and --config are both given. Keep one.")
    names = dict.fromkeys(_paper(word) for words in papers for word in words.split(",")) or PAPERS
    configs = [load_config(path) for path in ([config] if config else (bundled("configs")[name] for name in names))]
    folders = [run_folder(out, paper_of(each)) for each in configs]
    claims = Table()
    for each, folder in zip(configs, folders, strict=True):
        with progress_bar(folder.name) as progress:
            run = reproduce_paper(each, progress)
        write_run(folder, run)
        claims += run.result.rows
    with progress_bar("figures") as progress:  # the report keeps every other run in that folder
        drawn = draw_folder(out, sorted({*find_runs(out), *folders}), reports(), progress=progress)
    for fault in drawn.faults:
        warn(fault)
    print_run(
        Run("reproduce", {}, Result({"claims": claims}, dict(Counter(column(claims, "verdict"))))), REPORT, format
    )
    click.echo(f"Wrote the tables and figures to {out}. Open {out / REPORT_FILE}", err=True)
