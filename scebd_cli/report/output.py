"""Standard output."""

import json
import sys

from scebd_cli.files.sheets import csv_text
from scebd_cli.records import Run
from scebd_cli.report.grids import latex, markdown, print_terminal
from scebd_cli.report.views import view

FORMATS = ("table", "csv", "json", "markdown", "latex")
MARKUP = {"markdown": markdown, "latex": latex}


def print_run(run: Run, format: str) -> None:
    """Print a run. CSV is its main table alone, so the notes then go to standard error."""
    result = run.result
    if format == "json":
        print(json.dumps({"rows": result.rows, "summary": result.summary}, allow_nan=False))
    elif format == "csv":
        print(csv_text(result.rows), end="")
        for note in result.notes:
            print(note, file=sys.stderr)
    elif format in MARKUP:
        print(MARKUP[format](view(run)), end="")
    else:
        print_terminal(view(run))
    sys.stdout.flush()
