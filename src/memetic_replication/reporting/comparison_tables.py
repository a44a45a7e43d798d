"""Tables that set entrants side by side: errors, average ranks, and pairwise tests."""

from collections.abc import Mapping

import pandas as pd

from memetic_replication.analysis.standings import Standings
from memetic_replication.experiments.cells import AS_RUN
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.formats import TextTable, scientific
from memetic_replication.reporting.legend import comparison_notes, entrant_label, fitted_mark, spoken
from memetic_replication.reporting.plots import Plot
from memetic_replication.reporting.rank_diagram import critical_difference_diagram
from memetic_replication.tables.published import PrintedValues

Labels = Mapping[str, str]  # by entrant


def error_table(caption: str, standings: Standings, labels: Labels, notes: list[str]) -> TextTable:
    pairs = zip(standings.problems, standings.errors, strict=True)
    rows = [[str(dimension), f"F{function}", *map(scientific, errors)] for (dimension, function), errors in pairs]
    return TextTable(caption, ["D", "Function", *labels.values()], rows, 2, notes)


def rank_table(
    caption: str, ranks: pd.DataFrame, labels: Labels, floor: float, formula_one: bool, notes: list[str]
) -> TextTable:
    rows = []
    for dimensions, part in ranks.groupby("dimensions", sort=False):
        rows.append([str(dimensions), "average rank", *(f"{rank:.2f}" for rank in part["rank"])])
        if formula_one:
            rows.append([str(dimensions), "Formula 1 points", *map(str, part["points"])])
    notes = [f"Rank 1 is the lowest error. Errors at or under {floor:g} tie.", *notes]
    return TextTable(caption, ["D", "Score", *labels.values()], rows, 2, notes)


def test_table(caption: str, tests: pd.DataFrame, labels: Labels, notes: list[str]) -> TextTable:
    rows = [
        [
            t.dimensions,
            labels[t.first],
            labels[t.second],
            *map(str, (t.wins, t.ties, t.losses)),
            f"{t.p:.3g}",
            f"{t.p_holm:.3g}",
        ]
        for t in tests.itertuples()
    ]
    header = ["D", "First", "Second", "First wins", "Ties", "First loses", "p", "p (Holm)"]
    method = "Two-sided exact Wilcoxon signed-rank tests over the functions. Holm's correction is within each D."
    return TextTable(caption, header, rows, 3, [method, *notes])


def _described(findings: Findings, name: str, reading: str) -> tuple[str, dict[str, str], list[str]]:
    """The caption, labels and notes of one of the paper's comparisons."""
    project, spec = findings.project, findings.paper.comparisons[name]
    variants_differ = len({entrant.partition("+")[2] for entrant in spec.entrants}) > 1
    cells = {entrant: project.entrant_cells(findings.name, [entrant], spec, reading) for entrant in spec.entrants}
    labels = {
        entrant: entrant_label(project, findings.name, entrant, variants_differ) + fitted_mark(project, own)
        for entrant, own in cells.items()
    }
    two_readings = AS_RUN in project.readings_of(findings.name, spec.entrants)
    notes = comparison_notes(project, [cell for own in cells.values() for cell in own])
    notes += [
        f"{mark} Rests on a fitted setting." for mark in {fitted_mark(project, own) for own in cells.values()} if mark
    ]
    return spec.caption + f", {spoken(reading)}" * two_readings, labels, notes


def _part(findings: Findings, table: str, name: str, reading: str) -> pd.DataFrame:
    frame = findings.frame(table)
    return frame[(frame["comparison"] == name) & (frame["reading"] == reading)]


def errors_of(findings: Findings, name: str, reading: str) -> TextTable:
    spec, standings = findings.paper.comparisons[name], findings.summary.standings(findings.name, name, reading)
    caption, labels, notes = _described(findings, name, reading)
    table, printed = (
        error_table(f"{caption}: {spec.statistic} error", standings, labels, notes),
        PrintedValues(findings.tables),
    )
    for entrant in reversed(spec.entrants) if spec.with_printed else ():
        values = [printed(entrant, f, d, spec.statistic) for d, f in standings.problems]
        if any(value is not None for value in values):
            column = table.labels + spec.entrants.index(entrant)
            table.header.insert(column, f"{findings.paper.algorithms[entrant.partition('+')[0]].label}, published")
            for row, value in zip(table.rows, values, strict=True):
                row.insert(column, scientific(value))
    return table


def ranks_of(findings: Findings, name: str, reading: str) -> TextTable:
    caption, labels, notes = _described(findings, name, reading)
    floor, formula_one = SUITES[findings.paper.suite].floor, findings.paper.comparisons[name].formula_one
    return rank_table(f"{caption}: ranks", _part(findings, "ranks", name, reading), labels, floor, formula_one, notes)


def tests_of(findings: Findings, name: str, reading: str) -> TextTable:
    caption, labels, notes = _described(findings, name, reading)
    return test_table(f"{caption}: tests", _part(findings, "wilcoxon", name, reading), labels, notes)


def diagram_of(findings: Findings, name: str, reading: str) -> Plot:
    caption, labels, notes = _described(findings, name, reading)
    return critical_difference_diagram(caption, _part(findings, "ranks", name, reading), labels, notes)
