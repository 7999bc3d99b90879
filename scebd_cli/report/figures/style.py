"""What all figures share: colours, layout, plain text and saving."""

import io
import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from scebd_cli.files.results import signature
from scebd_cli.records import Table, column

# Okabe and Ito's colours, without the faint yellow. Markers and dashes differ too, so colour is never the only cue.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
RING: dict[str, Any] = {"linestyle": "", "marker": "o", "fillstyle": "none", "color": "#444444"}
_MARKERS = "os^Dv<>PXph*"
_DASHES = ("-", "--", ":")


class Drawing(NamedTuple):
    """A figure with its file name, less the ending, and its caption."""

    stem: str
    caption: str
    figure: Figure


@contextmanager
def house_style() -> Iterator[None]:
    """Our settings in place of the user's matplotlibrc."""
    with matplotlib.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing")
        matplotlib.rcdefaults()
        matplotlib.rc("font", size=10)
        matplotlib.rc("axes", grid=True, axisbelow=True, titlesize=10)
        matplotlib.rc("axes.spines", top=False, right=False)
        matplotlib.rc("grid", color="#e4e4e4")
        matplotlib.rc("lines", markersize=4.5, linewidth=1.4)
        matplotlib.rc("legend", frameon=False, fontsize=9)
        matplotlib.rc("svg", hashsalt="scebd")
        yield


def literal(text: str, longest: int = 24) -> str:
    """A user's text, shortened, and safe from Matplotlib's mathtext."""
    return (text if len(text) <= longest else text[: longest - 1] + "\u2026").replace("$", r"\$")


def series(number: int, *, markers: bool = True, **changes: Any) -> dict[str, Any]:
    """The look of a figure's n-th curve."""
    return {
        "color": COLOURS[number % len(COLOURS)],
        "linestyle": _DASHES[number // len(COLOURS) % len(_DASHES)],
        "marker": _MARKERS[number % len(_MARKERS)] if markers else "",
        **changes,
    }


def curve(axes: Axes, table: Table, x: str, y: str, scale: float = 1.0, **style: Any) -> None:
    """Plot one column, times `scale`, against another."""
    rows = sorted((row for row in table if row[y] is not None), key=lambda row: row[x])
    axes.plot(column(rows, x), [scale * value for value in column(rows, y)], **style)


def panels(
    count: int, xlabel: str, ylabel: str, *, columns: int = 2, share_y: bool = False, width: float = 8.6
) -> tuple[Figure, list[Axes]]:
    """A figure of `count` labelled panels."""
    columns = min(columns, count)
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(width, 4.4 if rows == 1 else 0.5 + 2.7 * rows), layout="constrained")
    axes: list[Axes] = []
    for k in range(count):
        axes.append(figure.add_subplot(rows, columns, k + 1, sharey=axes[0] if share_y and k else None))
        axes[k].set(xlabel=xlabel if k + columns >= count else "", ylabel="" if k % columns else ylabel)
    return figure, axes


def legend_beside(figure: Figure, title: str | None = None) -> None:
    """One legend for all panels, outside them."""
    entries = {
        label: handle for axes in figure.axes for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(list(entries.values()), list(entries), loc="outside right center", title=title)


def plain_log_axis(axes: Axes, which: str) -> None:
    """A logarithmic axis with ordinary numbers on it. Call it after plotting."""
    axes.set(**{f"{which}scale": "log"})
    axis = axes.xaxis if which == "x" else axes.yaxis
    low, high = axis.get_view_interval()
    axis.set_major_locator(LogLocator(subs=(1,) if high > 500 * low else (1, 2, 5)))
    axis.set_major_formatter("{x:g}")
    axis.set_minor_formatter(NullFormatter())


def name_ticks(axes: Axes, rows: Sequence[str], columns: Sequence[str], most: int = 30) -> None:
    """Name a map's rows and columns, or every few of them."""
    for axis, names, rotation in ((axes.yaxis, rows, 0), (axes.xaxis, columns, 90)):
        ticks = range(0, len(names), math.ceil(len(names) / most))
        axis.set_ticks(ticks, [literal(names[k], 16) for k in ticks], rotation=rotation, fontsize=8)
    axes.grid(False)


def image(figure: Figure, name: str) -> bytes:
    """The file `name`, signed, and without a date so that redrawing gives the same bytes."""
    kind, stream = name.rpartition(".")[2], io.BytesIO()
    metadata: dict[str, dict[str, str | None]] = {
        "png": {"Software": signature(name)},
        "svg": {"Creator": signature(name), "Date": None},
        "pdf": {"Creator": signature(name), "CreationDate": None},
    }
    figure.savefig(stream, format=kind, dpi=90, metadata=metadata[kind])
    return stream.getvalue()
