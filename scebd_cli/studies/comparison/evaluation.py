"""Runs the flux models on a set of states, and times them."""

from collections.abc import Mapping
from time import process_time
from typing import NamedTuple

import numpy as np

from scebd_cli.arrays import Array, Indices
from scebd_cli.models.base import FluxModel
from scebd_cli.studies.progress import Progress

_ROUNDS, _SECONDS_PER_ROUND, _MOST_TIMED_VALUES = 5, 0.02, 3_000_000


class States(NamedTuple):
    """The arguments of `mass_fluxes`. x and the forces are (sets, states, N); the sets share T and p (states,)."""

    x: Array
    forces: Array
    T: Array
    p: Array

    def only(self, states: slice | Indices) -> "States":
        return States(self.x[:, states], self.forces[:, states], self.T[states], self.p[states])


class Evaluation(NamedTuple):
    """A model's mass fluxes (sets, states, N), and its CPU seconds per state in each of several timings."""

    fluxes: Array
    timings: list[float]


def _timed(model: FluxModel, states: States) -> tuple[Array, float]:
    """The fluxes, and the CPU seconds per state. Quick calls are repeated until a coarse clock has moved."""
    start, calls, seconds = process_time(), 0, 0.0
    while seconds == 0:
        fluxes, calls = model.mass_fluxes(*states), calls + 1
        seconds = process_time() - start
    return fluxes, seconds / (calls * states.x.shape[0] * len(states.T))


def _timing_batch(model: FluxModel, states: States) -> States:
    """The states, repeated or thinned to fill one round, so that a call's overhead does not pass for a state's cost."""
    sets, available, species = states.x.shape
    seconds, most = _SECONDS_PER_ROUND * max(1, species / 100), _MOST_TIMED_VALUES // (sets * species)
    batch, count = states, 2
    for _ in range(4):
        batch = states.only(np.linspace(0, available, count, endpoint=False).astype(int))
        _, per_state = _timed(model, batch)
        count = int(np.clip(seconds / (sets * per_state), 2, most))
    return batch


def evaluate_in_batches(models: Mapping[str, FluxModel], states: States, progress: Progress) -> dict[str, Evaluation]:
    """Each model on all states at once, and then in timed rounds. The models take turns, to share any noise."""
    evaluations, batches = {}, {}
    steps = len(models) + _ROUNDS / 2
    for done, (label, model) in enumerate(models.items(), start=1):
        evaluations[label] = Evaluation(model.mass_fluxes(*states), [])
        batches[label] = _timing_batch(model, states)
        progress(done / steps)
    for done in range(1, _ROUNDS + 1):
        for label, model in models.items():
            evaluations[label].timings.append(_timed(model, batches[label])[1])
        progress((len(models) + done / 2) / steps)
    return evaluations


def evaluate_state_by_state(
    models: Mapping[str, FluxModel], states: States, progress: Progress
) -> dict[str, Evaluation]:
    """For thousands of species, whose friction matrix is kept for one temperature only, and then serves all models."""
    evaluations = {label: Evaluation(np.empty_like(states.forces), []) for label in models}
    for state in range(len(states.T)):
        for label, model in models.items():
            one = slice(state, state + 1)
            evaluations[label].fluxes[:, one], seconds = _timed(model, states.only(one))
            evaluations[label].timings.append(seconds)
        progress((state + 1) / len(states.T))
    return evaluations
