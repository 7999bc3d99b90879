"""A porous medium, whose properties may vary from cell to cell."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, common_shape, finite, positive, refuse
from scebd_cli.errors import InputError


class Pores(NamedTuple):
    """A medium as the models read it. Along each of its principal axes it is isotropic.

    With V = `axes`, V' knudsen_tortuosity V is the identity and V' tortuosity V is diag(`ratios`). An isotropic medium
    has one axis, which stands for every direction.
    """

    diameter: Array
    porosity: Array
    permeability: Array | None
    axes: Array  # (..., d, d)
    ratios: Array  # (..., d)
    shape: tuple[int, ...]  # of the cells
    dimensions: int | None  # None if isotropic


def _diameter(values: ArrayLike, name: str) -> Array:
    diameter = positive(values, name)
    refuse((diameter < 1e-12) | (diameter > 1e3), diameter, name, "give it in metres, from 1e-12 to 1000")
    return diameter


def _porosity(values: ArrayLike, name: str) -> Array:
    porosity = finite(values, name)
    refuse((porosity <= 0) | (porosity > 1), porosity, name, "it must lie in (0, 1]")
    return porosity


def _tensor(values: ArrayLike, name: str) -> Array:
    tensor = finite(values, name)
    if tensor.shape[-2:] not in ((2, 2), (3, 3)):
        raise InputError(f"{name} has shape {tensor.shape}, but its last two axes must be (2, 2) or (3, 3).")
    size = np.abs(tensor).max(axis=(-1, -2))
    skew = np.asarray(np.abs(tensor - tensor.swapaxes(-1, -2)).max(axis=(-1, -2)))
    refuse(skew > 1e-9 * size, skew, f"the asymmetry of {name}", "it must be symmetric")
    eigenvalues = np.linalg.eigvalsh(tensor)
    lowest, highest = np.asarray(eigenvalues[..., 0]), eigenvalues[..., -1]
    refuse(lowest <= 1e-13 * highest, lowest, f"the lowest eigenvalue of {name}", "it must be positive definite")
    return tensor


_CHECKS: dict[str, Callable[[ArrayLike, str], Array]] = {
    "pore_diameter": _diameter,
    "porosity": _porosity,
    "permeability": positive,
    "tortuosity": positive,
    "knudsen_tortuosity": positive,
    "tortuosity_tensor": _tensor,
    "knudsen_tortuosity_tensor": _tensor,
}
_REQUIRED = ("pore_diameter", "porosity")


def _checked_copies(given: Mapping[str, ArrayLike | None]) -> dict[str, Array]:
    """The properties that have a value."""
    copies = {}
    for name, values in given.items():
        if values is not None:
            copies[name] = _CHECKS[name](values, name).copy()
        elif name in _REQUIRED:
            raise InputError(f"{name} is None, but must be a number or one value per cell.")
    return copies


def _dimensions(given: Mapping[str, Array]) -> int | None:
    sizes = {values.shape[-1] for name, values in given.items() if name.endswith("_tensor")}
    if len(sizes) > 1:
        raise InputError("tortuosity_tensor and knudsen_tortuosity_tensor must have the same size.")
    return sizes.pop() if sizes else None


def _as_matrices(given: Mapping[str, Array], name: str, default: Array) -> Array:
    """A tortuosity, however it was given, as matrices of the size of `default`."""
    scalar, tensor = given.get(name), given.get(f"{name}_tensor")
    if scalar is not None and tensor is not None:
        raise InputError(f"{name} and {name}_tensor are both given. Keep one.")
    if scalar is not None:
        return np.asarray(scalar[..., None, None] * np.eye(default.shape[-1]))
    return default if tensor is None else tensor


def _pores(given: Mapping[str, Array]) -> Pores:
    dimensions = _dimensions(given)
    ordinary = _as_matrices(given, "tortuosity", np.eye(dimensions or 1))
    knudsen = _as_matrices(given, "knudsen_tortuosity", ordinary)
    permeability = given.get("permeability")
    shape = common_shape(
        pore_diameter=given["pore_diameter"].shape,
        porosity=given["porosity"].shape,
        tortuosity=ordinary.shape[:-2],
        knudsen_tortuosity=knudsen.shape[:-2],
        permeability=() if permeability is None else permeability.shape,
    )
    if dimensions:
        whiten = np.linalg.inv(np.linalg.cholesky(knudsen)).swapaxes(-1, -2)
        ratios, rotation = np.linalg.eigh(whiten.swapaxes(-1, -2) @ ordinary @ whiten)
        axes = whiten @ rotation
    else:
        ratios, axes = (ordinary / knudsen)[..., 0], knudsen**-0.5
    return Pores(given["pore_diameter"], given["porosity"], permeability, axes, np.asarray(ratios), shape, dimensions)


class _Property:
    """One of a medium's values, which is checked whenever it is assigned."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, medium: "PorousMedium | None", owner: type) -> Array | None:
        return None if medium is None else medium._read(self._name)

    def __set__(self, medium: "PorousMedium", values: ArrayLike | None) -> None:
        medium._assign(self._name, values)


class PorousMedium:
    """The properties in eqs. (11) and (12) of Descamps and Vignoles (2000), each a number or one value per cell.

    `pore_diameter` is in metres, and is not a radius. `porosity` lies in (0, 1]. Each tortuosity is a scalar, or else
    a symmetric tensor of shape (..., d, d) given by its `_tensor` keyword. The Knudsen tortuosity defaults to the
    ordinary one, and that to 1. `permeability` (m^2) is needed only for viscous flow.

    The medium copies its arguments, and each is an attribute that can be read and assigned. Assigning a tortuosity
    in one form, scalar or tensor, replaces the other form, which then reads as None.

    >>> medium = PorousMedium(200e-9, porosity=0.4, tortuosity=3.0)
    >>> medium.tortuosity = 5.0
    >>> float(medium.knudsen_tortuosity)
    5.0
    """

    __slots__ = ("__weakref__", "_checked", "_given", "_pores")  # so that a misspelt attribute is an error

    pore_diameter = _Property()
    porosity = _Property()
    tortuosity = _Property()
    knudsen_tortuosity = _Property()
    tortuosity_tensor = _Property()
    knudsen_tortuosity_tensor = _Property()
    permeability = _Property()

    def __init__(
        self,
        pore_diameter: ArrayLike,
        porosity: ArrayLike = 1.0,
        tortuosity: ArrayLike | None = None,
        knudsen_tortuosity: ArrayLike | None = None,
        *,
        tortuosity_tensor: ArrayLike | None = None,
        knudsen_tortuosity_tensor: ArrayLike | None = None,
        permeability: ArrayLike | None = None,
    ) -> None:
        given = {
            "pore_diameter": pore_diameter,
            "porosity": porosity,
            "permeability": permeability,
            "tortuosity": tortuosity,
            "tortuosity_tensor": tortuosity_tensor,
            "knudsen_tortuosity": knudsen_tortuosity,
            "knudsen_tortuosity_tensor": knudsen_tortuosity_tensor,
        }
        self._adopt(_checked_copies(given))

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the cells over which the properties vary."""
        return self._pores.shape

    @property
    def dimensions(self) -> int | None:
        """The size of the tensors, or None without any."""
        return self._pores.dimensions

    def pores(self) -> Pores:
        """The medium as the models read it. Arrays that were edited in place are checked again."""
        if not all(np.array_equal(values, self._checked[name]) for name, values in self._given.items()):
            self._adopt(self._given)
        return self._pores

    def _adopt(self, given: dict[str, Array]) -> None:
        """Take these values, or raise and keep the present ones."""
        checked = _checked_copies(given)
        self._pores = _pores(checked)
        self._given, self._checked = given, checked

    def _assign(self, name: str, values: ArrayLike | None) -> None:
        replaced = {name}
        if values is not None:
            scalar_name = name.removesuffix("_tensor")
            replaced = {scalar_name, f"{scalar_name}_tensor"}
        kept = {other: array for other, array in self._given.items() if other not in replaced}
        self._adopt(kept | _checked_copies({name: values}))

    def _read(self, name: str) -> Array | None:
        scalar_name = name.removesuffix("_tensor")
        if scalar_name in self._given or f"{scalar_name}_tensor" in self._given:
            return self._given.get(name)
        # A default is not the medium's own array, so editing it in place must fail instead of being ignored.
        default = None
        if name == "tortuosity":
            default = np.ones(())
        elif name.startswith("knudsen_"):
            default = self._read(name.removeprefix("knudsen_"))
        return None if default is None else np.broadcast_to(default, default.shape)[()]
