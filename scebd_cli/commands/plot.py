"""`scebd plot`."""

from pathlib import Path

import click

from scebd_cli.commands.harness import format_option, progress_bar
from scebd_cli.files.results import find_runs
from scebd_cli.records import Result, Run
from scebd_cli.report.output import print_run


@click.command("plot", params=[format_option()])
@click.argument("results", type=Path, default="results")
@click.option(
    "--image-format",
    type=click.Choice(["png", "svg", "pdf"], case_sensitive=False),
    default="png",
    help="Of the figures.  [default: png]",
)
@click.option(
    "--tables",
    type=click.Choice(["markdown", "latex"], case_sensitive=False),
    multiple=True,
    help="Also write each run's tables as tables.md or tables.tex.",
)
def command(results: Path, image_format: str, tables: tuple[str, ...], format: str) -> None:
    """Draw every run in RESULTS, and write one report.html.

    RESULTS is one run folder or their parent, and defaults to results. Each figure goes beside its data.

    \b
    Examples:
      scebd plot results/
      scebd plot results/study --image-format pdf --tables latex
    """
    folders = find_runs(results)
    from scebd_cli.report.folder import draw_folder

    with progress_bar("figures") as progress:
        written = draw_folder(results, folders, image_format=image_format, tables=tables, progress=progress)
    print_run(Run("plot", {}, Result({"files": [{"file": str(path)} for path in written]})), format)
