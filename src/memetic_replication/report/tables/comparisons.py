"""Tables that set entrants side by side: errors, average ranks, and pairwise tests."""

import itertools
import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.rankings import Ranking, RankRow, WilcoxonRow, ranking_of
from memetic_replication.config.identities import AS_RUN
from memetic_replication.config.schema import NO_FLOOR
from memetic_replication.plan import outputs
from memetic_replication.plan.outputs import Output
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.figures.rank_diagram import critical_difference_diagram
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable, p_text, scientific
from memetic_replication.report.legend import spoken
from memetic_replication.report.makers import makes

Labels = Mapping[str, str]  # by the entrant's name in a ranking, and in its order


def error_table(caption: str, ranking: Ranking, labels: Labels, notes: list[str]) -> TextTable:
    """The lowest errors are bold, as they are printed here."""
    rows, shown = [], []
    for problem, errors, floor in zip(ranking.problems, ranking.errors, ranking.floors, strict=True):
        rows.append([str(problem.dimension), f"F{problem.function}", *map(scientific, errors)])
        shown.append([max(float(scientific(error) or "inf"), floor) for error in errors])
    return TextTable(caption, ["D", "Function", *labels.values()], rows, 2, notes).with_the_lowest_in_bold(shown)


def rank_table(
    caption: str, ranks: Iterable[RankRow], labels: Labels, floor: float, formula_one: bool, notes: list[str]
) -> TextTable:
    rows, scores = [], []
    for dimensions, group in itertools.groupby(ranks, lambda row: row.dimensions):
        own = list(group)
        rows.append([dimensions, "average rank", *(f"{row.rank:.2f}" for row in own)])
        scores.append([row.rank for row in own])
        if formula_one:
            rows.append([dimensions, "Formula 1 points", *(str(row.points) for row in own)])
            scores.append([math.nan] * len(own))  # none is bold
    key = f"Rank 1 is the lowest error. Errors at or under {floor:g} tie."
    notes = ["Rank 1 is the lowest value." if floor == NO_FLOOR else key, *notes]
    return TextTable(caption, ["D", "Score", *labels.values()], rows, 2, notes).with_the_lowest_in_bold(scores)


def wilcoxon_table(caption: str, tests: Iterable[WilcoxonRow], labels: Labels, notes: list[str]) -> TextTable:
    rows = []
    for test in tests:
        pair = [test.dimensions, labels[test.first], labels[test.second]]
        rows.append([*pair, str(test.wins), str(test.ties), str(test.losses), p_text(test.p), p_text(test.p_holm)])
    header = ["D", "First", "Second", "First wins", "Ties", "First loses", "p", "p (Holm)"]
    method = "Two-sided exact Wilcoxon signed-rank tests over the functions. Holm's correction is within each D."
    return TextTable(caption, header, rows, 3, [method, *notes])


class _Description(NamedTuple):
    caption: str
    labels: Labels
    notes: list[str]
    background: list[str]


def _describe(findings: Findings, output: Output) -> _Description:
    """A variant that all entrants share is named only in the notes."""
    lineup, reading = findings.plan.comparisons[output.key], output.reading
    variants_differ = len({entrant.variant for entrant in lineup.entrants}) > 1
    labels = {
        entrant.name_in(findings.name): findings.project.label_of(entrant if variants_differ else entrant.base)
        for entrant in lineup.entrants
    }
    notes = Caveats(lineup.cells(reading)).notes_on_a_comparison
    caption = findings.paper.comparisons[output.key].caption
    if AS_RUN in lineup.readings:
        caption += f", {spoken(reading)}"
    return _Description(caption, labels, notes, Caveats(lineup.cells(reading)).background())


def _with_printed_columns(findings: Findings, output: Output, table: TextTable) -> TextTable:
    """Each goes before our column for its entrant."""
    lineup, statistic = findings.plan.comparisons[output.key], findings.paper.comparisons[output.key].statistic
    header, rows, bold = list(table.header), [list(row) for row in table.rows], table.bold
    for index, entrant in reversed(list(enumerate(lineup.entrants))):
        values = [findings.plan.printed_values(entrant, problem, statistic) for problem in lineup.problems]
        if any(value is not None for value in values):
            column = table.labels + index
            header.insert(column, f"{findings.paper.algorithms[entrant.algorithm].label}, published")
            for row, value in zip(rows, values, strict=True):
                row.insert(column, scientific(value))
            bold = frozenset((place, other + 1 if other >= column else other) for place, other in bold)
    return replace(table, header=header, rows=rows, bold=bold)


@makes(outputs.COMPARISON)
def errors_of(findings: Findings, output: Output) -> TextTable:
    spec = findings.paper.comparisons[output.key]
    caption, labels, notes, background = _describe(findings, output)
    ranking = ranking_of(findings.plan, findings.summaries, output.key, output.reading)
    table = error_table(f"{caption}: {spec.statistic} error, with our lowest in bold", ranking, labels, notes)
    if spec.with_printed:
        table = _with_printed_columns(findings, output, table)
    return replace(table, background=background)


def _ranks(findings: Findings, output: Output) -> list[RankRow]:
    return findings.rows(RankRow, comparison=output.key, reading=output.reading)


@makes(outputs.COMPARISON_RANKS)
def ranks_of(findings: Findings, output: Output) -> TextTable:
    caption, labels, notes, background = _describe(findings, output)
    formula_one = findings.paper.comparisons[output.key].formula_one
    floor = max(map(findings.paper.floor_on, findings.paper.functions))
    table = rank_table(f"{caption}: ranks", _ranks(findings, output), labels, floor, formula_one, notes)
    return replace(table, background=background)


@makes(outputs.COMPARISON_TESTS)
def tests_of(findings: Findings, output: Output) -> TextTable:
    caption, labels, notes, background = _describe(findings, output)
    tests = findings.rows(WilcoxonRow, comparison=output.key, reading=output.reading)
    return replace(wilcoxon_table(f"{caption}: tests", tests, labels, notes), background=background)


@makes(outputs.RANK_DIAGRAM)
def diagram_of(findings: Findings, output: Output) -> Plot:
    caption, labels, notes, background = _describe(findings, output)
    entrants = findings.plan.comparisons[output.key].entrants
    colours = [findings.project.paper(entrant.paper).line_of(entrant.algorithm).colour for entrant in entrants]
    diagram = critical_difference_diagram(caption, _ranks(findings, output), labels, colours, notes)
    return replace(diagram, background=background)
