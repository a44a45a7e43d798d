"""The verdict rule (`docs/verdicts.md`), applied to every printed number in both readings."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from memetic_replication.analysis.derived import derive
from memetic_replication.analysis.intervals import central_interval, independent_draws, prediction_interval, summarise
from memetic_replication.analysis.samples import Sample, Samples
from memetic_replication.experiments.cells import AS_RUN, AS_WRITTEN
from memetic_replication.experiments.schema import Paper
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.labels import POOLED
from memetic_replication.tables.printed import Printed
from memetic_replication.tables.published import DERIVED, Entry, PrintedTable

MATCHES = ("agrees", "close")
DISAGREEMENTS = ("better", "worse")
HEADLINE_STATISTICS = ("mean", "median")

_ABLATION_COLUMNS = ["id", "departure", "cell", "read_at", "runs", "undone", "verdict", "credited"]
_VERDICT_COLUMNS = [
    *("paper", "id", "table", "algorithm", "function", "dimension", "evaluations", "statistic", "published"),
    *("ours", "runs", "seeds", "low", "high", "verdict", "group", "note"),
    *("as_run", "as_run_low", "as_run_high", "as_run_verdict", "explained_by", "as_run_runs", "fitted"),
    *("as_run_seeds", "cell", "read_at", "as_run_cell", "as_run_read_at", "headline"),
]


def judge(printed: Printed, ours: float, interval: tuple[float, float], floor: float, is_error: bool = True) -> str:
    """Errors at or under the floor are all the same error. A rank or a p-value is never close."""
    low, high = interval
    if max(printed.value, ours) <= floor or (low <= max(printed.high, floor) and printed.low <= max(high, floor)):
        return "agrees"
    if is_error and ours <= 2 * printed.value and printed.value <= 2 * ours:
        return "close"
    return "better" if ours < printed.value else "worse"


def judge_runs(printed: Printed, errors: np.ndarray, statistic: str, runs: int, floor: float) -> str:
    ours = float(summarise(errors[:runs], statistic))
    return judge(printed, ours, prediction_interval(errors, statistic, runs), floor)


class Assessment(NamedTuple):
    ours: float
    low: float
    high: float
    verdict: str
    seeds: int  # behind the interval


def _evidence_against(paper: Paper, entry: Entry) -> list[str]:
    return [rule.evidence for rule in paper.not_comparable if rule.cells.matches(entry)]


def is_comparable(paper: Paper, entry: Entry) -> bool:
    return entry.printed is not None and not _evidence_against(paper, entry)


def _verdict(paper: Paper, entry: Entry, ours: float, interval: tuple[float, float], floor: float) -> str:
    if entry.printed is None:
        return "unpublished"
    if _evidence_against(paper, entry):
        return "not_comparable"
    return judge(entry.printed, ours, interval, floor, entry.statistic not in DERIVED)


def assess(paper: Paper, entry: Entry, table: PrintedTable, errors: np.ndarray) -> Assessment:
    """For a statistic of one cell."""
    ours = float(summarise(errors[: paper.runs], entry.statistic))
    interval = prediction_interval(errors, entry.statistic, table.spec.runs or paper.runs)
    floor = max(SUITES[paper.suite].floor, table.spec.floor or 0)
    return Assessment(ours, *interval, _verdict(paper, entry, ours, interval, floor), len(errors))


def headline_entries(paper: Paper, tables: list[PrintedTable]) -> list[tuple[Entry, PrintedTable]]:
    """The comparable means and medians, each once however many tables repeat it."""
    unique: dict[object, tuple[Entry, PrintedTable]] = {}
    for table in tables:
        for entry in table:
            if entry.statistic in HEADLINE_STATISTICS and is_comparable(paper, entry):
                unique.setdefault((entry.subject, entry.statistic), (entry, table))
    return list(unique.values())


class Judge:
    """Gives the verdicts of one paper, and credits each explained disagreement to its causes."""

    def __init__(self, samples: Samples, name: str, tables: list[PrintedTable]) -> None:
        self._samples, self._name, self._tables, self._paper = samples, name, tables, samples.project.paper(name)
        self._floor = SUITES[self._paper.suite].floor
        self._headline = {entry.identifier for entry, _ in headline_entries(self._paper, tables)}
        self._mean_draws = cache(self._draw_means)
        self._causes = samples.project.listed_deviations(name)

    def frames(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        """A row for each printed number, and one for each departure undone on such a number."""
        verdicts, ablations = [], []
        for table in self._tables:
            for entry in table:
                row, undone = self._judge(entry, table)
                verdicts.append(row)
                ablations += undone
        return pd.DataFrame(verdicts, columns=_VERDICT_COLUMNS), pd.DataFrame(ablations, columns=_ABLATION_COLUMNS)

    def _judge(self, entry: Entry, table: PrintedTable) -> tuple[dict[str, Any], list[dict[str, Any]]]:
        paper, project, sources, ablations = self._paper, self._samples.project, {}, []
        if entry.statistic in DERIVED:
            written, as_run = (self._derived(entry, table, reading) for reading in (AS_WRITTEN, AS_RUN))
            used = [cell for cell in project.cells_of(self._name) if not (cell.variant or cell.undone)]
            shared = []
        else:
            subject = self._name, entry.algorithm, entry.function or 0, entry.dimension
            own, departed = (self._samples.of(*subject, r, entry.evaluations) for r in (AS_WRITTEN, AS_RUN))
            written = assess(paper, entry, table, own.errors)
            as_run = assess(paper, entry, table, departed.errors) if departed.cell.departures else written
            sources = {"cell": own.cell.name, "read_at": own.read_at}
            sources |= {"as_run_cell": departed.cell.name, "as_run_read_at": departed.read_at}
            used, shared = [departed.cell], project.fitted_in(own.cell)
            ablations = self._ablations(entry, table, departed, written, as_run)
        explained = written.verdict in DISAGREEMENTS and as_run.verdict in MATCHES
        causes = [row["departure"] for row in ablations if row["credited"] == "yes"] or [AS_RUN] * explained
        algorithm = paper.algorithms.get(entry.algorithm.partition("+")[0])
        reconstruction = algorithm.reconstruction if algorithm else ""
        notes = [
            *_evidence_against(paper, entry),
            f"Reconstruction: {reconstruction}" if reconstruction else "",
            f"Printed by {table.spec.source}." if table.spec.source else "",
            f"Only {written.seeds} runs, so the interval is too narrow." if written.seeds < paper.runs else "",
            f"Only {as_run.seeds} runs as run." if as_run.seeds < min(paper.runs, written.seeds) else "",
            self._causes.get((entry.identifier, as_run.verdict), ""),
        ]
        in_view = bool(shared) or (paper.calibration is not None and paper.calibration.cells.matches(entry))
        fitted = [name for name in paper.departures if any(name in project.fitted_in(cell) for cell in used)]
        nominal = 0 if paper.budget.generations else paper.budget.limit(entry.dimension) * (entry.dimension != POOLED)
        return {
            "paper": self._name,
            "id": entry.identifier,
            "table": entry.table,
            "algorithm": entry.algorithm,
            "function": entry.function,
            "dimension": entry.dimension,
            "evaluations": entry.evaluations or nominal,
            "statistic": entry.statistic,
            "published": entry.printed and entry.printed.value,
            **written._asdict(),
            **{"as_run" if key == "ours" else f"as_run_{key}": value for key, value in as_run._asdict().items()},
            "runs": min(written.seeds, paper.runs),
            "as_run_runs": min(as_run.seeds, paper.runs),
            "group": "reconstruction" if reconstruction else "calibration" if in_view else "held-out",
            "note": " ".join(filter(None, notes)),
            "explained_by": " ".join(causes),
            "fitted": " ".join(fitted),
            "headline": int(entry.identifier in self._headline),
            **sources,
        }, ablations

    def _ablations(
        self, entry: Entry, table: PrintedTable, departed: Sample, written: Assessment, as_run: Assessment
    ) -> list[dict[str, Any]]:
        """A departure is credited if undoing it brings back the very disagreement that the reading mends."""
        rows = []
        for departure in departed.cell.departures:
            if sample := self._samples.undone(departed.cell, departure, entry.evaluations):
                undone = assess(self._paper, entry, table, sample.errors)
                credited = undone.verdict == written.verdict in DISAGREEMENTS and as_run.verdict in MATCHES
                values = [entry.identifier, departure, sample.cell.name, sample.read_at, undone.seeds, undone.ours]
                rows.append(
                    dict(zip(_ABLATION_COLUMNS, [*values, undone.verdict, "yes" if credited else "no"], strict=True))
                )
        return rows

    def _draw_means(self, reading: str, algorithm: str, function: int, dimension: int) -> np.ndarray:
        sample = self._samples.of(self._name, algorithm, function, dimension, reading)
        draws = independent_draws(sample.errors, "mean", self._paper.runs, sample.cell.settings.seed_label)
        return np.maximum(draws, self._floor)

    def _derived(self, entry: Entry, table: PrintedTable, reading: str) -> Assessment:
        seeds = []

        def mean(algorithm: str, function: int, dimension: int) -> float:
            errors = self._samples.of(self._name, algorithm, function, dimension, reading).errors
            seeds.append(len(errors))
            return max(float(errors[: self._paper.runs].mean()), self._floor)

        ours = derive(entry, table, self._paper, mean)
        draws = derive(entry, table, self._paper, lambda *subject: self._mean_draws(reading, *subject))
        assert ours is not None and draws is not None  # our own means are never unknown
        interval = central_interval(draws, min(seeds))
        return Assessment(float(ours), *interval, _verdict(self._paper, entry, float(ours), interval, 0.0), min(seeds))
