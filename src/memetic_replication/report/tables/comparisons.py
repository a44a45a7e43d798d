"""Tables that set entrants side by side: errors, average ranks, and pairwise tests."""

import itertools
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from memetic_replication.analysis.rankings import Ranking, RankRow, WilcoxonRow, ranking_of
from memetic_replication.config.identities import AS_RUN
from memetic_replication.plan.outputs import Output
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.figures.rank_diagram import critical_difference_diagram
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable, scientific
from memetic_replication.report.legend import (
    FITTED,
    comparison_notes,
    entrant_label,
    fitted_in,
    marked_if_fitted,
    spoken,
)

Labels = Mapping[str, str]  # by the entrant's name in a ranking, and in its order


def error_table(caption: str, ranking: Ranking, labels: Labels, notes: list[str]) -> TextTable:
    rows = [
        [str(problem.dimension), f"F{problem.function}", *map(scientific, errors)]
        for problem, errors in zip(ranking.problems, ranking.errors, strict=True)
    ]
    return TextTable(caption, ["D", "Function", *labels.values()], rows, 2, notes)


def rank_table(
    caption: str, ranks: Iterable[RankRow], labels: Labels, floor: float, formula_one: bool, notes: list[str]
) -> TextTable:
    rows = []
    for dimensions, group in itertools.groupby(ranks, lambda row: row.dimensions):
        scores = list(group)
        rows.append([dimensions, "average rank", *(f"{score.rank:.2f}" for score in scores)])
        if formula_one:
            rows.append([dimensions, "Formula 1 points", *(str(score.points) for score in scores)])
    notes = [f"Rank 1 is the lowest error. Errors at or under {floor:g} tie.", *notes]
    return TextTable(caption, ["D", "Score", *labels.values()], rows, 2, notes)


def wilcoxon_table(caption: str, tests: Iterable[WilcoxonRow], labels: Labels, notes: list[str]) -> TextTable:
    rows = []
    for test in tests:
        pair = [test.dimensions, labels[test.first], labels[test.second]]
        rows.append([*pair, str(test.wins), str(test.ties), str(test.losses), f"{test.p:.3g}", f"{test.p_holm:.3g}"])
    header = ["D", "First", "Second", "First wins", "Ties", "First loses", "p", "p (Holm)"]
    method = "Two-sided exact Wilcoxon signed-rank tests over the functions. Holm's correction is within each D."
    return TextTable(caption, header, rows, 3, [method, *notes])


class _Description(NamedTuple):
    caption: str
    labels: Labels
    notes: list[str]


def _describe(findings: Findings, output: Output) -> _Description:
    """A variant that all entrants share is named only in the notes."""
    lineup, reading = findings.plan.comparisons[output.key], output.reading
    variants_differ = len({entrant.variant for entrant in lineup.entrants}) > 1
    labels = {}
    for entrant in lineup.entrants:
        label = entrant_label(findings.project, entrant if variants_differ else entrant.base)
        fitted = fitted_in(lineup.cells_of(entrant, reading))
        labels[entrant.name_in(findings.name)] = marked_if_fitted(label, fitted)
    notes = comparison_notes(lineup.cells(reading))
    if fitted_in(lineup.cells(reading)):
        notes.append(f"{FITTED} Rests on a fitted setting.")
    caption = findings.paper.comparisons[output.key].caption
    if AS_RUN in lineup.readings:
        caption += f", {spoken(reading)}"
    return _Description(caption, labels, notes)


def _insert_printed_columns(findings: Findings, output: Output, table: TextTable) -> None:
    """Each goes before our column for its entrant."""
    lineup, statistic = findings.plan.comparisons[output.key], findings.paper.comparisons[output.key].statistic
    for index, entrant in reversed(list(enumerate(lineup.entrants))):
        values = [findings.plan.printed_values(entrant, problem, statistic) for problem in lineup.problems]
        if any(value is not None for value in values):
            column = table.labels + index
            table.header.insert(column, f"{findings.paper.algorithms[entrant.algorithm].label}, published")
            for row, value in zip(table.rows, values, strict=True):
                row.insert(column, scientific(value))


def errors_of(findings: Findings, output: Output) -> TextTable:
    spec = findings.paper.comparisons[output.key]
    caption, labels, notes = _describe(findings, output)
    ranking = ranking_of(findings.plan, findings.summaries, output.key, output.reading)
    table = error_table(f"{caption}: {spec.statistic} error", ranking, labels, notes)
    if spec.with_printed:
        _insert_printed_columns(findings, output, table)
    return table


def _ranks(findings: Findings, output: Output) -> list[RankRow]:
    return [row for row in findings.rows(RankRow) if (row.comparison, row.reading) == (output.key, output.reading)]


def ranks_of(findings: Findings, output: Output) -> TextTable:
    caption, labels, notes = _describe(findings, output)
    formula_one = findings.paper.comparisons[output.key].formula_one
    return rank_table(f"{caption}: ranks", _ranks(findings, output), labels, findings.paper.floor, formula_one, notes)


def tests_of(findings: Findings, output: Output) -> TextTable:
    caption, labels, notes = _describe(findings, output)
    tests = [row for row in findings.rows(WilcoxonRow) if (row.comparison, row.reading) == (output.key, output.reading)]
    return wilcoxon_table(f"{caption}: tests", tests, labels, notes)


def diagram_of(findings: Findings, output: Output) -> Plot:
    caption, labels, notes = _describe(findings, output)
    algorithms = [entrant.algorithm for entrant in findings.plan.comparisons[output.key].entrants]
    return critical_difference_diagram(caption, _ranks(findings, output), labels, algorithms, notes)
