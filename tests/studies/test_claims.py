"""The verdicts' rules, on made-up findings."""

import pytest

import scebd_cli as scebd
from scebd_cli.studies.papers.claims import Claim, judge, verdict_counts
from scebd_cli.studies.papers.findings import Estimate, cases

GRID = [{"T": T, "pores": pores} for T in ("300 K", "900 K") for pores in ("1 um", "2 um")]


def row_of(finding, kind, **fields):
    (row,) = judge("paper", [Claim("id", "text", kind, "q", **fields)], {"q": finding})
    return row


@pytest.mark.parametrize(
    ("finding", "fields", "verdict"),
    [
        (Estimate(10.4, 10.0, standard_error=0.2), {}, "agrees"),
        (Estimate(10.6, 10.0, standard_error=0.2), {}, "differs"),
        (Estimate(-0.08, 0.0, uncertainty=0.07), {}, "differs"),
        (Estimate(-0.06, 0.0, uncertainty=0.07), {}, "agrees"),
        (1.34, {"published": "1.3"}, "agrees"),
        (1.34, {"published": "1.30"}, "differs"),
        (11.4, {"published": "10", "stand_in": True}, "agrees"),
        (8.4, {"published": "10", "stand_in": True}, "agrees in trend"),
        (15.1, {"published": "10", "stand_in": True}, "differs"),
    ],
)
def test_a_number(finding, fields, verdict):
    assert row_of(finding, "number", **fields)["verdict"] == verdict


def test_a_statement_must_hold_everywhere_and_says_where_it_fails():
    row = row_of(cases(zip(GRID, [False, False, True, True], strict=True)), "statement")
    assert (row["verdict"], row["computed"], row["fails_at"]) == ("differs", "2 of 4", "T 300 K")
    assert row_of(cases(zip(GRID, [True] * 4, strict=True)), "statement")["verdict"] == "agrees"


def test_a_wording_gets_no_verdict_and_an_identity_never_agrees():
    assert row_of(0.3, "wording")["verdict"] == "no verdict"
    assert [row_of(value, "identity")["verdict"] for value in (1e-15, 1e-6)] == ["by construction", "differs"]


@pytest.mark.parametrize(("value", "verdict"), [(10.4, "agrees"), (12.0, "agrees in trend"), (20.0, "differs")])
def test_a_configs_own_limits(value, verdict):
    limits = {"agrees": {"standard_errors": 2.5}, "trend": {"relative": 0.5, "at_least": 0}}
    assert row_of(Estimate(value, 10.0, 0.2), "limit", **limits)["verdict"] == verdict


def test_numbers_and_disagreements_lead_and_kinds_are_counted_apart():
    claims = [Claim("a", "", "wording", "x"), Claim("b", "", "statement", "no"), Claim("c", "", "number", "x", "1")]
    rows = judge("paper", claims, {"x": 1.0, "no": cases([({}, False)])})
    assert [row["id"] for row in rows] == ["c", "b", "a"]
    assert verdict_counts(rows)["by_kind"] == {
        "number": {"agrees": 1},
        "statement": {"differs": 1},
        "wording": {"no verdict": 1},
    }


def test_a_quantity_without_a_value_is_refused():
    with pytest.raises(scebd.InputError, match="has no value"):
        row_of(float("nan"), "wording")
