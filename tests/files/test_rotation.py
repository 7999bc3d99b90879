"""Geometry and rotational relaxation, from every kind of species file."""

import json
from pathlib import Path

import pytest
from support import cantera_data, run, write

import scebd_cli as scebd

THERMO = "THERMO\n" + f"{'N2':24}{'N   2':20}G   300.000  5000.000 1000.00      1\n"
CANTERA = "species:\n- {name: N2, composition: {N: 2}, transport: {diameter: 3.6, well-depth: 97, %s}}"
OWN = "species:\n- {name: N2, molar_mass: 28, diameter: 3.6, well_depth: 97, %s}"


def rotation(mixture):
    return [(species.geometry, species.rotational_relaxation) for species in mixture.species]


@pytest.mark.parametrize(
    ("flag", "number", "expected"),
    [
        ("0", "0.000", ("atom", 0)),
        ("1", "4.0", ("linear", 4)),
        ("2.0", "1D0", ("nonlinear", 1)),
        ("3", "4.0", (None, 4)),
        ("1.5", "-1", (None, None)),
        ("1", "n/a", ("linear", None)),
    ],
)
def test_chemkin(flag, number, expected):
    transport = write("tran.dat", f"N2 {flag} 97.53 3.621 0 1.76 {number}")
    assert rotation(scebd.load_mixture(transport, thermo=write("therm.dat", THERMO))) == [expected]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [("geometry: linear", ("linear", 0)), ("geometry: bent, rotational-relaxation: [1]", (None, None))],
)
def test_cantera(keys, expected):
    assert rotation(scebd.load_mixture(write("gas.yaml", CANTERA % keys))) == [expected]


def test_gri_mech_and_the_bundled_set_agree_with_cantera():
    gas = pytest.importorskip("cantera").Solution("gri30.yaml")
    for mixture in map(scebd.load_mixture, (cantera_data("gri30.yaml"), "hydrogen-air")):
        theirs = [gas.species(name).transport for name in mixture.names]
        assert rotation(mixture) == [(data.geometry, data.rotational_relaxation) for data in theirs]


def test_a_bad_value_in_our_own_file_is_left_out_with_a_warning():
    with pytest.warns(scebd.ScebdWarning, match="line 2: geometry of species 'N2' is left out"):
        mixture = scebd.load_mixture(write("gas.yaml", OWN % "geometry: bent, rotational_relaxation: 0"))
    assert rotation(mixture) == [(None, 0)]


@pytest.mark.parametrize("values", [{"geometry": "bent"}, {"rotational_relaxation": -1.0}])
def test_the_library_refuses_a_bad_value(values):
    with pytest.raises(scebd.InputError, match=next(iter(values))):
        scebd.Species("N2", 0.028, 3.6e-10, 97, **values)


@pytest.mark.parametrize("ending", ["yaml", "csv"])
def test_saving_tells_zero_from_unknown(ending):
    values = [("linear", 0.0), ("nonlinear", None), (None, 2.5), (None, None)]
    species = [
        scebd.Species(f"S{k}", 0.028, 3.6e-10, 97, geometry=geometry, rotational_relaxation=number)
        for k, (geometry, number) in enumerate(values)
    ]
    scebd.save_mixture(scebd.Mixture(species), f"saved.{ending}")
    assert rotation(scebd.load_mixture(f"saved.{ending}")) == values


def test_a_run_records_them():
    run("fit-bifurcation", "hydrogen-air", "--select", "OH,H2,N2", "--name", "fit")
    first = json.loads(Path("results/fit/run.json").read_text())["species"]["species"][0]
    assert (first["geometry"], first["rotational_relaxation"]) == ("linear", 0)
