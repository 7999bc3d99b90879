"""How a study tells its caller how far it is."""

from collections.abc import Callable

Progress = Callable[[float], None]  # takes the fraction done


def silent(fraction: float) -> None:
    """Ignore progress."""
