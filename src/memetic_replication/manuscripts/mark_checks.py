"""Checks of a table's marks, totals and average ranks against its means. `docs/audit.md` has the rules."""

import itertools
import math
from collections import Counter
from typing import NamedTuple

import scipy

from memetic_replication.analysis.audit import CONTRADICTION, QUESTION, Kind
from memetic_replication.importers.function_labels import function_label
from memetic_replication.manuscripts.captions import Caption
from memetic_replication.manuscripts.findings import Audit
from memetic_replication.manuscripts.results import MINUS, PLUS, TIE, FunctionRow, Result, ResultsTable, Totals
from memetic_replication.manuscripts.summaries import RankList
from memetic_replication.manuscripts.summary_checks import excess_of_the_ranks, last_digit

FLOOR = 1e-8  # errors under it tie
_FEWEST_TO_SHOW_A_PATTERN = 3


class _Lead(NamedTuple):
    """Of one result over another, at the least that their rounding allows."""

    gap: float  # by which its mean is the lower; 0 if it may not be
    own: float  # the two deviations
    other: float

    @property
    def is_decisive(self) -> bool:
        """Then neither a rank test nor a t-test can favour the other, since no median is further from its mean."""
        return self.gap > self.own + self.other

    @property
    def sure_share(self) -> float:
        """Of the pairs of runs, in which it is surely the lower, by Cantelli's inequality."""
        return (self.gap / math.hypot(self.gap, self.own + self.other)) ** 2 if self.is_decisive else 0.0


def _lead(own: Result, other: Result) -> _Lead:
    if own.deviation is None or other.deviation is None:
        return _Lead(0.0, math.inf, math.inf)
    is_an_error = own.mean.value >= 0
    gap = other.mean.low - (max(own.mean.high, FLOOR) if is_an_error else own.mean.high)
    return _Lead(max(gap, 0.0) if math.isfinite(gap) else 0.0, own.deviation.high + FLOOR, other.deviation.high + FLOOR)


def _spelt(result: Result) -> str:
    return f"{result.mean.text} ({result.deviation.text})" if result.deviation else result.mean.text


class _Mark(NamedTuple):
    row: FunctionRow
    rival: str
    sign: str


class MarkChecks:
    def __init__(self, table: ResultsTable, caption: Caption, says_deviations: bool, runs: int | None, audit: Audit):
        """`says_deviations` is whether anything calls the table's spreads standard deviations."""
        self._table, self._caption, self._runs, self._audit = table, caption, runs, audit
        self._kind: Kind = CONTRADICTION if says_deviations else QUESTION
        self._marks = [_Mark(row, name, r.mark) for row in table.rows for name, r in row.results.items() if r.mark]
        self._names = list(dict.fromkeys(name for row in table.rows for name in row.results))

    def _skip(self, what: str, why: str) -> None:
        self._audit.skip(self._table.title, what, why)

    def _report(self, rule: str, place: str, sentence: str) -> None:
        """Of a rule that needs standard deviations."""
        ending = "." if self._kind == CONTRADICTION else "; are the spreads standard deviations?"
        self._audit.add(self._kind, rule, place, sentence + ending)

    @property
    def _continues_elsewhere(self) -> bool:
        sums = {sum(totals.counts.values()) for totals in self._table.totals.values() if len(totals.counts) == 3}
        counts_others = len(sums) == 1 and max(sums) > len(self._table.rows) and len(self._table.totals) > 1
        starts_late = (function_label(self._table.rows[0].label).number or 1) > 1 and sums != {len(self._table.rows)}
        states_others = self._caption.functions not in (None, len(self._table.rows))
        return self._caption.is_of_a_part or counts_others or starts_late or states_others

    def _check_totals(self, name: str, totals: Totals) -> None:
        counts = Counter(mark.sign for mark in self._marks if mark.rival == name)
        unmarked = len(self._table.rows) - counts.total()
        if not counts:
            self._skip("Some totals", "no marks stand above them")
            return
        if unmarked and counts[TIE]:
            self._skip("Some totals", "their columns have cells without a mark")
            return
        counts[TIE] += unmarked  # some leave a tie blank
        counted, printed = [counts[sign] for sign in totals.counts], list(totals.counts.values())
        mirrored = [counts[{PLUS: MINUS, MINUS: PLUS}.get(sign, sign)] for sign in totals.counts]
        if counted == printed or (mirrored == printed and not totals.says_whose_win):
            return
        both = f"{name}'s marks count {'/'.join(map(str, counted))}, but its total says {'/'.join(map(str, printed))}"
        if sorted(counted) == sorted(printed) or unmarked:
            self._audit.add(QUESTION, "totals", totals.place, f"{both}; are they counted in the order of the label?")
        else:
            self._audit.add(CONTRADICTION, "totals", totals.place, f"{both}.")

    def _check_directions(self, subject: str) -> None:
        """`agreeing` would favour the lower mean if + favoured the subject, and `opposing` if it favoured the rival."""
        agreeing, opposing = [], []
        for mark in self._marks:
            if mark.sign == TIE or subject not in mark.row.results:
                continue
            own, theirs = mark.row.results[subject], mark.row.results[mark.rival]
            if _lead(own, theirs).is_decisive or _lead(theirs, own).is_decisive:
                if (mark.sign == PLUS) == (own.mean.value < theirs.mean.value):
                    agreeing.append(mark)
                else:
                    opposing.append(mark)
        by_the_legend = self._caption.plus_favours_the_subject(subject)
        favours_the_subject = len(agreeing) >= len(opposing) if by_the_legend is None else by_the_legend
        right, wrong = (agreeing, opposing) if favours_the_subject else (opposing, agreeing)
        if len(wrong) > len(right) and len(wrong) >= _FEWEST_TO_SHOW_A_PATTERN:
            sentence = f"By the legend, {len(wrong)} marks favour a far higher mean, as on {wrong[0].row.label}"
            self._audit.add(QUESTION, "mark", wrong[0].row.place, f"{sentence}; is the legend reversed?")
            return
        for row, rival, _ in wrong:
            lower, higher = sorted((subject, rival), key=lambda name: row.results[name].mean.value)
            self._report(
                "mark",
                row.place,
                f"On {row.label} the mark favours {higher}, {_spelt(row.results[higher])}, but the mean of {lower}, "
                f"{_spelt(row.results[lower])}, is lower by more than both deviations together",
            )

    def _check_ties(self, subject: str, runs: int) -> None:
        """Cantelli's inequality bounds how far the runs can overlap, and so the rank-sum test's p-value."""
        for row, rival, sign in self._marks:
            if sign != TIE or subject not in row.results:
                continue
            own, theirs = row.results[subject], row.results[rival]
            lead = max(_lead(own, theirs), _lead(theirs, own))
            apart = (lead.gap / math.hypot(*lead)) ** 2 if lead.gap else 0.0
            z = ((apart - 0.5) * runs**2 - 0.5) / math.sqrt(runs**2 * (2 * runs + 1) / 12)
            if 2 * scipy.special.ndtr(-z) < 0.01 / len(self._marks):
                pair = f"{subject}, {_spelt(own)}, and {rival}, {_spelt(theirs)}"
                sentence = f"On {row.label}, {pair}, are marked as a tie, though their {runs} runs can barely overlap"
                self._audit.add(QUESTION, "tie", row.place, f"{sentence}; which test was used?")

    def _reach(self, name: str) -> tuple[float, float]:
        """The least and the greatest average rank that the means and deviations allow."""
        held = conceded = 0.0
        for row, other in itertools.product(self._table.rows, self._names):
            held += _lead(row.results[name], row.results[other]).sure_share
            conceded += _lead(row.results[other], row.results[name]).sure_share
        return 1 + conceded / len(self._table.rows), len(self._names) - held / len(self._table.rows)

    def _check_ranks(self, own: RankList) -> None:
        is_complete = all(row.results.keys() == own.ranks.keys() for row in self._table.rows)
        if excess_of_the_ranks(own) > 1 or self._continues_elsewhere or not is_complete:
            self._skip("The average ranks against the means", "they may cover other functions or algorithms")
            return
        reach = {name: self._reach(name) for name in own.ranks}
        if excess_of_the_ranks(own) < -1:  # ties got the lowest rank
            reach = {name: (1.0, most) for name, (_, most) in reach.items()}

        def out_of_reach(mirrored: bool, slack: float = 0.0) -> list[str]:
            names = []
            for name, rank in own.ranks.items():
                value = len(own.ranks) + 1 - rank.value if mirrored else rank.value
                margin = last_digit(rank) + slack
                if not reach[name][0] - margin <= value <= reach[name][1] + margin:
                    names.append(name)
            return names

        if not out_of_reach(mirrored=True):
            return
        # Where the best runs were ranked, one lucky run can gain a place on a function against any lead of the means.
        beyond_luck = out_of_reach(mirrored=False, slack=1 / len(self._table.rows))
        for name in out_of_reach(mirrored=False):
            allowed = f"{reach[name][0]:.2f} to {reach[name][1]:.2f}"
            sentence = (
                f"{name}'s average rank is {own.ranks[name].text}, but the means and deviations allow only {allowed}"
            )
            if name in beyond_luck:
                self._report("rank", own.place, sentence)
            else:
                self._audit.add(QUESTION, "rank", own.place, f"{sentence}; were the best runs ranked?")

    def run(self) -> None:
        table, caption = self._table, self._caption
        if table.totals and self._continues_elsewhere:
            self._skip("The totals", "the table seems to continue elsewhere")
        else:
            for name, totals in table.totals.items():
                self._check_totals(name, totals)
        if not (self._marks or table.ranks):
            return
        has_spreads = any(result.deviation for row in table.rows for result in row.results.values())
        if caption.has_standard_errors or not has_spreads:
            self._skip("Marks and ranks against the means", "the table gives no standard deviations")
            return
        if caption.higher_is_better:
            self._skip("Marks and ranks against the means", "higher values are better")
            return
        for ranks in table.ranks:
            self._check_ranks(ranks)
        unmarked = [name for name in self._names if all(mark.rival != name for mark in self._marks)]
        if self._marks and len(unmarked) != 1:
            self._skip("The marks against the means", "it is not clear which algorithm they compare with")
        elif self._marks:
            self._check_directions(unmarked[0])
            if self._runs:
                self._check_ties(unmarked[0], self._runs)
            else:
                self._skip("Marks of a tie", "nothing gives the number of runs; --runs does")
