"""Which pair of models to use, judged by its worst error over all the equivalence ratios."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from scebd_cli.studies.flame.pairs import REFERENCE, ModelPair

WorstErrors = Mapping[ModelPair, float | None]  # None for a pair that failed to converge at any ratio


class Advice(NamedTuple):
    """A pair, and its largest |error|."""

    pair: ModelPair
    error: float


def _good_enough(
    pairs: Sequence[ModelPair], errors: WorstErrors, max_error: float, operations: Callable[[ModelPair], int]
) -> list[Advice]:
    """The cheapest first, and of equally cheap ones the more accurate. The reference is always among them."""
    judged = [(pair, errors[pair]) for pair in pairs]
    good = [Advice(pair, error) for pair, error in judged if error is not None and error < max_error]
    return sorted(good, key=lambda advice: (operations(advice.pair), round(advice.error, 4)))


def cheapest_pair(errors: WorstErrors, max_error: float, operations: Callable[[ModelPair], int]) -> Advice:
    """The cheapest of the pairs that stays under `max_error`."""
    return _good_enough(list(errors), errors, max_error, operations)[0]


def cheapest_halves(
    errors: WorstErrors,
    max_error: float,
    operations: Callable[[ModelPair], int],
    joint_error: Callable[[ModelPair], float | None],
) -> Advice:
    """The cheapest flux model that is good enough, with the cheapest Soret model that is, alone and together with it.

    Each half is judged beside the reference's other half, so that no pair is advised because two errors cancel.
    """
    with_kinetic = [pair for pair in errors if pair.soret == REFERENCE.soret]
    with_exact = [pair for pair in errors if pair.model == REFERENCE.model]
    best_model = _good_enough(with_kinetic, errors, max_error, operations)[0]
    for candidate in _good_enough(with_exact, errors, max_error, operations):
        pair = ModelPair(best_model.pair.model, candidate.pair.soret)
        error = errors[pair] if pair in errors else joint_error(pair)
        if error is not None and error < max_error:
            return Advice(pair, error)
    return best_model
