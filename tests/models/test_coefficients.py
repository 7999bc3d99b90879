import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import SEEDS, R, assert_close, random_states

import scebd_cli as scebd

GAS = scebd.load_mixture("hydrogen-air", ["H2", "O2", "H2O", "N2"])
FRAMES = st.sampled_from(["molar", "mass", "volume"])


def ternary(d12, d13, d23):
    return scebd.SuppliedDiffusivities("ABC", [[0, d12, d13], [d12, 0, d23], [d13, d23, 0]])


def test_the_matrices_of_krishna_and_wesselingh():
    """Published in 1997, and recomputed independently."""
    gas = scebd.fick_matrix(ternary(8.33e-5, 6.8e-5, 1.68e-5), [0.25, 0.5, 0.25])
    np.testing.assert_allclose(gas.values * 1e5, [[7.6813, -0.1089], [-3.8306, 2.1532]], atol=6e-5)
    liquid = scebd.fick_matrix(ternary(3.4e-9, 2.5e-9, 1.7e-9), [0.35, 0.35, 0.3], gamma=[[0.69, -0.13], [0.07, 1.05]])
    np.testing.assert_allclose(liquid.values * 1e9, [[1.928, -0.592], [-0.265, 2.289]], atol=6e-4)
    assert (gas.rows, gas.columns, gas.eliminated, gas.frame, gas.units) == (
        ("A", "B"),
        ("A", "B"),
        "C",
        "molar",
        "m2/s",
    )


@pytest.mark.parametrize("eliminate", [*GAS.names, None])
@given(seed=SEEDS, frame=FRAMES)
def test_every_convention_gives_the_exact_fluxes_and_the_same_eigenvalues(eliminate, seed, frame):
    x, G, T, p = (values[0] for values in random_states(seed, 1, 4))
    M, c, V = GAS.molar_masses, p / (R * T), np.array([1.0, 2.5, 0.7, 4.0])
    N = scebd.make_model("exact", GAS).mass_fluxes(x, G, T, p) / M
    weights = {"molar": np.ones(4), "mass": M, "volume": V}[frame]
    flux, gradient = N - x * (weights @ N) / (weights @ x), c * (G - x * (weights @ G) / (weights @ x))
    if frame == "mass":  # j = M J, and rho grad y = M times the gradient above
        flux, gradient = M * flux, M * gradient
    D = scebd.fick_matrix(
        GAS, x, T, p, eliminate=eliminate, frame=frame, molar_volumes=V if frame == "volume" else None
    )
    kept = [GAS.index(name) for name in D.rows]
    assert_close(-D.values @ gradient[kept], flux[kept], 1e-9)
    assert_close(
        np.sort(np.linalg.eigvals(D).real)[-3:], np.sort(np.linalg.eigvals(scebd.fick_matrix(GAS, x, T, p))), 1e-9
    )


@given(x1=st.floats(0, 1), frame=FRAMES, eliminate=st.integers(0, 1))
def test_two_species_give_d12(x1, frame, eliminate):
    gas = GAS.select(["H2", "N2"])
    D = scebd.fick_matrix(gas, [x1, 1 - x1], 400, frame=frame, eliminate=eliminate)
    assert_close(D.values, gas.binary_diffusivities(400)[:1, 1:], 1e-12)


@pytest.mark.parametrize("x1", [0.0, 0.3, 1.0])
def test_gamma_from_a_margules_solution(x1):
    """Analytic: Gamma = 1 - 2 A x1 x2."""
    liquid = scebd.SuppliedDiffusivities("AB", [[0, 2e-9], [2e-9, 0]])
    D = scebd.fick_matrix(liquid, [x1, 1 - x1], ln_gamma=lambda x: 1.5 * x[..., ::-1] ** 2)
    assert_close(D.values, [[2e-9 * (1 - 3 * x1 * (1 - x1))]], 1e-9)


def test_a_nonideal_full_matrix_is_the_same_whichever_compound_was_eliminated():
    A, x, G = np.array([[0, 1.0, -0.5], [1.0, 0, 0.3], [-0.5, 0.3, 0]]), np.array([0.2, 0.5, 0.3]), np.array([1, 2, -3])
    options = {"ln_gamma": lambda x: x @ A - x @ A @ x / 2}
    full = scebd.fick_matrix(ternary(3, 2, 1), x, eliminate=None, **options).values
    assert_close(scebd.fick_matrix(ternary(3, 2, 1), x, eliminate="A", **options).values @ G[1:], (full @ G)[1:], 1e-8)


def test_batches_and_cape_open_names():
    x, _, T, p = random_states(0, 5, 4)
    D = GAS.binary_diffusivities(T, p)
    fick = scebd.diffusion_coefficients("diffusionCoefficientFick", GAS, T, p, x=x, frame="mass")
    assert_close(fick.values[3], scebd.fick_matrix(GAS, x[3], T[3], p[3], frame="mass").values, 1e-13)
    assert_close(scebd.diffusion_coefficients("diffusionCoefficientAtInfiniteDilution", GAS, T, p).values, D, 0)
    packed = scebd.diffusion_coefficients("diffusionCoefficientMaxwellStefan", GAS, T, p, packed=True)
    assert (packed.rows[4], packed.columns[4], packed.values[2, 4]) == ("O2", "N2", D[2, 1, 3])
    own = scebd.diffusion_coefficients("selfDiffusionCoefficientGas", GAS, T, p)
    assert_close(own.values[:, 1], D[:, 1, 1] * p / 101325, 1e-13)


def test_only_infinite_dilution_may_be_asymmetric():
    liquid = scebd.SuppliedDiffusivities(["water", "ethanol"], [[2.3e-9, 1.2e-9], [1.24e-9, 1.1e-9]])
    assert scebd.infinite_dilution_matrix(liquid).values[1, 0] == 1.24e-9
    with pytest.raises(scebd.InputError, match="symmetric, but water-ethanol"):
        scebd.maxwell_stefan_matrix(liquid)


@pytest.mark.parametrize(
    ("kind", "options", "message"),
    [
        ("diffusionCoefficient", {}, "InfiniteDilution.*MaxwellStefan.*Fick"),
        ("fick", {"eliminate": "CO2"}, "unknown species 'CO2'"),
        ("fick", {"gamma": np.eye(4)}, "Gamma has shape.*3 by 3"),
        ("fick", {"ln_gamma": lambda x: 0.0}, "ln_gamma"),
    ],
)
def test_faults_are_refused_by_name(kind, options, message):
    with pytest.raises(scebd.InputError, match=message):
        scebd.diffusion_coefficients(kind, GAS, 300, x=[0.25] * 4, **options)
