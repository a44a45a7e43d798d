"""A table of results by function, with what the general reader leaves out of it: marks, totals and average ranks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd

from memetic_replication.importers.layouts import Layout
from memetic_replication.importers.numbers import Printed
from memetic_replication.manuscripts.captions import Caption
from memetic_replication.manuscripts.summaries import RankList, is_an_average_rank, number_in

PLUS, TIE, MINUS = "+", "≈", "−"
_MARKS = {"+": PLUS, "≈": TIE, "=": TIE, "~": TIE, "−": MINUS, "–": MINUS, "-": MINUS}
_MARK = re.compile(r"(?:^|[\d)])\s*\^?[(\[]?([+≈=~−–-])[)\]]?$")
_WORDS = {"w": PLUS, "b": PLUS, "t": TIE, "s": TIE, "e": TIE, "d": TIE, "l": MINUS}  # of `w/t/l` and `win/tie/loss`


class Result(NamedTuple):
    mean: Printed
    deviation: Printed | None
    mark: str = ""


class FunctionRow(NamedTuple):
    label: str
    place: str
    results: dict[str, Result]  # by the algorithm


class Totals(NamedTuple):
    place: str
    counts: dict[str, int]  # by the mark, in the order of their label
    says_whose_win: bool  # its label has the marks themselves, and not words


@dataclass
class ResultsTable:
    """Some functions, and the rows that sum them up. A sheet has one, or one for each dimension."""

    title: str
    rows: list[FunctionRow] = field(default_factory=list)
    totals: dict[str, Totals] = field(default_factory=dict)  # by the algorithm
    ranks: list[RankList] = field(default_factory=list)


def caption_of(layout: Layout) -> Caption:
    return Caption(" ".join([layout.body.name, *layout.header.titles, layout.body.remarks]))


def _marks_in_the_label(label: str) -> tuple[list[str], bool]:
    """Of a row of totals; and whether they stand there as marks."""
    if found := re.search(r"([+≈=~−–-])\s*/\s*([+≈=~−–-])\s*/\s*([+≈=~−–-])", label):
        return [_MARKS[sign] for sign in found.groups()], True
    if found := re.search(r"(?i)\b([wb])\w*\s*/\s*([tsedl])\w*\s*/\s*([tl])\w*", label):
        return [_WORDS[letter.lower()] for letter in found.groups()], False
    return ([_MARKS[label]], True) if label in _MARKS else ([], False)


class _SheetReader:
    def __init__(self, layout: Layout, found: pd.DataFrame) -> None:
        self._layout, self._caption = layout, caption_of(layout)
        self._means = dict(iter(found[found["statistic"] == "mean"].groupby("row")))
        deviations = found[found["statistic"] == "std"]
        self._deviations = {(r.algorithm, r.function, r.dimension): r.printed for r in deviations.itertuples()}
        self._columns: dict[str, list[int]] = {}  # of each algorithm, with any columns of marks that follow its own
        owner = None
        for column in range(min(layout.values), len(layout.headings)):
            owner = layout.values.get(column, {}).get("algorithm", owner)
            if owner:
                self._columns.setdefault(owner, []).append(column)

    def _texts(self, row: int) -> dict[str, list[str]]:
        cells = self._layout.body.cells[row]
        return {name: [cells[column] for column in own if cells[column]] for name, own in self._columns.items()}

    def _function_row(self, row: int, means: pd.DataFrame) -> FunctionRow:
        results = {
            own.algorithm: Result(own.printed, self._deviations.get((own.algorithm, own.function, own.dimension)))
            for own in means.itertuples()
        }
        return FunctionRow(means["label"].iloc[0], self._layout.body.place(row), results)

    def _add_marks(self, function: FunctionRow, row: int) -> None:
        for name, texts in self._texts(row).items():
            marks = [found[1] for text in texts if (found := _MARK.search(text))]
            if marks and name in function.results and not function.results[name].mark:
                function.results[name] = function.results[name]._replace(mark=_MARKS[marks[0]])

    def _add_totals(self, table: ResultsTable, row: int, marks: list[str], as_marks: bool) -> None:
        for name, texts in self._texts(row).items():
            counts = re.split(r"\s*/\s*", texts[0].strip("()[]")) if texts else []
            if len(counts) == len(set(marks)) and all(map(str.isdecimal, counts)):
                totals = table.totals.setdefault(name, Totals(self._layout.body.place(row), {}, as_marks))
                totals.counts.update(zip(marks, map(int, counts), strict=True))

    def _add_ranks(self, table: ResultsTable, row: int) -> None:
        ranks = {name: rank for name, texts in self._texts(row).items() if texts and (rank := number_in(texts[0]))}
        if len(ranks) == len(self._columns):
            table.ranks.append(RankList(self._layout.body.place(row), ranks, self._caption, len(table.rows)))

    def tables(self) -> Iterator[ResultsTable]:
        body, table, dimension = self._layout.body, ResultsTable(self._layout.body.title), None
        for row, number in enumerate(body.numbers):
            label = " ".join(dict.fromkeys(filter(None, body.cells[row, : min(self._layout.values)])))
            marks, as_marks = _marks_in_the_label(label)
            if (means := self._means.get(number)) is not None:
                if table.totals or table.ranks or dimension not in (None, means["dimension"].iloc[0]):
                    yield table
                    table = ResultsTable(body.title)
                dimension = means["dimension"].iloc[0]
                table.rows.append(self._function_row(row, means))
            if not table.rows:
                continue
            if is_an_average_rank(label):
                self._add_ranks(table, row)
            elif marks and means is None:
                self._add_totals(table, row, marks, as_marks)
            if not (table.totals or table.ranks):
                self._add_marks(table.rows[-1], row)
        yield table


def results_tables(layout: Layout, found: pd.DataFrame) -> list[ResultsTable]:
    """`found` has the sheet's observations. The rows must be functions, and the columns algorithms."""
    only_algorithms = all(
        "algorithm" in own and own.keys() <= {"algorithm", "statistic"} for own in layout.values.values()
    )
    if not only_algorithms or "algorithm" in layout.axes or found["checkpoint"].nunique() > 1:
        return []
    return [table for table in _SheetReader(layout, found).tables() if table.rows]
