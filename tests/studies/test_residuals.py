import pytest
from support import assert_rows_close, run_json

import scebd_cli as scebd
from scebd_cli import residual_study

# From an independent code with 2,000,000 realizations, at N = 3, 5, 8 and 11.
REFERENCE = {
    "scebd": [0.05785, 0.09612, 0.05048, 0.03481],
    "scebd-mole": [0.19264, 0.16427, 0.08641, 0.05890],
    "scebd-mass": [0.17477, 0.14278, 0.06730, 0.04403],
    "scebd-a2": [0.14461, 0.11379, 0.05369, 0.03564],
    "scebd-a3": [0.11508, 0.10110, 0.04762, 0.03329],
    "scebd-implicit": [0.00000, 0.09335, 0.04645, 0.03309],
    "bifurcation": [0.00000, 0.12367, 0.05466, 0.04018],
    "bifurcation-power": [0.07823, 0.14319, 0.11812, 0.10955],
    "bifurcation-sqrt": [0.09314, 0.14050, 0.12049, 0.09437],
}
SETTINGS = {"realizations": 700, "seed": 5, "temperature": 1500.0, "pressure": 101325.0}


def test_residuals_equal_an_independent_calculation():
    rows = run_json("study", "--realizations", "1e5", "--model", *REFERENCE)["rows"]
    assert len(rows) == 36
    for row in rows:
        expected = REFERENCE[row["model"]][[3, 5, 8, 11].index(row["n"])]
        assert abs(row["residual"] - expected) < 4 * row["standard_error"] + 1e-5
    assert sum(row["published"] is not None and abs(row["deviation"]) < 2.5 for row in rows) == 12


def test_a_seed_fixes_the_result_whatever_else_is_asked(monkeypatch):
    gas = scebd.load_mixture("ramshaw-chang")
    alone = residual_study(gas, n=[5], models=["scebd"], **SETTINGS)
    among = residual_study(gas, n=[8, 5], models=["bifurcation", "scebd"], **SETTINGS)
    with monkeypatch.context() as patch:
        patch.setattr("scebd_cli.studies.residuals._FRACTIONS_AT_A_TIME", 1)
        chunked = residual_study(gas, n=[5], models=["scebd"], **SETTINGS)
    assert among.rows[-1] == alone.rows[0]
    for name, table in alone.tables.items():
        assert_rows_close(chunked.tables[name], table, 1e-12)
    assert sum(row["share"] for row in alone.tables["distribution"]) == pytest.approx(1)
    assert residual_study(gas, n=[5], models=["scebd"], **SETTINGS | {"seed": 6}).rows != alone.rows


@pytest.mark.parametrize(
    "change", [["-T", "1400"], ["-p", "2atm"], ["--species", "svehla"], ["--select", "N2", "H", "N"]]
)
def test_published_values_need_the_papers_settings(change):
    assert run_json("study", "--n", "3", "--model", "scebd", *change)["rows"][0]["published"] is None


def test_an_alias_keeps_its_name_and_gets_the_published_value():
    (row,) = run_json("study", "--n", "3", "--model", "mixture-averaged")["rows"]
    assert (row["model"], row["published"]) == ("mixture-averaged", 0.1776)
