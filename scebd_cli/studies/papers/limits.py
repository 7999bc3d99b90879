"""Verdicts by a config's own limits, as in `agrees: {relative: 0.15}`. The bundled configs have none."""

from collections.abc import Mapping

from scebd_cli.errors import InputError
from scebd_cli.records import Cell
from scebd_cli.studies.papers.findings import Estimate

Limits = Mapping[str, float | str]

TESTS = {
    "relative": "within {:.0%}",
    "absolute": "within {:g}",
    "standard_errors": "within {:g} standard errors",
    "at_least": "at least {:g}",
    "at_most": "at most {:g}",
    "equals": "equal to {}",
}


def _passes(test: str, limit: float | str, finding: Estimate | str, published: Cell) -> bool:
    if test == "equals":
        return limit == (finding if isinstance(finding, str) else finding.computed)
    if isinstance(finding, str) or isinstance(limit, str):
        raise InputError(f"the test '{test}' needs numbers. Use 'equals' for text.")
    if test == "at_least":
        return finding.computed >= limit
    if test == "at_most":
        return finding.computed <= limit
    if published is None or isinstance(published, str):
        raise InputError(f"the test '{test}' needs a published number. Add one to the claim.")
    scale = {"relative": abs(published), "absolute": 1.0, "standard_errors": finding.standard_error}[test]
    return abs(finding.computed - published) <= limit * scale


def _wording(limits: Limits) -> str:
    return " and ".join(TESTS[test].format(limit) for test, limit in limits.items())


def verdict_by_limits(agrees: Limits, trend: Limits, finding: Estimate | str, published: Cell) -> tuple[str, str]:
    """The verdict, and the limits in words."""
    within = [_passes(test, limit, finding, published) for test, limit in agrees.items()]
    within_trend = [_passes(test, limit, finding, published) for test, limit in trend.items()]
    criterion = _wording(agrees)
    if trend:
        criterion += f"; in trend: {_wording(trend)}"
    if all(within):
        return "agrees", criterion
    if trend and all(within_trend):
        return "agrees in trend", criterion
    return "differs", criterion
