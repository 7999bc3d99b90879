"""The results folder: one folder per run, with tidy CSV tables and a run.json."""

import csv
import io
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from scebd_cli.errors import InputError, listing, warn
from scebd_cli.files.sheets import csv_text, unguarded
from scebd_cli.files.text import cannot_write, read_text, write_new, write_whole
from scebd_cli.files.yaml_tree import FORMAT_VERSION, check_version
from scebd_cli.records import Cell, Result, Run, Table
from scebd_cli.units import is_number, parse_number
from scebd_cli.version import __version__

RUN_FILE = "run.json"
_TABLE_NAME = re.compile(r"[a-z0-9][a-z0-9-]*")


def signature(name: str) -> str:
    """The text by which a figure or report says that we wrote it, under this very name."""
    return f"Written by scebd as {name};"


def _is_signed(path: Path) -> bool:
    if path.suffix not in (".png", ".svg", ".pdf", ".html", ".md", ".tex") or not path.is_file() or path.is_symlink():
        return False
    with path.open("rb") as stream:
        head = stream.read(1 << 14)
        stream.seek(max(0, path.stat().st_size - (1 << 18)))
        return signature(path.name).encode("ascii", "replace") in head + stream.read()


def write_signed(path: Path, content: str | bytes) -> None:
    """Write a figure or report that holds its `signature`, but never over a file that does not."""
    if path.exists() and path.stat().st_size and not _is_signed(path):
        raise InputError(f"{path} was not written by scebd, so it is left alone. Move or rename it.")
    write_whole(path, content)


def _column_type(table: Table, key: str) -> str:
    kinds = {type(row[key]) for row in table}
    optional = " or empty" if type(None) in kinds else ""
    kinds.discard(type(None))
    if str in kinds:
        return ("text" if len(kinds) == 1 else "text or number") + optional
    return ("integer" if kinds == {int} else "number") + optional


def _files(run: Run) -> dict[str, str]:
    tables = run.result.tables
    record = {
        "format_version": FORMAT_VERSION,
        "program_version": __version__,
        "study": run.study,
        "paper": run.paper,
        "seed": run.settings.get("seed"),
        "settings": run.settings,
        "summary": run.result.summary,
        "notes": run.result.notes,
        "tables": [
            {"name": name, "rows": len(table), "columns": {key: _column_type(table, key) for key in table[0]}}
            for name, table in tables.items()
        ],
        "species": run.species,
    }
    files = {f"{name}.csv": csv_text(table) for name, table in tables.items()}
    return files | {RUN_FILE: json.dumps(record, indent=1, allow_nan=False, ensure_ascii=False) + "\n"}


@contextmanager
def damage_reported(path: Path) -> Iterator[None]:
    """Report any fault in stored data as damage to the file or folder."""
    try:
        yield
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError, csv.Error) as error:
        detail = f"{error} is missing" if isinstance(error, KeyError) else error
        raise InputError(f"{path} is damaged ({detail}). Restore it, or run the study again in a new folder.") from None


def _read_record(folder: Path) -> dict[str, Any]:
    return parse_record(read_text(folder / RUN_FILE, any_size=True), folder / RUN_FILE)


def parse_record(text: str, path: Path) -> dict[str, Any]:
    """The content of a run.json."""
    with damage_reported(path):
        record: dict[str, Any] = json.loads(text, parse_constant=_no_constant)
        check_version({"format_version": record["format_version"]}, path)
        for key, kind in (("study", str), ("settings", dict), ("summary", dict), ("notes", list), ("species", dict)):
            if not isinstance(record[key], kind):
                raise TypeError(f"'{key}' has the wrong type")
        if not all(_TABLE_NAME.fullmatch(table["name"]) for table in record["tables"]) or not record["tables"]:
            raise ValueError("its list of tables is not valid")
        return record


def _no_constant(word: str) -> None:
    raise ValueError(f"it holds {word}")


def _own_files(folder: Path) -> set[str]:
    """The files in a folder that an earlier run, or a plot of it, wrote."""
    own = {path.name for path in folder.iterdir() if _is_signed(path)}
    if (folder / RUN_FILE).exists():
        own |= {RUN_FILE, *(f"{table['name']}.csv" for table in _read_record(folder)["tables"])}
    return own


def _settle(folder: Path, previous: Path) -> None:
    """Finish or undo a replacement, from whatever point it reached. The user's own files move to the folder."""
    if not previous.is_dir():
        return
    if not folder.exists():
        previous.rename(folder)
        return
    own = _own_files(previous)
    for path in sorted(previous.iterdir(), key=lambda path: path.name == RUN_FILE):
        if path.name in own:
            path.unlink()
        elif not os.path.lexists(folder / path.name):
            path.rename(folder / path.name)
    previous.rmdir()


def run_folder(out: Path, name: str) -> Path:
    """Where a run goes. It is checked now, so that a long study does not fail at its end."""
    if not name.strip() or name.startswith(".") or re.search(r"[/\\\0]", name):
        raise InputError(f"--name is '{name}', but must be a plain folder name. Give the parent folder with --out.")
    folder = out / name
    try:
        existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
        if not existing.is_dir():
            raise InputError(f"cannot write {folder}: {existing} is not a folder. Choose another --out or --name.")
        for parent in {existing, folder.resolve().parent} if existing == folder else {existing}:
            os.rmdir(tempfile.mkdtemp(prefix=".scebd-", dir=parent))
        if existing == folder:
            _own_files(folder)
    except OSError as error:
        raise cannot_write(folder, error) from None
    return folder


def write_run(folder: Path, run: Run) -> None:
    """Write a run beside its folder, then swap it in. A failure at any point leaves one whole run."""
    files, target = _files(run), folder.resolve()
    previous, draft = target.with_name(f".{target.name}.previous"), target.with_name(f".{target.name}.{os.getpid()}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        _settle(target, previous)
        if target.exists() and (foreign := sorted((files.keys() & os.listdir(target)) - _own_files(target))):
            raise InputError(f"{folder} holds {listing(foreign)}, which scebd did not write. Choose another --name.")
        draft.mkdir()
        try:
            for name, text in files.items():
                write_new(draft / name, text.encode())
            if target.exists():
                target.rename(previous)
            draft.rename(target)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
            _settle(target, previous)
    except OSError as error:
        raise cannot_write(folder, error) from None


def _cell(text: str, kind: str) -> Cell:
    if not text and kind.endswith("empty"):
        return None
    if kind.startswith("text") and not ("number" in kind and is_number(text)):
        return unguarded(text)
    if not is_number(text):
        raise ValueError(f"'{text[:30]}' is not a number")
    return int(text) if kind.startswith("integer") else parse_number(text)


def _read_table(path: Path, rows: int, columns: dict[str, str]) -> Table:
    with damage_reported(path):
        if not path.exists():
            raise ValueError("the file is missing")
        text, table = read_text(path, any_size=True), Table()
        header, *records = csv.reader(io.StringIO(text))
        if list(map(unguarded, header)) != list(columns):
            raise ValueError(f"its header should be {listing(columns)}")
        for line, cells in enumerate(records, start=2):
            if cells and len(cells) != len(columns):
                raise ValueError(f"line {line} has {len(cells)} cells, not {len(columns)}")
            try:
                table += [dict(zip(columns, map(_cell, cells, columns.values()), strict=True))] if cells else []
            except ValueError as error:
                raise ValueError(f"line {line}: {error}") from None
        if len(table) != rows or not text.endswith("\n"):
            raise ValueError(f"it should have {rows} whole rows")
        return table


def read_run(folder: Path) -> Run:
    """One run, checked against its run.json."""
    record = _read_record(folder)
    with damage_reported(folder / RUN_FILE):
        tables = {
            t["name"]: _read_table(folder / f"{t['name']}.csv", t["rows"], t["columns"]) for t in record["tables"]
        }
    result = Result(tables, record["summary"], record["notes"])
    return Run(record["study"], record["settings"], record["species"], result, record.get("paper"))


def find_runs(path: Path) -> list[Path]:
    """The folder itself if it is a run, or else the runs in it."""
    if not path.is_dir():
        raise InputError(f"{path} is not a folder. Give a results folder; `scebd study` writes one.")
    if (path / RUN_FILE).exists():
        return [path]
    folders = sorted(child for child in path.iterdir() if child.is_dir() and not child.name.startswith("."))
    runs = [folder for folder in folders if (folder / RUN_FILE).exists()]
    if not runs:
        raise InputError(
            f"{path} holds no {RUN_FILE}, and no folder with one. Run a study first, such as `scebd study`."
        )
    if strays := [folder.name for folder in folders if folder not in runs and any(folder.glob("*.csv"))]:
        warn(f"{path}: skipped {listing(strays)}, with tables but no {RUN_FILE}.")
    return runs
