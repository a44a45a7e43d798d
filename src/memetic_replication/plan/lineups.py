"""A lineup: some entrants on some problems, each bound to its runs. Comparisons, claims and figures all have one."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import AS_WRITTEN, READINGS, Entrant, Problem, Reading
from memetic_replication.config.project import Project
from memetic_replication.config.protocol import Slot
from memetic_replication.config.schema import Paper
from memetic_replication.plan.bindings import Binding, bind


@dataclass(frozen=True)
class Lineup:
    entrants: list[Entrant]
    problems: list[Problem]
    readings: tuple[Reading, ...]  # both only if an entrant has an as-run reading; `bindings` always has both
    bindings: dict[Slot, Binding]  # at the end of the runs

    def binding(self, entrant: Entrant, problem: Problem, reading: Reading = AS_WRITTEN) -> Binding:
        return self.bindings[Slot(entrant, problem, reading)]

    def cells_of(self, entrant: Entrant, reading: Reading = AS_WRITTEN) -> list[Cell]:
        return [self.binding(entrant, problem, reading).cell for problem in self.problems]

    def cells(self, reading: Reading = AS_WRITTEN) -> list[Cell]:
        return [cell for entrant in self.entrants for cell in self.cells_of(entrant, reading)]


def problems_of(
    paper: Paper, dimensions: Sequence[int] | None = None, functions: Sequence[int] | None = None
) -> list[Problem]:
    """By default all of the paper's."""
    pairs = itertools.product(dimensions or paper.dimensions, functions or paper.functions)
    return [Problem(dimension, function) for dimension, function in pairs if paper.suite.has(function, dimension)]


def readings_of(project: Project, entrants: Iterable[Entrant]) -> tuple[Reading, ...]:
    if any(project.paper(entrant.paper).as_run_departures(entrant.algorithm) for entrant in entrants):
        return READINGS
    return (AS_WRITTEN,)


def line_up(project: Project, entrants: list[Entrant], problems: list[Problem], place: str) -> Lineup:
    slots = itertools.starmap(Slot, itertools.product(entrants, problems, READINGS))
    bindings = {slot: bind(project, slot, place) for slot in slots}
    return Lineup(entrants, problems, readings_of(project, entrants), bindings)
