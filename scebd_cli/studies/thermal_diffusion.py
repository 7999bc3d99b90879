"""Each scheme's thermal diffusion factor against the converged one."""

from collections.abc import Sequence

import numpy as np

from scebd_cli.errors import listing
from scebd_cli.gas.mixture import Mixture
from scebd_cli.models.soret.binary import Schemes, light_species, scheme_names
from scebd_cli.records import Result, Table

_NIL = 1e-9  # below this alpha_T is round-off, and has no relative error


def thermal_diffusion_study(
    mixture: Mixture, *, temperature: Sequence[float], light_fraction: Sequence[float], order: int
) -> Result:
    """alpha_T and its error over temperature and composition. A scheme has no row where it has no value."""
    light = light_species(mixture)
    x = np.empty((len(light_fraction), 2))
    x[:, light], x[:, 1 - light] = light_fraction, 1 - np.array(light_fraction)
    schemes = Schemes(mixture, x, np.array(temperature)[:, None], order)
    values = {name: schemes[name] for name in scheme_names(order)}
    rows, convergence = Table(), Table()
    for i, T in enumerate(temperature):
        for j, fraction in enumerate(light_fraction):
            state, best = {"temperature": T, "light_fraction": fraction}, float(values["converged"][i, j])
            for name, alphas in values.items():
                if np.isfinite(alpha := float(alphas[i, j])):
                    error = alpha / best - 1 if abs(best) > _NIL else None
                    rows.append(state | {"scheme": name, "alpha_t": alpha, "error": error})
            change = abs(best - float(values[f"cc{order - 1}"][i, j])) if order > 1 else None
            convergence.append(state | {"C": float(schemes.C[i, 0]), "alpha_t": best, "error_estimate": change})
    first, second = mixture.names
    sign = (
        f"alpha_T is positive where {first} gathers on the cold side and {second} on the hot: "
        "grad x_1 = -alpha_T x_1 x_2 grad ln T, with species 1 named first."
    )
    notes = [f"Sign: {sign}"]
    if gaps := [name for name, alphas in values.items() if np.isnan(alphas).any()]:
        notes.append(
            f"Some states have no value for {listing(gaps)}: the Lorentz formula diverges without the heavy species, "
            "and the implicit scheme needs a power law that solves eq. (9)."
        )
    summary = {
        "light_species": mixture.names[light],
        "order": order,
        "error_estimate": max(row["error_estimate"] for row in convergence) if order > 1 else None,
        "sign_convention": sign,
    }
    return Result({"factors": rows, "convergence": convergence}, summary, notes)
