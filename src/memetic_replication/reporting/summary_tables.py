"""Tables of our own that are no comparison of final errors: one function here for each `kind` in the config."""

import itertools
from collections.abc import Callable

import numpy as np
import pandas as pd
import scipy

from memetic_replication.analysis.intervals import summarise
from memetic_replication.analysis.verdicts import MATCHES, judge_runs
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.schema import Summary
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.formats import TextTable, scientific
from memetic_replication.reporting.legend import entrant_label, notes_on


def _by_problem(
    findings: Findings, spec: Summary, header: list[str], columns: Callable[[list[Cell]], list[str]]
) -> TextTable:
    """`columns` gets the entrants' cells on one problem."""
    rows, used = [], []
    for dimension, function in findings.paper.problems(spec):
        cells = [findings.project.locate(findings.name, entrant, function, dimension) for entrant in spec.entrants]
        rows.append([str(dimension), f"F{function}", *columns(cells)])
        used += cells
    return TextTable(spec.caption, ["D", "Function", *header], rows, 2, notes_on(findings.project, used))


def _runs(findings: Findings, cell: Cell) -> pd.DataFrame:
    return findings.samples.final_rows(cell).head(findings.paper.runs)


def _errors(findings: Findings, cell: Cell, evaluations: int | None) -> np.ndarray:
    s = cell.settings
    return findings.samples.of(cell.paper, cell.entrant, s.function, s.dimension, evaluations=evaluations).errors


def _labels(findings: Findings, spec: Summary) -> list[str]:
    return [entrant_label(findings.project, findings.name, entrant) for entrant in spec.entrants]


def _checkpoints(findings: Findings, spec: Summary) -> TextTable:
    points, count = [*findings.paper.checkpoints, None], findings.paper.runs
    header = [f"{label}, {f'{point:,}' if point else 'end'}" for label in _labels(findings, spec) for point in points]

    def medians(cells: list[Cell]) -> list[str]:
        return [scientific(np.median(_errors(findings, cell, point)[:count])) for cell in cells for point in points]

    return _by_problem(findings, spec, header, medians)


def _evaluations(findings: Findings, spec: Summary) -> TextTable:
    def used(cells: list[Cell]) -> list[str]:
        return [f"{cells[0].settings.budget:,}", *(f"{_runs(findings, cell)['used'].mean():,.0f}" for cell in cells)]

    unit = "Generations" if findings.paper.budget.generations else "Budget"
    return _by_problem(findings, spec, [unit, *_labels(findings, spec)], used)


def _success(findings: Findings, spec: Summary) -> TextTable:
    suite = SUITES[findings.paper.suite]

    def rates(cells: list[Cell]) -> list[str]:
        accuracy = suite.accuracies[cells[0].settings.function - 1] if suite.accuracies else suite.floor
        solved = [_runs(findings, cell)["error"] <= accuracy for cell in cells]
        return [f"{accuracy:g}", *(f"{runs.sum()}/{len(runs)}" for runs in solved)]

    return _by_problem(findings, spec, ["Accuracy", *_labels(findings, spec)], rates)


def _engines(findings: Findings, spec: Summary) -> TextTable:
    def effort(cells: list[Cell]) -> list[str]:
        entrants = [_runs(findings, cell) for cell in cells]
        first, last = entrants[0]["used"], entrants[-1]["used"]
        with np.errstate(invalid="ignore", divide="ignore"):  # all runs may use the whole budget
            p = scipy.stats.mannwhitneyu(first, last, alternative="two-sided", method="asymptotic").pvalue
        medians = [f"{runs['used'].median():,.0f}" for runs in entrants]
        return [*medians, f"{p:.2g}", str(sum(runs["recoveries"].sum() for runs in entrants))]

    return _by_problem(findings, spec, [*_labels(findings, spec), "p (Mann-Whitney)", "Failed decompositions"], effort)


def _readings(findings: Findings, spec: Summary) -> TextTable:
    """For each printed number, the lowest error of any way of reading the paper, and how many of them match it."""
    project, count, floor = findings.project, findings.paper.runs, SUITES[findings.paper.suite].floor
    readings: dict[tuple[str, int | None, int], list[Cell]] = {}
    for cell in project.cells_of(findings.name):
        if cell.entrant == cell.algorithm or cell.entrant.partition("_")[0] in spec.entrants:
            readings.setdefault((cell.algorithm, cell.settings.function, cell.settings.dimension), []).append(cell)
    rows = []
    for entry in itertools.chain(*findings.tables):
        if entry.printed and (cells := readings.get(entry.subject[:3])):
            errors = {cell.variant or "as configured": _errors(findings, cell, entry.evaluations) for cell in cells}
            values = {variant: float(summarise(own[:count], entry.statistic)) for variant, own in errors.items()}
            verdicts = [judge_runs(entry.printed, own, entry.statistic, count, floor) for own in errors.values()]
            lowest, label = min(values, key=values.__getitem__), entrant_label(project, findings.name, entry.algorithm)
            numbers = map(scientific, (entry.printed.value, findings.verdicts[entry.identifier].ours, values[lowest]))
            matching = f"{sum(verdict in MATCHES for verdict in verdicts)}/{len(cells)}"
            rows.append([f"F{entry.function}", label, entry.statistic, lowest.replace("_", " "), *numbers, matching])
    labels = ["Function", "Algorithm", "Statistic", "Lowest reading"]
    header = [*labels, "Published", "As configured", "Lowest", "Matching"]
    return TextTable(spec.caption, header, rows, len(labels), notes_on(project, itertools.chain(*readings.values())))


_KINDS = {
    "checkpoints": _checkpoints,
    "evaluations": _evaluations,
    "success": _success,
    "engines": _engines,
    "readings": _readings,
}


def summary_table(findings: Findings, name: str) -> TextTable:
    spec = findings.paper.summaries[name]
    return _KINDS[spec.kind](findings, spec)
