"""Finding species by name."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence

from scebd_cli.errors import InputError, closest, listing, unknown


class NameIndex:
    """Matches a name exactly first, then ignoring case where only one name fits (CS and Cs may both exist).

    >>> NameIndex(["AR", "C5H5O(1,3)", "N2"]).select("Ar,C5H5O(1,3)")
    ['AR', 'C5H5O(1,3)']
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = dict.fromkeys(names)
        self._folded: dict[str, list[str]] = defaultdict(list)
        for name in self._exact:
            self._folded[name.casefold()].append(name)

    def spellings(self, name: str) -> list[str]:
        """The known names that equal `name` but for case."""
        return self._folded.get(name.casefold(), [])

    def find(self, name: str, taken: Collection[str] = ()) -> str | None:
        """The known spelling of `name`. Names in `taken` belong to other species, and match only exactly."""
        if name in self._exact:
            return name
        matches = self.spellings(name)
        return matches[0] if len(matches) == 1 and matches[0] not in taken else None

    def require(self, name: str) -> str:
        """The known spelling of `name`, or an error that suggests one."""
        if found := self.find(name):
            return found
        if matches := self.spellings(name):
            raise InputError(f"species '{name}' could be {' or '.join(matches)}. Type it with the exact case.")
        raise unknown("species", name, self._exact)

    def select(self, words: Sequence[str] | str) -> list[str]:
        """Resolve names, which may be comma-separated. A known name that holds a comma stays whole."""
        if isinstance(words, str):
            words = [words]
        wanted = [name for word in words for name in self._split(str(word))]
        missing = [name for name in wanted if self.find(name) is None]
        if len(missing) > 1:
            guesses = [guess for name in missing[:12] if (guess := closest(name, self._exact))]
            hint = f"Did you mean {listing(guesses)}?" if guesses else f"Choose from: {listing(self._exact)}."
            raise InputError(f"unknown species {listing(missing, 200)}. {hint}")
        names = [self.require(name) for name in wanted]
        if not names:
            raise InputError("the selection is empty. Name at least one species.")
        if repeated := repeats(names):
            raise InputError(f"species {listing(repeated)} is selected twice. Name each once.")
        return names

    def _split(self, word: str) -> list[str]:
        """Cut a word at its commas, taking at each step the longest run of parts that is a known name."""
        parts, names = word.split(","), []
        while parts:
            count = min(len(parts), 20)
            while count > 1 and not self.spellings(",".join(parts[:count]).strip()):
                count -= 1
            names.append(",".join(parts[:count]).strip())
            del parts[:count]
        return [name for name in names if name]


def repeats(names: Iterable[str]) -> list[str]:
    """The names that occur more than once."""
    return [name for name, count in Counter(names).items() if count > 1]
