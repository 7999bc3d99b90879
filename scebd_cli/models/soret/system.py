"""Solves the equations of `sonine.py` for a chunk of cells: directly, or by conjugate gradients.

The cells run along the last axis here, so that each product serves them all in one call. A vector has the shape
(kinds, cells), and the unknowns (unknowns, kinds, cells).
"""

from typing import NamedTuple

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.models.series import weighted_sum
from scebd_cli.models.soret.sonine import SonineLayout

_CONVERGED = 1e-22  # the squared residual, in the preconditioner's norm, over that at the start
_MOST_STEPS = 200  # ten times what convergence takes; the preconditioner keeps that from growing with N


class Term(NamedTuple):
    """A matrix that is a series in temperature. Its products need no array of shape (cells, kinds, kinds)."""

    coefficients: Array  # (series terms, kinds, kinds)
    basis: Array  # (series terms, cells)

    def times(self, v: Array) -> Array:
        """A v in each cell."""
        return np.asarray(np.einsum("tc,tic->ic", self.basis, self.coefficients @ v))

    @property
    def transposed(self) -> "Term":
        """A'."""
        return Term(self.coefficients.swapaxes(1, 2), self.basis)

    def diagonal(self) -> Array:
        """(kinds, cells)."""
        return np.asarray(np.diagonal(self.coefficients, axis1=1, axis2=2).T @ self.basis)

    def matrices(self) -> Array:
        """(cells, kinds, kinds)."""
        return weighted_sum(self.basis.T, self.coefficients)


class System(NamedTuple):
    """The equations at the states of some cells."""

    x: Array  # (kinds, cells)
    own: Array  # sum_j x_j U_ij(p, q): (unknowns, unknowns, kinds, cells)
    cross: dict[tuple[int, int], Term]  # every V(p, q) that is not zero
    force: list[Term]  # F(q)
    right_side: Array  # (unknowns, kinds)


def assemble(layout: SonineLayout, coefficients: Array, basis: Array, x: Array) -> System:
    """The equations, from the series (series terms, terms, kinds, kinds), its basis and the kinds' fractions."""
    own_terms, cross_terms, force_terms = (
        [Term(series, basis) for series in stack.swapaxes(0, 1)] for stack in layout.split(coefficients)
    )
    unknowns = len(layout.right_side)
    own = np.zeros((unknowns, unknowns, *x.shape))
    for (p, q), term in zip(layout.own, own_terms, strict=True):
        own[p, q] = own[q, p] = term.times(x)
    cross = {}
    for (p, q), term in zip(layout.cross, cross_terms, strict=True):
        cross[q, p] = term.transposed
        cross[p, q] = term
    return System(x, own, cross, force_terms, layout.right_side)


def solve_directly(system: System) -> Array:
    """The unknowns, by Gaussian elimination."""
    unknowns, _, kinds, cells = system.own.shape
    matrix = np.zeros((cells, unknowns, kinds, unknowns, kinds))
    for (p, q), term in system.cross.items():
        matrix[:, p, :, q] = term.matrices() * system.x.T[:, None]
    own_entries = np.einsum("cpiqi->pqic", matrix)  # a view
    own_entries += system.own
    size = unknowns * kinds
    solution = np.linalg.solve(matrix.reshape(cells, size, size), system.right_side.ravel())
    return np.asarray(solution, dtype=np.float64).T.reshape(unknowns, kinds, cells)


def _times_blocks(blocks: Array, u: Array) -> Array:
    """Each kind's own small matrix times its unknowns."""
    return np.asarray(np.einsum("pqic,qic->pic", blocks, u))


def _left_side(system: System, u: Array) -> Array:
    rows = _times_blocks(system.own, u)
    weighted = system.x * u
    for (p, q), term in system.cross.items():
        rows[p] += term.times(weighted[q])
    return rows


def _inverse_own_blocks(system: System) -> Array:
    """The preconditioner: the inverse of the block that couples each kind's unknowns to each other."""
    blocks = system.own.copy()
    for (p, q), term in system.cross.items():
        blocks[p, q] += system.x * term.diagonal()
    # Gauss-Jordan elimination in place, for all blocks at once. They are positive definite, so it needs no pivoting.
    for pivot in range(len(blocks)):
        reciprocal = 1 / blocks[pivot, pivot]
        blocks[pivot, pivot] = 1.0
        blocks[pivot] *= reciprocal
        for row in range(len(blocks)):
            if row != pivot:
                factor = blocks[row, pivot].copy()
                blocks[row, pivot] = 0.0
                blocks[row] -= factor * blocks[pivot]
    return blocks


def solve_iteratively(system: System, steps: int | None) -> Array:
    """The unknowns after some steps of conjugate gradients from zero, or at convergence if `steps` is None.

    The method is that of Ern and Giovangigli (1995). Each cell stops by itself, whatever the others do.
    """

    def inner(u: Array, v: Array) -> Array:
        """The product in which the equations are symmetric: (cells,)."""
        return np.asarray(np.einsum("ic,pic,pic->c", system.x, u, v))

    preconditioner = _inverse_own_blocks(system)
    residual = np.repeat(system.right_side[..., None], system.x.shape[1], axis=2)
    solution = np.zeros_like(residual)
    correction = direction = _times_blocks(preconditioner, residual)
    size = inner(residual, correction)
    small_enough = _CONVERGED * size
    active = np.ones_like(size, dtype=bool)
    for _ in range(min(steps or _MOST_STEPS, _MOST_STEPS)):
        response = _left_side(system, direction)
        length = np.divide(size, inner(direction, response), out=np.zeros_like(size), where=active)
        solution += length * direction
        residual -= length * response
        correction = _times_blocks(preconditioner, residual)
        previous_size, size = size, inner(residual, correction)
        active &= size > small_enough
        if not active.any():
            break
        direction = correction + np.divide(size, previous_size, out=np.zeros_like(size), where=active) * direction
    # The inner product cannot see a trace. Once the others have converged, its own block gives its unknowns.
    return np.asarray(solution + np.where(active, 0.0, correction))


def ratios_over_fractions(system: System, u: Array) -> Array:
    """k_i / x_i: (kinds, cells). The k_i sum to zero for any u, so an unconverged solution conserves mass too."""
    chi = np.zeros_like(system.x)
    for q, F in enumerate(system.force):
        chi += F.times(system.x * u[q]) - u[q] * F.transposed.times(system.x)
    return chi
