"""What the commands share: the species options, configs, run folders and output."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click

from scebd_cli.commands.parsing import ListCommand
from scebd_cli.commands.settings import Setting, resolve
from scebd_cli.errors import InputError, listing
from scebd_cli.files.bundled import bundled
from scebd_cli.files.configs import Config, load_config
from scebd_cli.files.mixtures import load_mixture
from scebd_cli.files.results import run_folder, write_run
from scebd_cli.files.species_yaml import to_document
from scebd_cli.gas.mixture import Mixture
from scebd_cli.records import Result, Run
from scebd_cli.report.base import Report
from scebd_cli.report.output import FORMATS, print_run
from scebd_cli.studies.progress import Progress

_SPECIES_HELP = (
    f"SPECIES is a YAML, CSV, Cantera or CHEMKIN transport file, or a bundled set: {listing(bundled('species'))}."
)


def format_option(default: str = "table") -> click.Option:
    """--format."""
    kind = click.Choice(FORMATS, case_sensitive=False)
    return click.Option(["--format"], type=kind, default=default, help=f"Standard output.  [default: {default}]")


def out_option(default: str | None = "results") -> click.Option:
    """--out."""
    text = "Parent of the run folder.  [default: results]" if default else "Also keep a run folder in here."
    return click.Option(["--out"], type=Path, default=default, metavar="FOLDER", help=text)


def config_option() -> click.Option:
    """--config."""
    text = "YAML settings, or a run.json to repeat. Flags override it."
    return click.Option(["--config"], type=Path, metavar="FILE", help=text)


def species_options() -> list[click.Option]:
    """The options that go with SPECIES."""
    return [
        click.Option(["--select"], multiple=True, metavar="NAME...", help="Use these species, in this order."),
        click.Option(["--thermo"], metavar="FILE", help="CHEMKIN thermo file."),
        click.Option(["--mech"], metavar="FILE", help="CHEMKIN mechanism, for its list of species."),
        click.Option(["--phase"], metavar="NAME", help="Phase of a Cantera file."),
    ]


def typed_mixture(typed: dict[str, Any], config: Config, default: str | None = None) -> Mixture | None:
    """The species from the command line, or else the config, or else the default set."""
    options = {key: None if typed[key] == () else typed[key] for key in ("select", "thermo", "mech", "phase")}
    if typed["species"] is not None:
        return load_mixture(typed["species"], **options)
    return config.mixture(default, options)


def required(mixture: Mixture | None) -> Mixture:
    """Refuse to go on without species."""
    if mixture is None:
        raise InputError(f"SPECIES is missing. {_SPECIES_HELP}")
    return mixture


def make_command(
    name: str, function: Callable[..., None], doc: str | None, params: Sequence[click.Parameter], report: Report
) -> click.Command:
    """A command that takes SPECIES."""
    command = ListCommand(name, callback=function, params=list(params), help=doc, epilog=_SPECIES_HELP)
    command.report = report
    return command


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """A bar on standard error, shown only on a terminal and once the work has taken half a second."""
    with ExitStack() as stack:
        start, bars = time.monotonic(), list[Any]()

        def update(fraction: float) -> None:
            if not bars and sys.stderr.isatty() and time.monotonic() - start > 0.5:
                from rich.console import Console
                from rich.progress import Progress as Bar

                bars.append(stack.enter_context(Bar(console=Console(stderr=True), transient=True)))
                bars[0].add_task(label, total=1.0)
            for bar in bars:
                bar.update(bar.task_ids[0], completed=fraction)

        yield update


@dataclass(frozen=True)
class Job:
    """A study's input. The study fills in any `settings` whose default depends on the species, for run.json."""

    species: Mixture | None
    settings: dict[str, Any]
    progress: Progress
    files: dict[str, Path]  # the settings that name a file, resolved against the config's folder

    @property
    def mixture(self) -> Mixture:
        return required(self.species)


Study = Callable[[Job], Result]


def study_command(
    name: str,
    settings: Sequence[Setting],
    report: Report,
    *,
    default_species: str | None = None,
    species_flag: bool = False,
    keeps_run: bool = True,
    default_format: str = "table",
) -> Callable[[Study], click.Command]:
    """Make a command of a function from a `Job` to a `Result`. Its docstring becomes the help."""

    def decorate(study: Study) -> click.Command:
        def run(**typed: Any) -> None:
            config = load_config(typed["config"]) if typed["config"] else Config()
            if (other := config.text("study") or name) != name:
                command = "reproduce" if config.text("paper") else other
                raise InputError(f"{config.path} is a config for '{other}'. Run it with `scebd {command} --config`.")
            config = config.checked([setting.name for setting in settings])
            values = resolve(settings, typed, config)
            files = {
                s.name: Path(typed[s.name]) if typed[s.name] else config.file(s.name) or Path()
                for s in settings
                if s.metavar == "FILE" and values[s.name]
            }
            mixture = typed_mixture(typed, config, default_species)
            kept = typed["out"] or typed["name"]
            folder = (
                run_folder(typed["out"] or Path("results"), name if typed["name"] is None else typed["name"])
                if kept
                else None
            )
            with progress_bar(name) as progress:
                result = study(Job(mixture, values, progress, files))
            record = Run(name, to_document(mixture) if mixture else {}, replace(result, settings=values))
            if folder:
                write_run(folder, record)
            print_run(record, report, typed["format"])
            if folder:
                click.echo(f"Wrote {folder}. Draw it with: scebd plot {folder}", err=True)

        source = (
            click.Option(["--species"], metavar="SPECIES", help=f"The species.  [default: {default_species}]")
            if species_flag
            else click.Argument(["species"], required=False)
        )
        params = [
            source,
            *(setting.option() for setting in settings),
            *species_options(),
            config_option(),
            out_option("results" if keeps_run else None),
            click.Option(["--name"], metavar="NAME", help=f"Name of the run folder.  [default: {name}]"),
            format_option(default_format),
        ]
        return make_command(name, run, study.__doc__, params, report)

    return decorate
