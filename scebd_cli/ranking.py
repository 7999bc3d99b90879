"""The largest value and the order of values, with ties broken by position and never by round-off.

Round-off differs between processors. Values within a billionth of each other, or within `noise`, count as equal, and
the first of them wins.
"""

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Indices

TIE = 1e-9
ERROR_NOISE = 1e-10  # a relative error below this is round-off


def first_largest(values: ArrayLike, noise: float = 0.0) -> int:
    """The flat position of the first value that ties with the largest.

    >>> first_largest([0.1, 0.3, 0.3 + 1e-16])
    1
    """
    flat = np.ravel(values)
    largest = flat.max()
    margin = max(TIE * abs(largest), noise)
    return int(np.argmax(flat >= largest - margin))


def largest_first(values: ArrayLike, noise: float = 0.0) -> Indices:
    """The flat positions in order of falling value.

    >>> largest_first([0.1, 0.3, 0.3 + 1e-16]).tolist()
    [1, 2, 0]
    """
    flat = np.ravel(values)
    order = np.argsort(-flat, kind="stable")
    falling = flat[order]
    margins = np.maximum(TIE * np.abs(falling[:-1]), noise)
    starts_a_tier = falling[:-1] - falling[1:] > margins
    tiers = np.zeros(len(flat), dtype=np.intp)
    tiers[1:] = np.cumsum(starts_a_tier)
    return order[np.lexsort((order, tiers))]
