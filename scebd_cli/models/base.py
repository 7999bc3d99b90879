"""The protocol of a flux model, and the checking and batching that all models share."""

from abc import ABC, abstractmethod
from typing import Protocol, Self, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, finite
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.errors import InputError, warn
from scebd_cli.gas.mixture import Mixture, weighted_fractions
from scebd_cli.models.batch import Batch

TRACE = 1e-200
_NEARLY_ALL = 0.999


@runtime_checkable
class FluxModel(Protocol):
    """What `make_model` returns. Species run along the last axis, and all leading axes broadcast."""

    mixture: Mixture

    def mass_fluxes(self, x: ArrayLike, driving_forces: ArrayLike, T: ArrayLike, p: ArrayLike = ATMOSPHERE) -> Array:
        """J_i in kg/(m^2 s), in the mass-average frame, for mole fractions x and forces G_i in 1/m."""

    def diffusion_velocities(
        self, x: ArrayLike, driving_forces: ArrayLike, T: ArrayLike, p: ArrayLike = ATMOSPHERE
    ) -> Array:
        """u_i - u in m/s."""


class BatchedModel(ABC):
    """Base class of the models. A subclass gives `_molar_fluxes` for one chunk of cells."""

    def __init__(self, mixture: Mixture) -> None:
        if not isinstance(mixture, Mixture):
            raise InputError(f"a model needs a Mixture, not a {type(mixture).__name__}. Get one from load_mixture.")
        self.mixture = mixture
        self._chunk_size = max(256, 110_000 // len(mixture))

    @classmethod
    def _covering(cls, mixture: Mixture, low: float, high: float) -> Self:
        """The model with its default options, set up for temperatures from `low` to `high`."""
        return cls(mixture)

    @abstractmethod
    def _molar_fluxes(self, x: Array, G: Array, T: Array) -> Array:
        """c x_i u_i in any frame, in the shape of G, which may be overwritten.

        x is (cells, N) with N >= 2, G is (cells, directions, N) and sums to zero, and T ascends.
        """

    def mass_fluxes(self, x: ArrayLike, driving_forces: ArrayLike, T: ArrayLike, p: ArrayLike = ATMOSPHERE) -> Array:
        """J_i in kg/(m^2 s), in the mass-average frame, for mole fractions x and forces G_i in 1/m.

        The forces should sum to zero. Any remainder is shared out by mass fraction, with a warning if it is large.
        The fluxes of an ideal gas do not depend on p.
        """
        batch = Batch(self.mixture, x, T, p, driving_forces)
        M = self.mixture.molar_masses
        J = np.empty((*batch.shape, len(M)))
        rows, ones = J.reshape(-1, len(M)), np.ones(len(M))
        largest = remainder = 0.0
        for chunk in batch.chunks(self._chunk_size):
            fractions, G = chunk.x, chunk.forces
            with np.errstate(over="ignore", invalid="ignore"):
                squares, total = np.vecdot(G, G), dot(G, ones)
            top = float(squares.max())
            if not top < 1e160:
                finite(batch.forces, "driving force")
                raise InputError("a driving force is above 1e80 per metre. Check for a zero grid spacing.")
            largest = max(largest, top)
            if (total * total > 1e-27 * squares).any():
                remainder = max(remainder, float(np.abs(total).max()))
                G -= weighted_fractions(fractions, M)[:, None] * total[..., None]
            if len(M) == 1:
                rows[chunk.rows] = 0.0
                continue
            nearly_pure = lift_pure_states(fractions)
            rows[chunk.rows] = to_mass_frame(self._molar_fluxes(fractions, G, chunk.T), fractions, M, nearly_pure)
        if remainder > 1e-3 * largest**0.5 and remainder > 1e-8 and len(M) > 1:
            warn(
                "the driving forces do not sum to zero, so the remainder was shared out by mass fraction. "
                "Check that they are gradients of mole fractions, with every species included."
            )
        return J

    def diffusion_velocities(
        self, x: ArrayLike, driving_forces: ArrayLike, T: ArrayLike, p: ArrayLike = ATMOSPHERE
    ) -> Array:
        """u_i - u = J_i / rho_i in m/s. A species that is absent (rho_i below 1e-290) has no velocity, and gets 0."""
        J = self.mass_fluxes(x, driving_forces, T, p)
        partial = self.mixture.density(x, T, p)[..., None] * self.mixture.mass_fractions(x)
        return np.divide(J, partial, out=np.zeros_like(J), where=partial > 1e-290)


def dot(values: Array, weights: Array) -> Array:
    """The weighted sum over the last axis, by one BLAS call whatever the leading shape."""
    return (values.reshape(-1, len(weights)) @ weights).reshape(values.shape[:-1])


def lift_pure_states(x: Array) -> bool:
    """Give pure states, in place, the traces that make their limits regular. True if any state is nearly pure."""
    if x.max() < _NEARLY_ALL:
        return False
    pure = np.flatnonzero(np.count_nonzero(x > TRACE, axis=1) == 1)
    x[pure] = np.maximum(x[pure], TRACE)
    return True


def to_mass_frame(n: Array, x: Array, M: Array, nearly_pure: bool = True) -> Array:
    """Mass fluxes in the mass-average frame from molar fluxes in any frame, which are overwritten."""
    drift = dot(n, M) / (x @ M)[:, None]
    carried = np.dot(drift.reshape(-1, 1), M[None]).reshape(n.shape)  # faster than broadcasting over short rows
    carried *= x[:, None]
    n *= M
    n -= carried
    if nearly_pure or M.max() > 1e4 * M.min():
        # The flux of a species with nearly all the mass is a small difference, so it is taken from the others' sum.
        cells, main = np.nonzero(x * M >= _NEARLY_ALL * (x @ M)[:, None])
        n[cells, :, main] = 0
        n[cells, :, main] = -n[cells].sum(axis=-1)
    return n


def share_of_others(values: Array, factors: Array | None = None) -> Array:
    """1 - w_i / sum(w) for w = values * factors, with every digit kept where one weight is nearly all.

    `values` is (cells, N), and `factors` has one entry per species.
    """
    factors = np.ones(values.shape[1]) if factors is None else factors
    total = values @ factors
    share = np.dot((-1 / total)[:, None], factors[None])  # faster than broadcasting over short rows
    share *= values
    share += 1
    if share.min() < 1 - _NEARLY_ALL:
        cells, main = np.nonzero(share < 1 - _NEARLY_ALL)
        others = values[cells] * factors
        others[np.arange(cells.size), main] = 0
        share[cells, main] = others.sum(axis=1) / total[cells]
    return np.asarray(share)
