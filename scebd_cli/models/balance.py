"""The driving forces in a cell must sum to zero. This removes what remains, and judges whether to say so."""

import numpy as np

from scebd_cli.arrays import Array, finite
from scebd_cli.errors import InputError, warn
from scebd_cli.gas.mixture import weighted_fractions
from scebd_cli.models.batch import Batch
from scebd_cli.models.frames import dot

LARGEST_FORCE = 1e80  # 1/m
NOTABLE_SHARE = 1e-3  # of the norm of a cell's own forces
_ROUND_OFF_SHARE = 3e-14
_SMALLEST_REMAINDER = 1e-8  # 1/m
_FINEST_GRID = 1e-6  # m


def balance_forces(G: Array, x: Array, M: Array, batch: Batch) -> float:
    """Share out the sum of the forces G (cells, directions, N) by mass fraction, in place.

    Returns the largest sum that is notable beside its own cell's forces, or zero. `batch` serves to locate a fault.
    """
    with np.errstate(over="ignore", invalid="ignore"):
        norms = np.sqrt(np.vecdot(G, G))
    if not norms.max() < LARGEST_FORCE:
        finite(batch.forces, "driving force")
        raise InputError("a driving force is above 1e80 per metre. Check for a zero grid spacing.")
    sums = dot(G, np.ones(len(M)))
    remainders = np.abs(sums)
    if not (remainders > _ROUND_OFF_SHARE * norms).any():
        return 0.0
    G -= weighted_fractions(x, M)[:, None] * sums[..., None]
    return float(remainders.max(where=remainders > NOTABLE_SHARE * norms, initial=0.0))


def warn_of_remainder(remainder: float, batch: Batch) -> None:
    """Warn of a notable sum of forces, unless the rounding of the mole fractions explains it."""
    if batch.count > 1 and remainder > _SMALLEST_REMAINDER and remainder > _rounding_noise(batch):
        warn(
            "the driving forces do not sum to zero, so the remainder was shared out by mass fraction. "
            "Check that they are gradients of mole fractions, with every species included."
        )


def _rounding_noise(batch: Batch) -> float:
    """The force (1/m) that differences of these mole fractions may show where the composition is flat.

    Fractions in single precision, or from a file with few digits, betray their rounding by sums that miss 1.
    """
    rounding = float(np.abs(batch.x.sum(axis=-1, dtype=np.float64) - 1).max())
    if np.float32 in (batch.x.dtype, batch.forces.dtype):
        rounding = max(rounding, float(np.finfo(np.float32).eps))
    steepest = max(float(batch.forces.max()), -float(batch.forces.min()))
    return min(rounding / _FINEST_GRID, NOTABLE_SHARE * steepest)
