"""Root finding for many brackets at once."""

from collections.abc import Callable

import numpy as np

from scebd_cli.arrays import Array


def bisect(function: Callable[[Array], Array], low: Array | float, high: Array | float, steps: int = 56) -> Array:
    """Where `function` rises through zero between positive bounds; the nearer bound if it does not."""
    left, right = np.asarray(low), np.asarray(high)
    for _ in range(steps):
        middle = np.sqrt(left * right)
        above = function(middle) > 0
        left, right = np.where(above, left, middle), np.where(above, middle, right)
    return np.asarray(right, dtype=np.float64)
