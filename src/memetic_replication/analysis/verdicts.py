"""The verdict rule (`docs/verdicts.md`), applied to every printed number."""

import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np

from memetic_replication.analysis.derived import derive
from memetic_replication.analysis.intervals import (
    DRAWS,
    central_interval,
    prediction_interval,
    predictive_draws,
    summarise,
)
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.schema import Paper
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.labels import POOLED
from memetic_replication.tables.printed import Printed
from memetic_replication.tables.published import DERIVED, Entry, PrintedTable

MATCHES = ("agrees", "close")
DISAGREEMENTS = ("better", "worse")
HEADLINE_STATISTICS = ("mean", "median")


def judge(printed: Printed, ours: float, interval: tuple[float, float], floor: float) -> str:
    """Errors at or under the floor are all the same error, inside the interval as outside it."""
    low, high = interval
    if max(printed.value, ours) <= floor or (low <= max(printed.high, floor) and printed.low <= max(high, floor)):
        return "agrees"
    if ours <= 2 * printed.value and printed.value <= 2 * ours:
        return "close"
    return "better" if ours < printed.value else "worse"


def judge_runs(printed: Printed, errors: np.ndarray, statistic: str, runs: int, floor: float) -> str:
    ours = float(summarise(errors[:runs], statistic))
    return judge(printed, ours, prediction_interval(errors, statistic, runs), floor)


def _evidence_against(paper: Paper, entry: Entry) -> list[str]:
    return [rule.evidence for rule in paper.not_comparable if rule.cells.matches(entry)]


def _verdict(paper: Paper, entry: Entry, ours: float, interval: tuple[float, float], floor: float) -> str:
    if entry.printed is None:
        return "unpublished"
    return "not_comparable" if _evidence_against(paper, entry) else judge(entry.printed, ours, interval, floor)


def assess(
    paper: Paper, entry: Entry, table: PrintedTable, errors: np.ndarray
) -> tuple[float, tuple[float, float], str]:
    """Our value, its interval and the verdict, for a statistic of one cell."""
    ours = float(summarise(errors[: paper.runs], entry.statistic))
    interval = prediction_interval(errors, entry.statistic, table.spec.runs or paper.runs)
    return (
        ours,
        interval,
        _verdict(paper, entry, ours, interval, max(SUITES[paper.suite].floor, table.spec.floor or 0)),
    )


@dataclass(frozen=True)
class Verdict:
    paper: str
    entry: Entry
    cell: str  # the runs behind it; empty for a rank or a p-value
    ours: float
    runs: int  # behind `ours`
    seeds: int  # behind the interval
    interval: tuple[float, float]
    verdict: str
    group: str  # `calibration`, `held-out` or `reconstruction`
    note: str

    def describe(self) -> str:
        entry = self.entry
        return f"{self.paper} {entry.identifier} (Table {entry.table}, {entry.describe()}, {entry.statistic})"


class Judge:
    """Gives the verdicts of one paper."""

    def __init__(self, results: Results, name: str) -> None:
        self._results, self._name, self._paper = results, name, results.project.paper(name)
        self._floor = SUITES[self._paper.suite].floor
        self._mean_draws = cache(self._draw_means)
        self._causes = {
            (identifier, kind): deviation.cause
            for deviation in results.project.deviations
            if deviation.paper == name
            for kind in DISAGREEMENTS
            for identifier in getattr(deviation, kind)
        }

    def __call__(self, entry: Entry, table: PrintedTable) -> Verdict:
        paper, cell = self._paper, ""
        if entry.statistic in DERIVED:
            ours, seeds, interval = self._derived(entry, table)
            verdict = _verdict(paper, entry, ours, interval, 0.0)
        else:
            cell = self._results.project.locate(self._name, entry.algorithm, entry.function or 0, entry.dimension).name
            errors = self._results.runs[cell].at(entry.evaluations)
            seeds, (ours, interval, verdict) = len(errors), assess(paper, entry, table, errors)
        algorithm = paper.algorithms.get(entry.algorithm.partition("+")[0])
        reconstruction = algorithm.reconstruction if algorithm else ""
        notes = [
            *_evidence_against(paper, entry),
            f"Reconstruction: {reconstruction}" if reconstruction else "",
            f"Printed by {table.spec.source}." if table.spec.source else "",
            f"Only {seeds} runs, so the interval is too narrow." if seeds < paper.runs else "",
            self._causes.get((entry.identifier, verdict), ""),
        ]
        calibrates = paper.calibration is not None and paper.calibration.cells.matches(entry)
        group = "reconstruction" if reconstruction else "calibration" if calibrates else "held-out"
        note = " ".join(filter(None, notes))
        return Verdict(self._name, entry, cell, ours, min(seeds, paper.runs), seeds, interval, verdict, group, note)

    def _mean(self, algorithm: str, function: int, dimension: int) -> float:
        return max(self._results.value(self._name, algorithm, function, dimension, "mean"), self._floor)

    def _draw_means(self, algorithm: str, function: int, dimension: int) -> np.ndarray:
        runs = self._results.of(self._name, algorithm, function, dimension)
        draws = np.maximum(predictive_draws(runs.at(), "mean", self._paper.runs), self._floor)
        # All cells share one table of resamples; reordering the draws makes them independent.
        return draws[np.random.RandomState(zlib.crc32(runs.settings.seed_label.encode())).permutation(DRAWS)]

    def _derived(self, entry: Entry, table: PrintedTable) -> tuple[float, int, tuple[float, float]]:
        ours, draws = (derive(entry, table, self._paper, means) for means in (self._mean, self._mean_draws))
        assert ours is not None and draws is not None  # our own means are never unknown
        cells = self._results.project.cells_of(self._name)
        seeds = min(c.seeds for c in cells if not c.variant and entry.dimension in (POOLED, c.settings.dimension))
        return float(ours), seeds, central_interval(draws, seeds)


def headline(verdicts: Iterable[Verdict]) -> list[Verdict]:
    """The comparable means and medians, each once however many tables repeat it."""
    unique: dict[object, Verdict] = {}
    for verdict in verdicts:
        if verdict.entry.statistic in HEADLINE_STATISTICS and verdict.verdict in (*MATCHES, *DISAGREEMENTS):
            unique.setdefault((verdict.paper, verdict.entry.subject, verdict.entry.statistic), verdict)
    return list(unique.values())
