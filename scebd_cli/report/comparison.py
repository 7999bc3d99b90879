"""The comparison's tables and figures."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from scebd_cli.records import Run, column, where
from scebd_cli.report.base import Report
from scebd_cli.report.drawing import (
    COLOURS,
    RING,
    Drawing,
    curve,
    legend_beside,
    literal,
    model_style,
    panels,
    plain_log_axis,
    zoom_on_flux,
)
from scebd_cli.report.grids import Block, Grid
from scebd_cli.report.wording import length, percent

if TYPE_CHECKING:
    from matplotlib.figure import Figure
_FLUX = "mass flux (kg/(m$^2$ s))"
_NIL = 1e-10


def tables(run: Run) -> list[Block]:
    """Each model's error, cost and worst species."""
    summary, rows = run.result.summary, []
    for row in run.result.tables["models"]:
        place = f"{row['worst_temperature']:.0f} K"
        place = place if row["worst_position"] is None else f"{length(row['worst_position'])}, {place}"
        worst = (
            [row["worst_species"], percent(row["worst_species_error"]), place] if row["error"] > 1e-10 else ["-"] * 3
        )
        rows.append([row["model"], percent(row["error"]), f"{1e6 * row['seconds_per_state']:.2f}", *worst])
    states = f"{summary['states']} " + (f"points of {summary['profile']}" if "profile" in summary else "random states")
    header = ["model", "error", "us per state", "worst species", "its error", "worst at"]
    return [Grid(f"Error of the mass fluxes on {states}", header, rows)]


def _error_against_cost(run: Run) -> Figure:
    figure, (axes,) = panels(1, "cost per state (\u00b5s)", "error of the mass fluxes (%)")
    rows, limit = run.result.tables["models"], run.result.summary["max_error"]
    floor = min([limit, *(error for error in column(rows, "error") if error > _NIL)]) / 4
    for row in rows:
        point = 1e6 * row["seconds_per_state"], 100 * max(row["error"], floor)
        label = literal(row["model"]) + (" (no error;\ndrawn at the bottom)" if row["error"] <= _NIL else "")
        axes.plot(*point, **model_style(row["model"], linestyle="", markersize=8, label=label))
        if row["model"] == run.result.summary["recommended"]:
            best = point
    if run.result.summary["recommended"]:
        axes.plot(*best, markersize=17, label="recommended", **RING)
    axes.axhline(100 * limit, color="#444444", linestyle="--", linewidth=1, label=f"limit of {100 * limit:g}%")
    costs = 1e6 * np.array(column(rows, "seconds_per_state"))
    axes.set_xlim(costs.min() / 1.7, costs.max() * 1.7)
    plain_log_axis(axes, "x")
    plain_log_axis(axes, "y")
    legend_beside(figure)
    return figure


def _worst_species(run: Run) -> Figure:
    models, curves = run.result.tables["models"], run.result.tables["worst-species"]
    models = [row for row in models if row["model"] != "exact"] or models
    along = "position" in curves[0]
    figure, every = panels(len(models), "position (m)" if along else f"exact {_FLUX}", _FLUX, columns=3, width=10)
    for axes, model in zip(every, models, strict=True):
        rows = where(curves, model=model["model"])
        x = "position" if along else "exact"
        curve(axes, rows, x, "exact", color="black", label="exact")
        style = {"linestyle": "--"} if along else {"linestyle": "", "marker": ".", "markersize": 3}
        curve(axes, rows, x, "flux", color=COLOURS[1], label="model", **style)
        error = percent(model["worst_species_error"])
        axes.set_title(f"{literal(model['model'])}\n{literal(model['worst_species'], 16)}, {error} off")
        axes.ticklabel_format(scilimits=(-3, 4))
        if along:
            zoom_on_flux(axes, column(rows, "position"), np.array(column(rows, "exact")))
        else:
            axes.xaxis.labelpad = 14  # below the axis' power of ten
    legend_beside(figure)
    return figure


def figures(run: Run) -> Iterator[Drawing]:
    """Error against cost, and each model's worst species."""
    yield Drawing("error-cost", "Each model's error against its measured cost.", _error_against_cost(run))
    yield Drawing("worst-species", "Each model's worst species beside the exact flux.", _worst_species(run))


REPORT = Report("Which model is good enough", tables, figures)
