"""What was typed or written must be what is run, and what run.json repeats."""

import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from support import ROOT, assert_rows_close, refusal, run, run_json, write

import scebd_cli as scebd
from scebd_cli.commands.main import cli
from scebd_cli.files.bundled import bundled
from scebd_cli.files.results import read_run

BARE = "x,T,H2,O2,N2\n0,300,0.03,0.22,0.75\n0.001,800,0.01,0.2,0.79\n0.002,1500,0,0.15,0.85\n"
AIR = ["hydrogen-air", "--select", "H2", "O2", "N2"]
PORES = ["porous", "hydrocarbons", "--select", "H2", "CH4"]


@pytest.mark.parametrize(
    "words",
    [
        "-T 298,15",
        "-T 1273,15K 300",
        "-T 1,000",
        "-T 25,5C",
        "--pore-diameter 2,5um",
        "--pore-diameter 10 100 nm",
        "--pore-diameter 10,100,1000nm",
        "--pore-diameter 0.5 1um",
        "-p 1,5bar",
        "--porosity 0,4",
        "--x H2:0,3 CH4:0,7",
    ],
)
def test_a_number_is_not_cut_in_two(words):
    assert any(mend in refusal(*PORES, *words.split()) for mend in ("point", "its own"))


@pytest.mark.parametrize("setting", ["temperature: 298,15", "pore_diameter: 2,5um", "pore_diameter: 10 100 nm"])
def test_nor_is_it_in_a_config(setting):
    assert "c.yaml, line 1" in refusal(*PORES, "--config", write("c.yaml", setting))


@pytest.mark.parametrize(
    ("words", "warning"),
    [
        ("-T 1,200", "two values"),
        ("--pore-diameter 2,5e-6", "two values"),
        ("-T 25", "25C"),
        ("-T 200 300C", "no unit"),
    ],
)
def test_a_doubtful_number_gets_a_warning(words, warning):
    assert warning in run(*PORES, *words.split()).stderr


@pytest.mark.parametrize("words", ["300,1000", "300, 1000", "300K,1000 K", "300.0,1e3", "26.85C 1000"])
def test_plain_lists_are_quiet(words):
    result = run(*PORES, "-T", *words.split(), "--pore-diameter", "1e-6,100nm", "--format", "json")
    assert sorted({row["temperature"] for row in json.loads(result.stdout)["rows"]}) == [300, 1000]
    assert "Warning" not in result.stderr


def test_a_models_options_follow_its_name():
    labels = ["ern-giovangigli:iterations=1", "low-rank:tolerance=1e-9,temperature_range=1000,2000", "scebd-mass"]
    rows = run_json("study", "--n", "5", "--realizations", "20", "--model", ",".join(labels))["rows"]
    assert [row["model"] for row in rows] == labels
    assert rows[0]["residual"] == pytest.approx(rows[2]["residual"])  # analytic: one iteration is mixture-averaged
    assert rows[1]["residual"] < 1e-6


@pytest.mark.parametrize("command", ["fluxes", "compare"])
def test_a_runs_basis_holds_for_another_profile(command):
    first = run_json(command, *AIR, "--profile", write("a.csv", BARE), "--basis", "mass", "--name", "one")["rows"]
    assert read_run(Path("results/one")).settings["basis"] == "mass"
    for profile in ([], ["--profile", write("b.csv", BARE)], ["--profile", "results/one/profile.csv"]):
        assert_rows_close(run_json(command, "--config", "results/one/run.json", *profile)["rows"], first, 1e-9, 1e-15)


def test_the_basis_of_a_version_1_run_is_not_trusted():
    shutil.copytree(ROOT / "tests" / "fixtures" / "version-1" / "results" / "compare", "old")
    names = [species["name"] for species in read_run(Path("old")).species["species"]]
    profile = write("b.csv", BARE.replace("H2,O2,N2", ",".join(names[:3])))
    assert "--basis" in refusal("compare", "--config", "old/run.json", "--profile", profile)


def test_a_runs_stored_profile_ignores_the_unit_of_the_original():
    arguments = ["--profile", write("a.csv", BARE), "--basis", "mole", "--position-unit", "cm", "--name", "one"]
    first = run_json("fluxes", *AIR, *arguments)["rows"]
    assert first[1]["position"] == pytest.approx(1e-5)
    assert_rows_close(run_json("fluxes", "--config", "results/one/run.json")["rows"], first, 1e-9, 1e-15)


@pytest.mark.parametrize("own", ["", "species: hydrocarbons\n"])
def test_species_on_the_command_line_keep_the_configs_selection(own):
    config = write("c.yaml", own + "select: [CH4, H2]")
    for source in (config, "results/fit-bifurcation/run.json"):
        rows = run_json("fit-bifurcation", "svehla", "--config", source)["rows"]
        assert [row["species"] for row in rows] == ["CH4", "H2"]


def test_species_on_the_command_line_keep_the_configs_phase():
    transport = "transport: {diameter: 3, well-depth: 100}"
    species = "".join(f"- {{name: {name}, composition: {{{name}: 1}}, {transport}}}\n" for name in "HNO")
    write("gas.yaml", f"phases:\n- {{name: a, species: [H, N]}}\n- {{name: b, species: [N, O]}}\nspecies:\n{species}")
    config = write("c.yaml", "species: other.yaml\nphase: b")
    assert [row["species"] for row in run_json("fit-bifurcation", "gas.yaml", "--config", config)["rows"]] == ["N", "O"]
    assert "phase cannot be used" in run("fit-bifurcation", "hydrogen-air", "--config", config).stderr


def test_study_prints_the_configs_own_table_where_it_applies():
    config = write("mine.yaml", bundled("configs")["ramshaw-chang-1996"].read_text().replace("0.0594", "0.0994"))
    quick = ["--n", "3", "--model", "scebd", "--realizations", "50"]
    assert "the config's own table" in run("study", "--config", config, *quick).stdout
    assert run_json("study", "--config", "results/study/run.json")["rows"][0]["published"] == 0.0994
    for change in (["-T", "1400"], ["--species", "svehla"]):
        assert run_json("study", "--config", config, *quick, *change)["rows"][0]["published"] is None


def test_table_2_does_not_follow_a_config_to_another_temperature():
    config = write("mine.yaml", bundled("configs")["ramshaw-chang-1996"].read_text().replace(": 1500", ": 900"))
    rows = run_json("study", "--config", config, "--n", "3", "--realizations", "50")["rows"]
    assert {row["published"] for row in rows} == {None}


def test_mass_fractions_become_mole_fractions():
    """Analytic: equal masses of H2 (2 g/mol) and N2 (28 g/mol) are 14 to 1 in moles. Round-off is clipped."""
    arguments = ["ramshaw-chang", "--select", "H2", "N2", "O2", "--kind", "fick"]
    summary = run_json("coefficients", *arguments, "--y", "H2:0.5", "N2:0.500000000001", "O2:-1e-12")["summary"]
    assert summary["mole_fractions"] == pytest.approx({"H2": 14 / 15, "N2": 1 / 15, "O2": 0})
    assert "cannot be negative" in refusal("coefficients", *arguments, "--y", "H2:1", "O2:-0.01")


def test_porous_uses_the_composition():
    """Analytic: the hard-sphere mean free path of pure CH4, whose diameter is 3.758 angstrom."""
    row = run_json(*PORES, "-T", "500", "--pore-diameter", "1um", "--x", "CH4:1")["rows"][0]
    path = 1.380649e-23 * 500 / (np.sqrt(2) * np.pi * 3.758e-10**2 * 101325)
    assert row["knudsen_number"] == pytest.approx(path / 1e-6)


def test_the_result_is_printed_even_if_it_cannot_be_written(monkeypatch):
    def full_disk(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    result = CliRunner().invoke(cli, ["fit-bifurcation", "hydrogen-air"])
    assert (result.exit_code, "D_ref" in result.stdout, "No space left" in result.stderr) == (2, True, True)


def test_the_run_is_kept_with_standard_output_closed():
    command = [sys.executable, "-m", "scebd_cli", "fit-bifurcation", "hydrogen-air"]
    result = subprocess.run(command, preexec_fn=lambda: os.close(1), stderr=subprocess.PIPE, text=True)
    assert (result.returncode, "Traceback" in result.stderr) == (0, False)
    assert len(read_run(Path("results/fit-bifurcation")).result.rows) == 10


def test_latin_1_file_names():
    name = os.fsdecode(b"caf\xe9")
    scebd.save_mixture(scebd.load_mixture("hydrogen-air", AIR[2:]), f"{name}.yaml")
    profile = write(f"{name}.csv", BARE)
    for words in (
        ["fluxes", f"{name}.yaml", "--profile", profile, "--basis", "mole", "--name", name],
        ["plot", "results", "--tables", "markdown"],
    ):
        subprocess.run([sys.executable, "-m", "scebd_cli", *words], capture_output=True, check=True)
    assert read_run(Path("results", name)).result.summary["profile"] == "caf\u00e9.csv"
    assert "caf\u00e9" in Path("results/report.html").read_text(encoding="utf-8")


def test_a_config_elsewhere_finds_canteras_own_files():
    pytest.importorskip("cantera")
    assert len(run_json("fit-bifurcation", "--config", write("case/c.yaml", "species: gri30.yaml"))["rows"]) == 53
