"""The verdict rule (`docs/verdicts.md`): whether one printed number could have come from our runs."""

from typing import NamedTuple

import numpy as np

from memetic_replication.analysis.intervals import prediction_interval, summarise
from memetic_replication.config.schema import NO_FLOOR, Paper
from memetic_replication.importers.numbers import Printed
from memetic_replication.plan.numbers import BoundNumber

MATCHES = "agrees", "close"
DISAGREEMENTS = "better", "worse"


class Assessment(NamedTuple):
    """Our side of one printed number, in one reading."""

    ours: float
    low: float  # of the prediction interval
    high: float
    verdict: str
    runs: int  # behind our value
    seeds: int  # behind the interval


def judge(printed: Printed, ours: float, interval: tuple[float, float], floor: float, is_error: bool = True) -> str:
    """Errors at or under the floor are all the same error. Only errors can be close, and only they have a floor."""
    low, high = interval
    both_on_the_floor = max(printed.value, ours) <= floor
    meets_the_interval = low <= max(printed.high, floor) and printed.low <= max(high, floor)
    if both_on_the_floor or meets_the_interval:
        return "agrees"
    if is_error and floor != NO_FLOOR and ours <= 2 * printed.value and printed.value <= 2 * ours:
        return "close"
    return "better" if ours < printed.value else "worse"


def judge_runs(printed: Printed, errors: np.ndarray, statistic: str, runs: int, floor: float) -> str:
    ours = float(summarise(errors[:runs], statistic))
    return judge(printed, ours, prediction_interval(errors, statistic, runs), floor)


def verdict_on(number: BoundNumber, ours: float, interval: tuple[float, float], floor: float) -> str:
    """As `judge`, for a number that may be lost or not comparable."""
    entry = number.entry
    if entry.printed is None:
        return "unpublished"
    if number.evidence_against:
        return "not_comparable"
    return judge(entry.printed, ours, interval, floor, is_error=not entry.is_derived)


def assess(paper: Paper, number: BoundNumber, errors: np.ndarray) -> Assessment:
    """For a statistic of one cell, from the errors of all its seeds."""
    statistic, runs = number.entry.statistic, paper.runs_of(number.table.spec)
    ours = float(summarise(errors[:runs], statistic))
    low, high = prediction_interval(errors, statistic, runs)
    verdict = verdict_on(number, ours, (low, high), number.floor(paper))
    return Assessment(ours, low, high, verdict, runs=min(len(errors), runs), seeds=len(errors))
