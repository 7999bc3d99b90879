import pytest
from support import write

import scebd_cli as scebd

SVEHLA = scebd.load_mixture("svehla")
HE_AR = SVEHLA.select(["He", "Ar"])


# Published (Marrero and Mason, 1972): He-Ar has 7.56e-5 m2/s at 300 K and 1 atm. Each row mistypes that.
@pytest.mark.parametrize(
    ("D", "T", "p", "slip"),
    [
        (0.756, 300, 101325, "the diffusivity is in cm2/s"),
        (75.6, 300, 101325, "the diffusivity is in mm2/s"),
        (7.56e-5, 300, 1, "the pressure is in atm or bar"),
        (7.56e-5, 300, 101.325, "the pressure is in kPa"),
        (7.56e-5, 300, 0.101325, "the pressure is in MPa"),
        (7.56e-5, 300, 760, "the pressure is in Torr"),
        (7.56e-5, 300, 1013, "the pressure is in mbar or hPa"),
        (7.56e-5, 300, 14.7, "the pressure is in psi"),
        (7.56e-5, 25, 101325, "the temperature is in degrees Celsius"),
        (7.56e-5, 80, 101325, "the temperature is in degrees Fahrenheit"),
        (0.756, 300, 1, "the diffusivity is in cm2/s and the pressure is in atm or bar"),
        (0.756, 25, 1, "the diffusivity is in cm2/s and the temperature is in degrees Celsius and the pressure is in"),
    ],
)
def test_a_slip_is_named(D, T, p, slip):
    with pytest.warns(scebd.ScebdWarning, match=f"He-Ar.* Probably {slip}"):
        HE_AR.with_measured({("He", "Ar"): D}, T, p)


def test_celsius_is_caught_in_a_hot_gas():
    at_400_celsius = float(HE_AR.binary_diffusivities(673.15)[0, 1])
    with pytest.warns(scebd.ScebdWarning, match="Celsius"):
        HE_AR.with_measured({("He", "Ar"): at_400_celsius}, 400)


def test_a_file_and_a_pair_warn_when_the_mixture_is_made():
    path = write(
        "cm2.yaml",
        """
species:
  - {name: He, molar_mass: 4.0026, diameter: 2.551, well_depth: 10.22}
  - {name: Ar, molar_mass: 39.948, diameter: 3.542, well_depth: 93.3}
pairs:
  - {species: [He, Ar], diffusivity: 0.756, temperature: 300, pressure: 1atm}
""",
    )
    with pytest.warns(scebd.ScebdWarning, match=r"is 10,\d00 times the predicted one. Probably .* cm2/s"):
        gas = scebd.load_mixture(path)
    assert gas.binary_diffusivities(300)[0, 1] == pytest.approx(0.756)  # used as given
    with pytest.warns(scebd.ScebdWarning, match=r"is 1/9\d,\d00 of the predicted one"):
        scebd.Mixture(gas.species, pairs=[scebd.Pair("Ar", "He", diffusivity=7.56e-5, temperature=300, pressure=1)])


def test_pairs_with_one_slip_share_one_warning():
    with pytest.warns(scebd.ScebdWarning, match="The same goes for H2-N2, N2-O2") as caught:
        SVEHLA.with_measured({("He", "Ar"): 0.756, ("H2", "N2"): 0.784, ("N2", "O2"): 0.211}, 300)
    assert len(caught) == 1


def test_a_wild_value_that_no_unit_explains_still_warns():
    with pytest.warns(scebd.ScebdWarning, match="Check its units"):
        HE_AR.with_measured({("He", "Ar"): 1e-15}, 300)


def test_real_measurements_stay_quiet(recwarn):
    """Published (Marrero and Mason, 1972), and the same values carried to a vacuum and to a cryostat."""
    published = {("He", "Ar"): 7.56e-5, ("H2", "N2"): 7.84e-5, ("N2", "O2"): 2.11e-5, ("N2", "CO2"): 1.67e-5}
    SVEHLA.with_measured(published, 300)
    SVEHLA.with_measured({pair: D * 101325 for pair, D in published.items()}, 300, 1)
    HE_AR.with_measured({("He", "Ar"): 1.3 * float(HE_AR.binary_diffusivities(25)[0, 1])}, 25)
    assert not recwarn
