import re
import shutil
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from support import ROOT, run

import scebd_cli as scebd
from scebd_cli.commands.main import cli
from scebd_cli.report.drawing import model_style

NAMES = ["[red]x", "$a_{", "<b>", "=1+1", "a|b$c$", "5%&\\"]


@pytest.fixture
def odd_species():
    species = (scebd.Species(name, 0.01 * (k + 1), 3e-10, 100) for k, name in enumerate(NAMES))
    scebd.save_mixture(scebd.Mixture(species, source="<script>x</script>"), "odd.yaml")
    return "odd.yaml"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = set(), [], []
        self.feed(Path(path).read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.links += [value for key, value in attrs if key in ("src", "href")]

    def handle_data(self, data):
        self.text.append(data)


def test_names_stay_text_in_every_table_format(odd_species):
    text = {
        kind: run("species", odd_species, "--format", kind).stdout for kind in ("table", "csv", "markdown", "latex")
    }
    assert all(f"\n{name} " in text["table"] for name in NAMES)
    assert "\n'=1+1," in text["csv"]
    assert all(f"| {cell} |" in text["markdown"] for cell in (r"\[red\]x", r"\$a\_{", "&lt;b&gt;", r"a\|b\$c\$"))
    assert all(f"\n{cell} &" in text["latex"] for cell in ("{[}red{]}x", r"\$a\_\{", r"5\%\&\textbackslash{}"))


def test_names_stay_text_in_figures_and_the_report(odd_species):
    run("fit-bifurcation", odd_species, "--name", "<i>")
    run("plot", "results", "--image-format", "svg", "--tables", "markdown")
    page = Page("results/report.html")
    assert set(NAMES) <= set(page.text)
    assert not page.tags & {"b", "i", "script"}
    assert ElementTree.parse("results/<i>/pair-errors.svg").getroot().tag.endswith("svg")
    assert "**Worst pairs**" in Path("results/<i>/tables.md").read_text()


@pytest.mark.slow
def test_the_committed_results_redraw_from_their_tables_alone():
    papers = [path.parent for path in (ROOT / "results").glob("*/claims.csv")]
    for folder in papers:
        shutil.copytree(folder, Path("results", folder.name), ignore=shutil.ignore_patterns("*.png"))
    run("plot", "results")
    figures = sorted(path.name for path in Path("results/descamps-vignoles-2000").glob("*.png"))
    assert [re.match(r"fig(\d)", name)[1] for name in figures] == list("12345678")
    page = Page("results/report.html")
    assert all(link.startswith(("data:", "#")) for link in page.links)
    assert sum(link.startswith("data:image") for link in page.links) == len(list(Path("results").glob("*/*.png")))
    first_table = page.text.index("Printed numbers")
    assert any(text.startswith("(iii) G1 is better than CC2: holds in 0 of 24") for text in page.text[:first_table])
    size = sum(path.stat().st_size for folder in papers for path in folder.iterdir())
    assert size + Path("results/report.html").stat().st_size < 4e6


def test_a_damaged_run_does_not_stop_the_others():
    for name in ("a", "b"):
        run("porous", "hydrogen-air", "-T", "300", "--name", name)
    Path("results/a/errors.csv").unlink()
    result = CliRunner().invoke(cli, ["plot", "results"])
    assert (result.exit_code, result.stderr.count("errors.csv is damaged")) == (2, 1)
    assert Path("results/b/mean-error.png").exists()
    assert any("errors.csv is damaged" in text for text in Page("results/report.html").text)


def test_reproduce_keeps_the_users_runs_in_the_report():
    run("coefficients", "helium-potassium", "--kind", "maxwell-stefan", "--name", "mine")
    run("reproduce", "cape-open")
    assert "Diffusion coefficients (mine)" in Page("results/report.html").text


def test_a_model_has_one_colour_of_its_own():
    colours = [model_style(name)["color"] for name in scebd.model_names()]
    assert len(set(colours)) == len(colours)
    assert model_style("low-rank:tolerance=1e-3")["color"] == model_style("low-rank")["color"]


@pytest.mark.parametrize("columns", [40, 200])
def test_no_number_is_cut_in_a_narrow_terminal(monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    printed = run("coefficients", "hydrogen-air", "--kind", "maxwell-stefan").stdout
    assert len(re.findall(r"\d\.\d{4}e-0\d", printed)) == 100
    assert max(map(len, printed.splitlines())) <= columns
