import numpy as np
import pytest
from support import FLAME, assert_close, write

import scebd_cli as scebd

GAS = scebd.load_mixture("hydrogen-air", ["H2", "O2", "N2"])
CLEAN = "grid,T,X_H2,X_O2,X_N2\n0,300,0.3,0.1,0.6\n0.01,800.5,0.1,0.2,0.7\n0.025,1500,-1e-12,0.25,0.75\n"
X = np.array([[0.3, 0.1, 0.6], [0.1, 0.2, 0.7], [0, 0.25, 0.75]])


def load(content, gas=GAS, **options):
    return scebd.load_profile(write("profile.csv", content), gas, **options)


@pytest.mark.parametrize(
    ("content", "basis"),
    [
        (CLEAN, None),
        ("Flame 7, lean\n\n" + CLEAN.replace(",", ";").replace(".", ","), None),
        ("# " + CLEAN, None),
        (CLEAN.replace("X_", ""), "mole"),
        (CLEAN.replace("X_H2,X_O2,X_N2", "x(h2),Mole fraction O2,X_N2 (-)"), None),
        (
            "x (cm),Temperature [\u00b0C],H2 (%),O2 (%),N2 (%)\n"
            "0,26.85,30,10,60\n1,527.35,10,20,70\n2.5,1226.85,0,25,75",
            "mole",
        ),
        ("z,T,X_H2,X_O2,X_N2\nmm,K,-,-,-\n0,300,.3,.1,.6\n10,800.5,.1,.2,.7\n25,1500,0,.25,.75", None),
    ],
)
def test_profiles_as_people_export_them(content, basis):
    profile = load(content, basis=basis)
    assert_close(profile.position, [0, 0.01, 0.025], 1e-12)
    assert_close(profile.temperature, [300, 800.5, 1500], 1e-12)
    assert_close(profile.x, X, 1e-12)


def test_mass_fractions_and_a_decreasing_grid():
    header, *rows = CLEAN.replace("X_", "Y_").splitlines()
    forward, backward = (load("\n".join([header, *lines])) for lines in (rows, rows[::-1]))
    assert_close(GAS.mass_fractions(forward.x), X, 1e-12)
    assert_close(backward.driving_forces[::-1], forward.driving_forces, 1e-12)


def test_canteras_density_gives_the_pressure():
    assert scebd.load_profile(FLAME, scebd.load_mixture("hydrogen-air")).pressure == pytest.approx(101325, rel=1e-4)


def test_absent_species_are_zero_with_a_note():
    with pytest.warns(scebd.ScebdWarning, match="count as zero: AR"):
        assert load(CLEAN, scebd.load_mixture("hydrogen-air", ["AR", *GAS.names])).x[:, 0].tolist() == [0, 0, 0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("X_O2", "X_CO2"), "unknown species column X_CO2"),
        (CLEAN.replace("X_O2", "X_H2"), "both give H2"),
        (CLEAN.replace("X_O2", "Y_O2"), "O2 lacks the prefix"),
        (CLEAN.replace("X_", ""), "--basis"),
        (CLEAN.replace("grid", "x (furlong)"), "furlong"),
        (CLEAN.replace("grid", "velocity"), "no position column"),
        (CLEAN.replace("0.025", "0.01"), "line 4: the position repeats"),
        (CLEAN.replace("0.025", "0.005"), "line 4: the position turns back"),
        (CLEAN.replace("0.2,", ","), "line 3, column 'X_O2': the cell is empty"),
        (CLEAN.replace("0.1,0.2,0.7", "0,0,0"), "line 3: all fractions"),
        (CLEAN.replace("0.1,0.2,0.7", "10,20,70"), "line 3: the fractions sum to 100"),
        (CLEAN.replace("-1e-12", "-0.01"), "line 4: the fraction of H2 is negative"),
        (CLEAN.replace("800.5", "-3"), "line 3: the temperature"),
        (CLEAN[:40], "at least two rows"),
    ],
)
def test_faults_give_their_row_or_column(content, message):
    with pytest.raises(scebd.InputError, match=message):
        load(content)
