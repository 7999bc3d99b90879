"""The quantities behind the claims of Schwebel, Gouesbet, Letoulouzan and Darrigo."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from scebd_cli.models.soret.g_scheme import correction, power_law_c
from scebd_cli.records import Result, column, distinct, where
from scebd_cli.studies.claims import Findings


def examine(result: Result, table_1: Mapping[int, Sequence[float]]) -> tuple[Result, Findings]:
    """Add Table I to a thermal diffusion study. `table_1` has the printed 1/phi_1 and 1/phi_2 by exponent."""
    entries = [
        {
            "exponent": v,
            "order": order,
            "published": printed,
            "computed": float(1 / correction(power_law_c(np.array(2 / (v - 1))), order)),
        }
        for v, row in table_1.items()
        for order, printed in enumerate(row, start=1)
    ]
    e = {name: np.array(column(where(result.rows, scheme=name), "error")) for name in distinct(result.rows, "scheme")}
    richest = where(result.rows, scheme="lorentz", light_fraction=max(column(result.rows, "light_fraction")))
    found: Findings = {
        "entries of Table I met": sum(round(row["computed"], 2) == row["published"] for row in entries),
        "share of states where G settles faster": np.mean(np.abs(e["g2"] - e["g1"]) < np.abs(e["cc2"] - e["cc1"])),
        "error of G2, most": np.abs(e["g2"]).max(),
        "share of states where G1 beats CC2": np.mean(np.abs(e["g1"]) < np.abs(e["cc2"])),
        "explicit from implicit, most": max(np.abs(e[f"g{m}"] - e[f"ig{m}"]).max() for m in (1, 2)),
        "Lorentz over converged at the most helium": 1 + float(np.mean(column(richest, "error"))),
    }
    return replace(result, tables=result.tables | {"table-1": entries}), found
