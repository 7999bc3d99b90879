"""A porous medium, whose properties may vary from cell to cell."""

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, common_shape, finite, positive, refuse
from scebd_cli.errors import InputError


def _tensor(values: ArrayLike, name: str) -> Array:
    tensor = finite(values, name)
    if tensor.shape[-2:] not in ((2, 2), (3, 3)):
        raise InputError(f"{name} has shape {tensor.shape}, but its last two axes must be (2, 2) or (3, 3).")
    skew = np.asarray(np.abs(tensor - np.swapaxes(tensor, -1, -2)).max(axis=(-1, -2)))
    refuse(skew > 1e-9 * np.abs(tensor).max(axis=(-1, -2)), skew, f"the asymmetry of {name}", "it must be symmetric")
    eigenvalues = np.linalg.eigvalsh(tensor)
    lowest = np.asarray(eigenvalues[..., 0])
    refuse(
        lowest <= 1e-13 * eigenvalues[..., -1],
        lowest,
        f"the lowest eigenvalue of {name}",
        "it must be positive definite",
    )
    return tensor


class PorousMedium:
    """The properties in eqs. (11) and (12) of Descamps and Vignoles (2000), each a number or one value per cell.

    `pore_diameter` is in metres, and is not a radius. Each tortuosity is a scalar, or else a symmetric tensor of shape
    (..., d, d) given by its `_tensor` keyword. The Knudsen tortuosity defaults to the ordinary one, and that to 1.
    `permeability` (m^2) is needed only for viscous flow.
    """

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
        self.pore_diameter = positive(pore_diameter, "pore_diameter")
        d = self.pore_diameter
        refuse((d < 1e-12) | (d > 1e3), d, "pore_diameter", "give it in metres, from 1e-12 to 1000")
        self.porosity = finite(porosity, "porosity")
        refuse((self.porosity <= 0) | (self.porosity > 1), self.porosity, "porosity", "it must lie in (0, 1]")
        self.permeability = None if permeability is None else positive(permeability, "permeability")

        given: dict[str, Array] = {}
        tensors = set()
        for name, scalar, tensor in (
            ("tortuosity", tortuosity, tortuosity_tensor),
            ("knudsen_tortuosity", knudsen_tortuosity, knudsen_tortuosity_tensor),
        ):
            if scalar is not None and tensor is not None:
                raise InputError(f"{name} and {name}_tensor are both given. Keep one.")
            if tensor is not None:
                given[name] = _tensor(tensor, f"{name}_tensor")
                tensors.add(given[name].shape[-1])
            elif scalar is not None:
                given[name] = positive(scalar, name)[..., None, None]
        if len(tensors) > 1:
            raise InputError("tortuosity_tensor and knudsen_tortuosity_tensor must have the same size.")
        self.dimensions: int | None = tensors.pop() if tensors else None
        identity = np.eye(self.dimensions or 1)
        given = {name: values * identity if values.shape[-1] == 1 else values for name, values in given.items()}
        ordinary = given.get("tortuosity", identity)
        knudsen = given.get("knudsen_tortuosity", ordinary)
        self.shape = common_shape(
            pore_diameter=d.shape,
            porosity=self.porosity.shape,
            tortuosity=ordinary.shape[:-2],
            knudsen_tortuosity=knudsen.shape[:-2],
            permeability=np.shape(0 if permeability is None else permeability),
        )
        # One generalised eigendecomposition: V' knudsen V = I and V' ordinary V = diag(ratios).
        if self.dimensions:
            whiten = np.linalg.inv(np.linalg.cholesky(knudsen)).swapaxes(-1, -2)
            ratios, rotation = np.linalg.eigh(whiten.swapaxes(-1, -2) @ ordinary @ whiten)
            self._ratios, self._axes = np.asarray(ratios), np.asarray(whiten @ rotation)
        else:
            self._ratios, self._axes = (ordinary / knudsen)[..., 0], knudsen**-0.5
