import subprocess
import sys

import pytest
from support import cantera_data, write

import scebd_cli as scebd

DATA = "transport: {model: gas, diameter: 3.0, well-depth: 100}"
MAIN = f"""units: {{length: cm}}
elements: [{{symbol: Xx, atomic-weight: 13.5}}]
phases:
- {{name: one, thermo: ideal-gas, species: [{{species: [NO]}}, {{parts/more.yaml/extra: all}}]}}
- {{name: two, thermo: ideal-gas, species: [Q, bare]}}
- {{name: three, thermo: ideal-gas, elements: [N, O], skip-undeclared-elements: true}}
species:
- {{name: NO, composition: {{N: 1, O: 1}}, {DATA}}}
- {{name: Q, composition: {{Xx: 2}}, {DATA}}}
- {{name: bare, composition: {{H: 1}}}}
"""


@pytest.mark.filterwarnings("ignore:charged species")
@pytest.mark.parametrize("name", ["gri30.yaml", "h2o2.yaml", "air.yaml", "gri30_ion.yaml", "gri30_highT.yaml"])
def test_canteras_own_files(name):
    theirs, ours = pytest.importorskip("cantera").Solution(name), scebd.load_mixture(cantera_data(name))
    assert list(ours.names) == theirs.species_names
    for a, b in zip(ours.species, theirs.species(), strict=True):
        t = b.transport
        expected = (
            b.molecular_weight / 1e3,
            t.diameter,
            t.well_depth / 1.380649e-23,
            t.dipole,
            t.polarizability,
            b.charge,
        )
        assert (a.molar_mass, a.diameter, a.well_depth, a.dipole, a.polarizability, a.charge) == pytest.approx(
            expected, rel=1e-6, abs=0
        )


def test_a_file_is_found_where_cantera_would_look(monkeypatch):
    monkeypatch.setattr("scebd_cli.files.cantera_data.find_spec", lambda name: None)
    with pytest.raises(scebd.InputError, match="come with Cantera"):
        scebd.load_mixture("gri30.yaml")
    write("data/gri30.yaml", MAIN)
    monkeypatch.setenv("CANTERA_DATA", "data")
    assert scebd.load_mixture("gri30.yaml", phase="three").names == ("NO",)


def test_an_installed_cantera_is_searched_but_not_imported():
    cantera_data("gri30.yaml")
    code = "import sys, scebd_cli; print(len(scebd_cli.load_mixture('gri30.yaml')), 'cantera' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["53", "False"]


@pytest.mark.parametrize(
    ("change", "message"),
    [("dipol: 1.8", "ignored.*Did you mean 'dipole'"), ("diameter: 4.0", "also on line 8. The last is used")],
)
def test_a_likely_slip_that_cantera_accepts_gives_a_warning(change, message):
    with pytest.warns(scebd.ScebdWarning, match=message):
        scebd.load_mixture(write("main.yaml", MAIN.replace("100}", f"100, {change}}}")), phase="three")


def test_phases_imports_and_custom_elements():
    write("main.yaml", MAIN)
    with pytest.raises(scebd.InputError, match=r"parts/more\.yaml.*not found"):
        scebd.load_mixture("main.yaml", phase="one")
    write("parts/more.yaml", f"extra:\n- {{name: He, composition: {{He: 1}}, {DATA}}}")
    with pytest.warns(scebd.ScebdWarning, match="using phase 'one'"):
        assert scebd.load_mixture("main.yaml").names == ("NO", "He")
    (custom,) = scebd.load_mixture("main.yaml", ["Q"], phase="two").species
    assert (custom.molar_mass, custom.diameter) == pytest.approx((0.027, 3e-10), abs=0)
    assert scebd.load_mixture("main.yaml", phase="three").names == ("NO",)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (MAIN, {"phase": "two"}, "no transport data for bare"),
        (MAIN, {"phase": "tow"}, "Did you mean 'two'"),
        (MAIN, {"thermo": "therm.dat"}, "--thermo does not apply"),
        (MAIN.replace("[Q, bare]", "[A, B]"), {"phase": "two"}, "not defined: A, B"),
        (MAIN.replace("3.0", "3e-10"), {"phase": "three"}, "line 8.*another unit"),
        (MAIN.replace("well-depth", "well_depth"), {"phase": "three"}, "Did you mean 'well-depth'"),
        (MAIN.replace("Xx: 2", "Yy: 2"), {"phase": "two", "select": ["Q"]}, "line 9.*unknown element"),
    ],
)
def test_faults_are_named(content, options, message):
    with pytest.raises(scebd.InputError, match=message):
        scebd.load_mixture(write("main.yaml", content), **options)
