"""Figures of a bifurcation fit."""

from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure

from scebd_cli.records import Run, Table, column, distinct
from scebd_cli.report.figures.style import (
    COLOURS,
    Drawing,
    curve,
    legend_beside,
    name_ticks,
    panels,
    plain_log_axis,
)

ROOT_MASS = r"$\sqrt{M}$, with $M$ in g/mol"


def with_root_mass(table: Table) -> Table:
    """The table with a column for sqrt(M)."""
    return [row | {"root_mass": row["molar_mass"] ** 0.5} for row in table]


def factors_against_mass(table: Table) -> Figure:
    """F against sqrt(M), with the 0.461 law."""
    figure, (axes,) = panels(1, ROOT_MASS, "bifurcation factor F (dimensionless)")
    rows = with_root_mass(table)
    curve(axes, rows, "root_mass", "factor", label="fitted", linestyle="", marker="o", color=COLOURS[0], alpha=0.75)
    curve(axes, rows, "root_mass", "power_law", label=r"$F \propto M^{0.461}$", color=COLOURS[1])
    if max(column(rows, "root_mass")) > 50 * min(column(rows, "root_mass")):
        plain_log_axis(axes, "x")
        plain_log_axis(axes, "y")
    else:
        axes.set(xlim=(0, None), ylim=(0, None))
    legend_beside(figure)
    return figure


def _pair_map(table: Table, species: int) -> Figure:
    names = {name: k for k, name in enumerate(distinct(table, "row"))}
    errors = np.zeros((len(names), len(names)))
    for row in table:
        i, j = names[row["row"]], names[row["column"]]
        errors[i, j] = errors[j, i] = 100 * row["error"]
    label = "species, by rising molar mass" + (" (groups, named by their lightest)" if species > len(names) else "")
    figure, (axes,) = panels(1, label, label, width=7.6)
    figure.set_figheight(6.4)
    # In a large set a few light pairs would wash out all the others.
    limit = max(float(np.percentile(np.abs(errors), 100 if species <= 20 else 99)), 0.01)
    shown = axes.imshow(errors, cmap="RdBu_r", vmin=-limit, vmax=limit, interpolation="nearest")
    name_ticks(axes, list(names), list(names))
    label = ("largest " if species > len(names) else "") + "error of $D_{ij}$ (%)"
    figure.colorbar(shown, label=label, shrink=0.85, extend="both" if np.abs(errors).max() > limit else "neither")
    return figure


def draw(run: Run) -> Iterator[Drawing]:
    """The factors, and a map of the pair errors."""
    factors = run.result.tables["factors"]
    yield Drawing("factors", "Bifurcation factors against the root of the molar mass.", factors_against_mass(factors))
    figure = _pair_map(run.result.tables["pair-map"], len(factors))
    yield Drawing("pair-errors", "Error of each pair's factorised diffusivity.", figure)
