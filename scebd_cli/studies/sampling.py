"""Random states, drawn in the way that reproduces Table 2 of Ramshaw and Chang (1996)."""

import numpy as np

from scebd_cli.arrays import Array


def random_states(rng: np.random.Generator, count: int, species: int) -> tuple[Array, Array]:
    """x_i from U(0, 1) over their sum, and G_i from U(-1, 1) less their mean.

    Each state takes the next 2 N numbers of the stream, so the states do not depend on how many are drawn at a time.
    """
    draws = rng.random((count, 2, species))
    x, G, ones = 1 - draws[:, 0], 2 * draws[:, 1] - 1, np.ones(species)
    return x / (x @ ones)[:, None], G - (G @ ones)[:, None] / species
