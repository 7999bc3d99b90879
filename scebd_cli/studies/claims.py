"""Judges a paper's claims by the criteria that its config states."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from scebd_cli.errors import InputError, one_of
from scebd_cli.records import Table


class Finding(NamedTuple):
    """A computed quantity. For an entry of a printed table it brings the printed value and its standard error."""

    computed: float | str
    published: float | None = None
    standard_error: float = 0.0


Findings = dict[str, Finding | float | str]

_WORDING = {
    "relative": "within {:.0%}",
    "absolute": "within {:g}",
    "standard_errors": "within {:g} standard errors",
    "at_least": "at least {:g}",
    "at_most": "at most {:g}",
    "equals": "equal to {}",
}
TESTS = tuple(_WORDING)


@dataclass(frozen=True)
class Claim:
    """A statement, the quantity that tests it, and the limits for "agrees" and for "agrees in trend".

    Without a quantity it is not checkable, and `reason` says why.
    """

    claim: str
    quantity: str | None = None
    published: float | str | None = None
    agrees: Mapping[str, float | str] = field(default_factory=dict)
    trend: Mapping[str, float | str] = field(default_factory=dict)
    stand_in: bool = False
    reason: str = ""


def _passes(test: str, limit: float | str, finding: Finding, published: float | str | None) -> bool:
    value = finding.computed
    if test == "equals":
        return value == limit
    if isinstance(value, str) or isinstance(limit, str):
        raise InputError(f"the test '{test}' needs numbers. Use 'equals' for text.")
    if test in ("at_least", "at_most"):
        return value >= limit if test == "at_least" else value <= limit
    if published is None or isinstance(published, str):
        raise InputError(f"the test '{test}' needs a published number. Add one to the claim.")
    scale = {"relative": abs(published), "absolute": 1.0, "standard_errors": finding.standard_error}[test]
    return abs(value - published) <= limit * scale


def _wording(tests: Mapping[str, float | str]) -> str:
    return " and ".join(_WORDING[test].format(limit) for test, limit in tests.items())


def judge(paper: str, claims: Sequence[Claim], findings: Findings) -> Table:
    """One row per claim, with its verdict."""
    rows = []
    for claim in claims:
        published, computed, verdict, criterion = claim.published, None, "not checkable", claim.reason
        if claim.quantity is not None:
            if not claim.agrees:
                raise InputError(f"the claim '{claim.claim}' has no criterion. Add one under 'agrees'.")
            found = findings[one_of("quantity", claim.quantity, findings)]
            finding = (
                found if isinstance(found, Finding) else Finding(found if isinstance(found, str) else float(found))
            )
            computed, published = finding.computed, finding.published if published is None else published
            passed = (
                verdict
                for verdict, tests in (("agrees", claim.agrees), ("agrees in trend", claim.trend))
                if tests and all(_passes(*test, finding, published) for test in tests.items())
            )
            verdict = next(passed, "differs")
            criterion = _wording(claim.agrees) + (f"; in trend: {_wording(claim.trend)}" if claim.trend else "")
        rows.append(
            {
                "paper": paper,
                "claim": claim.claim,
                "published": published,
                "computed": computed,
                "verdict": verdict,
                "criterion": criterion,
                "inputs": "stand-in" if claim.stand_in else "as published",
            }
        )
    return rows
