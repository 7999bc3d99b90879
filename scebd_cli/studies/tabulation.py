"""Library results as tidy tables."""

import numpy as np

from scebd_cli.gas.mixture import Mixture
from scebd_cli.gas.profile import Profile
from scebd_cli.models.matrices.coefficients import DiffusionMatrix
from scebd_cli.models.registry import model_covering
from scebd_cli.records import Result, Table
from scebd_cli.studies.comparison import profile_states


def _table(columns: list[str], *values: np.ndarray) -> Table:
    return [dict(zip(columns, row, strict=True)) for row in (np.column_stack(values) + 0.0).tolist()]


def profile_table(mixture: Mixture, profile: Profile) -> Table:
    """A profile, in a form that `load_profile` reads back."""
    columns = ["position", "temperature", "pressure", *(f"X_{name}" for name in mixture.names)]
    return _table(columns, profile.position, profile.temperature, profile.pressure, profile.x)


def flux_result(mixture: Mixture, profile: Profile, model: str) -> Result:
    """One model's mass fluxes along a profile."""
    T = profile.temperature
    fluxes = model_covering(model, mixture, T.min(), T.max()).mass_fluxes(*profile_states(profile))
    rows = _table(["position", *(f"J_{name}" for name in mixture.names)], profile.position, fluxes)
    return Result({"fluxes": rows}, {"model": model, "units": "kg/(m2 s)", "frame": "mass-average"})


def matrix_table(matrix: DiffusionMatrix) -> Table:
    """One state's coefficients, row by row."""
    rows, columns = matrix.rows, matrix.columns
    labels = zip(rows, columns, strict=True) if matrix.packed else ((a, b) for a in rows for b in columns)
    values = (matrix.values.ravel() + 0.0).tolist()
    return [{"row": a, "column": b, "value": value} for (a, b), value in zip(labels, values, strict=True)]


def matrix_result(matrix: DiffusionMatrix) -> Result:
    """One state's coefficients with their conventions."""
    conventions = ("kind", "units", "frame", "eliminated", "packed", "equation")
    return Result({"coefficients": matrix_table(matrix)}, {key: getattr(matrix, key) for key in conventions})
