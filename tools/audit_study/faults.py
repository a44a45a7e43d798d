"""Faults to plant in an analysis. Each says whether it found a place; the place is drawn blindly."""

from collections.abc import Callable

import numpy as np

from audit_study.analyses import TIE, Analysis, totals_of

Fault = Callable[[Analysis, np.random.Generator], bool]


def _miscount(analysis: Analysis, random: np.random.Generator) -> bool:
    totals = analysis.totals[random.integers(len(analysis.totals))]
    largest = totals.argmax()
    totals[largest] -= 1
    totals[(largest + random.integers(1, 3)) % 3] += 1
    return True


def _change_a_mark(analysis: Analysis, random: np.random.Generator, factor: int) -> bool:
    """The totals follow it, so that only the mark itself can give it away."""
    places = np.argwhere(analysis.marks != TIE)
    if not len(places):
        return False
    analysis.marks[tuple(random.choice(places))] *= factor
    analysis.totals = totals_of(analysis.marks)
    return True


def _swap_with_the_leader(analysis: Analysis, random: np.random.Generator) -> bool:
    leader, *others = np.argsort(analysis.ranks)
    other = random.choice(others)
    analysis.ranks[[leader, other]] = analysis.ranks[[other, leader]]
    return bool(analysis.ranks[leader] != analysis.ranks[other])


def _mistype_a_sum(analysis: Analysis, random: np.random.Generator) -> bool:
    row = analysis.signed_ranks[random.integers(len(analysis.signed_ranks))]
    place = 10 ** int(random.integers(len(str(int(row.plus)))))
    digit = int(row.plus) // place % 10
    row.plus += ((digit + random.integers(1, 10)) % 10 - digit) * place
    return True


def _shrink_a_p_value(analysis: Analysis, random: np.random.Generator) -> bool:
    analysis.signed_ranks[random.integers(len(analysis.signed_ranks))].p /= 100
    return True


def _inflate_a_deviation(analysis: Analysis, random: np.random.Generator) -> bool:
    places = np.argwhere(analysis.deviations > 1e-8)
    if not len(places):
        return False
    analysis.deviations[tuple(random.choice(places))] *= 100
    return True


def _halve_the_statistic(analysis: Analysis, random: np.random.Generator) -> bool:
    statistic, p = analysis.friedman
    analysis.friedman = statistic / 2, p
    return True


FAULTS: dict[str, Fault] = {
    "A total that is off by one": _miscount,
    "A reversed mark": lambda analysis, random: _change_a_mark(analysis, random, -1),
    "A significant difference marked as a tie": lambda analysis, random: _change_a_mark(analysis, random, TIE),
    "An average rank swapped with the leader's": _swap_with_the_leader,
    "One wrong digit in R+": _mistype_a_sum,
    "A p-value a hundred times too small": _shrink_a_p_value,
    "A deviation a hundred times too large": _inflate_a_deviation,
    "Friedman's statistic halved": _halve_the_statistic,
}
