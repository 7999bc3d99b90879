"""How a study tells its caller how far it is."""

from collections.abc import Callable, Sequence

Progress = Callable[[float], None]  # takes the fraction done


def silent(fraction: float) -> None:
    """Ignore progress."""


def part_of(progress: Progress, weights: Sequence[float], number: int) -> Progress:
    """The progress of one among several steps, whose shares of the work are as `weights`."""
    before, total = sum(weights[:number]), sum(weights)
    return lambda fraction: progress((before + fraction * weights[number]) / total)
