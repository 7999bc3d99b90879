import numpy as np
import pytest
from hypothesis import given
from support import SEEDS, R, assert_close, random_states, with_diffusivities

import scebd_cli as scebd

GAS = scebd.load_mixture("hydrogen-air", ["H2", "O2", "H2O", "N2", "AR"])
NAMES = ["dusty-gas", "bifurcation", "bifurcation-knudsen"]
MODELS = {name: scebd.make_porous_model(name, GAS) for name in NAMES}
X, T, P = np.array([0.1, 0.2, 0.3, 0.15, 0.25]), 900.0, 2e5
GRADIENTS = np.array([3e5, -1e5, 2e5, -5e5, 4e5])
MEDIUM = scebd.PorousMedium(3e-7, 0.4, 3.0, 5.0)


@pytest.mark.parametrize("pressure_step", [0.0, 50.0])
def test_dusty_gas_equals_canteras(pressure_step):
    gas = pytest.importorskip("cantera").DustyGas("h2o2.yaml")
    gas.porosity, gas.tortuosity, gas.mean_pore_radius, gas.permeability = 0.4, 3.0, 1.5e-7, 2e-15
    x, step, _, _ = (values[0] for values in random_states(0, 1, 10))
    sides = []
    for sign in (-0.5, 0.5):
        gas.TPX = T, P + sign * pressure_step, x + sign * 1e-4 * step
        sides.append((gas.density, gas.Y, gas.P * gas.X))
    (rho1, y1, p1), (rho2, y2, p2) = sides
    expected = 1e3 * gas.molar_fluxes(T, T, rho1, rho2, y1, y2, 1e-3)
    free = pytest.importorskip("cantera").Solution("h2o2.yaml", transport_model="multicomponent")
    free.TPX = T, P, x
    model = scebd.make_porous_model(
        "dusty-gas", with_diffusivities(scebd.load_mixture("hydrogen-air"), free.binary_diff_coeffs, T, P)
    )
    medium = scebd.PorousMedium(3e-7, 0.4, 3.0, permeability=2e-15)
    assert_close(model.molar_fluxes(x, (p2 - p1) / 1e-3, T, P, medium, viscosity=free.viscosity), expected, 1e-6)


@pytest.mark.parametrize("name", ["dusty-gas", "bifurcation-knudsen"])
@given(seed=SEEDS)
def test_grahams_law(name, seed):
    x, G, T, p = random_states(seed, 4, 5)
    terms = MODELS[name].molar_fluxes(x, G, T, p, MEDIUM) * np.sqrt(GAS.molar_masses)
    assert np.abs(terms.sum(axis=1)).max() < 1e-11 * np.abs(terms).max()


@pytest.mark.parametrize("name", ["dusty-gas", "bifurcation-knudsen"])
def test_the_knudsen_limit(name):
    speed = np.sqrt(8 * R * T / (np.pi * GAS.molar_masses))
    assert_close(
        MODELS[name].molar_fluxes(X, GRADIENTS, T, 1e-4, MEDIUM), -0.4 / 5 * 1e-7 * speed * GRADIENTS / (R * T), 1e-8
    )


def test_the_free_gas_limit():
    G = (GRADIENTS - GRADIENTS.mean()) / P
    J = MODELS["dusty-gas"].mass_fluxes(X, P * G, T, P, scebd.PorousMedium(1.0))
    assert_close(J - GAS.mass_fractions(X) * J.sum(), scebd.make_model("exact", GAS).mass_fluxes(X, G, T, P), 1e-5)


@pytest.mark.parametrize("name", NAMES)
def test_one_species_has_knudsen_and_darcy_flow(name):
    gas, medium = GAS.select(["N2"]), scebd.PorousMedium(1e-6, 0.5, 2.0, permeability=1e-14)
    expected = -(0.25 * scebd.knudsen_diffusivities(gas, T, 1e-6) + 1e-14 * P / 3e-5) * 7 / (R * T)
    assert_close(
        scebd.make_porous_model(name, gas).molar_fluxes([1], [7], T, P, medium, viscosity=3e-5), expected, 1e-9
    )


@pytest.mark.parametrize("options", [{}, {"knudsen_fit": "joint"}])
def test_factorising_diffusivities_make_the_explicit_forms_exact(options):
    gas = with_diffusivities(GAS, 1e-6 / np.sqrt(np.outer(GAS.molar_masses, GAS.molar_masses)), T, P)
    exact = scebd.make_porous_model("dusty-gas", gas).fick_matrix(X, T, P, MEDIUM)
    assert_close(scebd.make_porous_model("bifurcation", gas, **options).fick_matrix(X, T, P, MEDIUM), exact, 1e-12)
    G = GRADIENTS - GRADIENTS.mean()
    free = scebd.make_model("exact", gas).mass_fluxes(X, G / P, T, P)
    assert_close(-scebd.make_model("bifurcation", gas).fick_matrix(X, T, P) @ G, free, 1e-12)


def test_the_matrix_is_eq_22_carried_by_eq_24():
    T0, P0, M = 500.0, 101325.0, GAS.molar_masses
    fit = scebd.fit_bifurcation(GAS, T0, P0)
    F, D_ref = fit.factors, fit.reference_diffusivity * (T / T0) ** 1.75 * P0 / P
    F_K = (
        np.mean(fit.reference_diffusivity / (F * scebd.knudsen_diffusivities(GAS, T0, 3e-7)))
        * (T / T0) ** 1.25
        * P0
        / P
    )
    expected = (0.4 * D_ref * M / (R * T * F_K) / (3 * X @ F + 5 * F_K))[:, None] * (
        3 / 5 * X[:, None] + np.diag(F_K / F)
    )
    model = scebd.make_porous_model("bifurcation", GAS, reference_temperature=T0)
    assert_close(model.fick_matrix(X, T, P, MEDIUM), expected, 1e-9)


@pytest.mark.parametrize("name", NAMES)
def test_properties_vary_per_cell_and_directions_share_them(name):
    x, _, T, p = random_states(1, 4, 5)
    properties = np.random.default_rng(0).uniform([[1e-8], [0.1], [1], [1]], [[1e-5], [1], [5], [5]], (4, 4))
    G = np.random.default_rng(1).normal(size=(4, 3, 5))
    batch = MODELS[name].mass_fluxes(x[:, None], G, T[:, None], p[:, None], scebd.PorousMedium(*properties[..., None]))
    for k in range(4):
        assert_close(
            batch[k], -G[k] @ MODELS[name].fick_matrix(x[k], T[k], p[k], scebd.PorousMedium(*properties[:, k])).T, 1e-9
        )


def test_tensors_equal_a_solve_of_all_directions_at_once():
    rng = np.random.default_rng(2)
    ordinary, knudsen = (A @ A.swapaxes(1, 2) + np.eye(3) for A in rng.normal(size=(2, 2, 3, 3)))
    G = rng.normal(size=(2, 3, 5))
    medium = scebd.PorousMedium(3e-7, 0.4, tortuosity_tensor=ordinary, knudsen_tortuosity_tensor=knudsen)
    K = 1 / GAS.binary_diffusivities(T, P)
    gas, wall = np.diag(K @ X) - X[:, None] * K, np.diag(1 / scebd.knudsen_diffusivities(GAS, T, 3e-7))
    expected = [
        np.linalg.solve(np.kron(ordinary[k], gas) + np.kron(knudsen[k], wall), -0.4 * G[k].ravel() / (R * T)).reshape(
            3, 5
        )
        for k in range(2)
    ]
    model = MODELS["dusty-gas"]
    assert_close(model.molar_fluxes(X, G, T, P, medium), expected, 1e-9)
    assert_close(-np.einsum("cabij,cbj->cai", model.fick_matrix(X, T, P, medium, basis="molar"), G), expected, 1e-9)
    with pytest.raises(scebd.InputError, match="no axis for the direction"):
        model.molar_fluxes(np.tile(X, (2, 1, 1)), G, T, P, medium)


@pytest.mark.parametrize(
    "fault",
    [
        {"porosity": 0},
        {"porosity": [0.5, 1.2]},
        {"pore_diameter": -1e-6},
        {"tortuosity": 0},
        {"tortuosity_tensor": [[1, 2], [2, 1]]},
        {"knudsen_tortuosity_tensor": [[2, 1], [0, 2]]},
        {"permeability": np.nan},
    ],
)
def test_a_bad_medium_is_refused_by_name(fault):
    with pytest.raises(scebd.InputError, match=next(iter(fault))):
        scebd.PorousMedium(**{"pore_diameter": 1e-6} | fault)
