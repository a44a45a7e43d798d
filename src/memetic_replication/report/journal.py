"""What a journal asks of a comparison, for each dimension: a table of `mean (std)` with marks, and box plots."""

from collections import Counter
from functools import partial
from typing import NamedTuple

import numpy as np

from memetic_replication.analysis.challenge import Challenge, EntrantErrors
from memetic_replication.analysis.ranks import average_ranks, with_rounding_ties
from memetic_replication.analysis.terms import Terms
from memetic_replication.analysis.user_results import summary_of
from memetic_replication.config.identities import Problem
from memetic_replication.config.schema import NO_FLOOR
from memetic_replication.report.figures.plots import Figure, Plot, decades, label_decades, legend_on_top, panel_grid
from memetic_replication.report.formats import TextTable, percent_of
from memetic_replication.wording import span

_MARKS = {"+": "+", "=": "≈", "−": "−"}  # by the test's sign
_MOST_PANELS = 60


class _Summary(NamedTuple):
    mean: float
    deviation: float | None


class _Panel(NamedTuple):
    title: str
    floor: float
    runs: list[list[float]]  # of each entrant, as `decades`


def _draw_boxes(panels: list[_Panel], entrants: list[EntrantErrors], measure: str, figure: Figure) -> None:
    all_axes = panel_grid(figure, len(panels), "", f"Final {measure}")
    for axes, panel in zip(all_axes, panels, strict=True):
        drawn = axes.boxplot(panel.runs, patch_artist=True, medianprops={"color": "black"}, flierprops={"ms": 3})
        for place, (box, entrant) in enumerate(zip(drawn["boxes"], entrants, strict=True), start=1):
            box.set(facecolor=entrant.line.colour, alpha=0.6, label=f"{place}: {entrant.name}")
        axes.set_title(panel.title, loc="left")
        label_decades(axes.yaxis, panel.floor)
    legend_on_top(figure, scrolls=False)


class _OfSomeProblems:
    """Those of one dimension; or all, if each has its own."""

    def __init__(self, ours: Challenge, terms: Terms, problems: list[Problem]) -> None:
        self._ours, self._terms, self._problems = ours, terms, problems
        self._floors = [terms.floor_on(problem.function) for problem in problems]
        self._measure = "value" if NO_FLOOR in self._floors else "error"
        self._with_runs = [own for own in ours.entrants if all(len(own.runs.get(p, ())) > 1 for p in problems)]

    def _summary(self, entrant: EntrantErrors, problem: Problem) -> _Summary:
        floor = self._terms.floor_on(problem.function)
        if problem not in entrant.runs:
            if entrant.errors[problem] <= floor:
                return _Summary(0.0, 0.0 if problem in entrant.deviations else None)
            return _Summary(entrant.errors[problem], entrant.deviations.get(problem))
        errors = np.where(entrant.runs[problem] <= floor, 0.0, entrant.runs[problem])
        has_a_spread = len(errors) > 1 and np.isfinite(errors).all()
        return _Summary(summary_of(errors, "mean"), summary_of(errors, "std") if has_a_spread else None)

    def _text(self, summary: _Summary, floor: float) -> str:
        digits = 4 if floor == NO_FLOOR else 2  # values differ only far behind their first digit
        mean = f"{self._terms.as_given(summary.mean):.{digits}E}"
        return mean if summary.deviation is None else f"{mean} ({summary.deviation:.2E})"

    def _marks(self, rival: EntrantErrors) -> list[str]:
        """Of the first entrant against this one. There are none without the runs of both."""
        first = self._ours.entrants[0]
        if rival is first or not all(any(own is known for known in self._with_runs) for own in (first, rival)):
            return []
        return [_MARKS[self._terms.test(first, rival, problem).sign] for problem in self._problems]

    @property
    def _where(self) -> str:
        terms, dimension, words = self._terms, self._problems[0].dimension, ""
        if terms.suite:
            words += f" on {terms.suite}"
        if dimension and not terms.own_dimensions:
            words += f" at D = {dimension}"
        if terms.budget and len(limits := {terms.budget.limit(p.dimension) for p in self._problems}) == 1:
            words += (
                f", with a budget of {limits.pop():,} {'generations' if terms.budget.generations else 'evaluations'}"
            )
        return words

    @property
    def _of_the_runs(self) -> str:
        if len(self._with_runs) < len(self._ours.entrants):
            return ""
        return f" of {span(len(own.runs[p]) for own in self._with_runs for p in self._problems)} runs"

    def _caption(self, has_deviations: bool, has_marks: bool) -> str:
        terms, spread = self._terms, " (standard deviation)" if has_deviations else ""
        sentences = [f"Mean {self._measure}{spread}{self._of_the_runs}{self._where}."]
        if max(self._floors) != NO_FLOOR:
            sentences.append(f"Errors of at most {max(self._floors):g} count as 0.")
        if terms.higher_is_better:
            sentences.append("Higher is better.")
        if has_marks:
            sentences.append(
                f"+, ≈, −: {self._ours.entrants[0].name} is better than, not told apart from, worse than the column's "
                f"algorithm, by the two-sided rank-sum test at {percent_of(terms.level)}."
            )
        return " ".join([*sentences, "The best mean is bold, and the ranks are of the means."])

    def table(self) -> TextTable:
        entrants = self._ours.entrants
        summaries = [[self._summary(entrant, problem) for entrant in entrants] for problem in self._problems]
        marks = [self._marks(entrant) for entrant in entrants]
        rows = []
        for index, (problem, own) in enumerate(zip(self._problems, summaries, strict=True)):
            texts = [self._text(summary, self._floors[index]) for summary in own]
            marked = [f"{text} {signs[index]}" if signs else text for text, signs in zip(texts, marks, strict=True)]
            rows.append([self._terms.label_of(problem.function), *marked])
        if any(marks):
            totals = [
                "/".join(str(Counter(signs)[mark]) for mark in _MARKS.values()) if signs else "" for signs in marks
            ]
            rows.append(["+/≈/−", *totals])
        means = with_rounding_ties(np.array([[summary.mean for summary in own] for own in summaries]))
        if len(entrants) > 1:
            rows.append(["Average rank", *(f"{rank:.2f}" for rank in average_ranks(means))])
        has_deviations = any(summary.deviation is not None for own in summaries for summary in own)
        header = ["Function", *(entrant.name for entrant in entrants)]
        table = TextTable(self._caption(has_deviations, any(marks)), header, rows, notes=self._ours.caveats)
        return table.with_the_lowest_in_bold(means)

    def boxes(self) -> Plot | None:
        if not self._with_runs or len(self._problems) > _MOST_PANELS:
            return None
        panels = []
        for problem, floor in zip(self._problems, self._floors, strict=True):
            runs = [decades(list(map(self._terms.as_given, own.runs[problem])), floor) for own in self._with_runs]
            panels.append(_Panel(self._terms.label_of(problem.function), floor, runs))
        caption = (
            f"The final {self._measure}s{self._of_the_runs}{self._where}. A box holds the middle half of the runs."
        )
        return Plot(caption, partial(_draw_boxes, panels, self._with_runs, self._measure), self._ours.caveats)


def journal_outputs(ours: Challenge, terms: Terms) -> dict[str, TextTable | Plot]:
    """By the end of their files' names, which has the dimension if there are several."""
    dimensions = sorted({problem.dimension for problem in ours.problems})
    groups = {"": ours.problems}
    if len(dimensions) > 1 and not terms.own_dimensions:
        groups = {f"-d{size}": [p for p in ours.problems if p.dimension == size] for size in dimensions}
    outputs: dict[str, TextTable | Plot] = {}
    for ending, problems in groups.items():
        own = _OfSomeProblems(ours, terms, problems)
        if ours.statistic == "mean" or all(p in entrant.runs for entrant in ours.entrants for p in problems):
            outputs[f"-journal{ending}"] = own.table()
        if boxes := own.boxes():
            outputs[f"-boxes{ending}.svg"] = boxes
    return outputs
