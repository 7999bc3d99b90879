"""Solves the equations of `sonine.py` for a chunk of cells: directly, or by conjugate gradients."""

from typing import NamedTuple

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.models.soret.sonine import SonineLayout

_CONVERGED = 1e-24  # the squared error, in the norm that conjugate gradients minimise, over the squared solution
_MOST_STEPS = 200  # ten times what convergence takes; the preconditioner keeps that from growing with N


def times(matrices: Array, vectors: Array) -> Array:
    """A v in each cell, for shapes (cells, rows, columns) and (cells, columns)."""
    return np.asarray((matrices @ vectors[:, :, None])[:, :, 0])


def transposed_times(matrices: Array, vectors: Array) -> Array:
    """A' v in each cell."""
    return np.asarray((vectors[:, None, :] @ matrices)[:, 0])


class System(NamedTuple):
    """The equations at the states of some cells. Vectors of unknowns have the shape (unknowns, cells, kinds)."""

    layout: SonineLayout
    x: Array  # (cells, kinds)
    own: Array  # sum_j x_j U_ij(p, q): (unknowns, unknowns, cells, kinds)
    cross: Array  # the V of `layout.cross`: (cells, terms, kinds, kinds)

    @property
    def right_side(self) -> Array:
        """A new array with each cell's right side."""
        return np.repeat(self.layout.right_side[:, None], len(self.x), axis=1)


def assemble(layout: SonineLayout, own_terms: Array, cross_terms: Array, x: Array) -> System:
    """The equations for the fractions x of the kinds."""
    unknowns = len(layout.right_side)
    own = np.zeros((unknowns, unknowns, *x.shape))
    for term, (p, q) in enumerate(layout.own):
        own[p, q] = own[q, p] = times(own_terms[:, term], x)
    return System(layout, x, own, cross_terms)


def solve_directly(system: System) -> Array:
    """The unknowns, by Gaussian elimination."""
    unknowns, _, cells, kinds = system.own.shape
    matrix = np.zeros((cells, unknowns, kinds, unknowns, kinds))
    for term, (p, q) in enumerate(system.layout.cross):
        matrix[:, p, :, q] = system.cross[:, term] * system.x[:, None]
        if p != q:
            matrix[:, q, :, p] = system.cross[:, term].swapaxes(1, 2) * system.x[:, None]
    own_entries = np.einsum("cpiqi->pqci", matrix)  # a view
    own_entries += system.own
    size = unknowns * kinds
    solution = np.linalg.solve(matrix.reshape(cells, size, size), system.layout.right_side.ravel())
    return np.asarray(solution, dtype=np.float64).reshape(cells, unknowns, kinds).swapaxes(0, 1)


def _times_blocks(blocks: Array, u: Array) -> Array:
    """Each kind's own small matrix times its unknowns."""
    return np.asarray(np.einsum("pqci,qci->pci", blocks, u))


def _left_side(system: System, u: Array) -> Array:
    rows = _times_blocks(system.own, u)
    weighted = system.x * u
    for term, (p, q) in enumerate(system.layout.cross):
        rows[p] += times(system.cross[:, term], weighted[q])
        if p != q:
            rows[q] += transposed_times(system.cross[:, term], weighted[p])
    return rows


def _inverse_own_blocks(system: System) -> Array:
    """The preconditioner: the inverse of the block that couples each kind's unknowns to each other."""
    blocks = system.own.copy()
    for term, (p, q) in enumerate(system.layout.cross):
        with_itself = system.x * np.diagonal(system.cross[:, term], axis1=1, axis2=2)
        blocks[p, q] += with_itself
        if p != q:
            blocks[q, p] += with_itself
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
        """The product in which the equations are symmetric: (cells, 1)."""
        return np.asarray(np.vecdot(system.x * u, v).sum(axis=0)[:, None])

    preconditioner = _inverse_own_blocks(system)
    residual = system.right_side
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


def ratios_over_fractions(force_terms: Array, x: Array, u: Array) -> Array:
    """k_i / x_i: (cells, kinds). The k_i sum to zero for any u, so an unconverged solution conserves mass too."""
    chi = np.zeros_like(x)
    for q in range(force_terms.shape[1]):
        F = force_terms[:, q]
        chi += times(F, x * u[q]) - u[q] * transposed_times(F, x)
    return chi
