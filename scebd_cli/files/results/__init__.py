"""The results folder: one folder per run, with tidy CSV tables and a run.json."""

from scebd_cli.files.results.folder import find_runs, opened_run, read_run, run_folder, settled, write_run
from scebd_cli.files.results.record import RUN_FILE, damage_reported, parse_record
from scebd_cli.files.results.signed import signature, write_signed
from scebd_cli.files.results.tables import csv_blocks

__all__ = [
    "RUN_FILE",
    "csv_blocks",
    "damage_reported",
    "find_runs",
    "opened_run",
    "parse_record",
    "read_run",
    "run_folder",
    "settled",
    "signature",
    "write_run",
    "write_signed",
]
