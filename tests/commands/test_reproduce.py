from pathlib import Path

import pytest
from support import ROOT, assert_rows_close, refusal, run_json, write

from scebd_cli.commands.papers import PAPERS
from scebd_cli.files.bundled import bundled
from scebd_cli.files.results import read_run


def test_every_config_is_a_paper():
    assert set(bundled("configs")) == set(PAPERS)


@pytest.mark.slow
@pytest.mark.parametrize("paper", PAPERS)
def test_a_fresh_run_equals_the_committed_one(paper):
    printed = run_json("reproduce", paper)["rows"]
    fresh, committed = (read_run(root / "results" / paper) for root in (Path(), ROOT))
    assert printed == fresh.result.rows
    assert (fresh.settings, fresh.species) == (committed.settings, committed.species)
    assert list(fresh.result.tables) == list(committed.result.tables)
    for name, table in committed.result.tables.items():
        assert_rows_close(fresh.result.tables[name], table, 1e-5, 1e-8)
    assert {p.name for p in Path("results", paper).iterdir()} == {
        p.name for p in (ROOT / "results" / paper).glob("*.*") if p.suffix in (".png", ".csv", ".json")
    }


def test_a_run_repeats_and_an_edited_criterion_changes_the_verdict():
    first = run_json("reproduce", "cape")["rows"]
    assert run_json("reproduce", "--config", "results/cape-open/run.json")["rows"] == first
    text = bundled("configs")["cape-open"].read_text()
    edited = run_json("reproduce", "--config", write("mine.yaml", text.replace("at_least: 0.01", "at_least: 10")))
    assert edited["summary"]["differs"] == 3
    assert "Did you mean 'at_least'" in refusal(
        "reproduce", "--config", write("mine.yaml", text.replace("at_least", "atleast"))
    )


def test_an_edited_table_2_is_the_one_judged():
    text = bundled("configs")["ramshaw-chang-1996"].read_text().replace("200000", "5000").replace("0.0594", "0.0994")
    first = run_json("reproduce", "--config", write("mine.yaml", text))["rows"][0]
    assert (first["published"], first["verdict"]) == (0.0994, "differs")
