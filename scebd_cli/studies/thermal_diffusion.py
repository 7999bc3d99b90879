"""Thermal diffusion by each scheme or model, against the most complete one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from scebd_cli.errors import listing
from scebd_cli.files.bundled import bundled
from scebd_cli.files.species import load_mixture
from scebd_cli.gas.mixture import Mixture
from scebd_cli.models.base import require_mixture
from scebd_cli.models.soret.binary import DEFAULT_ORDER, HIGHEST_ORDER, Schemes, light_species, scheme_names
from scebd_cli.records import Result, Table
from scebd_cli.studies import values
from scebd_cli.studies.settings import Settings, pressure_setting, setting, temperature_setting

DEFAULT_SPECIES = "helium-potassium"

_NIL = 1e-9  # below this alpha_T is round-off, and has no relative error
_GAPS = "the Lorentz formula diverges without the heavy species, and the implicit scheme needs a power law that solves"


@dataclass(frozen=True, kw_only=True)
class ThermalDiffusionSettings(Settings):
    light_fraction: Sequence[float] = setting(
        values.FRACTION.many(), "0.01 0.05 0.1 0.25", "For two species: the mole fraction of the lighter."
    )
    temperature: Sequence[float] = temperature_setting("500 1000 2000 5000", many=True)
    pressure: float = pressure_setting(help="Thermal diffusion in a dilute gas does not depend on it.")
    order: int = setting(
        values.whole(1, HIGHEST_ORDER), str(DEFAULT_ORDER), "For two species: the order taken as converged."
    )


def _binary_result(mixture: Mixture, settings: ThermalDiffusionSettings) -> Result:
    """alpha_T and its error over temperature and composition. A scheme has no row where it has no value."""
    light, order = light_species(mixture), settings.order
    x = np.empty((len(settings.light_fraction), 2))
    x[:, light] = settings.light_fraction
    x[:, 1 - light] = 1 - x[:, light]
    schemes = Schemes(mixture, x, np.array(settings.temperature)[:, None], order)
    factors = {name: schemes[name] for name in scheme_names(order)}
    rows, convergence = Table(), Table()
    for i, j in np.ndindex(factors["converged"].shape):
        state = {"temperature": settings.temperature[i], "light_fraction": settings.light_fraction[j]}
        converged = float(factors["converged"][i, j])
        for name, alphas in factors.items():
            alpha = float(alphas[i, j])
            if np.isfinite(alpha):
                error = alpha / converged - 1 if abs(converged) > _NIL else None
                rows.append(state | {"scheme": name, "alpha_t": alpha, "error": error})
        last_step = abs(converged - float(factors[f"cc{order - 1}"][i, j])) if order > 1 else None
        convergence.append(state | {"C": float(schemes.C[i, 0]), "alpha_t": converged, "error_estimate": last_step})

    first, second = mixture.names
    sign = (
        f"alpha_T is positive where {first} gathers on the cold side and {second} on the hot: "
        "grad x_1 = -alpha_T x_1 x_2 grad ln T, with species 1 named first."
    )
    notes = [f"Sign: {sign}"]
    with_gaps = [name for name, alphas in factors.items() if np.isnan(alphas).any()]
    if with_gaps:
        notes.append(f"Some states have no value for {listing(with_gaps)}: {_GAPS} eq. (9).")
    summary = {
        "light_species": mixture.names[light],
        "order": order,
        "error_estimate": max(row["error_estimate"] for row in convergence) if order > 1 else None,
        "sign_convention": sign,
    }
    return Result({"factors": rows, "convergence": convergence}, summary, notes)


def thermal_diffusion_study(
    mixture: Mixture | None = None,
    *,
    light_fraction: Sequence[float] = ThermalDiffusionSettings.light_fraction,
    temperature: Sequence[float] = ThermalDiffusionSettings.temperature,
    pressure: float = ThermalDiffusionSettings.pressure,
    order: int = ThermalDiffusionSettings.order,
) -> Result:
    """Compare ways to compute thermal diffusion, as `scebd thermal-diffusion` does.

    For two species, by default helium and potassium, a row holds one scheme's factor alpha_T at one temperature (K)
    and mole fraction of the lighter species, and its error against Chapman and Cowling's at `order`.

    >>> row = thermal_diffusion_study(temperature=[1000], light_fraction=[0.1], order=2).rows[0]
    >>> row["scheme"], round(row["alpha_t"], 3)
    ('cc1', 0.254)
    """
    if mixture is None:
        mixture = load_mixture(bundled("species")[DEFAULT_SPECIES])
    require_mixture(mixture)
    settings = ThermalDiffusionSettings(
        light_fraction=light_fraction, temperature=temperature, pressure=pressure, order=order
    )
    return replace(_binary_result(mixture, settings), settings=settings.record())
