"""The figures of each kind of run."""

from collections.abc import Callable, Iterable

from scebd_cli.records import Run
from scebd_cli.report.figures import bifurcation, comparison, descamps_vignoles, matrices, porous, residuals, thermal
from scebd_cli.report.figures.style import Drawing

FIGURES: dict[str, Callable[[Run], Iterable[Drawing]]] = {
    "study": residuals.draw,
    "fit-bifurcation": bifurcation.draw,
    "porous": porous.draw,
    "descamps-vignoles-2000": descamps_vignoles.draw,
    "thermal-diffusion": thermal.draw,
    "compare": comparison.draw,
    "fluxes": comparison.draw_fluxes,
    "coefficients": matrices.draw,
    "cape-open": matrices.draw_cape_open,
}
