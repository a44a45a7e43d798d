"""Tables of our own that are no comparison of final errors: one function here for each `kind` in the config."""

import itertools
from collections.abc import Callable

import numpy as np
from scipy import stats

from memetic_replication.analysis.comparison import entrant_label
from memetic_replication.analysis.findings import Findings
from memetic_replication.analysis.intervals import summarise
from memetic_replication.analysis.verdicts import MATCHES, judge_runs
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.schema import Summary
from memetic_replication.experiments.store import Runs
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.formats import TextTable, scientific
from memetic_replication.reporting.legend import notes_on

Columns = Callable[[list[Runs]], list[str]]  # from the entrants' runs on one problem


def _by_problem(findings: Findings, name: str, spec: Summary, header: list[str], columns: Columns) -> TextTable:
    paper, results, rows, used = findings.paper, findings.results, [], []
    for dimension, function in itertools.product(
        spec.dimensions or paper.dimensions, spec.functions or paper.functions
    ):
        cells = [results.project.locate(findings.name, entrant, function, dimension) for entrant in spec.entrants]
        rows.append([str(dimension), f"F{function}", *columns([results.runs[c.name].first(paper.runs) for c in cells])])
        used += cells
    return TextTable(name, spec.caption, ["D", "Function", *header], rows, 2, notes_on(results.project, used))


def _labels(findings: Findings, spec: Summary) -> list[str]:
    return [entrant_label(findings.results.project, findings.name, entrant) for entrant in spec.entrants]


def _checkpoints(findings: Findings, name: str, spec: Summary) -> TextTable:
    points = [*findings.paper.checkpoints, None]
    header = [f"{label}, {f'{point:,}' if point else 'end'}" for label in _labels(findings, spec) for point in points]

    def medians(entrants: list[Runs]) -> list[str]:
        return [scientific(np.median(runs.at(point))) for runs in entrants for point in points]

    return _by_problem(findings, name, spec, header, medians)


def _evaluations(findings: Findings, name: str, spec: Summary) -> TextTable:
    def used(entrants: list[Runs]) -> list[str]:
        return [f"{entrants[0].settings.budget:,}", *(f"{runs.evaluations.mean():,.0f}" for runs in entrants)]

    unit = "Generations" if findings.paper.budget.generations else "Budget"
    return _by_problem(findings, name, spec, [unit, *_labels(findings, spec)], used)


def _success(findings: Findings, name: str, spec: Summary) -> TextTable:
    suite = SUITES[findings.paper.suite]

    def rates(entrants: list[Runs]) -> list[str]:
        accuracy = suite.accuracies[entrants[0].settings.function - 1] if suite.accuracies else suite.floor
        return [f"{accuracy:g}", *(f"{(runs.at() <= accuracy).sum()}/{len(runs)}" for runs in entrants)]

    return _by_problem(findings, name, spec, ["Accuracy", *_labels(findings, spec)], rates)


def _engines(findings: Findings, name: str, spec: Summary) -> TextTable:
    def effort(entrants: list[Runs]) -> list[str]:
        first, last = entrants[0].evaluations, entrants[-1].evaluations
        p = stats.mannwhitneyu(first, last, alternative="two-sided", method="asymptotic").pvalue
        medians = [f"{np.median(runs.evaluations):,.0f}" for runs in entrants]
        return [*medians, f"{p:.2g}", str(sum(runs.recoveries.sum() for runs in entrants))]

    header = [*_labels(findings, spec), "p (Mann-Whitney)", "Failed decompositions"]
    return _by_problem(findings, name, spec, header, effort)


def _readings(findings: Findings, name: str, spec: Summary) -> TextTable:
    """For each printed number, the lowest error of any reading and how many readings match it."""
    project, count, floor = findings.results.project, findings.paper.runs, SUITES[findings.paper.suite].floor
    readings: dict[tuple[str, int | None, int], list[Cell]] = {}
    for cell in project.cells_of(findings.name):
        if not cell.variant or cell.entrant.partition("_")[0] in spec.entrants:
            readings.setdefault((cell.algorithm, cell.settings.function, cell.settings.dimension), []).append(cell)
    rows = []
    for verdict in findings.verdicts.values():
        entry = verdict.entry
        if entry.printed and (cells := readings.get(entry.subject[:3])):
            errors = {c.variant or "as configured": findings.results.runs[c.name].at(entry.evaluations) for c in cells}
            values = {variant: float(summarise(own[:count], entry.statistic)) for variant, own in errors.items()}
            matches = sum(
                judge_runs(entry.printed, own, entry.statistic, count, floor) in MATCHES for own in errors.values()
            )
            lowest, label = (
                min(values, key=values.__getitem__),
                entrant_label(project, findings.name, entry.algorithm),
            )
            numbers = map(scientific, (entry.printed.value, verdict.ours, values[lowest]))
            rows.append(
                [
                    f"F{entry.function}",
                    label,
                    entry.statistic,
                    lowest.replace("_", " "),
                    *numbers,
                    f"{matches}/{len(cells)}",
                ]
            )
    header = [
        "Function",
        "Algorithm",
        "Statistic",
        "Lowest reading",
        "Published",
        "As configured",
        "Lowest",
        "Matching",
    ]
    return TextTable(name, spec.caption, header, rows, 4, notes_on(project, itertools.chain(*readings.values())))


_KINDS = {
    "checkpoints": _checkpoints,
    "evaluations": _evaluations,
    "success": _success,
    "engines": _engines,
    "readings": _readings,
}


def summary_table(findings: Findings, name: str) -> TextTable:
    spec = findings.paper.summaries[name]
    return _KINDS[spec.kind](findings, name, spec)
