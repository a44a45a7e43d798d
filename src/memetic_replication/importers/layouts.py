"""Works out what each of a sheet's columns holds."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.function_labels import is_function, is_numbered
from memetic_replication.importers.header_rows import Header, find_header, names_a_function
from memetic_replication.importers.headings import AXES, FACTS, Labels, axis_of, fact_of, labels_of
from memetic_replication.importers.hints import Hints, NoTable
from memetic_replication.importers.labels import STATISTIC_NAMES, squeezed, statistic_of
from memetic_replication.importers.measures import has_a_measures_word
from memetic_replication.importers.numbers import holds_number, is_absent, is_number
from memetic_replication.importers.result_columns import Candidates, heading_labels
from memetic_replication.importers.sheets import Sheet

ROLES = (*AXES, "used", "error", *STATISTIC_NAMES, *FACTS, "results", "ignore")
_ROWS_SAMPLED = 5000
_USUAL_DIMENSIONS = {"10", "20", "30", "40", "50", "100", "200", "500"}


@dataclass
class Layout:
    """Columns go by their index."""

    header: Header
    headings: list[str]
    stated: dict[int, str] = field(default_factory=dict)  # the roles that the user gave
    axes: dict[str, int] = field(default_factory=dict)  # the columns of labels
    function_names: list[int] = field(default_factory=list)  # further columns that say which function a row is of
    facts: dict[str, int] = field(default_factory=dict)  # the columns of the optimum and the number of runs
    values: dict[int, Labels] = field(default_factory=dict)  # the columns of results
    guessed: set[int] = field(default_factory=set)  # those of them that were taken for algorithms, for want of better
    measures: set[int] = field(default_factory=set)  # unused columns that hold times, ranks and the like
    ignored: set[int] = field(default_factory=set)  # unused, and known to tell no rows apart

    @property
    def body(self) -> Sheet:
        return self.header.body

    def columns_called(self, key: str) -> list[int]:
        """By heading, or by number from 1."""
        named = [column for column, heading in enumerate(self.headings) if squeezed(heading) == squeezed(key) != ""]
        if key.isdecimal() and not named and 1 <= int(key) <= len(self.headings):
            return [int(key) - 1]
        return named or [column for column, heading in enumerate(self.headings) if heading == key]


def _distinct(cells: Iterable[str]) -> list[str]:
    return [cell for cell in dict.fromkeys(cells) if cell]


class _Assignment:
    """Gives the columns their roles: as the user says, else by their headings, else by what they hold."""

    def __init__(self, header: Header, hints: Hints, context: Labels) -> None:
        self.layout = layout = Layout(header, [" ".join(own) for own in header.parts])
        self._hints, self._place = hints, header.place
        self._parts = [list(own) for own in header.parts]
        self._cells = header.body.cells[:_ROWS_SAMPLED]
        self._is_numeric = [
            2 * sum(holds_number(cell) or is_absent(cell) for cell in own) >= len(own) for own in self._cells[:200].T
        ]
        self._functions_are_given = "function" in context or hints.numbered_rows
        self._functions_run_across = any(names_a_function(part) for own in self._parts[1:] for part in own)
        self._algorithms_by_content = False
        if hints.names:
            layout.stated = {column: heading for column, heading in enumerate(layout.headings) if heading in ROLES}
        for key, role in hints.columns.items():
            layout.stated |= dict.fromkeys(layout.columns_called(key), role)

    def _free(self) -> list[int]:
        layout = self.layout
        taken = {*layout.axes.values(), *layout.facts.values(), *layout.function_names}
        return [c for c in range(len(self._parts)) if c not in taken | layout.ignored | layout.measures]

    def _labels_in(self, column: int) -> list[str]:
        return _distinct(self._cells[:, column])

    def _function_column_wanted(self) -> bool:
        return "function" not in self.layout.axes and not self._functions_are_given

    def _axis_by_heading(self, column: int) -> str | None:
        """In a corner with two words, as pandas writes it, the upper one is of the headings beside it."""
        stated_roles = set(self.layout.stated.values())
        axes = [axis for axis in map(axis_of, self._parts[column]) if axis and axis not in stated_roles]
        if not axes:
            return None
        if axes[0] == "function" and len(axes) > 1:
            for own in self._parts[column + 1 :]:
                own[:1] = [f"F{part}" if part.isdecimal() else part for part in own[:1]]
            self._functions_run_across = True
        labels = self._labels_in(column)
        if axes[-1] == "function" and self._functions_run_across and not any(map(is_function, labels[:1])):
            self._parts[column] = []  # this corner, too, names the headings
            return None
        is_filtered = any(column in self.layout.columns_called(own.heading) for own in self._hints.where)
        if axes[-1] == "statistic" and is_filtered and not any(map(statistic_of, labels)):
            return None  # it names indicators, of which the user has picked one
        return axes[-1]

    def _add_function_column(self, column: int) -> None:
        """Of several, the one with numbers leads, and the others add names."""
        layout = self.layout
        leading = layout.axes.setdefault("function", column)
        if leading == column:
            return
        if not any(map(is_numbered, self._labels_in(column))):
            layout.function_names.append(column)
        elif any(map(is_numbered, self._labels_in(leading))):
            layout.measures.add(column)
        else:
            layout.function_names.append(leading)
            layout.axes["function"] = column

    def _by_role_or_heading(self) -> None:
        layout = self.layout
        for column, heading in enumerate(layout.headings):
            role = layout.stated.get(column) or (self._is_numeric[column] and fact_of(heading))
            role = role or self._axis_by_heading(column)
            if role == "function":
                self._add_function_column(column)
            elif role in layout.axes:
                raise UserError(
                    f"{self._place}: two columns give the {role}; pick one with --column {heading!r}=ignore"
                )
            elif role in (*AXES, "used"):
                layout.axes[role] = column
            elif role in FACTS:
                layout.facts[role] = column
            elif role == "ignore":
                layout.ignored.add(column)

    def _holds_functions(self, column: int) -> bool:
        """Under a heading like `Alpha`, whole numbers are more likely results."""
        labels = self._labels_in(column)
        if any(is_function(label) and not is_number(label) for label in labels):
            return True
        numbers = [label for label in labels if is_number(label)]
        if re.fullmatch(r"|no|nr|id|num|number|index", squeezed(" ".join(self._parts[column]))):
            return any(map(is_numbered, numbers))
        return len(numbers) > 1 and numbers == [str(k + 1) for k in range(len(numbers))]

    def _describes_functions(self, column: int) -> bool:
        """Whether its text changes with the function, and only with it."""
        if "function" not in self.layout.axes or len(self._labels_in(column)) < 2:
            return False
        pairs = pd.DataFrame(self._cells[:, [self.layout.axes["function"], column]]).replace("", np.nan).ffill()
        return bool(pairs.groupby(0)[1].nunique().max() == 1)

    def _axis_by_content(self, column: int) -> str:
        labels = [label for label in self._labels_in(column) if not has_a_measures_word(label)]
        plain = [label for label in labels if not statistic_of(label)]
        if not plain:
            return "statistic"
        kinds = " ".join({axis for label in plain for axis in labels_of(label, False) or ()})
        return {"run": "run", "dimension": "dimension", "evaluations": "checkpoint"}.get(kinds, "algorithm")

    def _functions_by_content(self, columns: list[int]) -> None:
        for column in columns:
            if self._is_numeric[column] and all(map(is_number, self._labels_in(column)[:1])):
                is_first_label = not self._parts[column] or not self.layout.axes
                if not (is_first_label and self._function_column_wanted()):
                    continue
            if self._holds_functions(column):
                self._add_function_column(column)
        for column in self._free():
            heading = squeezed(self.layout.headings[column])
            if "function" not in self.layout.axes or column in self.layout.stated or self._is_numeric[column]:
                continue
            labels = self._labels_in(column)
            holds_names = 2 * sum(map(is_function, labels)) > len(labels)
            if heading in ("name", "description") and self._describes_functions(column):
                holds_names = True
            if holds_names or re.fullmatch(r"(test|benchmark|problem)?(suite|set)", heading):
                self._add_function_column(column)

    def _by_content(self) -> None:
        """Of the columns before the first results."""
        layout = self.layout
        results = [c for c in self._free() if self._parts[c] and self._is_numeric[c] and c and self._labels_in(c)]
        leading = [c for c in self._free() if c < min(results, default=len(self._parts)) and c not in layout.stated]
        if not self._functions_run_across and not self._functions_are_given:
            self._functions_by_content(leading)
        for column in sorted({*leading} & {*self._free()}):
            has_heading = bool(self._parts[column])
            first = self._cells[:3, column].tolist()
            counts_rows = first in (["0", "1", "2"][: len(first)], ["1", "2", "3"][: len(first)])
            if not has_heading and counts_rows and not self._functions_run_across:
                layout.ignored.add(column)  # the row numbers that pandas and R write
            elif not has_heading or not self._is_numeric[column]:
                axis = self._axis_by_content(column)
                if axis == "algorithm" and ((has_heading and column > 0) or self._describes_functions(column)):
                    continue
                if axis not in layout.axes:
                    layout.axes[axis] = column
                    self._algorithms_by_content |= axis == "algorithm"

    def _candidates(self) -> Candidates:
        layout, candidates = self.layout, Candidates(self.layout.headings)
        for column in self._free():
            labels = heading_labels(self._parts[column], self._function_column_wanted(), layout.headings)
            if role := layout.stated.get(column):
                candidates.add_stated(column, labels, role)
            elif not self._parts[column] and any(map(holds_number, self._cells[:200, column])):
                raise UserError(
                    f"{self._place}: column {column + 1} has values but no heading; if commas are decimal marks, "
                    f"separate the columns with semicolons, or else say what it is with --column {column + 1}=ROLE"
                )
            elif labels is None:
                layout.measures.add(column)
            elif self._parts[column] and (self._is_numeric[column] or "algorithm" not in labels):
                candidates.labels[column] = labels
        filled = {column for column in candidates.labels if (layout.body.cells[:, column] != "").any()}
        candidates.keep(filled or set(candidates.labels))
        candidates.settle()
        return candidates

    def assign(self) -> None:
        layout = self.layout
        self._by_role_or_heading()
        self._by_content()
        candidates = self._candidates()
        layout.ignored |= candidates.drop_early_generations()
        if "optimum" not in layout.facts and (column := candidates.take_the_optimum()) is not None:
            layout.facts["optimum"] = column
        if self._function_column_wanted():
            candidates.take_names_for_functions("algorithm" in layout.axes and not self._algorithms_by_content)
        elif self._algorithms_by_content and candidates.are_several_algorithms():
            del layout.axes["algorithm"]  # a class of functions, say
        layout.values, layout.guessed = candidates.results(set(layout.axes))

    def require_a_table(self) -> None:
        layout, place = self.layout, self._place
        lacks_functions = self._function_column_wanted() and not (
            layout.values and all("function" in labels for labels in layout.values.values())
        )
        if layout.measures and not layout.values:
            raise NoTable(f"{place}: no column holds errors; if one does, say which with --column HEADING=error")
        if lacks_functions and not self._is_numeric[0] and (self._algorithms_by_content or not layout.axes):
            raise UserError(
                f"{place}: nothing says whether the rows are functions or algorithms; "
                "say which with --column 1=function or --column 1=algorithm"
            )
        if not layout.values:
            raise UserError(f"{place}: no column holds results; say which does with --column HEADING=error, or =mean")
        if lacks_functions:
            raise UserError(
                f"{place}: nothing names the functions; say which column does with --column HEADING=function, "
                "or if row k holds function k, add --numbered-rows"
            )
        self._require_distinct_columns()

    def _require_distinct_columns(self) -> None:
        layout, place = self.layout, self._place
        if all("run" in own and self._parts[c][-1] in _USUAL_DIMENSIONS for c, own in layout.values.items()):
            raise UserError(
                f"{place}: its headings could be dimensions, or the seeds of runs; write them like D30 or like run 30"
            )
        seen: dict[str, int] = {}
        for column, labels in layout.values.items():
            if (other := seen.setdefault(repr(sorted(labels.items())), column)) != column:
                both = " and ".join(dict.fromkeys(repr(layout.headings[c]) for c in (other, column)))
                raise UserError(
                    f"{place}: two columns hold the same thing ({both}); say what each is, as in "
                    f"--column {other + 1}=optimum, or drop one, as in --column {other + 1}=ignore"
                )


def find_layout(sheet: Sheet, hints: Hints, context: Labels) -> Layout:
    """`context` is what the names of the sheet and the file say."""
    header = find_header(sheet, hints)
    assignment = _Assignment(header, hints, context)
    try:
        assignment.assign()
        assignment.require_a_table()
    except UserError as refusal:
        kind = type(refusal) if header.is_evident else NoTable  # it may be a list of settings
        raise kind(f"{refusal}. We see: {sheet.beginning}") from None
    return assignment.layout
