"""Random states. `random_states` are drawn in the way that reproduces Table 2 of Ramshaw and Chang (1996)."""

import numpy as np

from scebd_cli.arrays import Array

_TRACE = 1e-6


def random_states(rng: np.random.Generator, count: int, species: int) -> tuple[Array, Array]:
    """x_i from U(0, 1) over their sum, and G_i from U(-1, 1) less their mean.

    Each state takes the next 2 N numbers of the stream, so the states do not depend on how many are drawn at a time.
    """
    draws = rng.random((count, 2, species))
    x, G, ones = 1 - draws[:, 0], 2 * draws[:, 1] - 1, np.ones(species)
    return x / (x @ ones)[:, None], G - (G @ ones)[:, None] / species


def dominated_states(rng: np.random.Generator, count: int, species: int, lightest: int) -> tuple[Array, Array]:
    """States in which two to five species dominate, the lightest among them, as in a flame or a CVD reactor.

    Their amounts are from U(0.1, 1) and their forces from U(-1, 1). Those of all others are a million times smaller.
    """
    weights = np.full((count, species), _TRACE)
    weights[:, lightest] = 1.0
    others = np.delete(np.arange(species), lightest)
    for state, partners in enumerate(rng.integers(1, min(4, species - 1), count, endpoint=True)):
        weights[state, rng.choice(others, partners, replace=False)] = 1.0
    x = weights * rng.uniform(0.1, 1.0, weights.shape)
    G = weights * rng.uniform(-1.0, 1.0, weights.shape)
    x /= x.sum(axis=1, keepdims=True)
    return x, G - weights / weights.sum(axis=1, keepdims=True) * G.sum(axis=1, keepdims=True)
