"""Checks of a table's means and deviations against the suite and our record. `docs/audit.md` has the rules."""

import math
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

import pandas as pd

from memetic_replication.analysis.audit import QUESTION
from memetic_replication.config.project import Project
from memetic_replication.importers.function_labels import function_label
from memetic_replication.importers.labels import squeezed
from memetic_replication.importers.numberings import CODE, CONSECUTIVE, evident_numbering
from memetic_replication.importers.numbers import Printed
from memetic_replication.manuscripts.findings import Audit
from memetic_replication.manuscripts.mark_checks import FLOOR
from memetic_replication.problems.suites import Suite
from memetic_replication.runs.stored import read_record
from memetic_replication.wording import listed

_MOSTLY = 0.9  # of the means reach their optimum, if the values include it
_FEWEST_FUNCTIONS = 10  # for a question about a rival


class Mean(NamedTuple):
    algorithm: str
    label: str  # of the function
    dimension: int
    place: str
    mean: Printed
    deviation: Printed | None
    deviation_place: str
    runs: int  # 0 unless the table says
    stated_optimum: float  # NaN likewise

    @property
    def function(self) -> int:
        return function_label(self.label).number or 0


class Stated(NamedTuple):
    """What the user or the table's caption says."""

    title: str
    suite: Suite | None
    runs: int | None
    budgets: Mapping[int, int | None]  # by the dimension
    says_errors: bool


def means_in(found: pd.DataFrame, dimension: int | None) -> list[Mean]:
    """At the last checkpoint of each."""
    key = ["algorithm", "function", "dimension", "statistic"]
    final = found.sort_values("checkpoint", kind="stable").drop_duplicates(key, keep="last")
    spreads = {(r.algorithm, r.function, r.dimension): r for r in final[final["statistic"] == "std"].itertuples()}
    means = []
    for own in final[final["statistic"] == "mean"].itertuples():
        spread = spreads.get((own.algorithm, own.function, own.dimension))
        has_a_spread = spread is not None and spread.checkpoint == own.checkpoint
        mean = Mean(
            algorithm=own.algorithm,
            label=own.label,
            dimension=own.dimension or dimension or 0,
            place=f"{own.place}, row {own.row}",
            mean=own.printed,
            deviation=spread.printed if spread and has_a_spread else None,
            deviation_place=f"{own.place}, row {(spread or own).row}",
            runs=own.runs,
            stated_optimum=own.optimum,
        )
        means.append(mean)
    return means


@cache
def _worst_runs(project: Project, suite: Suite, name: str, dimension: int, budget: int) -> dict[int, float]:
    """Of the baseline of that name on each function. There are none if it was not recorded so."""
    home = project.with_baselines_on(suite)
    cells = [
        cell
        for cell in home.cells_of(*(key for key, paper in home.baselines.items() if paper.suite == suite))
        if squeezed(cell.algorithm.label) == name and not cell.id.variant
        if (cell.id.dimension, cell.settings.end) == (dimension, budget)
    ]
    worst: dict[int, float] = {}
    for cell, runs in read_record(home, cells).required().items():
        worst[cell.function] = max(worst.get(cell.function, 0.0), float(runs.at().max()))
    return worst


class MeanChecks:
    def __init__(self, means: list[Mean], terms: Stated, project: Project, audit: Audit) -> None:
        self._means, self._terms, self._project, self._audit = means, terms, project, audit
        self.include_the_optimum = not terms.says_errors and self._reach_their_optima()

    def _reach_their_optima(self) -> bool:
        """Errors reach an optimum of 0 or less too. Values show a negative one by being negative."""
        positive = [own for own in self._means if self._optimum(own) > 0]
        reaching = [own for own in positive if own.mean.high >= self._optimum(own)]
        if len(reaching) < _MOSTLY * len(positive):
            return False
        if negative := [own for own in self._means if self._optimum(own) < 0]:
            return any(own.mean.high < -FLOOR for own in negative)
        return bool(positive)

    def _optimum(self, own: Mean) -> float:
        """The least that it could be: a consecutive numbering may lower it. NaN if it is not known."""
        suite = self._terms.suite
        if not math.isnan(own.stated_optimum):
            return own.stated_optimum
        if suite is None or not 1 <= own.function <= len(suite.functions):
            return math.nan
        if suite.withdrawn and own.function > suite.withdrawn[0]:
            return suite.bias(own.function - 1)
        return suite.bias(own.function)

    def _error(self, own: Mean) -> float:
        """The most that its mean error could be. NaN if that is not known."""
        return own.mean.high - (self._optimum(own) if self.include_the_optimum else 0.0)

    def _check_the_optimum(self) -> None:
        for own in self._means:
            if self._error(own) < -FLOOR:
                mean = f"{own.algorithm}'s mean on {own.label}, {own.mean.text}"
                sentence = f"{mean}, is below the optimum, {self._optimum(own):g}"
                self._audit.add(QUESTION, "optimum", own.place, f"{sentence}; which implementation was used?")

    def _check_deviations(self) -> None:
        """No error is negative, so at most one run can hold all of their sum."""
        for own in self._means:
            runs, error = self._terms.runs or own.runs, self._error(own)
            if own.deviation is None or not error >= 0:
                continue
            if not runs:
                self._audit.skip(self._terms.title, "The deviations", "nothing gives the number of runs; --runs does")
                return
            if own.deviation.low > max(error, FLOOR) * math.sqrt(runs) + FLOOR:
                pair = f"a deviation of {own.deviation.text} with a mean error of {error:.3g} at most"
                sentence = f"{own.algorithm} on {own.label} has {pair}, which {runs} runs cannot give"
                self._audit.add(QUESTION, "deviation", own.deviation_place, f"{sentence}; is one of them mistyped?")

    def _far_worse(self, means: list[Mean], suite: Suite, worst: Mapping[int, float]) -> list[str] | None:
        """The labels, under the numbering that gives the fewest. None if too few functions are recorded."""
        numberings = [CODE]
        if suite.withdrawn and evident_numbering({own.function for own in means}, suite) != CODE:
            numberings.append(CONSECUTIVE)
        found = []
        for numbering in numberings:
            numbers = dict(enumerate(suite.numbers, 1)) if numbering == CONSECUTIVE else {n: n for n in suite.numbers}
            pairs = [(own, numbers[own.function]) for own in means if numbers.get(own.function) in worst]
            if len(pairs) < _FEWEST_FUNCTIONS:
                return None
            biases = {number: suite.bias(number) if self.include_the_optimum else 0.0 for _, number in pairs}
            far = [own.label for own, number in pairs if own.mean.low - biases[number] > 2 * worst[number] + 1e-3]
            found.append(far if 2 * len(far) >= len(pairs) else [])
        return min(found, key=len)

    def _check_a_rival(self, name: str, dimension: int, means: list[Mean]) -> None:
        suite, budget, what = self._terms.suite, self._terms.budgets.get(dimension), f"{name} against our runs of it"
        if not (suite and dimension and budget):
            self._audit.skip(self._terms.title, what, "the caption lacks the suite, the dimension or the evaluations")
            return
        far = self._far_worse(means, suite, _worst_runs(self._project, suite, squeezed(name), dimension, budget))
        if far is None:
            self._audit.skip(self._terms.title, what, "we recorded it on fewer than ten of these problems")
        elif far:
            sentence = (
                f"On {len(far)} of {len(means)} functions ({listed(far)}), the mean of {name} is over twice the worst "
                f"of our runs of it on {suite.title} at D = {dimension}; which code, population, budget and functions "
                "were used?"
            )
            self._audit.add(QUESTION, "rival", self._terms.title, sentence)

    def run(self, baselines: set[str]) -> None:
        """`baselines` are the squeezed names of those that we recorded."""
        if self.include_the_optimum:
            self._check_the_optimum()
        elif any(own.mean.high < -FLOOR for own in self._means):
            self._audit.skip(self._terms.title, "The deviations and the rivals", "some values are no errors")
            return
        self._check_deviations()
        for name, dimension in dict.fromkeys((own.algorithm, own.dimension) for own in self._means):
            if squeezed(name) in baselines:
                means = [own for own in self._means if (own.algorithm, own.dimension) == (name, dimension)]
                self._check_a_rival(name, dimension, means)
