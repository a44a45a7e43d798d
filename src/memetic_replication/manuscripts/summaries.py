"""A manuscript's tables of tests and ranks, which have no results by function."""

import re
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from memetic_replication.errors import UserError
from memetic_replication.importers.function_labels import is_function
from memetic_replication.importers.labels import squeezed
from memetic_replication.importers.numbers import NumberReader, Printed, holds_number, parts_of
from memetic_replication.importers.sheets import Sheet
from memetic_replication.manuscripts.captions import Caption

_NUMBER = r"([<≤]?\s*\d[\d.]*(?:[eE][-+−]?\d+)?)(?<!\.)"
_CHI_SQUARED = r"χ\W?[2²]\w?|chi.?squared?"
_P = r"(adj\w*|exact|asympt\w*|unadj\w*)?p(val(ue)?s?)?(holm|hochberg|finner|bonf\w*|adj\w*|exact)?"
_ADJUSTED = r"(?i)(?<!un)adj|holm|hochberg|finner|bonf|corrected"


class SignedRanks(NamedTuple):
    """One row of a table of Wilcoxon's tests."""

    place: str
    label: str
    plus: Printed
    minus: Printed
    p: Printed | None
    is_adjusted: bool
    function_counts: set[int]  # that the table states: in its caption, and as wins, ties and losses


class RankList(NamedTuple):
    place: str
    ranks: dict[str, Printed]  # by the algorithm
    caption: Caption
    functions: int | None
    statistic: Printed | None = None  # of Friedman's test
    p: Printed | None = None


def number_in(text: str) -> Printed | None:
    """None if it holds none. `<0.001` stands for all up to that."""
    try:
        number = NumberReader([]).read(parts_of(text.lstrip("<≤ "))[0], "")
    except UserError:
        return None
    return replace(number, text=text, low=0.0) if number and text.startswith(("<", "≤")) else number


def is_an_average_rank(label: str) -> bool:
    """A bare `Rank` is an algorithm's place."""
    return "rank" in label.lower() and bool(re.search(r"(?i)average|avg|mean|friedman|\bave\b", label))


def _sign_of_the_sum(heading: str) -> str:
    found = re.fullmatch(r"[RWT]\s?[\^_]?\(?([+−–-])\)?", heading)
    return "" if not found else "+" if found[1] == "+" else "-"


@dataclass
class Summaries:
    signed_ranks: list[SignedRanks] = field(default_factory=list)
    rank_lists: list[RankList] = field(default_factory=list)
    others: list[str] = field(default_factory=list)  # tables of tests that give too little to check

    def take(self, sheet: Sheet) -> bool:
        """Reads the sheet if it is a summary, and says whether it was."""
        top = next((row for row, cells in enumerate(sheet.cells) if len(set(cells) - {""}) > 1), None)
        if top is None or top > 10:
            return False
        caption = Caption(" ".join([sheet.name, *dict.fromkeys(sheet.cells[:top].ravel()), sheet.remarks]))
        for header in range(top, min(top + 2, len(sheet.cells))):
            if {"+", "-"} <= set(map(_sign_of_the_sum, sheet.cells[header])):
                self._take_signed_ranks(sheet, header, caption)
                return True
        body = sheet.cells[top + 1 :]
        is_of_tests = any(re.fullmatch(_P, squeezed(heading)) for heading in sheet.cells[top])
        if any(is_function(label) and not holds_number(label) for label in body[:50, :2].ravel()):
            return False
        if self._take_ranks(sheet, top, caption):
            return True
        if is_of_tests and not {"function", "problem", "mean"} & set(map(squeezed, sheet.cells[top])):
            self.others.append(sheet.title)
            return True
        return False

    def _take_signed_ranks(self, sheet: Sheet, header: int, caption: Caption) -> None:
        """The table may have several groups of columns, such as one for each dimension."""
        headings = list(sheet.cells[header])
        signs = list(map(_sign_of_the_sum, headings))
        starts = [column for column, sign in enumerate(signs) if sign == "+" and "-" in signs[column + 1 : column + 2]]
        if any(is_function(cell) and not holds_number(cell) for cell in sheet.cells[header + 1 :, 0]):
            self.others.append(sheet.title)  # these are tests over the runs of each function
            return
        for start, stop in zip(starts, [*starts[1:], len(headings)], strict=False):
            p_columns = [c for c in range(start, stop) if re.fullmatch(_P, squeezed(headings[c]))]
            for row in range(header + 1, len(sheet.cells)):
                cells = sheet.cells[row]
                plus, minus = number_in(cells[start]), number_in(cells[start + 1])
                if plus is None or minus is None:
                    continue
                triples = [re.fullmatch(r"(\d+) ?/ ?(\d+) ?/ ?(\d+)", cell) for cell in cells]
                counts = {sum(map(int, found.groups())) for found in triples if found} | {caption.functions or 0}
                p = number_in(cells[p_columns[0]]) if p_columns else None
                is_adjusted = bool(p_columns and re.search(_ADJUSTED, f"{headings[p_columns[0]]} {caption.text}"))
                label = next((cell for cell in reversed(cells[: starts[0]]) if re.search(r"[^\W\d_]", cell)), "")
                self.signed_ranks.append(
                    SignedRanks(sheet.place(row), label, plus, minus, p, is_adjusted, counts - {0})
                )

    def _take_ranks(self, sheet: Sheet, top: int, caption: Caption) -> bool:
        """The algorithms are its rows or its columns."""
        cells, before = sheet.cells[top:], len(self.rank_lists)
        is_of_friedman = "friedman" in caption.text.lower()
        lists = [
            _rank_list(f"{sheet.title}, column {cells[0, column]!r}", cells[1:, 0], cells[1:, column], caption)
            for column in range(1, cells.shape[1])
            if is_an_average_rank(cells[0, column]) or (is_of_friedman and squeezed(cells[0, column]) == "ranking")
        ]
        for row in range(1, len(cells)):
            labels = [column for column in range(min(2, cells.shape[1])) if is_an_average_rank(cells[row, column])]
            if labels and all("rank" in " ".join(own[:2]).lower() for own in cells[1:]):
                first = labels[-1] + 1
                lists.append(_rank_list(sheet.place(top + row), cells[0, first:], cells[row, first:], caption))
        if len(lists) == 1 and lists[0].statistic is None:
            lists = [_with_the_test_in_its_caption(lists[0])]
        self.rank_lists += [own for own in lists if len(own.ranks) > 1]
        return len(self.rank_lists) > before


def _rank_list(place: str, names: np.ndarray, texts: np.ndarray, caption: Caption) -> RankList:
    ranks, statistic, p = {}, None, None
    for name, text in zip(names, texts, strict=True):
        number = number_in(text)
        if re.fullmatch(_P, squeezed(name)):
            p = number
        elif re.search(rf"(?i){_CHI_SQUARED}|statistic", name):
            statistic = number
        elif number and not re.search(r"(?i)^(sum|total|cd|n|df)$|critical|friedman|iman", name):
            ranks[name] = number
    return RankList(place, ranks, caption, caption.functions, statistic, p)


def _with_the_test_in_its_caption(ranks: RankList) -> RankList:
    pattern = rf"(?i)(?:{_CHI_SQUARED})(?:\(\d+\))?\s*=\s*{_NUMBER}(?:\W+p(?:-value)?\s*=?\s*{_NUMBER})?"
    found = re.findall(pattern, ranks.caption.text)
    if len(found) != 1:
        return ranks
    return ranks._replace(statistic=number_in(found[0][0]), p=number_in(found[0][1]))
