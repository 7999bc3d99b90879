"""Figures of models on a user's states."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from scebd_cli.records import Run, Table, column, where
from scebd_cli.report.figures.style import (
    COLOURS,
    RING,
    Drawing,
    curve,
    legend_beside,
    literal,
    panels,
    plain_log_axis,
    series,
)
from scebd_cli.report.wording import percent

_FLUX = "mass flux (kg/(m$^2$ s))"
_NIL = 1e-10


def _error_against_cost(run: Run) -> Figure:
    figure, (axes,) = panels(1, "cost per state (\u00b5s)", "error of the mass fluxes (%)")
    rows, limit = run.result.tables["models"], run.result.summary["max_error"]
    floor = min([limit, *(error for error in column(rows, "error") if error > _NIL)]) / 4
    for k, row in enumerate(rows):
        point = 1e6 * row["seconds_per_state"], 100 * max(row["error"], floor)
        label = literal(row["model"]) + (" (no error;\ndrawn at the bottom)" if row["error"] <= _NIL else "")
        axes.plot(*point, **series(k, linestyle="", markersize=8, label=label))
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


def _zoom(axes: Axes, position: list[float], fluxes: np.ndarray) -> None:
    """Show the part of a profile where something diffuses."""
    active = np.array(position)[np.abs(fluxes) >= 0.02 * np.abs(fluxes).max()]
    margin = 0.15 * np.ptp(active)
    if margin:
        axes.set_xlim(max(min(position), active.min() - margin), min(max(position), active.max() + margin))
        axes.locator_params(axis="x", nbins=4)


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
            _zoom(axes, column(rows, "position"), np.array(column(rows, "exact")))
        else:
            axes.xaxis.labelpad = 14  # below the axis' power of ten
    legend_beside(figure)
    return figure


def draw(run: Run) -> Iterator[Drawing]:
    """Error against cost, and each model's worst species."""
    yield Drawing("error-cost", "Each model's error against its measured cost.", _error_against_cost(run))
    yield Drawing("worst-species", "Each model's worst species beside the exact flux.", _worst_species(run))


def draw_fluxes(run: Run) -> Iterator[Drawing]:
    """The largest fluxes along a profile."""
    table: Table = run.result.tables["fluxes"]
    sizes = {key: np.abs(column(table, key)) for key in table[0] if key != "position"}
    figure, (axes,) = panels(1, "position (m)", _FLUX)
    for k, key in enumerate(sorted(sizes, key=lambda key: -sizes[key].max())[: len(COLOURS)]):
        curve(axes, table, "position", key, label=literal(key), **series(k, markers=False))
    _zoom(axes, column(table, "position"), np.max(list(sizes.values()), axis=0))
    legend_beside(figure)
    yield Drawing("fluxes", "The largest mass fluxes.", figure)
