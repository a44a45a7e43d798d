"""Binds each printed number to our runs in both readings, and says whether the two can be compared."""

from dataclasses import dataclass, field

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import AS_RUN, READINGS, Entrant, Reading
from memetic_replication.config.project import Project
from memetic_replication.config.protocol import Slot
from memetic_replication.config.schema import NO_FLOOR, Paper
from memetic_replication.errors import UserError
from memetic_replication.importers.labels import POOLED
from memetic_replication.plan.bindings import Binding, bind, bind_ablation
from memetic_replication.plan.lineups import Lineup, line_up, problems_of, readings_of
from memetic_replication.printed.entries import Entry, PrintedTable, Subject

HEADLINE_STATISTICS = "mean", "median"


@dataclass(frozen=True)
class BoundNumber:
    entry: Entry
    table: PrintedTable = field(repr=False)
    bindings: dict[Reading, Binding]  # none for a rank or a p-value, which rests on its table's lineup
    ablations: dict[str, Binding]  # the as-run reading without each departure, where the record holds that
    evidence_against: list[str]  # why it cannot be compared with our runs, if it cannot
    is_headline: bool  # a comparable mean or median that no earlier table has

    @property
    def is_comparable(self) -> bool:
        return self.entry.printed is not None and not self.evidence_against

    def floor(self, paper: Paper) -> float:
        own = paper.floor_on(self.entry.function)
        return own if own == NO_FLOOR else max(own, self.table.spec.floor or 0)

    @property
    def algorithm(self) -> str:
        """The key in the config of the algorithm in whose column it stands."""
        return self.entry.entrants[0].algorithm


@dataclass(frozen=True)
class BoundTable:
    printed: PrintedTable
    numbers: list[BoundNumber]
    readings: tuple[Reading, ...]  # both only if one of its algorithms has an as-run reading
    lineup: Lineup | None  # for a table of ranks or p-values: the means that they come from

    def cells(self, reading: Reading) -> list[Cell]:
        if self.lineup:
            return self.lineup.cells(reading)
        return [number.bindings[reading].cell for number in self.numbers]


def means_behind(number: BoundNumber, lineup: Lineup, reading: Reading) -> list[Binding]:
    """Of a rank or a p-value in a table with this lineup."""
    entry = number.entry
    entrants = lineup.entrants if entry.statistic == "rank" else entry.entrants
    problems = [problem for problem in lineup.problems if entry.dimension in (POOLED, problem.dimension)]
    return [lineup.binding(entrant, problem, reading) for entrant in entrants for problem in problems]


def _entrant_on_its_problem(paper: Paper, entry: Entry) -> Entrant:
    """A column may ask for a version of the benchmark that differs on a few functions only. On the others, the
    algorithm's own runs serve.
    """
    entrant = entry.entrants[0]
    if entrant.variant is None:
        return entrant
    variant = paper.all_variants[entrant.variant.key]
    only_picks_the_benchmark = variant.keeps_the_algorithm and variant.sees_bias is None and variant.stop_at is None
    if only_picks_the_benchmark and not variant.covers(entrant.algorithm, entry.problem.function, entry.dimension):
        return entrant.base
    return entrant


def _bind_number(project: Project, name: str, table: PrintedTable, entry: Entry, is_first: bool) -> BoundNumber:
    paper = project.paper(name)
    bindings, ablations = {}, {}
    if not entry.is_derived:
        entrant, place = _entrant_on_its_problem(paper, entry), f"{paper.file}: tables.{table.name}"
        for reading in READINGS:
            bindings[reading] = bind(project, Slot(entrant, entry.problem, reading), place, entry.evaluations)
        for departure in bindings[AS_RUN].cell.departures:
            if ablation := bind_ablation(project, bindings[AS_RUN].cell, departure, entry.evaluations):
                ablations[departure] = ablation
    evidence = [rule.evidence for rule in paper.not_comparable if rule.cells.matches(entry)]
    is_comparable = entry.printed is not None and not evidence
    is_headline = is_first and is_comparable and entry.statistic in HEADLINE_STATISTICS
    return BoundNumber(entry, table, bindings, ablations, evidence, is_headline)


def bind_tables(project: Project, name: str, printed: list[PrintedTable]) -> list[BoundTable]:
    paper, tables = project.paper(name), []
    counted: set[tuple[Subject, str]] = set()
    for table in printed:
        numbers = []
        for entry in table:
            number = _bind_number(project, name, table, entry, (entry.subject, entry.statistic) not in counted)
            if number.is_headline:
                counted.add((entry.subject, entry.statistic))
            numbers.append(number)
        lineup = None
        if table.is_derived:
            lineup = line_up(project, table.entrants, problems_of(paper), f"{paper.file}: tables.{table.name}")
        tables.append(BoundTable(table, numbers, readings_of(project, table.entrants), lineup))
    return tables


def check_marked_numbers(paper: Paper, tables: list[BoundTable]) -> None:
    """A rule that sets numbers apart must find some."""
    groups = {"not_comparable": paper.not_comparable}
    if paper.calibration:
        groups["calibration.also_seen"] = paper.calibration.also_seen
    for key, rules in groups.items():
        for index, rule in enumerate(rules):
            if not any(rule.cells.matches(entry) for table in tables for entry in table.printed):
                raise UserError(f"{paper.file}: {key}.{index}.cells: no printed number matches; correct it")
