"""Which model is good enough: each one's error and cost on the user's states."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from time import perf_counter
from typing import NamedTuple

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.errors import InputError, listing, warn
from scebd_cli.gas.mixture import Mixture
from scebd_cli.gas.profile import Profile
from scebd_cli.models.base import FluxModel
from scebd_cli.models.registry import model_names
from scebd_cli.ranking import ERROR_NOISE, first_largest
from scebd_cli.records import Result, Row, Table
from scebd_cli.studies import values
from scebd_cli.studies.fluxes import profile_table
from scebd_cli.studies.measures import relative_error
from scebd_cli.studies.model_choice import FLUX_MODEL_HELP, FLUX_MODELS, flux_model
from scebd_cli.studies.progress import Progress, silent
from scebd_cli.studies.sampling import random_states
from scebd_cli.studies.settings import Settings, pressure_setting, seed_setting, setting, temperature_setting

FLUX_THAT_MATTERS = 0.01  # of the largest species' flux, both as norms over the states
CLOSE_COSTS = 0.2
_ROUNDS, _SECONDS_PER_ROUND, _MOST_TIMED_VALUES = 5, 0.025, 3_000_000


@dataclass(frozen=True, kw_only=True)
class ComparisonSettings(Settings):
    models: Sequence[str] | None = setting(FLUX_MODELS, None, f"Any of {FLUX_MODEL_HELP}  [default: all]", key="model")
    max_error: float = setting(values.ERROR_LIMIT, "1%", "The error to stay under, as 0.01 or 1%.")
    pressure: float | None = pressure_setting(None, "Where a profile has none. The fluxes do not depend on it.")
    temperature: Sequence[float] | None = temperature_setting(
        None, "Of random states: one, or a range's ends.  [default: 300 2500]", many=True
    )
    states: int = setting(values.whole(1, 1e7), "500", "Number of random states.")
    seed: int = seed_setting()


class States(NamedTuple):
    """The arguments of `mass_fluxes`, one row per state."""

    x: Array
    forces: Array
    T: Array
    p: Array


def profile_states(profile: Profile) -> States:
    """The states along a profile."""
    return States(profile.x, profile.driving_forces, profile.temperature, profile.pressure)


def drawn_states(species: int, count: int, seed: int, temperature: Sequence[float], pressure: float) -> States:
    """Random states, with temperatures uniform between the lowest and highest given."""
    rng = np.random.default_rng([seed, species])
    x, forces = random_states(rng, count, species)
    return States(x, forces, rng.uniform(min(temperature), max(temperature), count), np.full(count, pressure))


def _timed(model: FluxModel, states: States) -> float:
    start = perf_counter()
    model.mass_fluxes(*states)
    return (perf_counter() - start) / len(states.T)


def _timing_batch(model: FluxModel, states: States) -> States:
    """The states, repeated or thinned to fill one round, so that a call's overhead does not pass for a state's cost."""
    batch, count, species = states, 4, states.x.shape[1]
    seconds = _SECONDS_PER_ROUND * max(1, species / 100)
    for _ in range(5):
        rows = np.linspace(0, len(states.T), count, endpoint=False).astype(int)
        batch = States(*(array[rows] for array in states))
        count = int(np.clip(seconds / _timed(model, batch), 4, _MOST_TIMED_VALUES // species))
    return batch


def _costs(models: Mapping[str, FluxModel], states: States) -> dict[str, list[float]]:
    """Each model's seconds per state in every round, fastest first. The models take turns, to share any noise."""
    batches = {name: _timing_batch(model, states) for name, model in models.items()}
    rounds = [{name: _timed(model, batches[name]) for name, model in models.items()} for _ in range(_ROUNDS)]
    return {name: sorted(times[name] for times in rounds) for name in models}


def recommend(rows: Table, max_error: float) -> tuple[str | None, list[str]]:
    """The cheapest model under `max_error`, and the other such models whose cost cannot be told from it."""
    good = sorted((row for row in rows if row["error"] < max_error), key=lambda row: row["seconds_per_state"])
    if not good:
        return None, []
    best, *others = good
    return best["model"], [
        row["model"]
        for row in others
        if row["seconds_per_state"] / best["seconds_per_state"] - 1
        <= max(CLOSE_COSTS, row["timing_spread"], best["timing_spread"])
    ]


def _advice(rows: Table, max_error: float) -> tuple[Row, list[str]]:
    best, rivals = recommend(rows, max_error)
    errors, limit = {row["model"]: row["error"] for row in rows}, f"{100 * max_error:g}%"
    if best is None:
        notes = [f"No model here is under {limit}. Add --model exact, or raise --max-error."]
    else:
        notes = [f"Recommended: {best}, the cheapest model with an error under {limit}."]
    if best and rivals:
        most_accurate = min([best, *rivals], key=errors.__getitem__)
        notes.append(
            f"Its cost is too close to tell apart from {listing(rivals)}; {most_accurate} has the least error."
        )
    return {"recommended": best, "too_close": rivals, "max_error": max_error}, notes


def _comparison(
    mixture: Mixture,
    states: States,
    position: Array | None,
    *,
    model: Sequence[str],
    max_error: float,
    progress: Progress = silent,
) -> Result:
    """Errors, worst species and costs. `position` is None for states that do not lie along a line."""
    models = {name: flux_model(name, mixture, states.T.min(), states.T.max()) for name in ("exact", *model)}
    exact = models["exact"].mass_fluxes(*states)
    sizes = np.linalg.norm(exact, axis=0)
    if not sizes.max() > 0:
        raise InputError(
            "every flux is zero, so there is nothing to compare. Give two species and a changing composition."
        )
    matters = np.flatnonzero(sizes >= FLUX_THAT_MATTERS * sizes.max())
    rows, curves = Table(), Table()
    for name in model:
        progress((len(rows) + 1) / (len(model) + 2))
        fluxes = exact if name == "exact" else models[name].mass_fluxes(*states)
        difference = fluxes - exact
        errors = np.linalg.norm(difference, axis=0)[matters] / sizes[matters]
        worst = matters[first_largest(errors, ERROR_NOISE)]
        at = first_largest(np.abs(difference[:, worst]), ERROR_NOISE * sizes[worst])
        rows.append(
            {
                "model": name,
                "error": relative_error(fluxes, exact),
                "worst_species": mixture.names[worst],
                "worst_species_error": float(errors.max()),
                "worst_position": None if position is None else float(position[at]),
                "worst_temperature": float(states.T[at]),
            }
        )
        for k in range(0, len(exact), 1 + len(exact) // 2000):  # enough points for a figure
            place = {"state": k} if position is None else {"position": float(position[k])}
            pair = {"flux": float(fluxes[k, worst]), "exact": float(exact[k, worst])}
            curves.append({"model": name, "species": mixture.names[worst], **place, **pair})
    for row, times in zip(rows, _costs({name: models[name] for name in model}, states).values(), strict=True):
        row |= {"seconds_per_state": times[0], "timing_spread": times[_ROUNDS // 2] / times[0] - 1}
    summary, notes = _advice(rows, max_error)
    return Result({"models": rows, "worst-species": curves}, summary | {"states": len(exact)}, notes)


def compare_models(
    mixture: Mixture,
    profile: Profile | None = None,
    *,
    models: Sequence[str] | None = None,
    max_error: float = ComparisonSettings.max_error,
    pressure: float | None = None,
    temperature: Sequence[float] | None = None,
    states: int = ComparisonSettings.states,
    seed: int = ComparisonSettings.seed,
    progress: Progress = silent,
) -> Result:
    """Each model's error and cost, on a profile or on random states."""
    if profile is not None and not isinstance(profile, Profile):
        raise InputError(f"profile must be a Profile, not a {type(profile).__name__}. Get one from load_profile.")
    settings = ComparisonSettings(
        models=models or model_names(),
        max_error=max_error,
        pressure=pressure,
        temperature=temperature,
        states=states,
        seed=seed,
    )
    labels, limit = settings.models or (), settings.max_error
    if profile is not None:
        if settings.temperature:
            warn("--temperature is not used: the profile has its own.")
        result = _comparison(mixture, profile_states(profile), profile.position, model=labels, max_error=limit)
        tables = {**result.tables, "profile": profile_table(mixture, profile)}
        record = settings.record() | {"temperature": None, "states": None, "seed": None}
        return Result(tables, result.summary | {"profile": profile.source}, result.notes, record)
    T = settings.temperature or (300.0, 2500.0)
    drawn = drawn_states(len(mixture), settings.states, settings.seed, T, settings.pressure or ATMOSPHERE)
    result = _comparison(mixture, drawn, None, model=labels, max_error=limit, progress=progress)
    notes = [*result.notes, "These are random states. Add --profile to judge on your own."]
    return replace(result, notes=notes, settings=replace(settings, temperature=T).record())
