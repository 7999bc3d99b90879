"""Cuts broadcast arguments into checked chunks of cells, sorted by temperature, without copying them whole."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from scebd_cli.arrays import Array, Indices, common_shape, fractions, per_species, pressures, temperatures
from scebd_cli.errors import InputError
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.models.friction import is_huge
from scebd_cli.models.series import Span, panel, panel_numbers

_SORTED_TOGETHER = 1 << 16  # cells
_MOST_FORCES = 1 << 20  # values in one chunk
_FEW_TEMPERATURES = 32  # fewer evaluations than the tables of a flame's panels would take


class Chunk(NamedTuple):
    """Cells whose temperatures ascend within one span. `x` and `forces` are copies, which may be overwritten."""

    cells: Indices  # flat positions among the states
    rows: Indices  # flat positions in the result: (cells, directions)
    x: Array  # (cells, N)
    T: Array  # (cells,)
    forces: Array  # (cells, directions, N)
    span: Span

    def only(self, chosen: NDArray[np.bool_]) -> "Chunk":
        """The cells that a mask picks."""
        return Chunk(
            self.cells[chosen], self.rows[chosen], self.x[chosen], self.T[chosen], self.forces[chosen], self.span
        )


class _Rows(NamedTuple):
    """Where each cell's values stand, once the leading axes of each array are flattened."""

    x: Indices  # (cells,)
    forces: Indices  # (cells, directions)
    result: Indices  # (cells, directions)


class Batch:
    """States (x, T, p and any further per-cell `shapes`) and the forces on them.

    Axes along which only the forces vary are *directions*: they share their cell's set-up. `shape` is the leading
    shape of the result, and `state_shape` the same with the directions' axes at length 1. T and p are checked at once,
    and x as its cells are taken.
    """

    def __init__(
        self,
        mixture: Mixture,
        x: ArrayLike,
        T: ArrayLike,
        p: ArrayLike,
        forces: ArrayLike | None = None,
        **shapes: tuple[int, ...],
    ) -> None:
        self.mixture = mixture
        self.names = mixture.names
        self.count = len(mixture)
        self.has_forces = forces is not None
        if forces is None:
            forces = np.zeros(self.count)
        self.x = _species_array(x, self.names, "x")
        self.forces = _species_array(forces, self.names, "the array of forces")
        self.T, self.p = temperatures(T), pressures(p)
        shapes = {"x": self.x.shape[:-1], "temperature": self.T.shape, "pressure": self.p.shape, **shapes}
        self.shape = common_shape(**shapes, forces=self.forces.shape[:-1])
        states = common_shape(**shapes)
        self.state_shape = (1,) * (len(self.shape) - len(states)) + states
        if math.prod(self.shape) * self.count > _MOST_FORCES * math.prod(states):
            self.state_shape = self.shape  # too many directions for one chunk, so each becomes a cell
        self.cells = math.prod(self.state_shape)
        self.directions = math.prod(self.shape) // max(self.cells, 1)
        pair_data(mixture).check_range(self.T)

    @property
    def directions_are_last(self) -> bool:
        """Whether each cell's directions follow each other in the result."""
        if self.directions == 1:
            return True
        first_direction = [own == full for own, full in zip(self.state_shape, self.shape, strict=True)].index(False)
        return math.prod(self.state_shape[first_direction:]) == 1

    @property
    def result_rows(self) -> Indices:
        """Each cell's flat positions in the result: (cells, directions)."""
        return self._rows.result

    def per_cell(self, values: ArrayLike, trailing: int = 0) -> Array:
        """A state variable with one leading entry per cell. Its last `trailing` axes are kept."""
        array = np.asarray(values)
        tail = array.shape[array.ndim - trailing :]
        return _broadcast(array, self.state_shape + tail).reshape(-1, *tail)

    def chunks(self, size: int, among: Indices | None = None) -> Iterator[Chunk]:
        """Every cell once, or those `among` the given ones, in chunks of at most `size`."""
        if not self.directions:
            return
        T = self.per_cell(self.T)
        size = max(1, min(size, _MOST_FORCES // (self.directions * self.count)))
        wanted = np.arange(self.cells) if among is None else among
        for start in range(0, len(wanted), _SORTED_TOGETHER):
            block = wanted[start : start + _SORTED_TOGETHER]
            order = block[T[block].argsort()]
            ascending = T[order]
            for run, span in self._runs(ascending):
                for part in _equal_parts(run, size):
                    x, forces, rows = self.take(order[part])
                    yield Chunk(order[part], rows, self._checked(x), ascending[part], forces, span)

    def take(self, cells: Indices) -> tuple[Array, Array, Indices]:
        """Copies of these cells' x, unchecked, and forces, and their rows in the result."""
        x, forces = self._flat
        return _gather(x, self._rows.x[cells]), _gather(forces, self._rows.forces[cells]), self._rows.result[cells]

    @cached_property
    def _flat(self) -> tuple[Array, Array]:
        return self.x.reshape(-1, self.count), self.forces.reshape(-1, self.count)

    @cached_property
    def _rows(self) -> _Rows:
        axes = range(len(self.shape))
        directions_last = sorted(axes, key=lambda axis: self.state_shape[axis] != self.shape[axis])

        def by_cell_and_direction(own: tuple[int, ...]) -> Indices:
            return _row_numbers(own, self.shape).transpose(directions_last).reshape(self.cells, -1)

        return _Rows(
            x=_row_numbers(self.x.shape[:-1], self.state_shape).reshape(-1),
            forces=by_cell_and_direction(self.forces.shape[:-1]),
            result=by_cell_and_direction(self.shape),
        )

    def _runs(self, T: Array) -> Iterator[tuple[range, Span]]:
        """Cut ascending temperatures into runs that share their tables."""
        if T[0] == T[-1]:
            yield range(len(T)), Span(float(T[0]), float(T[0]))
            return
        one_by_one = is_huge(self.mixture) and np.count_nonzero(np.diff(T)) < _FEW_TEMPERATURES
        labels = T if one_by_one else panel_numbers(T)
        starts = (labels[1:] != labels[:-1]).nonzero()[0] + 1
        for first, end in pairwise([0, *starts.tolist(), len(T)]):
            label = float(labels[first])
            yield range(first, end), Span(label, label) if one_by_one else panel(label)

    def _checked(self, x: Array) -> Array:
        try:
            return fractions(x, self.names)
        except InputError:
            fractions(self.x, self.names)  # the same fault, with its index in the caller's array
            raise


def _species_array(values: ArrayLike, species: Sequence[str], name: str) -> NDArray[Any]:
    """Single precision is left as it is, to be converted chunk by chunk."""
    if type(values) is np.ndarray and values.dtype == np.float32 and values.shape[-1:] == (len(species),):
        return values
    return per_species(values, species, name)


def _broadcast(array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    if array.size == math.prod(shape):  # nothing to repeat, and broadcast_to is slow
        return array.reshape(shape)
    return np.broadcast_to(array, shape)


def _row_numbers(own: tuple[int, ...], shape: tuple[int, ...]) -> Indices:
    """For each place in `shape`, the flat position in an array of shape `own` that is broadcast to it."""
    return _broadcast(np.arange(math.prod(own)).reshape(own), shape)


def _equal_parts(run: range, size: int) -> Iterator[slice]:
    """Cut a run into the fewest parts of at most `size`, of about equal length."""
    step = math.ceil(len(run) / math.ceil(len(run) / size))
    for start in run[::step]:
        yield slice(start, min(start + step, run.stop))


def _gather(array: NDArray[Any], rows: Indices) -> Array:
    # take is faster, but would copy the whole of an array that is not contiguous
    picked = array.take(rows, axis=0) if array.flags.c_contiguous else array[rows]
    return np.asarray(picked, dtype=np.float64)
