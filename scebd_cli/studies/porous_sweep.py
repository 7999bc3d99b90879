"""The error of the explicit porous models: section 3.4 of Descamps and Vignoles (2000)."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.constants import AVOGADRO
from scebd_cli.gas.mixture import Mixture, concentration
from scebd_cli.models.porous.medium import PorousMedium
from scebd_cli.models.porous.models import make_porous_model
from scebd_cli.ranking import ERROR_NOISE, first_largest
from scebd_cli.records import Result, Table
from scebd_cli.studies.measures import matrix_errors
from scebd_cli.studies.progress import Progress, silent


def _mean_free_path(mixture: Mixture, x: Array, T: float, p: float) -> float:
    """That of hard spheres with the mixture's mean cross section."""
    sigma = np.array([species.diameter for species in mixture.species])
    area = np.pi * x @ (np.add.outer(sigma, sigma) / 2) ** 2 @ x
    return float(1 / (np.sqrt(2) * AVOGADRO * concentration(T, p) * area))


def porous_study(
    mixture: Mixture,
    *,
    temperature: Sequence[float],
    pore_diameter: Sequence[float],
    pressure: float,
    composition: Array | None = None,
    porosity: float = 1.0,
    tortuosity: float = 1.0,
    knudsen_tortuosity: float | None = None,
    basis: str = "mass",
    knudsen_fit: str = "average",
    reference_temperature: float | None = None,
    progress: Progress = silent,
) -> Result:
    """Each model's Fickian matrix against the dusty-gas one. The composition is equimolar unless given."""
    x = np.full(len(mixture), 1 / len(mixture)) if composition is None else composition
    exact = make_porous_model("dusty-gas", mixture)
    models = {
        name: make_porous_model(name, mixture, reference_temperature=reference_temperature, **options)
        for name, options in (("bifurcation", {"knudsen_fit": knudsen_fit}), ("bifurcation-knudsen", {}))
    }
    states, rows = list(product(temperature, pore_diameter)), Table()
    for done, (T, diameter) in enumerate(states, start=1):
        medium = PorousMedium(diameter, porosity, tortuosity, knudsen_tortuosity)
        reference = exact.fick_matrix(x, T, pressure, medium, basis=basis)
        for name, model in models.items():
            errors = matrix_errors(model.fick_matrix(x, T, pressure, medium, basis=basis), reference)
            rows.append(
                {
                    "temperature": T,
                    "pore_diameter": diameter,
                    "model": name,
                    "mean_error": float(errors.mean()),
                    "max_error": float(errors.max()),
                    "worst_species": mixture.names[first_largest(errors.max(axis=1), ERROR_NOISE)],
                    "knudsen_number": _mean_free_path(mixture, x, T, pressure) / diameter,
                    "basis": basis,
                }
            )
        progress(done / len(states))
    return Result({"errors": rows}, {"basis": basis, "pressure": pressure})
