"""report.html: one file, with no script and nothing to fetch."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from scebd_cli.errors import listing
from scebd_cli.files.results import signature
from scebd_cli.records import Run, Table
from scebd_cli.report.grids import Grid, html
from scebd_cli.report.views import claims_view, view
from scebd_cli.report.wording import plain

REPORT_FILE = "report.html"

_UNITS = {"temperature": "K", "temperatures": "K", "reference_temperature": "K", "pressure": "Pa", "pore_diameter": "m"}
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff }
body { max-width: 62rem; margin: auto; padding: 1rem }
h1, h2, h3, p, li { overflow-wrap: anywhere }
h2 { margin-top: 2.5rem; padding-top: .75rem; border-top: 2px solid #0072b2 }
h3 { font-size: 1rem; margin: 1.5rem 0 .4rem }
a { color: #0060a0 }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums }
th, td { padding: .25rem .6rem; text-align: right; vertical-align: top; white-space: pre }
th { border-bottom: 2px solid #666; vertical-align: bottom; white-space: normal }
tbody tr:nth-child(even) { background: #f2f4f6 }
.left, .prose { text-align: left }
.prose { white-space: normal; min-width: 11rem }
figure { margin: 1.5rem 0 }
figcaption { color: #555; font-size: .9rem }
img { max-width: 100%; height: auto }
@media (max-width: 40rem) {
  table { font-size: .8rem }
  th, td { padding: .2rem .3rem }
  table:has(.prose:first-child) { width: 100% }
  tr:has(> .prose:first-child) { display: grid; grid-template-columns: repeat(3, 1fr) }
  tr:has(> .prose:first-child) > .prose { grid-column: 1 / -1 }
  tr:has(> .prose:first-child) > .prose:last-child { color: #555 }
}
"""


class Section(NamedTuple):
    """One run's part of the report."""

    name: str
    claims: Table
    body: str


def section(name: str, run: Run, figures: Sequence[tuple[str, bytes]]) -> Section:
    """A run's settings, tables and figures. `figures` are PNG images with their captions."""
    settings = [
        [key.replace("_", " ") + (f" ({_UNITS[key]})" if key in _UNITS else ""), plain(value)]
        for key, value in run.settings.items()
        if value is not None
    ]
    if run.species:
        names = [species["name"] for species in run.species["species"]]
        settings += [["species", f"{len(names)}: {listing(names, 20)}"], ["source", str(run.species["source"])]]
        settings.append(["diffusivities", run.species["diffusivity"]])
    images = (
        f'<figure><img alt="{escape(caption)}" src="data:image/png;base64,{b64encode(png).decode()}">'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
        for caption, png in figures
    )
    tables = html([Grid("Settings", ["setting", "value"], [["study", run.study], *settings], prose=(1,)), *view(run)])
    claims = run.result.tables["claims"] if run.paper else []
    claims_view(claims)  # so that a damaged table is reported with its own run
    return Section(name, claims, "\n".join([tables, *images]))


def page(sections: Sequence[Section]) -> str:
    """The whole report, with the papers' claims first."""
    parts = [(escape(part.name), part.body) for part in sections]
    if claims := [row for part in sections for row in part.claims]:
        parts.insert(0, ("The papers' claims", html(claims_view(claims, criteria=True))))
    contents = "".join(f'<li><a href="#part-{k}">{title}</a></li>' for k, (title, _) in enumerate(parts))
    body = "\n".join(f'<h2 id="part-{k}">{title}</h2>\n{text}' for k, (title, text) in enumerate(parts))
    return (
        f'<!DOCTYPE html>\n<!-- {signature(REPORT_FILE)} -->\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n<link rel="icon" href="data:,">\n'
        f"<title>scebd report</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n"
        f"<h1>Accuracy of multicomponent diffusion models</h1>\n<ul>{contents}</ul>\n{body}\n</body>\n</html>\n"
    )
