"""The papers' claims and their verdicts."""

from scebd_cli.records import Row, Rows, distinct, where
from scebd_cli.report.base import Report
from scebd_cli.report.grids import Block, Grid
from scebd_cli.report.wording import plain


def claim_tables(claims: Rows, *, criteria: bool = False) -> list[Block]:
    """The papers' claims and their verdicts."""
    counts = (f"{verdict}: {len(where(claims, verdict=verdict))}" for verdict in sorted(distinct(claims, "verdict")))
    tally = f"Verdicts. {'; '.join(counts)}."
    if where(claims, inputs="stand-in"):
        tally += " A * marks a claim whose inputs the paper does not give, so that ours are stand-ins."
    header = ["claim", "verdict", "published", "computed", "criterion"][: 4 + criteria]

    def cells(row: Row) -> list[str]:
        claim = row["claim"] + "*" * (row["inputs"] == "stand-in")
        return [claim, row["verdict"], plain(row["published"], 4), plain(row["computed"], 4), row["criterion"]]

    grids = (
        Grid(
            paper, header, [cells(row)[: len(header)] for row in where(claims, paper=paper)], 2, (0, 4)[: 1 + criteria]
        )
        for paper in distinct(claims, "paper")
    )
    return [tally, *grids]


REPORT = Report("The papers' claims", lambda run: claim_tables(run.result.rows))
