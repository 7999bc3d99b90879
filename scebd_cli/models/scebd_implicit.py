"""Effective binary diffusion with the weights that solve eq. (9) of Ramshaw and Chang (1996)."""

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.models.base import share_of_others
from scebd_cli.models.friction import FrictionProduct
from scebd_cli.models.scebd import EffectiveBinary


class ImplicitlyWeighted(EffectiveBinary):
    """Solves alpha_i = w_i (w - w_i) numerically, which is exact for three species.

    The species m of largest alpha may need either root of eq. (19), so the unknown is s = (w - w_m) / w_m. The others
    hold the portions v_i of w - w_m, where v_i + s v_i (1 - v_i) = a_i = alpha_i / alpha_m. These sum to one if
    s * sum(v_i (1 - v_i)) = sum(a_i) - 1. That excess, and the runner-up's gap 1 - a_k, vanish near binary and pure
    states, so both are summed from pair terms instead of by subtraction.
    """

    def _shares(self, x: Array, drag: Array, K: FrictionProduct) -> Array:
        if x.shape[1] == 2:  # eq. (9) fixes only w_1 w_2, and any weights are exact
            return share_of_others(x)
        x = np.maximum(x, 1e-100)
        cells, alpha = np.arange(len(x)), x * K.drag(x)
        k, m = np.argsort(alpha, axis=1)[:, -2:].T
        rest = x.copy()
        rest[cells, k] = rest[cells, m] = 0
        with_rest = x * K.times(rest[:, None])[:, 0]
        swap = with_rest[cells, k] > with_rest[cells, m]
        k, m = np.where(swap, m, k), np.where(swap, k, m)
        top, P, Q = alpha[cells, m], with_rest[cells, m], with_rest[cells, k]
        a = alpha / top[:, None]
        gap = np.maximum(1 - a, 0.0)
        gap[cells, k] = (P - Q) / top
        a[cells, m], gap[cells, m] = 0, 1
        excess = (2 * Q + np.sum(with_rest, axis=1, where=rest > 0)) / top
        s = _solve(a.T.copy(), gap.T.copy(), excess)
        w = s[:, None] * _portions(s[:, None], a, gap)[0]
        w[cells, m] = 1
        return share_of_others(w)


def _portions(s: Array, a: Array, gap: Array) -> tuple[Array, Array, Array]:
    """v, 1 - v and the square root in them, each without cancellation."""
    root = np.sqrt((1 - s) ** 2 + 4 * s * gap) + 1e-300
    far = np.abs(1 - s) + root
    return 2 * a / (1 + s + root), np.where(s < 1, 2 * gap / far, far / (2 * np.maximum(s, 1))), root


def _solve(a: Array, gap: Array, excess: Array) -> Array:
    """Newton's method for s, kept inside a shrinking bracket. Species run along the first axis."""
    found = np.empty_like(excess)
    active = np.arange(len(excess))
    low, high = np.zeros_like(excess), np.full_like(excess, len(a))
    s = excess / (np.sum(a * gap, axis=0) + excess / (1 + excess))
    for _ in range(200):
        v, others, root = _portions(s, a, gap)
        product = v * others
        residual = s * product.sum(axis=0) - excess
        low, high = np.where(residual < 0, s, low), np.where(residual < 0, high, s)
        step = residual / np.maximum(np.sum(product / root, axis=0), 1e-300)
        done = (np.abs(step) <= 1e-9 * s * np.minimum(np.abs(1 - s), 1)) | (high - low <= 1e-15 * high)
        s = np.where((s - step >= low) & (s - step <= high), s - step, (low + high) / 2)
        found[active] = s
        if done.all():
            break
        active, s, low, high, excess = (values[~done] for values in (active, s, low, high, excess))
        a, gap = a[:, ~done], gap[:, ~done]
    return found
