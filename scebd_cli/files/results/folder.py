"""Finding, reading and writing runs."""

import os
import re
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from scebd_cli.errors import InputError, listing, warn
from scebd_cli.files.results import swap
from scebd_cli.files.results.record import RUN_FILE, damage_reported, read_record, record_text
from scebd_cli.files.results.tables import csv_blocks, read_table
from scebd_cli.files.text import cannot_write, read_text
from scebd_cli.records import Result, Run


@contextmanager
def settled(folder: Path) -> Iterator[None]:
    """Hold a run folder for reading, after undoing any replacement that a killed run left half done."""
    with swap.locked(folder):
        if (folder / swap.PREVIOUS).is_dir():
            swap.settle(folder)
        yield


def run_folder(out: Path, name: str) -> Path:
    """Where a run goes. It is checked now, so that a long study does not fail at its end."""
    if not name.strip() or name.startswith(".") or re.search(r"[/\\\0]", name):
        raise InputError(f"--name is '{name}', but must be a plain folder name. Give the parent folder with --out.")
    folder = out / name
    try:
        existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
        if not existing.is_dir():
            raise InputError(f"cannot write {folder}: {existing} is not a folder. Choose another --out or --name.")
        tempfile.TemporaryFile(dir=existing).close()
        if existing == folder:
            with settled(folder):
                swap.own_files(folder)
    except OSError as error:
        raise cannot_write(folder, error) from None
    return folder


def write_run(folder: Path, run: Run) -> None:
    """Replace the run in a folder. A failure at any point leaves the earlier one, and two writers take turns."""
    files: dict[str, Iterable[str]] = {f"{name}.csv": csv_blocks(table) for name, table in run.result.tables.items()}
    files |= {name: [text] for name, text in run.result.files.items()}
    files[RUN_FILE] = [record_text(run)]
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with swap.locked(folder):
            swap.settle(folder)
            swap.settle_beside(folder.resolve())
            swap.replace_run(folder, files)
    except OSError as error:
        if is_new:
            with suppress(OSError):
                folder.rmdir()
        raise cannot_write(folder, error) from None


def _stored_run(folder: Path) -> Run:
    record = read_record(folder)
    tables = {}
    for entry in record["tables"]:
        path = folder / f"{entry['name']}.csv"
        with damage_reported(path):
            tables[entry["name"]] = read_table(path, entry["rows"], entry["columns"])
    files = {name: read_text(folder / name, any_size=True) for name in record.get("files", [])}
    result = Result(tables, record["summary"], record["notes"], record["settings"], files)
    return Run(record["study"], record["species"], result, record.get("paper"))


@contextmanager
def opened_run(folder: Path) -> Iterator[Run]:
    """One run, checked against its run.json. No rerun replaces it while it is open."""
    with settled(folder):
        yield _stored_run(folder)


def read_run(folder: Path) -> Run:
    """One run, checked against its run.json."""
    with opened_run(folder) as run:
        return run


def _holds_a_run(folder: Path) -> bool:
    return os.path.exists(folder / RUN_FILE) or os.path.exists(folder / swap.PREVIOUS / RUN_FILE)


def find_runs(path: Path) -> list[Path]:
    """The folder itself if it is a run, or else the runs in it."""
    if not path.is_dir():
        raise InputError(f"{path} is not a folder. Give a results folder; `scebd study` writes one.")
    if _holds_a_run(path):
        return [path]
    folders = sorted(child for child in path.iterdir() if child.is_dir() and not child.name.startswith("."))
    runs = [folder for folder in folders if _holds_a_run(folder)]
    if not runs:
        raise InputError(
            f"{path} holds no {RUN_FILE}, and no folder with one. Run a study first, such as `scebd study`."
        )
    strays = [folder.name for folder in folders if folder not in runs and any(folder.glob("*.csv"))]
    if strays:
        warn(f"{path}: skipped {listing(strays)}, with tables but no {RUN_FILE}.")
    return runs
