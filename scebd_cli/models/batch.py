"""Cuts broadcast arguments into checked chunks of cells, sorted by temperature, without copying them whole."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from scebd_cli.arrays import Array, Indices, common_shape, fractions, per_species, pressures, temperatures
from scebd_cli.errors import InputError
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.models.series import panel_position

_SORTED_TOGETHER = 1 << 16
_MOST_SHARED = 1 << 20  # force values that one cell may hold


def _species_array(values: ArrayLike, species: Sequence[str], name: str) -> NDArray[Any]:
    """Single precision is left as it is, to be converted chunk by chunk."""
    if type(values) is np.ndarray and values.dtype == np.float32 and values.shape[-1:] == (len(species),):
        return values
    return per_species(values, species, name)


def _row_numbers(own: tuple[int, ...], shape: tuple[int, ...]) -> Indices:
    """For each place in `shape`, the flat position in an array of shape `own` that is broadcast to it."""
    return np.broadcast_to(np.arange(math.prod(own)).reshape(own), shape)


class Chunk(NamedTuple):
    """Cells whose temperatures ascend within one panel."""

    cells: Indices  # flat positions among the states
    rows: Indices  # flat positions in the result: (cells, directions)
    x: Array  # (cells, N)
    T: Array  # (cells,)
    forces: Array  # (cells, directions, N)


class Batch:
    """States (x, T, p and any further per-cell shapes) and the forces on them.

    Axes along which only the forces vary are *directions*: they share their cell's set-up.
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
        self.names = mixture.names
        self.count = count = len(mixture)
        self._x = _species_array(x, mixture.names, "x")
        if forces is None:
            forces = np.zeros(count)
        self.forces = _species_array(forces, mixture.names, "the array of forces")
        self.T, self.p = temperatures(T), pressures(p)
        shapes = {"x": self._x.shape[:-1], "temperature": self.T.shape, "pressure": self.p.shape, **shapes}
        self.shape = common_shape(**shapes, forces=self.forces.shape[:-1])
        self.state_shape = np.broadcast_shapes((1,) * len(self.shape), *shapes.values())
        if math.prod(self.shape) * count > _MOST_SHARED * math.prod(self.state_shape):
            self.state_shape = self.shape
        pair_data(mixture).check_range(self.T)

    def per_cell(self, values: ArrayLike, trailing: int = 0) -> Array:
        """A state variable with one leading entry per cell."""
        array = np.asarray(values)
        tail = array.shape[array.ndim - trailing :]
        return np.broadcast_to(array, self.state_shape + tail).reshape(-1, *tail)

    def chunks(self, size: int) -> Iterator[Chunk]:
        """Every cell once, in chunks of at most about `size`."""
        if not math.prod(self.shape):
            return
        T = self.per_cell(self.T)
        axes = np.argsort([own != full for own, full in zip(self.state_shape, self.shape, strict=True)], kind="stable")
        result_rows, force_rows = (
            _row_numbers(own, self.shape).transpose(axes).reshape(len(T), -1)
            for own in (self.shape, self.forces.shape[:-1])
        )
        x_rows = _row_numbers(self._x.shape[:-1], self.state_shape).reshape(-1)
        x, forces = self._x.reshape(-1, self.count), self.forces.reshape(-1, self.count)
        size = max(1, min(size, _MOST_SHARED // (result_rows.shape[1] * self.count)))
        for start in range(0, len(T), _SORTED_TOGETHER):
            order = start + np.argsort(T[start : start + _SORTED_TOGETHER])
            ascending = T[order]
            breaks = np.flatnonzero(np.diff(np.floor(panel_position(ascending)))) + 1
            for first, last in pairwise([0, *breaks.tolist(), len(order)]):
                step = math.ceil((last - first) / math.ceil((last - first) / size))
                for low in range(first, last, step):
                    part = slice(low, min(low + step, last))
                    cells = order[part]
                    G = np.asarray(_gather(forces, force_rows[cells]), dtype=np.float64)
                    yield Chunk(cells, result_rows[cells], self._checked(_gather(x, x_rows[cells])), ascending[part], G)

    def _checked(self, x: Array) -> Array:
        try:
            return fractions(x, self.names)
        except InputError:
            fractions(self._x, self.names)  # the same fault, with its index in the caller's array
            raise


def _gather(array: Array, rows: Indices) -> Array:
    # take is faster, but would copy the whole of an array that is not contiguous
    return array.take(rows, axis=0) if array.flags.c_contiguous else array[rows]
