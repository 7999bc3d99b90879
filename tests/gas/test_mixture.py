import numpy as np
import pytest
from scipy.optimize import brentq
from support import R, assert_close, cantera_data, write

import scebd_cli as scebd

SVEHLA = scebd.load_mixture("svehla")


@pytest.mark.parametrize("T", [300, 500, 1200, 2500])
def test_gri_mech_equals_cantera(T):
    gas, ours = pytest.importorskip("cantera").Solution("gri30.yaml"), scebd.load_mixture(cantera_data("gri30.yaml"))
    gas.TP = T, 2e5
    polar = np.array([species.dipole > 0 for species in ours.species])
    error = np.abs(ours.binary_diffusivities(T, 2e5) / gas.binary_diff_coeffs - 1)
    assert np.all(error < np.where(np.outer(polar, polar), 0.01, 0.002))


def test_measured_diffusivities_of_marrero_and_mason():
    for pair, published in {"He,Ar": 0.756, "H2,N2": 0.784, "N2,O2": 0.211, "N2,CO2": 0.167}.items():
        assert SVEHLA.select([pair]).binary_diffusivities(300)[0, 1] * 1e4 == pytest.approx(published, rel=0.09)


def test_a_pair_does_not_depend_on_the_other_species():
    gas = scebd.load_mixture("hydrogen-air")
    i, j = gas.index("H2O"), gas.index("N2")
    assert_close(gas.select(["N2", "H2O"]).binary_diffusivities(700)[0, 1], gas.binary_diffusivities(700)[i, j], 1e-14)


def test_exp6_diffusivity_is_the_first_approximation():
    gas, k = scebd.load_mixture("helium-potassium"), 1.380649e-23
    mass, omega = (
        1 / np.sum(6.02214076e23 / gas.molar_masses),
        scebd.collision_integral(scebd.Exp6(13.23), 1000 / 121.45),
    )
    analytic = 3 / 16 * np.sqrt(2 * np.pi * (k * 1000) ** 3 / mass) / (1e5 * np.pi * 3.373e-10**2 * omega)
    assert gas.binary_diffusivities(1000, 1e5)[0, 1] == pytest.approx(analytic, rel=1e-10)


EXP6_GASES = """
species:
  - {name: He, molar_mass: 4.0026, well_depth: 9, r_min: 3.1, exp6_alpha: 12}
  - {name: Ar, molar_mass: 39.948, well_depth: 121, r_min: 3.9, exp6_alpha: 15}
  - {name: N2, molar_mass: 28.014, well_depth: 100, diameter: 3.6}
"""


def test_unlike_exp6_species_take_the_means():
    """Analytic: arithmetic means of the steepness and of r_min, and the geometric mean of the depths."""
    gas = scebd.load_mixture(write("gases.yaml", EXP6_GASES))
    potential = gas.potential("Ar", "He")
    assert isinstance(potential, scebd.Exp6)
    assert (potential.alpha, potential.diameter * 1e10, potential.well_depth) == pytest.approx((13.5, 3.5, 33))


def test_an_exp6_species_meets_others_with_the_diameter_at_which_its_potential_is_zero():
    """Analytic: the root of 6 exp(alpha (1 - r)) = alpha / r^6, here by SciPy."""
    gas = scebd.load_mixture(write("gases.yaml", EXP6_GASES))
    diameter = 3.1 * brentq(lambda r: 6 * np.exp(12 * (1 - r)) - 12 / r**6, 0.5, 1)
    assert gas.species[0].diameter * 1e10 == pytest.approx(diameter, rel=1e-9)
    potential = gas.potential("He", "N2")
    assert type(potential) is scebd.LennardJones
    assert (potential.diameter * 1e10, potential.well_depth) == pytest.approx(((diameter + 3.6) / 2, 30))


def test_a_polar_molecule_deepens_the_well_of_a_polarizable_one():
    """Analytic: the rule of Kee and others (1986) in Gaussian units, for H2O and N2 of GRI-Mech 3.0."""
    dipole_squared = 1.844e-18**2 / (1.380649e-16 * 572.4 * 2.605e-8**3)
    xi = 1 + 1.76 / 3.621**3 * dipole_squared * np.sqrt(572.4 / 97.53) / 4
    potential = scebd.load_mixture("hydrogen-air").potential("N2", "H2O")
    assert potential.well_depth == pytest.approx(xi**2 * np.sqrt(572.4 * 97.53), rel=1e-8)
    assert potential.diameter * 1e10 == pytest.approx(xi ** (-1 / 6) * (2.605 + 3.621) / 2, rel=1e-8)


def test_a_measured_value_scales_one_pair():
    gas = SVEHLA.select(["He", "Ar", "N2"])
    measured = gas.with_measured({("Ar", "He"): 7.56e-5}, 300)
    ratio = measured.binary_diffusivities(900, 3e5) / gas.binary_diffusivities(900, 3e5)
    scale = 7.56e-5 / gas.binary_diffusivities(300)[0, 1]
    assert_close(ratio, [[1, scale, 1], [scale, 1, 1], [1, 1, 1]], 1e-13)


@pytest.mark.parametrize("T", [5, 20_000])
def test_extrapolation_warns(T):
    with pytest.warns(scebd.ScebdWarning, match="extrapolated"):
        assert np.all(SVEHLA.select(["He", "H2O"]).binary_diffusivities(T) > 0)


def test_mass_and_mole_fractions():
    gas = scebd.load_mixture("ramshaw-chang", ["H2", "N2"])  # 2 and 28 g/mol
    assert_close(gas.mass_fractions([0.5, 0.5]), [1 / 15, 14 / 15], 1e-15)
    assert_close(gas.mole_fractions([0.5, 0.5]), [14 / 15, 1 / 15], 1e-15)


def test_each_term_of_the_driving_force():
    gas, x, T, p = SVEHLA.select(["He", "N2", "Xe"]), np.array([0.2, 0.5, 0.3]), 400, 1e5
    rho = x * gas.molar_masses * p / (R * T)
    F, K, grad_x = np.array([3.0, -1, 2]), np.array([-0.03, 0.01, 0.02]), np.array([1, 2, -3]) * 1e-5
    y = rho / rho.sum()
    eq_2 = grad_x + (x - y) * 5 / p + K * 0.2 / T - (rho * F - y * (rho @ F)) / p
    terms = {"grad_x": grad_x, "grad_p": 5, "grad_T": 0.2, "thermal_diffusion_ratios": K, "body_forces": F}
    assert_close(scebd.driving_forces(gas, x, T, p, **terms), eq_2, 1e-9)
    with pytest.raises(scebd.InputError, match="both"):
        scebd.driving_forces(gas, x, T, p, grad_T=1)


def test_a_barometric_column_is_in_equilibrium():
    """Analytic: each partial pressure falls as exp(-M g z / (R T))."""
    gas, x, T, p, g = SVEHLA.select(["He", "Xe"]), np.array([0.4, 0.6]), 300, 1e5, 9.81
    slopes = -gas.molar_masses * g / (R * T)
    grad_x = x * (slopes - x @ slopes)
    G = scebd.driving_forces(gas, x, T, p, grad_x=grad_x, grad_p=p * x @ slopes, body_forces=[-g, -g])
    assert np.abs(G).max() < 1e-12 * np.abs(grad_x).max()
