"""The plain records that pass from the studies to the results folder and on to the report."""

from dataclasses import dataclass, field
from typing import Any

Cell = str | int | float | None
Row = dict[str, Any]
Table = list[Row]


@dataclass(frozen=True)
class Result:
    """Tidy tables, the first of them the main one, with a summary and notes for the reader."""

    tables: dict[str, Table]
    summary: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @property
    def rows(self) -> Table:
        """The main table."""
        return next(iter(self.tables.values()))


@dataclass(frozen=True)
class Run:
    """A result with all that is needed to repeat it. `species` is a species file's content."""

    study: str
    settings: dict[str, Any]
    species: dict[str, Any]
    result: Result
    paper: str | None = None


def column(table: Table, key: str) -> list[Any]:
    """One column's values."""
    return [row[key] for row in table]


def distinct(table: Table, key: str) -> list[Any]:
    """One column's different values, in order of appearance."""
    return list(dict.fromkeys(column(table, key)))


def where(table: Table, **conditions: Any) -> Table:
    """The rows that have the given values."""
    return [row for row in table if all(row[key] == value for key, value in conditions.items())]
