"""The Monte Carlo study of Ramshaw and Chang (1996): the mean Stefan-Maxwell residual of each model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from scebd_cli.arrays import Array
from scebd_cli.errors import InputError
from scebd_cli.gas.mixture import Mixture, concentration
from scebd_cli.models.registry import model_covering, model_names, registered_name
from scebd_cli.records import Result, Row, Table
from scebd_cli.studies.measures import stefan_maxwell_residuals
from scebd_cli.studies.progress import Progress, silent
from scebd_cli.studies.sampling import random_states

_PAPER_SIZES = (3, 5, 8, 11)
_BINS_PER_DECADE, _SMALLEST = 8, 1e-6  # of the distribution, whose first bin starts at zero. No residual exceeds 2.
_EDGES = [0.0, *(float(f"{_SMALLEST * 10 ** (k / _BINS_PER_DECADE):.6g}") for k in range(7 * _BINS_PER_DECADE))]


@dataclass(frozen=True)
class Published:
    """A paper's mean residuals by (model, N), and the settings to which they apply."""

    mixture: Mixture
    temperature: float
    pressure: float
    realizations: int
    residuals: Mapping[tuple[str, int], float]

    def residual(self, model: str, mixture: Mixture, T: float, p: float) -> float | None:
        """The published value, if there is one for these very settings."""

        def data(gas: Mixture) -> list[tuple[float, ...]]:
            return [(s.molar_mass, s.diameter, s.well_depth, s.r_min or 0) for s in gas.species[: len(mixture)]]

        same = (T, p, mixture.diffusivity, mixture.pairs) == (
            self.temperature,
            self.pressure,
            self.mixture.diffusivity,
            (),
        )
        return self.residuals.get((model, len(mixture))) if same and data(mixture) == data(self.mixture) else None


def default_sizes(count: int) -> list[int]:
    """The paper's mixture sizes that fit, and the whole set."""
    return [*(n for n in _PAPER_SIZES if n < count), count]


def default_models() -> list[str]:
    """Every approximate model."""
    return [name for name in model_names() if name != "exact"]


class _Tally:
    """Running statistics of one model's residuals, in memory that does not grow with their number."""

    def __init__(self, realizations: int) -> None:
        self._checkpoints = np.unique(np.geomspace(min(10, realizations), realizations, 20).round().astype(int))
        self._count, self._sum, self._squares = 0, 0.0, 0.0
        self._bins = np.zeros(len(_EDGES) - 1, dtype=int)
        self.convergence: Table = []

    def add(self, residuals: Array) -> None:
        for count in self._checkpoints[(self._checkpoints > self._count)].tolist():
            if count <= self._count + len(residuals):
                mean = (self._sum + residuals[: count - self._count].sum()) / count
                self.convergence.append({"realizations": count, "residual": float(mean)})
        self._count += len(residuals)
        self._sum += float(residuals.sum())
        self._squares += float(np.square(residuals).sum())
        places = 1 + _BINS_PER_DECADE * np.log10(np.maximum(residuals / _SMALLEST, 0.9))
        self._bins += np.bincount(places.astype(int), minlength=len(self._bins))

    def statistics(self) -> Row:
        mean = self._sum / self._count
        spread = math.sqrt(max(self._squares - self._sum * mean, 0.0) / (self._count - 1))
        return {"residual": mean, "standard_error": spread / math.sqrt(self._count), "standard_deviation": spread}

    def distribution(self) -> Table:
        return [
            {"low": _EDGES[k], "high": _EDGES[k + 1], "share": count / self._count}
            for k, count in enumerate(self._bins.tolist())
            if count
        ]


def residual_study(
    mixture: Mixture,
    *,
    n: Sequence[int],
    model: Sequence[str],
    realizations: int,
    seed: int,
    temperature: float,
    pressure: float,
    published: Published | None = None,
    chunk_size: int | None = None,
    progress: Progress = silent,
) -> Result:
    """The mean of eq. (25) for the first N species, for each N in `n`. Every model sees the same realizations."""
    if len(mixture) < 2:
        raise InputError("the study needs at least two species. Select more.")
    for size in (size for size in n if not 2 <= size <= len(mixture)):
        raise InputError(f"--n is {size}, but must lie from 2 to the number of species, {len(mixture)}.")
    T, p = temperature, pressure
    tables: dict[str, Table] = {"residuals": [], "distribution": [], "convergence": []}
    done = 0
    for size in n:
        gas = mixture.select(mixture.names[:size])
        models = {name: model_covering(name, gas, T, T) for name in model}
        tallies = {name: _Tally(realizations) for name in model}
        resistances = 1 / (concentration(T, p) * gas.binary_diffusivities(T, p))
        np.fill_diagonal(resistances, 0.0)
        rng = np.random.default_rng([seed, size])  # its own stream, whichever other sizes are asked for
        step = chunk_size or max(64, 2**17 // size)
        for start in range(0, realizations, step):
            x, G = random_states(rng, min(step, realizations - start), size)
            for name, tally in tallies.items():
                molar_fluxes = models[name].mass_fluxes(x, G, T, p) / gas.molar_masses
                tally.add(stefan_maxwell_residuals(x, G, molar_fluxes, resistances))
            done += x.size
            progress(done / (sum(n) * realizations))
        for name, tally in tallies.items():
            key: Row = {"n": size, "model": name}
            row: Row = key | tally.statistics() | {"published": None, "deviation": None}
            if published and (value := published.residual(registered_name(name), gas, T, p)) is not None:
                error = row["standard_deviation"] * math.sqrt(1 / realizations + 1 / published.realizations)
                row |= {"published": value, "deviation": (row["residual"] - value) / error}
            tables["residuals"].append(row)
            tables["distribution"] += [key | entry for entry in tally.distribution()]
            tables["convergence"] += [key | entry for entry in tally.convergence]
    return Result(tables, {"realizations": realizations, "seed": seed, "temperature": T, "pressure": p})
