import warnings
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from support import (
    FLAME,
    SEEDS,
    R,
    assert_close,
    random_states,
    stefan_maxwell,
    synthetic_mixture,
    with_diffusivities,
    with_isomers,
)

import scebd_cli as scebd
from scebd_cli.models.registry import model_covering

GAS = scebd.load_mixture("hydrogen-air")
EXACT = scebd.make_model("exact", GAS)


@given(seed=SEEDS)
def test_exact_equals_an_independent_solve(seed):
    gas, states = GAS.select(GAS.names[:6]), random_states(seed, 2, 6)
    expected = [stefan_maxwell(gas, *state) for state in zip(*states, strict=True)]
    assert_close(scebd.make_model("exact", gas).mass_fluxes(*states), expected, 1e-10)


def test_fluxes_equal_canteras_given_the_same_diffusivities():
    gas = pytest.importorskip("cantera").Solution("h2o2.yaml", transport_model="multicomponent")
    x, G, T, p = (values[0] for values in random_states(0, 1, 10))
    gas.TPX = T, p, x
    M = gas.molecular_weights
    same = with_diffusivities(GAS, gas.binary_diff_coeffs, T, p)
    multicomponent = gas.density * M / gas.mean_molecular_weight**2 * (gas.multi_diff_coeffs @ (M * G))
    assert_close(scebd.make_model("exact", same).mass_fluxes(x, G, T, p), multicomponent, 1e-9)
    gas.transport_model = "mixture-averaged"
    same = with_diffusivities(GAS, gas.binary_diff_coeffs, T, p)
    model = scebd.make_model("mixture-averaged", same)
    assert_close(model.effective_diffusivities(x, T, p), gas.mix_diff_coeffs, 1e-9)
    uncorrected = -gas.density * M / gas.mean_molecular_weight * gas.mix_diff_coeffs * G
    assert_close(model.mass_fluxes(x, G, T, p), uncorrected - gas.Y * uncorrected.sum(), 1e-9)


@pytest.mark.parametrize("gas", [GAS, with_isomers(GAS)])
@pytest.mark.parametrize("name", ["exact", "scebd", "scebd-mole", "scebd-mass", "scebd-implicit", "ern-giovangigli"])
def test_traces_diffuse_as_in_the_pure_carrier(name, gas):
    """Analytic: u_i = -D_iN G_i / x_i, to full relative accuracy however small x_i is."""
    x = np.append(np.geomspace(1e-250, 1e-14, len(gas) - 1), 1)
    G = np.append(x[:-1], -x[:-1].sum())
    expected = -gas.binary_diffusivities(800, 1e5)[:-1, -1]
    np.testing.assert_allclose(scebd.make_model(name, gas).diffusion_velocities(x, G, 800, 1e5)[:-1], expected, 1e-9)


@pytest.mark.parametrize("gas", [GAS, with_isomers(GAS)])
def test_effective_diffusivities_follow_eq_14_up_to_a_pure_state(gas):
    N, model = len(gas), scebd.make_model("scebd", gas)
    for x in (random_states(0, 1, N)[0][0], np.append(1, np.full(N - 1, 1e-18))):
        others = 1 - np.eye(N)
        w = x * np.sqrt(gas.molar_masses)
        expected = others @ w / w.sum() / (others / gas.binary_diffusivities(700, 1e5) @ x)
        np.testing.assert_allclose(model.effective_diffusivities([x, x], [700, 701], 1e5)[0], expected, 1e-10)
    np.testing.assert_allclose(model.effective_diffusivities(np.eye(N)[0], 700, 1e5), expected, 1e-10)


def test_a_cell_of_many_species_does_not_depend_on_its_batch():
    model = scebd.make_model("scebd", synthetic_mixture(53))
    x, _, T, p = random_states(0, 3000, 53)
    loop = [model.effective_diffusivities(*state) for state in zip(x[::100], T[::100], p[::100], strict=True)]
    np.testing.assert_allclose(model.effective_diffusivities(x, T, p)[::100], loop, 3e-12)


@pytest.mark.parametrize("name", ["scebd-implicit", "bifurcation"])
def test_three_species_are_exact(name):
    gas = GAS.select(["H", "H2O", "N2"])
    x, G, T, p = random_states(0, 2000, 3)
    x = x**8 / np.sum(x**8, axis=1, keepdims=True)
    assert_close(
        scebd.make_model(name, gas).mass_fluxes(x, G, T, p),
        scebd.make_model("exact", gas).mass_fluxes(x, G, T, p),
        1e-9,
    )


def test_implicit_weights_solve_eq_9():
    """By eqs. (9) and (14), w_i is proportional to x_i / D_i."""
    x = random_states(0, 500, 10)[0]
    w = x / scebd.make_model("scebd-implicit", GAS).effective_diffusivities(x, 1000, 1e5)
    alpha = x * (x @ ((1 - np.eye(10)) / GAS.binary_diffusivities(1000, 1e5)))
    np.testing.assert_allclose(w * (1 - w / w.sum(axis=1, keepdims=True)), alpha, 1e-10)


def test_iterations_start_mixture_averaged_and_converge():
    states = random_states(0, 30, 10)
    first, last = (scebd.make_model("ern-giovangigli", GAS, iterations=n).mass_fluxes(*states) for n in (1, 60))
    assert_close(first, scebd.make_model("scebd-mass", GAS).mass_fluxes(*states), 1e-13)
    assert_close(last, EXACT.mass_fluxes(*states), 1e-10)


def test_frozen_factors_scale_as_the_paper_says():
    x, G, _, _ = random_states(0, 4, 10)
    frozen = scebd.make_model("bifurcation", GAS, reference_temperature=600)
    at_reference = scebd.make_model("bifurcation", GAS).mass_fluxes(x, G, 600, 1e5)
    assert_close(frozen.mass_fluxes(x, G, 1200, 3e5), at_reference * 2**0.75, 1e-12)  # c D_ref goes as T^0.75


def test_free_gas_matrix_is_eq_6():
    x, T, p = random_states(0, 1, 10)[0][0], 900, 2e5
    fit, M, y = scebd.fit_bifurcation(GAS, T, p), GAS.molar_masses, GAS.mass_fractions(x)
    expected = (np.eye(10) - y[:, None]) * M / (R * T * fit.factors) * fit.reference_diffusivity / (x @ fit.factors)
    assert_close(scebd.make_model("bifurcation", GAS).fick_matrix(x, T, p), expected, 1e-9)


def test_soot_and_hydrogen_together():
    soot = replace(GAS.species[0], name="soot", molar_mass=4e6, diameter=17e-10, well_depth=2800)
    gas = scebd.Mixture([*GAS.species[:4], soot])
    x, G = np.array([0.3, 0.2, 0.1, 0.4, 1e-10]), np.array([1, -2, 0.5, 0.5, 1e-10])
    G[0] -= 1e-10
    assert_close(
        scebd.make_model("exact", gas).mass_fluxes(x, G, 1500, 1e5), stefan_maxwell(gas, x, G, 1500, 1e5), 1e-8
    )


def test_isomers_solved_by_kinds_equal_an_independent_solve():
    soot = replace(GAS.species[0], name="soot", molar_mass=4e6, diameter=17e-10, well_depth=2800)
    gas = with_isomers(scebd.Mixture([*GAS.species[:2], soot]), copies=2)
    x, G, T, p = (values[0] for values in random_states(0, 1, 6))
    x[[2, 5]], G[[2, 5]] = [1e-10, 3e-9], [1e-9, -1e-9]
    x, G = x / x.sum(), G - G.sum() * (np.arange(6) == 0)
    J = scebd.make_model("exact", gas).mass_fluxes(x, G, T, p)
    np.testing.assert_allclose(J, stefan_maxwell(gas, x, G, T, p), 1e-8)


def test_round_off_and_single_precision_are_accepted():
    x, G, T, p = random_states(0, 3, 10)
    x[:, 1], x[:, 0] = x[:, 0] + x[:, 1], 0
    clean = EXACT.mass_fluxes(x, G, T, p)
    x[:, 0] = -1e-12
    assert_close(EXACT.mass_fluxes(x.astype(np.float32), G.astype(np.float32), T, p), clean, 1e-6)


def test_forces_that_do_not_sum_to_zero_are_projected_with_a_warning():
    x, G, T, p = random_states(0, 3, 10)
    with pytest.warns(scebd.ScebdWarning, match="do not sum to zero"):
        assert_close(EXACT.mass_fluxes(x, G + GAS.mass_fractions(x), T, p), EXACT.mass_fluxes(x, G, T, p), 1e-12)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("steep", [1e4, 1e9])
def test_a_steep_cell_does_not_hide_anothers_remainder(steep, dtype):
    x, G, _, _ = random_states(0, 3, 10)
    G[0] *= steep
    G[2, 0] += 1
    with pytest.warns(scebd.ScebdWarning, match="do not sum to zero"):
        EXACT.mass_fluxes(x.astype(dtype), G.astype(dtype), 900)


@pytest.mark.parametrize(
    "stored", [lambda x: x, lambda x: x.astype(np.float32), lambda x: x.round(6)], ids=["double", "single", "text"]
)
def test_the_rounding_at_a_flames_flat_ends_is_no_remainder(stored):
    flame = scebd.load_profile(FLAME, GAS)
    x = stored(flame.x)
    G = np.gradient(x, flame.position, axis=0)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        J = EXACT.mass_fluxes(x, G, flame.temperature)
    assert_close(J, EXACT.mass_fluxes(flame.x, flame.driving_forces, flame.temperature), 1e-3)


def test_options_win_over_the_range_to_cover():
    assert model_covering("low-rank", GAS, 250, 900).temperature_range == (250, 3000)
    chosen = model_covering("low-rank", GAS, 250, 900, tolerance=1e-3, temperature_range=(400, 500))
    assert (chosen.tolerance, chosen.temperature_range) == (1e-3, (400, 500))


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("exact", {}, 333 + 1400 + 100),
        ("scebd", {}, 1200 + 150),
        ("scebd-implicit", {}, 1600 + 1500),
        ("bifurcation", {}, 350),
        ("ern-giovangigli", {"iterations": 3}, 1600 + 270),
        ("low-rank", {}, 10 * (36 + 42 + 15) + 3 * 216 + 360),  # rank 6
    ],
)
def test_operations_follow_the_manuals_formulas(name, options, expected):
    assert scebd.make_model(name, GAS, **options).operations == expected


@pytest.mark.parametrize(
    ("argument", "index", "value", "message"),
    [
        (0, (7, 2), -0.01, r"mole fraction at index \[7, 2\] is -0.01"),
        (0, 5, 0, r"index \[5\].*all zero"),
        (0, 5, 10, r"index \[5\] is 100: it must be 1"),
        (0, (1, 1), np.nan, r"index \[1, 1\] is nan"),
        (1, (8, 0), np.inf, r"force at index \[8, 0\]"),
        (1, (8, 0), 1e200, "above 1e80"),
        (2, 3, -5, r"temperature at index \[3\]"),
        (3, 4, 0, r"pressure at index \[4\]"),
    ],
)
def test_bad_states_are_refused_with_their_index(argument, index, value, message):
    states = random_states(0, 9, 10)
    states[argument][index] = value
    with pytest.raises(scebd.InputError, match=message):
        EXACT.mass_fluxes(*states)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: EXACT.mass_fluxes([1, 0], [0, 0], 300, 1e5), "10 species"),
        (lambda: EXACT.mass_fluxes(*random_states(0, 3, 10)[:2], [300, 400], 1e5), "do not broadcast"),
        (lambda: scebd.make_model("scbed", GAS), "Did you mean 'scebd'"),
        (lambda: scebd.make_model("low-rank", GAS, tolerence=0.1), "Did you mean 'tolerance'"),
        (lambda: scebd.make_model("exact", GAS, rank=3), "takes no options"),
        (lambda: scebd.make_model("ern-giovangigli", GAS, iterations=0), "at least 1"),
    ],
)
def test_bad_calls_are_refused(call, message):
    with pytest.raises(scebd.InputError, match=message):
        call()


@given(seed=SEEDS)
def test_exact_satisfies_every_equation_across_300_decades(seed):
    x, G, T, p = random_states(seed, 50, 10)
    x = 10 ** (-300 * np.random.default_rng(seed).random(x.shape) ** 6)
    x /= x.sum(axis=1, keepdims=True)
    for forces in (G, x * (G - np.sum(x * G, axis=1, keepdims=True))):
        n = EXACT.mass_fluxes(x, forces, T, p) / GAS.molar_masses
        K = (1 - np.eye(10)) * (R * T / p)[:, None, None] / GAS.binary_diffusivities(T, p)
        gained, lost = x * np.einsum("cij,cj->ci", K, n), n * np.einsum("cij,cj->ci", K, x)
        scale = x * np.einsum("cij,cj->ci", K, np.abs(n)) + np.abs(lost) + x * np.abs(G).max()
        assert np.all(np.abs(gained - lost - forces) <= 1e-9 * scale)


def test_implicit_weights_solve_eq_9_in_the_rare_states_where_newton_swings():
    """Analytic, as above. About one state in ten thousand has two nearly equal alphas and s near 1."""
    gas = scebd.load_mixture("ramshaw-chang", ["N2", "N", "H2", "H"])
    x = np.random.default_rng(0).random((100_000, 4))
    x /= x.sum(axis=1, keepdims=True)
    w = x / scebd.make_model("scebd-implicit", gas).effective_diffusivities(x, 1500, 1e5)
    alpha = x * (x @ ((1 - np.eye(4)) / gas.binary_diffusivities(1500, 1e5)))
    np.testing.assert_allclose(w * (1 - w / w.sum(axis=1, keepdims=True)), alpha, 1e-8)
