"""The Fick matrices behind the statements of the CAPE-OPEN discussion."""

from collections.abc import Iterator

from scebd_cli.records import Run, distinct, where
from scebd_cli.report.base import Report
from scebd_cli.report.coefficients import matrix_grid, matrix_maps
from scebd_cli.report.drawing import Drawing
from scebd_cli.report.grids import Block


def tables(run: Run) -> list[Block]:
    """The Fick matrix in each frame."""
    table, eliminated = run.result.tables["fick"], run.result.summary["eliminated"]
    return [
        matrix_grid(f"Fick matrix in m2/s: {frame} frame, {eliminated} eliminated", where(table, frame=frame))
        for frame in distinct(table, "frame")
    ]


def figures(run: Run) -> Iterator[Drawing]:
    """The same, as maps."""
    table = run.result.tables["fick"]
    figure = matrix_maps({f"{frame} frame": where(table, frame=frame) for frame in distinct(table, "frame")})
    yield Drawing("fick-matrices", "One state's Fick matrix in two frames. Both give the same physical fluxes.", figure)


REPORT = Report("Fick matrices in two frames", tables, figures)
