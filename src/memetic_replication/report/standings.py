"""The tables and the diagram of a user's comparison, with or without a paper."""

import itertools
import math
from collections import Counter
from dataclasses import replace

import numpy as np

from memetic_replication.analysis.challenge import Challenge
from memetic_replication.analysis.rank_sum import least_p
from memetic_replication.analysis.rankings import Ranking
from memetic_replication.analysis.ranks import (
    MOST_PROBLEMS_TESTED_EXACTLY,
    differences_with_ties,
    friedman_test,
    rank_biserial,
)
from memetic_replication.analysis.terms import Terms
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.figures.rank_diagram import critical_difference_diagram
from memetic_replication.report.formats import TextTable, p_text, percent_of, scientific
from memetic_replication.report.tables.comparisons import rank_table, wilcoxon_table

_DIGITS = range(2, 17)  # after the point


def _telling_digits(values: np.ndarray, floored: np.ndarray) -> int:
    """As few as show which value is the best."""
    best, others = values[floored == floored.min()], values[floored > floored.min()]
    for digits in _DIGITS:
        if not len(others) or scientific(best.max(), digits) != scientific(others.min(), digits):
            return digits
    return _DIGITS[-1]


def _with_only(problems: int) -> str:
    return "With one problem" if problems == 1 else f"With {problems} problems"


def _problems_needed(pairs: int, level: float) -> int:
    """For Wilcoxon's least p-value, 2 / 2^n, to pass Holm's correction."""
    return math.floor(math.log2(2 * pairs / level)) + 1


class Standings:
    def __init__(self, ours: Challenge, caption: str, terms: Terms) -> None:
        self.entrants, self.problems, self.notes = ours.entrants, ours.problems, ours.notes
        self.caption, self.terms = caption, terms
        self._level = percent_of(terms.level)
        everyone = len(ours.entrants)
        users = everyone - len(ours.of_the_paper)
        self.subjects = 1 if ours.has_a_subject else users  # so many of the first are tested against the others
        if ours.of_the_paper:
            self.pairs_by_function = list(itertools.product(range(self.subjects), range(users, everyone)))
        else:
            self.pairs_by_function = [(0, other) for other in range(1, everyone)]
        self._labels = {str(place): entrant.name for place, entrant in enumerate(self.entrants)}
        errors = np.array([[entrant.errors[problem] for entrant in self.entrants] for problem in self.problems])
        floors = [terms.floor_on(problem.function) for problem in self.problems]
        self._ranking = Ranking("yours", "", list(self._labels), self.problems, errors, floors, terms.own_dimensions)

    def _row_labels(self) -> list[list[str]]:
        return [[str(p.dimension), self.terms.label_of(p.function)] for p in self.problems]

    def _values(self) -> TextTable:
        rows, floored = self._row_labels(), self._ranking.floored
        for row, errors, scores in zip(rows, self._ranking.errors, floored, strict=True):
            digits = _telling_digits(errors, scores)
            row += [scientific(self.terms.as_given(error), digits) for error in errors]
        table = TextTable(self.caption, ["D", "Function", *self._labels.values()], rows, 2, self.notes)
        return table.with_the_lowest_in_bold(floored)

    def _ranks(self) -> TextTable:
        floor = max(self._ranking.floors)
        table = rank_table("Ranks over the functions", self._ranking.ranks(), self._labels, floor, False, [])
        return replace(table, notes=["Rank 1 is the highest value."]) if self.terms.higher_is_better else table

    def _friedman(self) -> TextTable | None:
        count, rows, notes = len(self.entrants), [], []
        if count == 2:  # Wilcoxon's test is then the better one
            return None
        for dimensions, errors in self._ranking.by_dimension().items():
            test = friedman_test(errors)
            exact = "" if test.exact_p is None else p_text(test.exact_p)
            rows.append([dimensions, str(len(errors)), f"{test.statistic:.2f}", p_text(test.p), exact])
            if (
                math.factorial(count) ** (min(len(errors), 3) - 1) <= 1 / self.terms.level
            ):  # the chance that all rank alike
                notes.append(
                    f"{_with_only(len(errors))}, the exact test cannot reach {self._level}, whatever the results."
                )
        method = (
            f"Friedman's test that all {count} rank alike, corrected for ties. Its p-value is from the chi-squared "
            "distribution, which is rough for few problems; trust the exact one where it is given."
        )
        header = ["D", "Problems", "Statistic", "p", "p (exact)"]
        return TextTable("Friedman's test", header, rows, 1, [method, *dict.fromkeys(notes)])

    def _notes_on_wilcoxon(self, pairs: int) -> list[str]:
        parts = self._ranking.by_dimension()
        notes = [
            "The effect size is the rank-biserial correlation: 1 if the first wins wherever they differ, "
            "and −1 if it loses."
        ]
        for_one, for_all = _problems_needed(1, self.terms.level), _problems_needed(pairs, self.terms.level)
        for problems in sorted({len(errors) for errors in parts.values()}):
            if problems < for_one:
                notes.append(
                    f"{_with_only(problems)}, no test can reach {self._level}, whatever the results: that takes "
                    f"{for_one}. A large p is then no sign that the algorithms are alike."
                )
            elif problems < for_all:
                notes.append(
                    f"{_with_only(problems)}, no test can reach {self._level} after Holm's correction for "
                    f"{pairs} pairs: that takes {for_all}."
                )
        if "all" in parts and len(parts) > 1:
            notes.append("The rows for all dimensions count one function in two dimensions as independent problems.")
        if len(self.entrants) > 2:
            notes.append("The diagram's bars are Nemenyi's test, which may join two that this table tells apart.")
        if len(self.problems) > MOST_PROBLEMS_TESTED_EXACTLY:
            notes.append(f"Above {MOST_PROBLEMS_TESTED_EXACTLY} problems, p comes from the normal approximation.")
        return notes

    def _wilcoxon(self) -> TextTable:
        parts, tests = self._ranking.by_dimension(), list(self._ranking.tests(self.subjects))
        notes = self._notes_on_wilcoxon(len(tests) // len(parts))
        table = wilcoxon_table("Tests over the functions", tests, self._labels, notes)
        table.header.append("Effect size")
        for row, test in zip(table.rows, tests, strict=True):
            errors = parts[test.dimensions]
            gaps = differences_with_ties(errors[:, int(test.first)], errors[:, int(test.second)])
            row.append(f"{rank_biserial(gaps, np.zeros(len(gaps))):.2f}")
        return table

    def _by_function(self) -> TextTable | None:
        """Of each pair whose sides both have several runs on every problem."""
        header, rows, least = ["D", "Function"], [*self._row_labels(), ["", "win/tie/loss"]], 1.0
        for places in self.pairs_by_function:
            first, second = (self.entrants[place] for place in places)
            if any(len(side.runs.get(problem, ())) < 2 for side in (first, second) for problem in self.problems):
                continue
            samples = [(first.runs[problem], second.runs[problem]) for problem in self.problems]
            tests = [self.terms.test(first, second, problem) for problem in self.problems]
            least = min(least, *(least_p(len(own), len(other)) for own, other in samples))
            signs = Counter(test.sign for test in tests)
            texts = [f"{p_text(test.p, 2)} {test.sign}" for test in tests] + [f"{signs['+']}/{signs['=']}/{signs['−']}"]
            header.append(f"{first.name} vs {second.name}")
            for row, text in zip(rows, texts, strict=True):
                row.append(text)
        if len(header) == 2:
            return None
        notes = [
            f"p-values of two-sided rank-sum tests, uncorrected. At {self._level}: + the first is better, − it is "
            "worse, = no verdict."
        ]
        if least >= self.terms.level:
            notes.append(f"With so few runs, no test can reach {self._level}: the least p is {least:.2g}.")
        return TextTable("Single runs, function by function", header, rows, 2, notes)

    def _without_unknown_dimensions(self, table: TextTable) -> TextTable:
        if any(problem.dimension for problem in self.problems):
            return table
        return replace(
            table,
            header=table.header[1:],
            rows=[row[1:] for row in table.rows],
            labels=table.labels - 1,
            bold=frozenset((row, column - 1) for row, column in table.bold),
        )

    def outputs(self) -> dict[str, TextTable | Plot]:
        """By the end of their files' names."""
        tables: dict[str, TextTable | None] = {"": self._values()}
        if len(self.entrants) > 1:
            tables["-ranks"] = self._ranks()
            tables["-friedman"] = self._friedman()
            tables["-tests"] = self._wilcoxon()
            tables["-functions"] = self._by_function()
        outputs: dict[str, TextTable | Plot] = {
            ending: self._without_unknown_dimensions(table) for ending, table in tables.items() if table
        }
        if len(self.entrants) == 1:
            return outputs
        colours = [entrant.line.colour for entrant in self.entrants]
        ranks = list(self._ranking.ranks())
        outputs[".svg"] = critical_difference_diagram(
            self.caption, ranks, self._labels, colours, self.notes, self.terms.level
        )
        return outputs
