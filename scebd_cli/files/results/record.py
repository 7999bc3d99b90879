"""run.json: a run's settings, species and summary, and the list of its other files."""

import csv
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scebd_cli.errors import InputError
from scebd_cli.files.results.tables import column_type
from scebd_cli.files.text import read_text
from scebd_cli.files.yaml_tree import FORMAT_VERSION, check_version
from scebd_cli.records import Document, Run, column_names, readable
from scebd_cli.version import __version__

RUN_FILE = "run.json"

_FILE_NAME = re.compile(r"[a-z0-9][a-z0-9.-]*")
_REQUIRED = {"study": str, "settings": dict, "summary": dict, "notes": list, "species": dict}


def record_text(run: Run) -> str:
    """The content of a run's run.json."""
    result = run.result
    tables = []
    for name, table in result.tables.items():
        columns = {key: column_type(table, key) for key in column_names(table)}
        tables.append({"name": name, "rows": len(table), "columns": columns})
    record = {
        "format_version": FORMAT_VERSION,
        "program_version": __version__,
        "study": run.study,
        "paper": run.paper,
        "seed": run.settings.get("seed"),
        "settings": run.settings,
        "summary": result.summary,
        "notes": result.notes,
        "tables": tables,
        "files": list(result.files),
        "species": run.species,
    }
    return readable(json.dumps(record, indent=1, allow_nan=False, ensure_ascii=False)) + "\n"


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


def _refuse_constant(word: str) -> None:
    raise ValueError(f"it holds {word}")


def listed_files(record: Document) -> list[str]:
    """The files that belong to a run, but for run.json itself."""
    tables = [f"{table['name']}.csv" for table in record["tables"]]
    return [*tables, *record.get("files", [])]


def parse_record(text: str, path: Path) -> Document:
    """The checked content of a run.json."""
    with damage_reported(path):
        record: Document = json.loads(text, parse_constant=_refuse_constant)
        check_version({"format_version": record["format_version"]}, path)
        for key, kind in _REQUIRED.items():
            if not isinstance(record[key], kind):
                raise TypeError(f"'{key}' has the wrong type")
        if not record["tables"] or not all(map(_FILE_NAME.fullmatch, listed_files(record))):
            raise ValueError("its list of tables is not valid")
        return record


def read_record(folder: Path) -> Document:
    """The run.json in a folder."""
    path = folder / RUN_FILE
    return parse_record(read_text(path, any_size=True), path)
