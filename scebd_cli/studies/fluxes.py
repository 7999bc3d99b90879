"""One model's fluxes along a profile."""

from collections.abc import Sequence
from dataclasses import dataclass

from scebd_cli.arrays import Array
from scebd_cli.gas.mixture import Mixture
from scebd_cli.gas.profile import Profile
from scebd_cli.records import ColumnTable, Result
from scebd_cli.studies.model_choice import FLUX_MODEL, FLUX_MODEL_HELP, flux_model
from scebd_cli.studies.settings import Settings, setting


@dataclass(frozen=True, kw_only=True)
class FluxSettings(Settings):
    model: str = setting(FLUX_MODEL, "exact", f"One of {FLUX_MODEL_HELP}")


def _species_columns(prefix: str, names: Sequence[str], values: Array) -> dict[str, Array]:
    by_species = values.T + 0.0  # adding zero turns -0.0 into 0.0
    return {f"{prefix}_{name}": column for name, column in zip(names, by_species, strict=True)}


def profile_table(mixture: Mixture, profile: Profile) -> ColumnTable:
    """A profile, in a form that `load_profile` reads back."""
    state = {"position": profile.position, "temperature": profile.temperature, "pressure": profile.pressure}
    return ColumnTable(state | _species_columns("X", mixture.names, profile.x))


def profile_fluxes(mixture: Mixture, profile: Profile, settings: FluxSettings) -> Result:
    """The mass fluxes at each point, in kg/(m^2 s)."""
    T = profile.temperature
    model = flux_model(settings.model, mixture, T.min(), T.max())
    fluxes = model.mass_fluxes(profile.x, profile.driving_forces, T, profile.pressure)
    tables = {
        "fluxes": ColumnTable({"position": profile.position} | _species_columns("J", mixture.names, fluxes)),
        "profile": profile_table(mixture, profile),
    }
    summary = {"model": settings.model, "units": "kg/(m2 s)", "frame": "mass-average", "profile": profile.source}
    return Result(tables, summary)
