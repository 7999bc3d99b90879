"""What a paper's study finds: the quantities by which its claims are judged, each under a short id."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from scebd_cli.errors import listing


@dataclass(frozen=True)
class Estimate:
    """A number with the error of its difference from the printed one.

    `standard_error` is the sampling noise, the paper's and ours together. `uncertainty` is a limit that the paper
    itself states. An entry of a printed table brings its `published` value along.
    """

    computed: float
    published: float | None = None
    standard_error: float = 0.0
    uncertainty: float = 0.0


@dataclass(frozen=True)
class Case:
    """Whether a statement holds at one place in its range, such as {"T": "300 K", "pores": "1 um"}."""

    place: Mapping[str, str]
    holds: bool


@dataclass(frozen=True)
class Cases:
    """A statement, tested at every place in its range.

    Where a count of cases would say little, `found` is what we found, and `instead` what holds in its place.
    """

    cases: tuple[Case, ...]
    found: str = ""
    instead: str = ""

    @property
    def failures(self) -> list[Case]:
        return [case for case in self.cases if not case.holds]

    @property
    def computed(self) -> str:
        return self.found or f"{len(self.cases) - len(self.failures)} of {len(self.cases)}"

    def fails_at(self) -> str:
        """The part of the range in which the failures lie."""
        if not self.failures:
            return ""
        if len(self.failures) == len(self.cases):
            return self.instead or "in every case"
        parts = []
        for axis in self.cases[0].place:
            every = dict.fromkeys(case.place[axis] for case in self.cases)
            failing = {case.place[axis] for case in self.failures}
            if len(failing) < len(every):
                parts.append(f"{axis} {listing([value for value in every if value in failing], 8)}")
        return "; ".join(parts) or "in cases throughout the range"


def cases(tested: Iterable[tuple[Mapping[str, str], object]], found: str = "", instead: str = "") -> Cases:
    """From places, each with whether the statement holds there."""
    return Cases(tuple(Case(place, bool(holds)) for place, holds in tested), found, instead)


Finding = Estimate | Cases | float | str
Findings = dict[str, Finding]
