"""Of a sheet's columns of numbers, picks those that hold results."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from memetic_replication.importers.function_labels import is_numbered
from memetic_replication.importers.headings import Labels, labels_of, names_errors, settle
from memetic_replication.importers.labels import squeezed


def heading_labels(parts: list[str], function_wanted: bool, neighbours: Sequence[str]) -> Labels | None:
    """What all the rows of a heading say together. None for a measure that is no error."""
    labels = Labels()
    for part in parts:
        own = labels_of(part, function_wanted and "function" not in labels, neighbours)
        if own is None:
            return None
        if "algorithm" in own and "algorithm" in labels:
            own["algorithm"] = own["whole"] = f"{labels['algorithm']} {own['algorithm']}"
        labels |= own
    return labels


def _without(labels: Labels, *axes: str) -> Labels:
    return {axis: value for axis, value in labels.items() if axis not in axes}


@dataclass
class Candidates:
    """The columns that might hold results, each with what its heading says."""

    headings: list[str]
    labels: dict[int, Labels] = field(default_factory=dict)
    stated: set[int] = field(default_factory=set)  # the user says that these do

    def add_stated(self, column: int, labels: Labels | None, role: str) -> None:
        self.labels[column] = _without(labels or {}, "statistic", "algorithm", "whole")
        if role == "results":
            self.labels[column]["algorithm"] = self.headings[column]
        elif role != "error":
            self.labels[column]["statistic"] = role
        self.stated.add(column)

    def _with(self, axis: str) -> set[int]:
        return {column for column, labels in self.labels.items() if axis in labels}

    def keep(self, wanted: set[int]) -> None:
        self.labels = {column: labels for column, labels in self.labels.items() if column in wanted | self.stated}

    def settle(self) -> None:
        settle(list(self.labels.values()))

    def are_several_algorithms(self) -> bool:
        return len(self.labels) > 1 and self._with("algorithm") == set(self.labels)

    def drop_early_generations(self) -> set[int]:
        """Of the columns `Iter1`, `Iter2` and so on, the last holds the result. Returns the others."""
        generations = {column: self.labels[column]["generations"] for column in self._with("generations")}
        early = {column for column, generation in generations.items() if generation < max(generations.values())}
        self.keep(set(self.labels) - early)
        return early

    def take_the_optimum(self) -> int | None:
        """`f_min` beside other numbers, or `Min` beside `Best`, is the function's least value."""
        for column, labels in self.labels.items():
            heading = squeezed(self.headings[column])
            others = [own for other, own in self.labels.items() if other != column]
            is_beside_the_best = bool(re.fullmatch(r"min(imum)?(value)?", heading)) and labels in others
            if column not in self.stated and (is_beside_the_best or (heading == "fmin" and others)):
                del self.labels[column]
                return column
        return None

    def take_names_for_functions(self, rows_are_algorithms: bool) -> None:
        """Where the rows are algorithms, or some headings are well-known functions, unknown names are functions too."""
        functions = [self.labels[column]["function"] for column in self._with("function")]
        all_have_names = self._with("function") | self._with("algorithm") == set(self.labels)
        if all_have_names and (rows_are_algorithms or functions) and not any(map(is_numbered, functions)):
            for column in self._with("algorithm") - self._with("function") - self.stated:
                self.labels[column]["function"] = self.labels[column].pop("algorithm")

    def results(self, axes: set[str]) -> tuple[dict[int, Labels], set[int]]:
        """Given the axes of the rows. Also returns the columns that were taken for algorithms, for want of better."""
        if self.stated:
            self.keep(set() if "run" in axes else self._with("statistic"))
        elif self._with("run"):
            self.keep(self._with("run"))  # a mean beside the runs only repeats them
        elif "function" not in axes and self._with("function"):
            self.keep(self._with("function"))
        else:
            return self._by_elimination(axes)
        return self.labels, set()

    def _by_elimination(self, axes: set[str]) -> tuple[dict[int, Labels], set[int]]:
        guessed: set[int] = set()
        nameless = set(self.labels) - self._with("algorithm")
        if nameless or "algorithm" in axes:
            if nameless or len(self.labels) > 1:
                self.keep(nameless)
            self.labels = {column: _without(labels, "algorithm") for column, labels in self.labels.items()}
        else:
            guessed = {column for column, labels in self.labels.items() if labels.keys() == {"algorithm"}}
        plain = {column for column, labels in self.labels.items() if not labels}
        errors = {column for column in plain if names_errors(self.headings[column])} or plain
        if "run" in axes and not guessed:  # there, `best` is the best value of one run
            best = {column for column, labels in self.labels.items() if labels == {"statistic": "best"}}
            if chosen := errors or best:
                return {column: {} for column in chosen}, guessed
        self.keep(set(self.labels) - (plain - errors))
        return self.labels, guessed
