"""What every Soret model must do. The expected values are physical laws and symmetries."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from support import SEEDS, assert_close, random_states

import scebd_cli as scebd

GAS = scebd.load_mixture("hydrogen-air", ["H2", "H", "O2", "H2O", "AR", "N2"])
COUNT = len(GAS)
VARIANTS = [*((name, {}) for name in scebd.soret_model_names()), ("kinetic", {"steps": 3})]


@pytest.fixture(scope="module", params=VARIANTS, ids=str)
def make(request):
    name, options = request.param
    return lambda mixture: scebd.make_soret_model(name, mixture, **options)


@pytest.fixture(scope="module")
def model(make):
    return make(GAS)


@pytest.fixture(params=["ratios", "coefficients"])
def method(request):
    return request.param


@settings(max_examples=5)
@given(seed=SEEDS)
def test_no_mass_is_carried(model, seed):
    x, _, T, _ = random_states(seed, 5, COUNT)
    coefficients = model.coefficients(x, T)
    assert np.abs(coefficients.sum(axis=1)).max() <= 1e-13 * np.abs(coefficients).max()


def test_permuting_the_species_permutes_the_result(make, model, method):
    x, _, T, _ = random_states(1, 1, COUNT)
    order = [3, 5, 0, 4, 1, 2]
    permuted = make(GAS.select([GAS.names[i] for i in order]))
    assert_close(getattr(permuted, method)(x[:, order], T), getattr(model, method)(x, T)[:, order], 1e-11)


def test_a_batch_equals_a_loop_and_broadcasts(model, method):
    x, _, T, _ = random_states(2, 3, COUNT)
    function, kept = getattr(model, method), x.copy()
    loop = [[function(fractions, temperature) for fractions in x] for temperature in T]
    assert_close(function(x, T[:, None]), loop, 1e-10)
    assert function(np.empty((0, COUNT)), 500).shape == (0, COUNT)
    assert np.array_equal(x, kept)


def test_zero_trace_and_pure_fractions_give_the_limits(model, method):
    function = getattr(model, method)
    scale = np.abs(function(np.full(COUNT, 1 / COUNT), 800)).max()
    assert np.abs(function(np.eye(COUNT), 800)).max() <= 1e-13 * scale
    absent = np.array([0.3, 0, 0.2, 0, 0, 0.5])
    at_zero = function(absent, 800)
    assert np.abs(at_zero[absent == 0]).max() <= 1e-150
    for trace in (1e-12, 1e-300):
        assert np.abs(function(np.maximum(absent, trace), 800) - at_zero).max() <= 1e-8 * scale
        assert np.abs(function(np.maximum(np.eye(COUNT), trace), 800)).max() <= 1e-8 * scale


@pytest.mark.parametrize("name", ["H2", "AR"])
def test_a_single_species_does_not_diffuse(make, method, name):
    assert np.abs(getattr(make(GAS.select([name])), method)([[1.0], [1.0]], [300, 310])).max() < 1e-15


@pytest.mark.parametrize("difference", [0, 1e-13])  # the second is told apart, so both go through the equations
@pytest.mark.parametrize("name", ["kinetic", "first-order"])
def test_splitting_a_species_changes_nothing_in_the_kinetic_models(name, method, difference):
    water = GAS.species[3]
    twin = replace(water, name="twin", diameter=water.diameter * (1 + difference))
    x = np.array([0.1, 0.05, 0.15, 0.3, 0.1, 0.3])
    whole = getattr(scebd.make_soret_model(name, GAS), method)(x, 1100)
    shares = np.array([1, 1, 1, 0.25, 1, 1])
    split = getattr(scebd.make_soret_model(name, scebd.Mixture([*GAS.species, twin])), method)(
        [*x * shares, 0.225], 1100
    )
    assert_close(split, [*whole * shares, 0.75 * whole[3]], 1e-10)


def test_a_model_pickles(model, method):
    x, _, T, _ = random_states(3, 2, COUNT)
    expected = getattr(model, method)(x, T)
    assert isinstance(model, scebd.SoretModel)
    assert_close(getattr(pickle.loads(pickle.dumps(model)), method)(x, T), expected, 1e-14)


@pytest.mark.parametrize(
    ("x", "T", "message"),
    [
        ([0.5, 0.5], 300, "last axis"),
        ([0.5] * COUNT, 300, "must be 1"),
        ([np.nan] * COUNT, 300, "finite"),
        ([1.1, -0.1, 0, 0, 0, 0], 300, "negative"),
        ([1, 0, 0, 0, 0, 0], -5, "temperature"),
        (np.eye(COUNT), [300, 400], "broadcast"),
    ],
)
def test_bad_input_is_refused(model, method, x, T, message):
    with pytest.raises(scebd.InputError, match=message):
        getattr(model, method)(x, T)


def test_a_model_needs_a_mixture(make):
    with pytest.raises(scebd.InputError, match="needs a Mixture"):
        make("hydrogen-air")
