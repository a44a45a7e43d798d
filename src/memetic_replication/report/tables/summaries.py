"""Tables of our own that are no comparison of final errors: one function here for each `kind` in the config."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd
import scipy

from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.interpretations import InterpretationRow
from memetic_replication.analysis.verdict_rule import MATCHES
from memetic_replication.config.identities import AS_WRITTEN, Entrant, Problem
from memetic_replication.config.protocol import Slot
from memetic_replication.plan import outputs
from memetic_replication.plan.bindings import Binding, bind
from memetic_replication.plan.outputs import Output
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable, scientific
from memetic_replication.report.makers import makes


class _Summary:
    def __init__(self, findings: Findings, key: str) -> None:
        self._findings, self._paper, self._key = findings, findings.paper, key
        self._caption, self._lineup = findings.paper.summaries[key].caption, findings.plan.summaries[key]
        self._labels = [findings.project.label_of(entrant) for entrant in self._lineup.entrants]

    def _by_problem(self, header: list[str], columns_for: Callable[[Problem], list[str]]) -> TextTable:
        rows, cells = [], []
        for problem in self._lineup.problems:
            rows.append([str(problem.dimension), f"F{problem.function}", *columns_for(problem)])
            cells += [self._lineup.binding(entrant, problem).cell for entrant in self._lineup.entrants]
        return TextTable(self._caption, ["D", "Function", *header], rows, 2, Caveats(cells).notes)

    def _final_rows(self, problem: Problem) -> list[pd.DataFrame]:
        """Of each entrant's runs."""
        bindings = [self._lineup.binding(entrant, problem) for entrant in self._lineup.entrants]
        return [self._findings.samples.rows(binding) for binding in bindings]

    def _at(self, entrant: Entrant, problem: Problem, checkpoint: int | None) -> Binding:
        return bind(self._findings.project, Slot(entrant, problem, AS_WRITTEN), self._findings.name, checkpoint)

    def checkpoints(self) -> TextTable:
        points = {f"{point:,}": point for point in self._paper.checkpoints} | {"end": None}

        def medians(problem: Problem) -> list[str]:
            bindings = [self._at(e, problem, point) for e in self._lineup.entrants for point in points.values()]
            return [scientific(np.median(self._findings.samples.papers_runs(binding))) for binding in bindings]

        return self._by_problem([f"{label}, {name}" for label in self._labels for name in points], medians)

    def evaluations(self) -> TextTable:
        def used(problem: Problem) -> list[str]:
            budget = self._lineup.binding(self._lineup.entrants[0], problem).cell.settings.budget
            return [f"{budget:,}", *(f"{runs['used'].mean():,.0f}" for runs in self._final_rows(problem))]

        unit = "Generations" if self._paper.budget.generations else "Budget"
        return self._by_problem([unit, *self._labels], used)

    def success(self) -> TextTable:
        suite = self._paper.suite

        def rates(problem: Problem) -> list[str]:
            accuracy = (
                suite.accuracies[problem.function - 1] if suite.accuracies else self._paper.floor_on(problem.function)
            )
            solved = [runs["error"] <= accuracy for runs in self._final_rows(problem)]
            return [f"{accuracy:g}", *(f"{runs.sum()}/{len(runs)}" for runs in solved)]

        return self._by_problem(["Accuracy", *self._labels], rates)

    def engines(self) -> TextTable:
        def effort(problem: Problem) -> list[str]:
            first, second = self._final_rows(problem)
            with np.errstate(invalid="ignore", divide="ignore"):  # all runs may use the whole budget
                test = scipy.stats.mannwhitneyu(first["used"], second["used"], method="asymptotic")
            medians = [f"{runs['used'].median():,.0f}" for runs in (first, second)]
            return [*medians, f"{test.pvalue:.2g}", str(first["recoveries"].sum() + second["recoveries"].sum())]

        return self._by_problem([*self._labels, "p (Mann-Whitney)", "Failed decompositions"], effort)

    def readings(self) -> TextTable:
        """For each printed number, the lowest error of any interpretation of the paper, and how many match it."""
        rows = []
        for number in self._findings.plan.numbers:
            entry = number.entry
            tried = self._findings.rows(InterpretationRow, summary=self._key, id=entry.identifier)
            if entry.printed is None or not tried:
                continue
            lowest = min(tried, key=lambda row: row.ours)
            rows.append(
                [
                    f"F{entry.function}",
                    self._findings.project.label_of(entry.entrants[0]),
                    entry.statistic,
                    " ".join(lowest.point) or "as configured",
                    scientific(entry.printed.value),
                    scientific(self._findings.verdict(number).ours),
                    scientific(lowest.ours),
                    f"{sum(row.verdict in MATCHES for row in tried)}/{len(tried)}",
                ]
            )
        labels = ["Function", "Algorithm", "Statistic", "Lowest reading"]
        header = [*labels, "Published", "As configured", "Lowest", "Matching"]
        return TextTable(self._caption, header, rows, len(labels), Caveats(self._lineup.cells()).notes)


_KINDS = {
    "checkpoints": _Summary.checkpoints,
    "evaluations": _Summary.evaluations,
    "success": _Summary.success,
    "engines": _Summary.engines,
    "readings": _Summary.readings,
}


@makes(outputs.SUMMARY)
def summary_table(findings: Findings, output: Output) -> TextTable:
    kind = findings.paper.summaries[output.key].kind
    table = _KINDS[kind](_Summary(findings, output.key))
    return replace(table, background=Caveats(findings.plan.summaries[output.key].cells()).background())
