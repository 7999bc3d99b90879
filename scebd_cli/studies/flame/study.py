"""The flame study: each pair of a flux model and a Soret model in a premixed laminar flame."""

import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from scebd_cli.errors import InputError, ScebdWarning, listing, warn
from scebd_cli.files.mechanisms import PathLike, mechanism_text, solution
from scebd_cli.records import Result, Rows
from scebd_cli.studies import values
from scebd_cli.studies.flame.advice import Advice, cheapest_halves, cheapest_pair
from scebd_cli.studies.flame.case import Case
from scebd_cli.studies.flame.chemistry import Solution, mixture_of
from scebd_cli.studies.flame.first_guess import check_that_it_burns, first_guess
from scebd_cli.studies.flame.fresh_gas import STREAM, FreshGas, fresh_gases
from scebd_cli.studies.flame.pairs import Laws, ModelPair, chosen_pairs
from scebd_cli.studies.fluxes import profile_table
from scebd_cli.studies.model_choice import FLUX_MODEL_HELP, FLUX_MODELS
from scebd_cli.studies.progress import Progress, part_of, silent
from scebd_cli.studies.settings import Settings, pressure_setting, setting, temperature_setting
from scebd_cli.studies.soret_choice import SORET_MODEL_HELP, SORET_MODELS

MECHANISM_FILE = "mechanism.yaml"  # in the run folder
Stream = str | Sequence[str] | Mapping[str, float]

_CONDUCTIVITIES = ("mixture-averaged", "multicomponent")
_TEMPERATURE_MARGIN = 1.15  # around the flames' own range: hydrogen's diffusion makes some overshoot it
_WORK_OF_CANTERA, _WORK_OF_REFERENCE = 10, 5  # for the progress, in units of one pair's


@dataclass(frozen=True, kw_only=True)
class FlameSettings(Settings):
    fuel: Sequence[str] | None = setting(STREAM, None, "A species, or a blend such as CH4:0.8 H2:0.2.")
    oxidizer: Sequence[str] = setting(STREAM, "air", "Likewise. air is O2:1 N2:3.76.")
    phi: Sequence[float] = setting(values.POSITIVE.many(), "1", "Equivalence ratios.")
    temperature: float = temperature_setting("300", "Of the fresh gas, in K or as 25C.")
    pressure: float = pressure_setting()
    models: Sequence[str] | None = setting(FLUX_MODELS, None, f"Any of {FLUX_MODEL_HELP}", key="model")
    soret: Sequence[str] | None = setting(SORET_MODELS, None, f"Any of {SORET_MODEL_HELP}")
    conductivity: str = setting(
        values.choice("conductivity", _CONDUCTIVITIES), "mixture-averaged", "Cantera's model, the same in every row."
    )
    max_error: float = setting(values.ERROR_LIMIT, "1%", "The error in speed to stay under, as 0.01 or 1%.")


def flame_study(
    mechanism: PathLike | Solution,
    *,
    fuel: Stream,
    oxidizer: Stream = "air",
    phi: float | Sequence[float] = FlameSettings.phi,
    temperature: float = FlameSettings.temperature,
    pressure: float = FlameSettings.pressure,
    models: Sequence[str] | None = None,
    soret: Sequence[str] | None = None,
    conductivity: str = FlameSettings.conductivity,
    max_error: float = FlameSettings.max_error,
    thermo: PathLike | None = None,
    transport: PathLike | None = None,
    phase: str | None = None,
    progress: Progress = silent,
) -> Result:
    """Find what each diffusion model does to the speed of a premixed flame, as `scebd flame` does. It needs Cantera.

    `mechanism` is a Cantera YAML file, with its `phase`; a CHEMKIN mechanism, with its `thermo` and `transport` files;
    or a `cantera.Solution`, which is left as it is. `fuel` and `oxidizer` are names, or amounts in moles by name. The
    fresh gas has the equivalence ratios `phi`, a temperature in K and a pressure in Pa.

    There is one row for each phi and each pair of a flux model and a Soret model, with the `flame_speed` in m/s and its
    signed relative `error` against `exact` with `kinetic`. Both are None where a pair has not `converged`. Without
    `models` and `soret`, every model is judged. docs/flame.md describes the method and the other tables.

    >>> result = flame_study("h2o2.yaml", fuel="H2", soret=["none"])  # doctest: +SKIP
    >>> [(row["soret"], round(row["flame_speed"], 2)) for row in result.rows]  # doctest: +SKIP
    [('kinetic', 2.13), ('none', 2.31)]
    """
    settings = FlameSettings(
        fuel=STREAM.read(fuel) if fuel else None,
        oxidizer=STREAM.read(oxidizer),
        phi=phi,  # type: ignore[arg-type]  # the record makes a list of a single value
        temperature=temperature,
        pressure=pressure,
        models=models,
        soret=soret,
        conductivity=conductivity,
        max_error=max_error,
    )
    text = mechanism_text(mechanism, thermo, transport, phase)
    if settings.fuel is None:
        raise InputError("--fuel is missing. Name a species of the mechanism, as in --fuel H2.")
    gas = solution(text, settings.conductivity)
    fresh = fresh_gases(gas, settings.fuel, settings.oxidizer, settings.phi, settings.temperature, settings.pressure)
    pairs = chosen_pairs(settings.models, settings.soret)
    laws = _laws(gas, fresh, pairs)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ScebdWarning)  # a Newton step may leave a model's range, though no flame does
        cases = _solve(gas, fresh, laws, pairs, progress)
        advice = _advice(cases, laws, pairs, settings)
        advised = [case.speed_row(advice.pair) | case.flux_row(advice.pair) for case in cases]

    tables: dict[str, Rows] = {
        "speeds": [case.speed_row(pair) for case in cases for pair in pairs],
        "flames": [case.flame_row() for case in cases],
        "grids": [case.grid_row(pair) for case in cases for pair in pairs],
        "advised": advised,
    }
    tables |= {case.profile_name: profile_table(laws.mixture, case.profile()) for case in cases}
    summary = {
        "recommended": advice.pair.model,
        "recommended_soret": advice.pair.soret,
        "recommended_error": advice.error,
        "max_error": settings.max_error,
        "mechanism": os.path.basename(mechanism) if isinstance(mechanism, str | os.PathLike) else gas.name,
    }
    notes = [
        "The Dufour effect and radiation are left out, as in Cantera's default flame. Every row has Cantera's "
        f"{settings.conductivity} conductivity, so that only the diffusion differs."
    ]
    return Result(tables, summary, notes, settings.record(), {MECHANISM_FILE: text})


def _laws(gas: Solution, fresh: list[FreshGas], pairs: list[ModelPair]) -> Laws:
    """Set up every model, and so refuse whatever can be refused before the first flame is solved."""
    hottest = max(check_that_it_burns(gas, each) for each in fresh)
    coldest = fresh[0].temperature
    mixture = mixture_of(gas)
    if charged := [species.name for species in mixture.species if species.charge]:
        warn(f"charged species are outside the model, and are treated as neutral: {listing(charged)}.")
    mixture.binary_diffusivities([coldest, hottest])  # warns if the collision integrals are extrapolated
    laws = Laws(mixture, coldest / _TEMPERATURE_MARGIN, hottest * _TEMPERATURE_MARGIN)
    for pair in pairs:
        laws.operations(pair)
    return laws


def _solve(gas: Solution, fresh: list[FreshGas], laws: Laws, pairs: list[ModelPair], progress: Progress) -> list[Case]:
    """Cantera's flames come first, so that one which does not burn is found before the work on the others."""
    count = len(fresh)
    work = [_WORK_OF_CANTERA] * count + [_WORK_OF_REFERENCE + len(pairs) + 1] * count
    guesses = []
    for number, each in enumerate(fresh):
        guesses.append(first_guess(gas, each))
        part_of(progress, work, number)(1.0)

    yardstick = laws.yardstick(gas)
    cases: list[Case] = []
    for number, (each, guess) in enumerate(zip(fresh, guesses, strict=True), start=count):
        if cases:
            cases[-1].grids.forget_jacobians()
        case = Case.from_guess(each.phi, guess, laws)
        for done, pair in enumerate(pairs, start=_WORK_OF_REFERENCE + 1):
            case.speed(pair)
            part_of(progress, work, number)(done / work[number])
        if yardstick:
            case.yardstick = case.grids.speed(yardstick)
        cases.append(case)
    progress(1.0)
    return cases


def _worst_error(cases: list[Case], pair: ModelPair) -> float | None:
    worst = 0.0
    for case in cases:
        error = case.error(pair)
        if error is None:
            return None
        worst = max(worst, abs(error))
    return worst


def _advice(cases: list[Case], laws: Laws, pairs: list[ModelPair], settings: FlameSettings) -> Advice:
    errors = {pair: _worst_error(cases, pair) for pair in pairs}
    if settings.models and settings.soret:
        return cheapest_pair(errors, settings.max_error, laws.operations)
    return cheapest_halves(errors, settings.max_error, laws.operations, partial(_worst_error, cases))
