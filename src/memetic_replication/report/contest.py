"""The tables and figures that set a user's results beside a paper's."""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from memetic_replication.analysis.challenge import Challenge
from memetic_replication.analysis.rivals import PUBLISHED, Rival
from memetic_replication.analysis.summary import quartiles
from memetic_replication.config.identities import AS_RUN, Problem
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.report.figures.curves import Curve, Panels, panel_title, quartile_curve
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.formats import TextTable
from memetic_replication.report.legend import span, spoken
from memetic_replication.report.notes import background_of, comparison_notes, fitted_in
from memetic_replication.report.standings import Standings
from memetic_replication.runs.store import Runs, load_runs


def _marks(rival: Rival) -> dict[str, str]:
    """Each with its meaning. They are part of the headings that users' programs read, and so stay marks."""
    marks = {}
    if rival.cells[0].algorithm.reconstruction:
        marks["†"] = "is our reconstruction"
    if fitted_in(rival.cells):
        marks["§"] = "rests on a setting that was fitted to its paper's numbers"
    return marks


@dataclass(frozen=True)
class Contest:
    plan: PaperPlan
    ours: Challenge
    rivals: list[Rival]
    against: str  # `published`, or a reading
    unrecorded: Sequence[str] = ()  # the labels of rivals that were not run on all the problems

    def _label(self, rival: Rival) -> str:
        algorithm = rival.cells[0].algorithm
        if self.against == PUBLISHED:
            is_renamed = algorithm.own_design and algorithm.aliases  # our label is that of our stand-in
            return f"{algorithm.aliases[0] if is_renamed else algorithm.label} (published)"
        label = algorithm.label + "".join(_marks(rival))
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
        if self.plan.paper.budget.generations:
            conditions.append(
                f"Runs of {self.plan.paper.budget.generations:,} generations, whatever their evaluations."
            )
        return [f"Published conditions: {condition}" for condition in conditions]

    def _notes(self) -> list[str]:
        if self.against == PUBLISHED:
            present = {rival.name for rival in self.rivals}
            absent = ", ".join(entry.label for key, entry in self.plan.paper.algorithms.items() if key not in present)
            notes = self._published_conditions()
            on_the_absent = f"No published {self.ours.statistic} covers these problems for {absent}."
        else:
            counts = span(len(errors) for rival in self.rivals for errors in rival.runs.values())
            cells = [cell for rival in self.rivals for cell in rival.cells]
            absent = ", ".join(self.unrecorded)
            marks = {mark: meaning for rival in self.rivals for mark, meaning in _marks(rival).items()}
            notes = [f"A name with {mark} {meaning}." for mark, meaning in marks.items()]
            notes += [*comparison_notes(cells), *background_of(cells, f"Runs behind each recorded number: {counts}.")]
            on_the_absent = f"Not recorded on all these problems: {absent}."
        return [*notes, on_the_absent] if absent else notes

    def outputs(self) -> dict[str, TextTable | Plot]:
        """By the end of their files' names."""
        ours, paper = self.ours, self.plan.paper
        rivals = [replace(rival, name=self._label(rival)) for rival in self.rivals]
        subjects = 1 if ours.has_a_subject else len(ours.competitors)
        places_of_rivals = range(len(ours.competitors), len(ours.competitors) + len(rivals))
        standings = Standings(
            caption=f"Your {ours.statistic} errors against {paper.title}, {spoken(self.against)}",
            entrants=[*ours.competitors, *rivals],
            problems=ours.problems,
            functions={problem.function: f"F{problem.function}" for problem in ours.problems},
            subjects=subjects,
            pairs_by_function=list(itertools.product(range(subjects), places_of_rivals)),
            floor=paper.floor,
            colours=[entrant.name for entrant in [*ours.competitors, *self.rivals]],
            notes=[*ours.notes, *self._notes()],
        )
        return standings.outputs()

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
