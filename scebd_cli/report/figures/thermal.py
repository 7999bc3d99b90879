"""Figures of the thermal diffusion schemes."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from scebd_cli.records import Run, Table, distinct, where
from scebd_cli.report.figures.style import Drawing, curve, legend_beside, literal, panels, series

_SHOWN = ("cc1", "cc2", "g1", "g2", "kihara1", "lorentz", "converged", "ig1", "ig2")
_MOST_PANELS = 8


def _against_composition(run: Run, key: str, scale: float, label: str) -> Figure:
    table: Table = run.result.tables["factors"]
    temperatures = distinct(table, "temperature")
    temperatures = temperatures[:: -(-len(temperatures) // _MOST_PANELS)]
    few = len(distinct(table, "light_fraction")) <= 12
    figure, every = panels(len(temperatures), f"mole fraction of {literal(run.result.summary['light_species'])}", label)
    for axes, T in zip(every, temperatures, strict=True):
        for k, scheme in enumerate(_SHOWN):
            rows = where(table, temperature=T, scheme=scheme)
            if scheme == "lorentz":  # it runs away from a mixture that is far from Lorentzian
                rows = [row for row in rows if row["error"] is not None and abs(row["error"]) < 0.5]
            style = series(k, markers=few)
            if scheme.startswith("ig"):  # these lie on the explicit scheme's curves
                style |= {
                    "color": "#555555",
                    "linestyle": "--" if scheme == "ig1" else ":",
                    "linewidth": 1,
                    "marker": "+x"[k % 2] * few,
                }
            if rows:
                curve(axes, rows, "light_fraction", key, scale, label=scheme, **style)
        axes.set_title(f"{T:g} K")
    legend_beside(figure)
    return figure


def draw(run: Run) -> Iterator[Drawing]:
    """alpha_T and its error against composition."""
    figure = _against_composition(run, "alpha_t", 1, r"$\alpha_T$ (dimensionless)")
    yield Drawing("factors", "The thermal diffusion factor by each scheme.", figure)
    figure = _against_composition(run, "error", 100, r"error of $\alpha_T$ (%)")
    yield Drawing("errors", "Each scheme's error against the converged value; Lorentz only within 50%.", figure)
