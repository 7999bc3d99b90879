"""Maps of diffusion matrices."""

from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure

from scebd_cli.records import Run, Table, distinct, where
from scebd_cli.report.figures.style import Drawing, literal, name_ticks, panels


def _maps(tables: dict[str, Table]) -> Figure:
    figure, every = panels(len(tables), "column j", "row i")
    limit = max(1e-30, *(abs(entry["value"]) for table in tables.values() for entry in table))
    for axes, (title, table) in zip(every, tables.items(), strict=True):
        rows, columns = ({name: k for k, name in enumerate(distinct(table, key))} for key in ("row", "column"))
        values = np.full((len(rows), len(columns)), np.nan)
        for entry in table:
            i, j = rows[entry["row"]], columns[entry["column"]]
            values[i, j] = entry["value"]
            if len(columns) <= 4:
                colour = "white" if abs(values[i, j]) > 0.6 * limit else "black"
                axes.text(j, i, f"{values[i, j]:.2e}", ha="center", va="center", color=colour, fontsize=9)
        shown = axes.imshow(values, cmap="RdBu_r", vmin=-limit, vmax=limit, interpolation="nearest")
        name_ticks(axes, list(rows), list(columns), 20)
        axes.set_title(literal(title, 60))
    figure.colorbar(shown, ax=every, label="$D_{ij}$ (m$^2$/s)", shrink=0.8)
    return figure


def draw(run: Run) -> Iterator[Drawing]:
    """One matrix."""
    summary = run.result.summary
    yield Drawing("coefficients", summary["equation"], _maps({summary["kind"]: run.result.tables["coefficients"]}))


def draw_cape_open(run: Run) -> Iterator[Drawing]:
    """The Fick matrix in two frames."""
    table = run.result.tables["fick"]
    figure = _maps({f"{frame} frame": where(table, frame=frame) for frame in distinct(table, "frame")})
    yield Drawing("fick-matrices", "One state's Fick matrix in two frames. Both give the same physical fluxes.", figure)
