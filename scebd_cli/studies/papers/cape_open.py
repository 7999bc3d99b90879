"""Numerical checks of the statements in the CAPE-OPEN discussion on diffusion coefficients."""

from dataclasses import replace

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.gas.mixture import Mixture, concentration
from scebd_cli.models.matrices.coefficients import fick_matrix, infinite_dilution_matrix, maxwell_stefan_matrix
from scebd_cli.models.registry import make_model
from scebd_cli.records import Result
from scebd_cli.studies.claims import Findings
from scebd_cli.studies.measures import relative_error
from scebd_cli.studies.sampling import random_states
from scebd_cli.studies.tabulation import matrix_table


def _limits(gas: Mixture, T: float, p: float) -> Findings:
    """Statements about dilute and binary mixtures."""
    count, dilute = len(gas), infinite_dilution_matrix(gas, T, p).values
    traces = np.diagonal(fick_matrix(gas, np.eye(count)[-1], T, p).values)
    binary, first = gas.select(gas.names[:2]), gas.species[0]
    frames = np.array([fick_matrix(binary, [0.3, 0.7], T, p, frame=frame).values for frame in ("molar", "mass")])
    twins = Mixture([first, replace(first, name=f"{first.name}*")], diffusivity=gas.diffusivity)
    return {
        "Fick from Maxwell-Stefan at infinite dilution": relative_error(traces, dilute[:-1, -1]),
        "binary mass frame from molar frame": relative_error(*frames),
        "asymmetry at infinite dilution": relative_error(dilute.T, dilute),
        "diagonal from a tracer": relative_error(fick_matrix(twins, [0.5, 0.5], T, p).values, dilute[:1, :1]),
    }


def examine(
    gas: Mixture, *, temperature: float, pressure: float, composition: Array, seed: int
) -> tuple[Result, Findings]:
    """Checks at one state, with random gradients."""
    T, p, x, count = temperature, pressure, composition, len(gas)
    c, G = concentration(T, p), random_states(np.random.default_rng(seed), 20, count)[1]
    mass_frame = make_model("exact", gas).mass_fluxes(x, G, T, p) / gas.molar_masses
    J = mass_frame - x * mass_frame.sum(axis=1, keepdims=True)
    D = maxwell_stefan_matrix(gas, T, p).values
    B = np.diag((1 / D) @ x) - x[:, None] / D  # the slides' B with no compound eliminated
    molar, mass = (fick_matrix(gas, x, T, p, frame=frame) for frame in ("molar", "mass"))
    without_first = fick_matrix(gas, x, T, p, eliminate=0).values
    full = fick_matrix(gas, x, T, p, eliminate=None).values
    other = full + np.abs(full).max() * np.eye(count)[:, :1]  # a constant along a row cannot change the fluxes
    singular_values = np.linalg.svd(B, compute_uv=False)
    found = _limits(gas, T, p) | {
        "asymmetry of Maxwell-Stefan": relative_error(D.T, D),
        "Maxwell-Stefan residual in two frames": max(relative_error(-n @ B.T / c, G) for n in (J, mass_frame)),
        "Fick fluxes from exact": relative_error(-c * G[:, :-1] @ molar.values.T, J[:, :-1]),
        "species less Fick rows": count - len(molar.rows),
        "singular values of the full B, least over most": singular_values[-1] / singular_values[0],
        "mass frame from molar frame": relative_error(mass.values, molar.values),
        "change with the eliminated compound": relative_error(without_first[:-1, :-1], molar.values[1:, 1:]),
        "change with the composition": relative_error(fick_matrix(gas, x[::-1], T, p).values, molar.values),
        "N by N fluxes from exact": relative_error(-c * G @ full.T, J),
        "another N by N form's fluxes from exact": relative_error(-c * G @ other.T, J),
    }
    rows = [{"frame": matrix.frame, **row} for matrix in (molar, mass) for row in matrix_table(matrix)]
    return Result({"fick": rows}, {"eliminated": molar.eliminated}), found
