"""The tables and figures that set a user's results beside a paper's."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from memetic_replication.analysis.challenge import Challenge
from memetic_replication.analysis.rivals import PUBLISHED, Rival, rank_sum_test, ranking_with
from memetic_replication.analysis.summary import quartiles
from memetic_replication.config.identities import AS_RUN, Problem
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.report.figures.curves import Curve, Panels, panel_title, quartile_curve
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.figures.rank_diagram import critical_difference_diagram
from memetic_replication.report.formats import TextTable
from memetic_replication.report.legend import (
    algorithm_label,
    comparison_notes,
    fitted_in,
    marked_if_fitted,
    span,
    spoken,
)
from memetic_replication.report.tables.comparisons import error_table, rank_table, wilcoxon_table
from memetic_replication.runs.store import Runs, load_runs


@dataclass(frozen=True)
class Contest:
    plan: PaperPlan
    ours: Challenge
    rivals: list[Rival]
    against: str  # `published`, or a reading

    def _label(self, rival: Rival) -> str:
        algorithm = self.plan.paper.algorithms[rival.name]
        if self.against == PUBLISHED:
            is_renamed = algorithm.own_design and algorithm.aliases  # our label is that of our stand-in
            return f"{algorithm.aliases[0] if is_renamed else algorithm.label} (published)"
        label = marked_if_fitted(algorithm_label(algorithm), fitted_in(rival.cells))
        is_as_run = any(cell.id.reading == AS_RUN for cell in rival.cells)
        return f"{label} (recorded, as run)" if is_as_run else f"{label} (recorded)"

    def _published_conditions(self) -> list[str]:
        """Where the printed numbers come from another problem or budget than the paper's protocol says."""
        cells = [cell for rival in self.rivals for cell in rival.cells]
        departures = {name: departure for cell in cells for name, departure in cell.all_departures.items()}
        conditions = []
        for departure in departures.values():
            if departure.switches or departure.budget:
                conditions.append(f"{departure.text} (Fitted.)" if departure.is_fitted else departure.text)
        conditions += [f"{change.note}." for change in self.plan.paper.exceptions if change.switches]
        return [f"Published conditions: {condition}" for condition in conditions]

    def _notes(self) -> list[str]:
        present = {rival.name for rival in self.rivals}
        absent = ", ".join(entry.label for key, entry in self.plan.paper.algorithms.items() if key not in present)
        if self.against == PUBLISHED:
            notes = self._published_conditions()
            on_the_absent = f"No published {self.ours.statistic} covers these problems for {absent}."
        else:
            counts = span(len(errors) for rival in self.rivals for errors in rival.runs.values())
            cells = [cell for rival in self.rivals for cell in rival.cells]
            notes = comparison_notes(cells, on_runs=f"Runs behind each recorded number: {counts}.")
            on_the_absent = f"Not recorded on all these problems: {absent}."
        return [*notes, on_the_absent] if absent else notes

    def _tests_by_function(self) -> TextTable | None:
        """Of each pair whose sides both have several runs on every problem."""
        problems, floor, columns = self.ours.problems, self.plan.paper.floor, {}
        for own in self.ours.competitors:
            for rival in self.rivals:
                if all(len(side.runs.get(problem, ())) > 1 for side in (own, rival) for problem in problems):
                    tests = [rank_sum_test(own.runs[problem], rival.runs[problem], floor) for problem in problems]
                    columns[f"{own.name} vs {self._label(rival)}"] = tests
        if not columns:
            return None
        rows = [[str(problem.dimension), f"F{problem.function}"] for problem in problems] + [["", "win/tie/loss"]]
        for tests in columns.values():
            signs = Counter(test.sign for test in tests)
            texts = [f"{test.p:.2g} {test.sign}" for test in tests] + [f"{signs['+']}/{signs['=']}/{signs['−']}"]
            for row, text in zip(rows, texts, strict=True):
                row.append(text)
        key = (
            "p-values of two-sided rank-sum tests, uncorrected. At 5%: + yours is lower, − yours is higher, "
            "= no verdict."
        )
        caption = "Your runs against the recorded ones, function by function"
        return TextTable(caption, ["D", "Function", *columns], rows, 2, [key])

    def outputs(self) -> dict[str, TextTable | Plot]:
        """By the end of their files' names."""
        ours, paper = self.ours, self.plan.paper
        ranking = ranking_with(ours, self.rivals, self.against, paper.floor)
        own_names = [competitor.name for competitor in ours.competitors]
        labels = dict(zip(ranking.entrants, [*own_names, *map(self._label, self.rivals)], strict=True))
        algorithms = [*own_names, *(rival.name for rival in self.rivals)]
        caption = f"Your {ours.statistic} errors against {paper.title}, {spoken(self.against)}"
        notes, ranks = [*ours.notes, *self._notes()], list(ranking.ranks())
        outputs = {
            "": error_table(caption, ranking, labels, notes),
            "-ranks": rank_table("Ranks over the functions", ranks, labels, paper.floor, False, []),
            "-tests": wilcoxon_table("Tests over the functions", ranking.tests(len(own_names)), labels, []),
            "-functions": self._tests_by_function(),
            ".svg": critical_difference_diagram(caption, ranks, labels, algorithms, notes),
        }
        return {ending: output for ending, output in outputs.items() if output}

    def convergence_figures(self, own: dict[Problem, Runs]) -> dict[str, Plot]:
        """By file name: one for each dimension. `own` are the runs of the only competitor."""
        paper, project = self.plan.paper, self.plan.project
        panels: dict[int, dict[str, list[Curve]]] = defaultdict(dict)
        for index, (problem, runs) in enumerate(own.items()):
            lines = [(r.name, self._label(r), load_runs(project.record_path(r.cells[index].id))) for r in self.rivals]
            lines.append(("yours", self.ours.competitors[0].name, runs))
            budget, curves = runs.settings.budget, []
            for algorithm, label, stored in lines:
                frame = quartiles(algorithm, stored)
                curves.append(quartile_curve(algorithm, label, frame[frame["evaluations"] <= budget], paper.floor))
            panels[problem.dimension][panel_title(paper, problem.function)] = curves
        return {
            f"convergence-d{dimension}.svg": Plot(
                f"Convergence at D = {dimension}: medians and quartiles.",
                Panels(curves_by_title, paper.floor, "Evaluations", "Best error so far").draw,
            )
            for dimension, curves_by_title in panels.items()
        }
