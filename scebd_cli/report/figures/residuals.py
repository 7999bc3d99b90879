"""Figures of the Monte Carlo study."""

from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure

from scebd_cli.records import Run, Table, column, distinct, where
from scebd_cli.report.figures.style import RING, Drawing, curve, legend_beside, literal, panels, plain_log_axis, series

_MOST_PANELS = 6


def _against_size(table: Table) -> Figure:
    figure, (axes,) = panels(1, "number of species N", "mean residual R (dimensionless)")
    for k, model in enumerate(distinct(table, "model")):
        rows = sorted(where(table, model=model), key=lambda row: row["n"])
        n, R, error = (column(rows, key) for key in ("n", "residual", "standard_error"))
        axes.errorbar(n, R, error, fmt="none", color=series(k)["color"])
        axes.plot(n, R, label=literal(model), **series(k))
    if any(row["published"] is not None for row in table):
        curve(axes, table, "n", "published", label="Ramshaw and\nChang, Table 2", markersize=11, **RING)
    sizes = distinct(table, "n")
    if max(sizes) > 8 * min(sizes):
        plain_log_axis(axes, "x")
    elif len(sizes) <= 12:
        axes.set_xticks(sizes)
    axes.set_ylim(bottom=-0.02 * axes.get_ylim()[1])
    legend_beside(figure)
    return figure


def _by_size(table: Table, xlabel: str, ylabel: str, x: str, y: str) -> Figure:
    """One panel per N, for at most a few sizes, with one curve per model."""
    sizes = sorted(distinct(table, "n"))
    sizes = [sizes[k] for k in np.unique(np.linspace(0, len(sizes) - 1, _MOST_PANELS).round().astype(int))]
    figure, every = panels(len(sizes), xlabel, ylabel)
    for axes, n in zip(every, sizes, strict=True):
        for k, model in enumerate(distinct(table, "model")):
            curve(axes, where(table, n=n, model=model), x, y, label=literal(model), **series(k, markers=False))
        axes.set_title(f"N = {n}")
    legend_beside(figure)
    return figure


def _distribution(table: Table) -> Figure:
    points = Table()
    for n, model in dict.fromkeys((row["n"], row["model"]) for row in table):
        rows, key = where(table, n=n, model=model), {"n": n, "model": model}
        below = 100 * np.cumsum([0, *column(rows, "share")])
        for row, before, after in zip(rows, below, below[1:], strict=False):
            points += [key | {"residual": row["low"], "below": before}, key | {"residual": row["high"], "below": after}]
        points.append(key | {"residual": 3.0, "below": 100.0})
    figure = _by_size(points, "residual (dimensionless)", "realizations below it (%)", "residual", "below")
    for axes in figure.axes:
        starts = [x for line in axes.lines for x, y in np.asarray(line.get_xydata()) if 10 < y < 99]
        axes.set(xscale="log", xlim=(min([1e-2, *starts]) / 2, 2))
    return figure


def draw(run: Run) -> Iterator[Drawing]:
    """The residual against N, its distribution, and its convergence."""
    tables = run.result.tables
    caption = "Mean residual of the Stefan-Maxwell equations, with its standard error."
    yield Drawing("residuals", caption, _against_size(tables["residuals"]))
    yield Drawing("distribution", "Cumulative distribution of the residual.", _distribution(tables["distribution"]))
    figure = _by_size(
        tables["convergence"], "realizations", "running mean R (dimensionless)", "realizations", "residual"
    )
    for axes in figure.axes:
        axes.set_xscale("log")
    yield Drawing("convergence", "Convergence of the mean residual with the number of realizations.", figure)
