"""Checks of Wilcoxon's sums, of average ranks and of Friedman's test. `docs/audit.md` has the rules."""

import math
from typing import NamedTuple

import scipy

from memetic_replication.analysis.audit import CONTRADICTION, QUESTION
from memetic_replication.analysis.ranks import MOST_PROBLEMS_TESTED_EXACTLY, chances_of_at_most
from memetic_replication.importers.numbers import Printed
from memetic_replication.manuscripts.findings import Audit
from memetic_replication.manuscripts.summaries import RankList, SignedRanks

_ROUNDED_P = 1.1  # a factor by which programs' p-values of one statistic may differ


def _triangle(count: int) -> int:
    return count * (count + 1) // 2


def last_digit(number: Printed) -> float:
    return number.high - number.low


def _possible_ranks(row: SignedRanks) -> list[range]:
    """Each set of ranks that the two sums could share. Ties were dropped before the ranking, or after it."""
    total = row.plus.value + row.minus.value
    slack = 1 if row.plus.value.is_integer() and row.minus.value.is_integer() else 0.01  # authors drop halves
    candidates = set()
    for functions in row.function_counts:
        candidates |= {range(1, untied + 1) for untied in range(1, functions + 1)}
        candidates |= {range(ties + 1, functions + 1) for ties in range(functions)}
    return [ranks for ranks in candidates if abs(sum(ranks) - total) <= slack]


class _Tails(NamedTuple):
    least: float  # one-sided p-values
    most: float


def _one_sided(smaller: float, ranks: range) -> _Tails:
    """Exact, and by the normal approximation with and without its continuity correction."""
    deviation = math.sqrt(sum(rank * rank for rank in ranks)) / 2
    values = [float(scipy.special.ndtr((smaller + shift - sum(ranks) / 2) / deviation)) for shift in (0, 0.5)]
    if len(ranks) <= MOST_PROBLEMS_TESTED_EXACTLY:
        chances = chances_of_at_most(tuple(2 * rank for rank in ranks))
        values += [
            float(chances[min(2 * whole, len(chances) - 1)]) for whole in (math.floor(smaller), math.ceil(smaller))
        ]
    return _Tails(min(values), max(values))


def _check_p(row: SignedRanks, p: Printed, possible: list[range], audit: Audit) -> None:
    tails = [_one_sided(min(row.plus.value, row.minus.value), ranks) for ranks in possible]
    least, most = min(own.least for own in tails), max(own.most for own in tails)
    is_too_low = max(p.high, 1e-3 if p.value == 0 else 0) < least / 2  # a bare 0 may be any small value
    may_be_the_other_tail = row.plus.value < row.minus.value
    is_too_high = p.low > 1.25 * 2 * most and not (row.is_adjusted or may_be_the_other_tail)
    if is_too_low or is_too_high:
        sums = f"R+ = {row.plus.text} and R− = {row.minus.text}"
        sentence = f"Against {row.label}, {sums} give a two-sided p of about {min(2 * most, 1):.2g}, not {p.text}"
        audit.add(QUESTION, "wilcoxon-p", row.place, f"{sentence}; could you say which is right?")


def check_signed_ranks(row: SignedRanks, audit: Audit) -> None:
    table, total = row.place.rpartition(", row")[0], row.plus.value + row.minus.value
    if not row.function_counts:
        audit.skip(table, "Wilcoxon's sums and p-values", "nothing gives the number of functions")
        return
    functions = max(row.function_counts)
    if total <= functions:
        audit.skip(table, "Some of Wilcoxon's sums", "they are small enough to be counts")
        return
    if not (possible := _possible_ranks(row)):
        sums = f"R+ + R− is {row.plus.text} + {row.minus.text} = {total:g}"
        sentence = f"Against {row.label}, {sums}, which no ranking of {functions} functions gives; one may be mistyped."
        audit.add(CONTRADICTION, "wilcoxon-sum", row.place, sentence)
    elif row.p:
        _check_p(row, row.p, possible, audit)


def excess_of_the_ranks(own: RankList) -> float:
    """By how much their sum passes what it must be, in allowances for their digits: from −1 to 1 it is right."""
    allowance = len(own.ranks) * max(map(last_digit, own.ranks.values()))
    return (sum(rank.value for rank in own.ranks.values()) - _triangle(len(own.ranks))) / max(allowance, 1e-9)


def _check_friedman(own: RankList, statistic: Printed, audit: Audit) -> None:
    count = len(own.ranks)
    if not own.functions:
        audit.skip(own.place, "Friedman's statistic", "nothing gives the number of functions")
    elif abs(excess_of_the_ranks(own)) <= 1:
        gaps = [max(abs(rank.value - (count + 1) / 2) - last_digit(rank), 0) for rank in own.ranks.values()]
        least = 12 * own.functions / (count * (count + 1)) * sum(gap * gap for gap in gaps)  # ties only raise it
        if statistic.high < least:
            sentence = (
                f"These ranks over {own.functions} functions give χ² of at least {least:.3g}, not {statistic.text}"
            )
            audit.add(QUESTION, "friedman", own.place, f"{sentence}; is it another statistic?")
            return
    if own.p and own.p.value > 0:
        low, high = (float(scipy.stats.chi2.sf(value, count - 1)) for value in (statistic.high, statistic.low))
        if own.p.high * _ROUNDED_P < low or own.p.low > high * _ROUNDED_P:
            sentence = (
                f"χ² = {statistic.text} with {count - 1} degrees of freedom gives p = {high:.2g}, not {own.p.text}"
            )
            audit.add(QUESTION, "friedman", own.place, f"{sentence}; is it from another test?")


def check_ranks(own: RankList, audit: Audit) -> None:
    """A low sum is no fault: many give tied algorithms the lowest of their ranks."""
    if excess_of_the_ranks(own) > 1:
        total, count = sum(rank.value for rank in own.ranks.values()), len(own.ranks)
        sentence = f"The {count} average ranks sum to {total:.2f}, not {_triangle(count)}"
        audit.add(QUESTION, "rank-sum", own.place, f"{sentence}; were other algorithms ranked, or is one mistyped?")
    if own.statistic:
        _check_friedman(own, own.statistic, audit)
