"""Flame speeds that do not depend on the grid, by Richardson's extrapolation.

Upwind differences are of first order, so twice the speed on a halved grid, less that on the grid itself, is of second
order. The same from a grid of twice the spacing is then four times as far off, which tells what error is left.
"""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.studies.flame.diffusion import Diffusion
from scebd_cli.studies.flame.equations import Flame, midpoints
from scebd_cli.studies.flame.first_guess import FirstGuess
from scebd_cli.studies.flame.jacobian import Jacobian, factorised_jacobian
from scebd_cli.studies.flame.newton import continue_to, converge

_TOO_UNCERTAIN = 0.003  # of the reference speed: the grids are then halved once more
_CANTERAS = 1  # the place of Cantera's own grid among the levels


class Speed(NamedTuple):
    """A flame speed in m/s."""

    extrapolated: float
    from_coarser_grids: float
    on_canteras_grid: float

    @classmethod
    def of(cls, speeds: list[float]) -> "Speed":
        """From the speeds on grids that are each half as wide as the one before."""
        coarse, middle, fine = speeds[-3:]
        return cls(2 * fine - middle, 2 * middle - coarse, speeds[_CANTERAS])

    @property
    def uncertainty(self) -> float:
        """The relative error that the grid is estimated to leave."""
        return abs(self.from_coarser_grids / self.extrapolated - 1) / 3

    def error(self, reference: "Speed") -> float:
        """The signed relative difference from another speed."""
        return self.extrapolated / reference.extrapolated - 1

    def error_uncertainty(self, reference: "Speed") -> float:
        """What the grid is estimated to leave in `error`. Most of it cancels between the two speeds."""
        return abs(self.from_coarser_grids / reference.from_coarser_grids - 1 - self.error(reference)) / 3


def _on_grid(flame: Flame, grid: Array) -> Flame:
    """The same problem on another grid that has the anchor among its points."""
    return replace(flame, grid=grid, anchor=int(np.searchsorted(grid, flame.grid[flame.anchor])))


def halved(flame: Flame) -> Flame:
    """With a point added between each two."""
    return _on_grid(flame, np.union1d(flame.grid, midpoints(flame.grid)))


def thinned(flame: Flame) -> Flame:
    """With every other point left out."""
    return _on_grid(flame, np.union1d(flame.grid[flame.anchor % 2 :: 2], flame.grid[[0, -1]]))


def _carried(values: Array, source: Flame, target: Flame) -> Array:
    """Values at the points of one grid, interpolated to those of another."""
    return np.column_stack([np.interp(target.grid, source.grid, column) for column in values.T])


class Level(NamedTuple):
    """A grid, with a state on it."""

    flame: Flame
    state: Array


def _expected_difference(on_coarser_grids: list[Level], flame: Flame) -> Array | float:
    """The difference between two solutions on the next grid. Each halving changes it half as much as the last."""
    known = [_carried(level.state, level.flame, flame) for level in on_coarser_grids[-2:]]
    if len(known) == 2:
        return known[1] + (known[1] - known[0]) / 2
    return known[0] if known else 0.0


@dataclass
class Grids:
    """One flame on three or four grids, the coarsest first. Every law of diffusion starts from the reference.

    `guide` is a cheap law close to the reference. Its Jacobian on each grid serves all laws for as long as it can.
    """

    reference: Diffusion
    guide: Diffusion
    levels: list[Level] = field(default_factory=list)
    _jacobians: dict[int, Jacobian] = field(default_factory=dict)

    @property
    def reference_speed(self) -> Speed:
        """The speed with the reference law."""
        return Speed.of([level.flame.speed(level.state) for level in self.levels])

    @property
    def on_canteras_grid(self) -> Level:
        """The reference solution on the grid that Cantera chose."""
        return self.levels[_CANTERAS]

    def solve_reference(self, guess: FirstGuess, canteras_law: Diffusion) -> bool:
        """Find the reference solution on each grid. False if that fails."""
        coarsest = thinned(guess.flame)
        for flame in (coarsest, guess.flame, halved(guess.flame)):
            source = self.levels[-1] if self.levels else guess
            start = _carried(source.state, source.flame, flame)
            if not self._add_level(flame, start):
                known = converge(flame, canteras_law, _carried(guess.state, guess.flame, flame))
                start_again = None if known is None else continue_to(flame, self.reference, canteras_law, known)
                if start_again is None or not self._add_level(flame, start_again):
                    return False
        if self.reference_speed.uncertainty > _TOO_UNCERTAIN:
            finest = self.levels[-1]
            finer = halved(finest.flame)
            self._add_level(finer, _carried(finest.state, finest.flame, finer))
        return True

    def _add_level(self, flame: Flame, start: Array) -> bool:
        jacobian = factorised_jacobian(flame, start, self.guide)
        state = converge(flame, self.reference, start, jacobian)
        if state is None:
            return False
        self._jacobians[len(self.levels)] = jacobian
        self.levels.append(Level(flame, state))
        return True

    def speed(self, diffusion: Diffusion) -> Speed | None:
        """The speed with another law, or None if it does not converge on every grid."""
        speeds = []
        differences: list[Level] = []  # from the reference, on each grid so far
        for number, (flame, reference) in enumerate(self.levels):
            start = reference + _expected_difference(differences, flame)
            state = converge(flame, diffusion, start, self._jacobians.get(number))
            if state is None:
                state = continue_to(flame, diffusion, self.reference, reference)
            if state is None:
                return None
            speeds.append(flame.speed(state))
            differences.append(Level(flame, state - reference))
        return Speed.of(speeds)

    def forget_jacobians(self) -> None:
        """Free their memory. Any later law makes its own."""
        self._jacobians.clear()
