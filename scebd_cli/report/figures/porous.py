"""Figures of the porous models' errors."""

from collections.abc import Iterator

import matplotlib
from matplotlib.figure import Figure

from scebd_cli.records import Run, Table, column, distinct, where
from scebd_cli.report.figures.style import Drawing, curve, legend_beside, literal, panels, plain_log_axis, series

MEASURES = {"max_error": "largest", "mean_error": "mean"}
_DIAMETER = "pore diameter (m)"


def errors_by_temperature(table: Table, measure: str, split: str) -> Figure:
    """An error against pore diameter, with a curve per temperature and a panel per value of the column `split`."""
    parts, temperatures = distinct(table, split), sorted(distinct(table, "temperature"))
    figure, every = panels(len(parts), _DIAMETER, f"{MEASURES[measure]} error (% of the largest coefficient)")
    for axes, part in zip(every, parts, strict=True):
        for k, T in enumerate(temperatures):
            style = series(k, color=matplotlib.colormaps["viridis"](0.85 * k / len(temperatures)), linestyle="-")
            label = f"{T:g} K" if k % (1 + len(temperatures) // 16) == 0 else None
            rows = where(table, temperature=T, **{split: part})
            curve(axes, rows, "pore_diameter", measure, 100, label=label, **style)
        axes.set(title=literal(part) + "-flux matrix" * (split == "basis"), xscale="log", ylim=(0, None))
    legend_beside(figure)
    return figure


def models_side_by_side(table: Table, temperature: float) -> Figure:
    """Both errors of both models at one temperature, with a panel per basis."""
    bases = distinct(table, "basis")
    label = f"error at {temperature:g} K (% of the largest coefficient)"
    figure, every = panels(len(bases), _DIAMETER, label, share_y=True)
    for axes, basis in zip(every, bases, strict=True):
        for k, model in enumerate(distinct(table, "model")):
            rows = where(table, temperature=temperature, basis=basis, model=model)
            for (measure, word), dashes in zip(MEASURES.items(), ("-", "--"), strict=True):
                style = series(k, linestyle=dashes, label=f"{literal(model)},\n{word}")
                curve(axes, rows, "pore_diameter", measure, 100, **style)
        axes.set(title=f"{literal(basis)}-flux matrix", xscale="log")
    if min(column(table, "mean_error")) > 0:
        plain_log_axis(every[0], "y")
    legend_beside(figure)
    return figure


def draw(run: Run) -> Iterator[Drawing]:
    """Each error against pore diameter and temperature."""
    table = run.result.tables["errors"]
    for measure, word in MEASURES.items():
        caption = f"The {word} error of the {table[0]['basis']}-flux matrix, against the dusty-gas model."
        yield Drawing(f"{word}-error", caption, errors_by_temperature(table, measure, "model"))
