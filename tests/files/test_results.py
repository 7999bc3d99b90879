import errno
import os
from dataclasses import replace
from pathlib import Path

import pytest
from support import ROOT, assert_rows_close, refusal, run, run_json, write

import scebd_cli as scebd
from scebd_cli.files.results import read_run, write_run
from scebd_cli.records import Result, Run

FOLDER = Path("results/run")
OLD = Run(
    "study",
    {"seed": 1},
    {},
    Result({"a": [{"name": "=1+1", "n": 3, "value": None}, {"name": "12", "n": 4, "value": 0.1}]}),
)
NEW = replace(OLD, result=Result({"b": [{"value": 2.5}]}))


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_a_run_reads_back_and_is_safe_in_a_spreadsheet():
    write_run(FOLDER, OLD)
    assert read_run(FOLDER) == OLD
    assert "\n'=1+1," in (FOLDER / "a.csv").read_text()


def test_a_run_past_the_size_limit_of_input_files_reads_back(monkeypatch):
    monkeypatch.setattr("scebd_cli.files.text.LARGEST_FILE", 20)
    write_run(FOLDER, OLD)
    assert read_run(FOLDER) == OLD


def test_a_rerun_removes_only_what_the_program_wrote():
    run("fit-bifurcation", "hydrogen-air", "--name", "run")
    run("plot", FOLDER, "--image-format", "pdf", "--tables", "latex")
    write(FOLDER / "copy.pdf", (FOLDER / "factors.pdf").read_bytes())
    write(FOLDER / "mine" / "notes.csv", "mine")
    write_run(FOLDER, NEW)
    assert {path.name for path in contents("results")} == {"run.json", "b.csv", "copy.pdf", "notes.csv"}


@pytest.mark.parametrize(("name", "command"), [("factors.csv", "fit-bifurcation"), ("factors.png", "plot")])
def test_a_users_file_is_never_overwritten(name, command):
    arguments = {"fit-bifurcation": ["hydrogen-air", "--name", "run"], "plot": ["results"]}
    FOLDER.mkdir(parents=True)
    write(FOLDER / name, "mine")
    if command == "plot":
        run("fit-bifurcation", *arguments["fit-bifurcation"])
    assert name in refusal(command, *arguments[command])
    assert (FOLDER / name).read_text() == "mine"


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left on device")])
@pytest.mark.parametrize(("function", "call"), [("fsync", 1), ("fsync", 2), ("rename", 1), ("rename", 2)])
def test_a_failure_leaves_the_earlier_run_whole(monkeypatch, fault, function, call):
    write_run(FOLDER, OLD)
    write(FOLDER / "notes.txt", "mine")
    before, real, calls = contents("results"), getattr(os, function), []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == call:
            raise fault
        return real(*arguments)

    monkeypatch.setattr(os, function, failing)
    with pytest.raises((KeyboardInterrupt, scebd.InputError)):
        write_run(FOLDER, NEW)
    assert contents("results") == before


def test_the_next_run_recovers_from_a_kill_during_the_swap():
    write_run(FOLDER, OLD)
    write(FOLDER / "notes.txt", "mine")
    FOLDER.rename("results/.run.previous")
    write_run(FOLDER, NEW)
    assert {str(path) for path in contents("results")} == {
        f"results/run/{name}" for name in ("run.json", "b.csv", "notes.txt")
    }


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("run.json", lambda text: text[:100], "run.json is damaged"),
        ("run.json", lambda text: "[]", "run.json is damaged"),
        ("run.json", lambda text: text.replace('"format_version": ', '"format_version": 9'), "Upgrade scebd"),
        ("run.json", lambda text: text.replace('"pairs"', '"../pairs"'), "run.json is damaged"),
        ("run.json", lambda text: text.replace('"objective"', '"other"'), "is damaged ('objective' is missing)"),
        ("factors.csv", lambda text: text[:-3], "factors.csv is damaged"),
        ("factors.csv", lambda text: text.replace("2.016", "nan"), "line 2"),
        ("factors.csv", lambda text: text.replace("factor", "F"), "header"),
        ("factors.csv", None, "missing"),
    ],
)
def test_damage_is_reported_and_nothing_is_drawn(name, damage, message):
    run("fit-bifurcation", "hydrogen-air", "--name", "run")
    write(FOLDER / name, damage((FOLDER / name).read_text())) if damage else (FOLDER / name).unlink()
    assert message in refusal("plot", "results")
    assert not list(FOLDER.glob("*.png"))


def test_format_version_1_still_opens():
    """These fixtures were written by release 1.0.0, and must never be regenerated."""
    fixtures = ROOT / "tests" / "fixtures" / "version-1"
    gas = scebd.load_mixture(fixtures / "species.yaml")
    assert (gas.names, gas.species[1].exp6_alpha, gas.species[3].dipole) == (
        ("K", "He", "NO", "H2O"),
        12.4,
        pytest.approx(6.151e-30, rel=1e-4, abs=0),
    )
    assert gas.binary_diffusivities(300, 101325)[2, 3] == pytest.approx(2.5e-5)
    for path, content in contents(fixtures / "results").items():
        Path("results", path.parent.name).mkdir(parents=True, exist_ok=True)
        write(Path("results", path.parent.name, path.name), content)
    assert len(run_json("plot", "results")["rows"]) == 12
    for folder in Path("results").glob("*/"):
        stored = read_run(folder)
        again = run_json(stored.study, "--config", folder / "run.json", "--out", "again")["rows"]
        assert_rows_close(again, stored.result.rows, 1e-6, 1e-12)
