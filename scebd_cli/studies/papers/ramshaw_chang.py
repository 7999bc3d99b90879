"""The quantities behind the claims of Ramshaw and Chang (1996)."""

from itertools import pairwise

from scebd_cli.records import Result, distinct
from scebd_cli.studies.claims import Finding, Findings


def findings(result: Result, published_realizations: int) -> Findings:
    """From a residual study that has the paper's sizes and its five kinds of weight."""
    R = {(row["model"], row["n"]): row["residual"] for row in result.rows}
    sizes = sorted(distinct(result.rows, "n"))
    larger = [n for n in sizes if n > 3]
    others, appendix = ("scebd-mole", "scebd-mass"), ("scebd-a2", "scebd-a3")

    def ratios(models: tuple[str, ...], to: str, among: list[int]) -> list[float]:
        return [R[model, n] / R[to, n] for model in models for n in among]

    def growth(model: str, among: list[int]) -> float:
        return float(max(R[model, b] / R[model, a] for a, b in pairwise(among)))

    found: Findings = {
        "others over eq. 22, least": min(ratios(others, "scebd", sizes)),
        "mole over mass weights, least": min(ratios(("scebd-mole",), "scebd-mass", sizes)),
        "others over eq. 22 at 3, most": max(ratios(others, "scebd", [3])),
        "others over eq. 22 above 3, least": min(ratios(others, "scebd", larger)),
        "others over eq. 22 above 3, most": max(ratios(others, "scebd", larger)),
        "growth of the others with N, most": max(growth(model, sizes) for model in others),
        "growth of eq. 22 from 5, most": growth("scebd", [n for n in sizes if n >= 5]),
        "eq. 22 at 3 over 5": R["scebd", 3] / R["scebd", 5],
        "appendix from eq. 22 above 3, most": max(abs(ratio - 1) for ratio in ratios(appendix, "scebd", larger)),
        "A3 over A2 above 3, most": max(ratios(("scebd-a3",), "scebd-a2", larger)),
        "appendix over eq. 22 at 3, least": min(ratios(appendix, "scebd", [3])),
    }
    noise = []
    for row in (row for row in result.rows if row["published"] is not None):
        error = row["standard_deviation"] / published_realizations**0.5
        found[f"{row['model']} at {row['n']}"] = Finding(row["residual"], row["published"], error)
        noise.append(error / row["residual"])
    return found | {"relative noise of the paper's mean, most": max(noise)}
