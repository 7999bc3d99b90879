"""Whatever we wrote must open, whatever its size and its names."""

import json
import os
from pathlib import Path

import pytest
from support import run, write

import scebd_cli as scebd
from scebd_cli.files import text
from scebd_cli.files.matrices import read_matrix
from scebd_cli.files.species import to_document

GAS = scebd.load_mixture("hydrogen-air")


@pytest.mark.parametrize("ending", ["yaml", "csv"])
def test_a_saved_species_file_opens_past_the_size_limit(ending, monkeypatch):
    scebd.save_mixture(GAS, f"saved.{ending}")
    monkeypatch.setattr(text, "LARGEST_FILE", 50)
    assert to_document(scebd.load_mixture(f"saved.{ending}")) == to_document(GAS)


def test_a_matrix_opens_past_the_size_limit(monkeypatch):
    run(
        "coefficients",
        "--kind",
        "maxwell-stefan",
        "--matrix",
        write("mine.csv", "name,A,B\nA,,2e-9\nB,2e-9,\n"),
        "--name",
        "kept",
    )
    monkeypatch.setattr(text, "LARGEST_FILE", 10)
    names, values = read_matrix(Path("results/kept/matrix.csv"))
    assert (names, values[0, 1]) == (["A", "B"], 2e-9)


def test_a_matrix_that_lacks_a_row_is_refused():
    with pytest.raises(scebd.InputError, match=r"rows \(A, B\) must name each column \(A, B, C\)"):
        read_matrix(write("mine.csv", "name,A,B,C\nA,,2e-9,1e-9\nB,2e-9,,3e-9\n"))


@pytest.mark.parametrize("ending", ["yaml", "csv"])
def test_rows_that_look_like_comments_or_summaries_come_back(ending):
    names = ("# 2", "Total", "'Total", "mean", "#", "species: x")
    species = [scebd.Species(name, 0.03, 3e-10, 100, description="a, b, c, d\ne") for name in names]
    scebd.save_mixture(scebd.Mixture(species).with_measured({names[:2]: 2.5e-5}, 300), f"saved.{ending}")
    loaded = scebd.load_mixture(f"saved.{ending}")
    assert (loaded.names, loaded.pairs[0].first) == (names, "# 2")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_reads_the_same_across_chunks(encoding, monkeypatch):
    path = write("text.txt", ("\u00e9a\r\nb\r\r\n\rc" * 20).encode(encoding))
    for size in range(4, 12):
        monkeypatch.setattr(text, "_CHUNK", size)
        assert [line for _, line in text.TextFile(path).lines()] == ("\u00e9a\nb\n\nc" * 20).split("\n")


def test_a_latin_1_file_name_is_recorded_as_text():
    content = "species:\n- {name: A, composition: {N: 2}, transport: {diameter: 3.6, well-depth: 97}}\n"
    content += content.removeprefix("species:\n").replace("A,", "B,")
    try:
        path = write(os.fsdecode(b"d\xe9bit.yaml"), content)
    except (OSError, UnicodeError):
        pytest.skip("this file system takes only UTF-8 names")
    for ending in ("yaml", "csv"):
        run("species", path, "--save", f"saved.{ending}")
        assert scebd.load_mixture(f"saved.{ending}").source == "d\u00e9bit.yaml"
    run("coefficients", "--kind", "maxwell-stefan", path, "--name", "kept")
    assert json.loads(Path("results/kept/run.json").read_bytes())["species"]["source"] == "d\u00e9bit.yaml"
