"""The one exception and the one warning that the package raises, and helpers that word them."""

import difflib
import warnings
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the mend."""


class ScebdWarning(UserWarning):
    """Input that was used, but not as given or outside a model's range."""


def warn(message: str) -> None:
    """Issue a `ScebdWarning`."""
    warnings.warn(message, ScebdWarning, stacklevel=3)


def listing(items: Iterable[object], most: int = 12) -> str:
    """Join items with commas, and count those after the first `most`."""
    words = [str(item) for item in items]
    return ", ".join(words[:most]) + (f" and {len(words) - most} more" if len(words) > most else "")


def closest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known word that `word` is most likely a slip for."""
    folded = {name.casefold(): name for name in known}
    match = difflib.get_close_matches(word[:100].casefold(), folded, n=1, cutoff=cutoff)
    return folded[match[0]] if match else None


def unknown(what: str, word: object, known: Collection[str]) -> InputError:
    """The error for a word that is not among `known`, with a suggestion."""
    guess = closest(str(word), known)
    hint = f"Did you mean '{guess}'?" if guess else f"Choose from: {listing(known, 16)}."
    return InputError(f"unknown {what} '{str(word)[:80]}'. {hint}")


def one_of(what: str, word: str, known: Collection[str]) -> str:
    """Return `word` if it is known, and refuse it otherwise."""
    if word not in known:
        raise unknown(what, word, known)
    return word


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put a place, such as a file and line, before any `InputError` raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
