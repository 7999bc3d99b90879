import numpy as np
import pytest
from scipy.optimize import least_squares
from support import assert_close, random_states, synthetic_mixture, with_isomers

import scebd_cli as scebd

HYDROCARBONS = scebd.load_mixture("hydrocarbons")


def test_errors_equal_an_independent_calculation():
    fit, everything = (
        scebd.fit_bifurcation(HYDROCARBONS, 1000),
        scebd.fit_bifurcation(scebd.load_mixture("svehla"), 1000),
    )
    assert (round(fit.mean_error, 4), round(fit.max_error, 3), fit.worst_pair) == (0.0203, 0.257, ("H2", "CH4"))
    assert (everything.mean_error, everything.mass_exponent) == pytest.approx((0.0421, 0.472), rel=2e-3)


def test_the_fit_is_the_minimum_that_scipy_finds():
    fit = scebd.fit_bifurcation(HYDROCARBONS, 500)
    i, j = np.triu_indices(len(HYDROCARBONS), 1)
    D = HYDROCARBONS.binary_diffusivities(500)[i, j]
    other = least_squares(lambda F: F[i] * F[j] * D / np.exp(np.log(D).mean()) - 1, np.ones(16), xtol=1e-14, ftol=1e-14)
    assert_close(fit.factors, other.x, 1e-6)
    assert fit.objective == pytest.approx(2 * other.cost)


@pytest.mark.parametrize("gas", [synthetic_mixture(30, kinds=6), synthetic_mixture(120), synthetic_mixture(300, 110)])
def test_fits_by_kinds_and_by_sweeps_leave_no_slope_in_eq_8(gas):
    """Analytic: the derivative of eq. (8) by ln F_i, summed over the species themselves."""
    fit = scebd.fit_bifurcation(gas, 700)
    products = np.outer(fit.factors, fit.factors) * gas.binary_diffusivities(700) / fit.reference_diffusivity
    np.fill_diagonal(products, 1)
    assert np.abs(np.sum(products * (products - 1), axis=1)).max() < 1e-12 * len(gas)
    assert fit.objective == pytest.approx(np.sum((products - 1) ** 2) / 2)


def test_a_fit_from_its_neighbour_is_the_fit_from_scratch():
    model = scebd.make_model("bifurcation", synthetic_mixture(120))
    x, G, _, _ = random_states(0, 2, 120)
    assert_close(model.mass_fluxes(x, G, [400, 700])[0], model.mass_fluxes(x[0], G[0], 400), 1e-11)


@pytest.mark.parametrize("T", [300, 700, 1000, 1900])
def test_the_first_of_tied_pairs_is_the_worst(T):
    for first in range(10):
        three = HYDROCARBONS.select(HYDROCARBONS.names[first : first + 3])
        assert scebd.fit_bifurcation(three, T).worst_pair == three.names[:2]  # every error is round-off
    assert scebd.fit_bifurcation(with_isomers(HYDROCARBONS), T).worst_pair == ("H2-0", "H2-1")


def test_the_simplex_agrees():
    gas = HYDROCARBONS.select(HYDROCARBONS.names[::3])
    assert_close(scebd.fit_bifurcation(gas, method="simplex").factors, scebd.fit_bifurcation(gas).factors, 1e-6)


@pytest.mark.parametrize("count", [2, 3])
@pytest.mark.parametrize("method", ["least-squares", "simplex"])
def test_two_or_three_species_fit_exactly(count, method):
    assert scebd.fit_bifurcation(HYDROCARBONS.select(HYDROCARBONS.names[:count]), method=method).max_error < 1e-8


def test_equal_masses_have_no_exponent():
    assert scebd.fit_bifurcation(HYDROCARBONS.select(["C3H6", "c-C3H6"])).mass_exponent is None


def test_impossible_fits_are_refused():
    with pytest.raises(scebd.InputError, match="two species"):
        scebd.fit_bifurcation(HYDROCARBONS.select(["H2"]))
    with pytest.raises(scebd.InputError, match="least-squares"):
        scebd.fit_bifurcation(scebd.load_mixture("svehla"), method="simplex")
