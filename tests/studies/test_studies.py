from itertools import combinations
from pathlib import Path

import pytest
from support import FLAME, mechanisms, run_json

from scebd_cli.files.results import read_run
from scebd_cli.studies.comparison import recommend


def test_porous_errors_equal_an_independent_calculation():
    rows = run_json("porous", "hydrocarbons", "-T", "1000")["rows"]
    paper, ours = rows[::2], rows[1::2]
    ends = [paper[k][key] for key in ("mean_error", "max_error") for k in (0, -1)]
    assert ends == pytest.approx([0.0026, 0.018, 0.12, 0.033], rel=0.03)
    assert max(row["max_error"] for row in ours) < 0.009
    molar = run_json("porous", "hydrocarbons", "-T", "1000", "--basis", "molar")["rows"]
    assert (molar[0]["max_error"], molar[-2]["max_error"]) == pytest.approx((0.32, 0.027), rel=0.02)


def test_the_lorentz_row_is_left_out_where_it_diverges():
    rows = run_json("thermal-diffusion", "-T", "1000", "--light-fraction", "0", "1", "--order", "3")["rows"]
    assert [row["light_fraction"] for row in rows if row["scheme"] == "lorentz"] == [0]
    assert len(rows) == 19


@pytest.mark.parametrize(
    ("mechanism", "profile", "computed"),
    [
        ("gri30", "methane-air", [0.0068, 0.0142, 0.0181, 0.103]),
        ("h2o2", "hydrogen-air", [0.0063, 0.0448, 0.0305, 0.121]),
    ],
)
def test_flame_errors_equal_an_independent_calculation(mechanism, profile, computed):
    species, profile = (
        mechanisms() / "cantera-yaml" / f"{mechanism}.yaml",
        mechanisms().parent / "profiles" / f"{profile}.csv",
    )
    if not profile.exists():
        pytest.skip("there are no profiles beside the mechanisms")
    rows = run_json(
        "compare", species, "--profile", profile, "--model", "scebd,scebd-mole,scebd-mass,scebd-a2,low-rank"
    )["rows"]
    assert [row["error"] for row in rows[:4]] == pytest.approx(computed, rel=0.02)
    assert rows[4]["error"] < 0.002


def test_compare_recommends_only_what_is_accurate_enough():
    arguments = ["compare", "hydrogen-air", "--profile", FLAME, "--model", "mixture-averaged", "low-rank"]
    output = run_json(*arguments)
    assert output["summary"]["recommended"] == "low-rank"
    assert 0.02 < output["rows"][0]["error"] < 0.04
    assert run_json(*arguments, "--max-error", "1e-6")["summary"]["recommended"] is None


def test_close_costs_are_reported():
    rows = [
        {"model": name, "error": error, "seconds_per_state": cost, "timing_spread": 0.01}
        for name, error, cost in (("crude", 0.05, 1), ("slow", 0, 9), ("rival", 0.001, 2.2), ("best", 0.009, 2))
    ]
    assert recommend(rows, 0.01) == ("best", ["rival"])


def test_ties_go_to_the_first_species():
    """Analytic: three species fit exactly, so all their errors are round-off."""
    for order in (["CH4", "C2H6", "C3H8"], ["C3H8", "CH4", "C2H6"]):
        rows = run_json("porous", "hydrocarbons", "--select", *order, "--pore-diameter", "1um")["rows"]
        assert {row["worst_species"] for row in rows if row["model"] == "bifurcation-knudsen"} == {order[0]}
        run_json("fit-bifurcation", "hydrocarbons", "--select", *order)
        pairs = read_run(Path("results/fit-bifurcation")).result.tables["pairs"]
        assert [(row["first"], row["second"]) for row in pairs] == list(combinations(order, 2))
