"""A printed table as entries: one for each number, with what it is a number of."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from memetic_replication.config.identities import Entrant, Problem
from memetic_replication.config.schema import Table
from memetic_replication.importers.labels import POOLED
from memetic_replication.importers.numbers import Printed

DERIVED = "rank", "p_value"  # statistics over all functions, computed from the means


class Subject(NamedTuple):
    """What was summarised, whatever the table and the statistic."""

    algorithm: str
    function: int | None
    dimension: int
    evaluations: int | None


@dataclass(frozen=True)
class Entry:
    """One number of a table."""

    table: str
    identifier: str  # unique within the paper, as in `V/f3/de`
    algorithm: str  # the entrant's name; `first vs second` for a p-value
    function: int | None  # None for a derived statistic
    dimension: int
    evaluations: int | None  # None at the end of the run
    statistic: str
    printed: Printed | None  # None if the number is lost
    entrants: tuple[Entrant, ...] = ()  # two for a p-value, and none in a user's table
    function_label: str = ""  # in a user's table, which may be of any suite

    @property
    def subject(self) -> Subject:
        return Subject(self.algorithm, self.function, self.dimension, self.evaluations)

    @property
    def is_derived(self) -> bool:
        return self.statistic in DERIVED

    @property
    def problem(self) -> Problem:
        if self.function is None:
            raise ValueError(f"{self.identifier} covers all functions")
        return Problem(self.dimension, self.function)

    def describe(self, algorithm_label: str = "") -> str:
        parts = [algorithm_label or self.algorithm]
        if self.function:
            parts.append(self.function_label or f"F{self.function}")
        if self.dimension != POOLED:
            parts.append(f"D = {self.dimension}")
        elif not self.function:
            parts.append("all dimensions")
        if self.evaluations:
            parts.append(f"{self.evaluations:,} evaluations")
        return ", ".join(filter(None, parts))


class PrintedRow(NamedTuple):
    labels: list[str]
    entries: list[Entry]


@dataclass(frozen=True)
class PrintedTable:
    name: str
    spec: Table
    path: Path
    header: list[str]
    rows: list[PrintedRow]
    entrants_by_label: dict[str, Entrant]  # the labels that name one
    left_out: list[str]  # the labels of the file's columns and rows that hold no results

    def __iter__(self) -> Iterator[Entry]:
        return (entry for row in self.rows for entry in row.entries)

    @property
    def title(self) -> str:
        """The name of a table from another work is only our key for it, and is left out."""
        return self.spec.caption if self.spec.source else f"Table {self.name}. {self.spec.caption}"

    @property
    def is_derived(self) -> bool:
        return self.spec.fixed.statistic in DERIVED

    @property
    def entrants(self) -> list[Entrant]:
        return list(dict.fromkeys(entrant for entry in self for entrant in entry.entrants))


class PrintedValues:
    """Looks a printed final result up, in the first table that has it."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._values: dict[tuple[Entrant, Problem, str], float] = {}
        for entry in entries:
            if entry.printed and entry.evaluations is None and not entry.is_derived:
                self._values.setdefault((entry.entrants[0], entry.problem, entry.statistic), entry.printed.value)

    def __call__(self, entrant: Entrant, problem: Problem, statistic: str) -> float | None:
        return self._values.get((entrant, problem, statistic))
