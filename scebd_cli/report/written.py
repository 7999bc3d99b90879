"""The list of files that a command wrote."""

from collections.abc import Iterable
from pathlib import Path

from scebd_cli.records import Result, Run
from scebd_cli.report.base import Report
from scebd_cli.report.grids import Block, grid_as_stored
from scebd_cli.report.output import print_run


def _tables(run: Run) -> list[Block]:
    return [grid_as_stored("", run.result.rows, ["written"])]


def print_written(paths: Iterable[Path], format: str) -> None:
    """Print one row for each file, under the key `file`."""
    result = Result({"files": [{"file": str(path)} for path in paths]})
    print_run(Run("files", {}, result), Report("Files", _tables), format)
