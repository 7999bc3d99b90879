"""Draws a results folder: the figures beside their data, and one report."""

from collections.abc import Callable, Sequence
from pathlib import Path

from scebd_cli.errors import InputError
from scebd_cli.files.results import damage_reported, read_run, signature, write_signed
from scebd_cli.records import Run
from scebd_cli.report.figures import FIGURES
from scebd_cli.report.figures.style import house_style, image
from scebd_cli.report.output import MARKUP
from scebd_cli.report.page import REPORT_FILE, page, section
from scebd_cli.report.views import claims_view, view

_TABLE_FILES = {"markdown": ("tables.md", "<!-- {} -->"), "latex": ("tables.tex", "% {}")}


def _table_file(run: Run, markup: str) -> tuple[str, str]:
    name, comment = _TABLE_FILES[markup]
    blocks = (claims_view(run.result.tables["claims"]) if run.paper else []) + view(run)
    return name, f"{comment.format(signature(name))}\n\n{MARKUP[markup](blocks)}"


def draw_folder(
    root: Path,
    folders: Sequence[Path],
    *,
    image_format: str = "png",
    tables: Sequence[str] = (),
    progress: Callable[[float], None],
) -> list[Path]:
    """Draw the runs, and return the files written, the report last. Nothing is written unless every run is whole."""
    runs = {folder: read_run(folder) for folder in folders}
    files: dict[Path, str | bytes] = {}
    sections = []
    for folder in (folder for folder, run in runs.items() if run.study not in FIGURES):
        raise InputError(f"{folder}: unknown kind of run. Upgrade scebd, or restore its run.json.")
    order = list(FIGURES)  # the user's own runs come before the papers'
    for folder, run in sorted(runs.items(), key=lambda item: (bool(item[1].paper), order.index(item[1].study))):
        with damage_reported(folder), house_style():
            shown = []
            for stem, caption, figure in FIGURES[run.study](run):
                images = {kind: image(figure, f"{stem}.{kind}") for kind in {"png", image_format}}
                files[folder / f"{stem}.{image_format}"] = images[image_format]
                shown.append((caption, images["png"]))
            files |= {folder / name: text for name, text in (_table_file(run, markup) for markup in tables)}
            sections.append(section(folder.resolve().name, run, shown))
        progress(len(sections) / len(runs))
    files[root / REPORT_FILE] = page(sections)
    for path, content in files.items():
        write_signed(path, content)
    return list(files)
