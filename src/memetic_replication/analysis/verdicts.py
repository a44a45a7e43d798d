"""The verdict on every printed number of a paper in both readings, and the departures that explain it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from memetic_replication.analysis.derived_statistics import derive
from memetic_replication.analysis.intervals import central_interval, independent_draws
from memetic_replication.analysis.samples import Samples
from memetic_replication.analysis.telling import ControlVerdicts
from memetic_replication.analysis.verdict_rule import DISAGREEMENTS, MATCHES, Assessment, assess, verdict_on
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, Entrant, Problem, Reading
from memetic_replication.importers.labels import POOLED
from memetic_replication.plan.bindings import Binding
from memetic_replication.plan.lineups import Lineup
from memetic_replication.plan.numbers import BoundNumber, BoundTable
from memetic_replication.plan.papers import PaperPlan


@dataclass(frozen=True)
class VerdictRow:
    """`docs/verdicts.md` explains the fields."""

    paper: str
    id: str
    table: str
    algorithm: str
    function: int | None
    dimension: str
    evaluations: int | None
    statistic: str
    published: str
    ours: float
    runs: int
    seeds: int
    low: float
    high: float
    verdict: str
    group: str
    note: str
    as_run: float
    as_run_low: float
    as_run_high: float
    as_run_verdict: str
    explained_by: list[str]
    as_run_runs: int
    fitted: list[str]
    telling: bool | None
    counted: bool  # in the column's status: a comparable mean or median, at its first printing
    # The committed ledger leaves the rest out.
    as_run_seeds: int
    cell: str
    read_at: int | None
    as_run_cell: str
    as_run_read_at: int | None

    def in_reading(self, reading: Reading) -> Assessment:
        if reading == AS_WRITTEN:
            return Assessment(self.ours, self.low, self.high, self.verdict, self.runs, self.seeds)
        return Assessment(
            self.as_run, self.as_run_low, self.as_run_high, self.as_run_verdict, self.as_run_runs, self.as_run_seeds
        )


@dataclass(frozen=True)
class ConfirmationVerdictRow(VerdictRow):
    """Of a number that another publication printed. It is `counted` if it confirms a column."""


class Tally(NamedTuple):
    """Of some means and medians, in one reading."""

    numbers: int
    agrees: int
    close: int
    telling: int
    telling_matches: int

    @classmethod
    def of(cls, rows: list[VerdictRow], reading: Reading) -> "Tally":
        verdicts = Counter(row.in_reading(reading).verdict for row in rows)
        telling = [row.in_reading(reading).verdict in MATCHES for row in rows if row.telling]
        return cls(len(rows), verdicts["agrees"], verdicts["close"], len(telling), sum(telling))

    @property
    def matches(self) -> int:
        return self.agrees + self.close


@dataclass(frozen=True)
class AblationRow:
    """A printed number against the as-run reading with one departure undone."""

    paper: str
    id: str
    departure: str
    cell: str
    read_at: int
    runs: int
    undone: float  # our value then
    verdict: str
    credited: bool


def _is_explained(written: Assessment, as_run: Assessment) -> bool:
    return written.verdict in DISAGREEMENTS and as_run.verdict in MATCHES


class Judge:
    def __init__(self, plan: PaperPlan, samples: Samples, controls: ControlVerdicts) -> None:
        self._plan, self._paper, self._samples, self._controls = plan, plan.paper, samples, controls
        self._causes = plan.project.listed_deviations(plan.name)
        self._draws_of_the_mean = cache(self._draw_the_mean)

    def rows(self) -> tuple[list[VerdictRow], list[AblationRow]]:
        """Of the paper's own tables."""
        return self._judge(self._plan.tables.values())

    def confirmation_rows(self) -> list[ConfirmationVerdictRow]:
        """A number is held out only if a clean set has it."""
        clean = {n.entry.identifier for own in self._plan.confirming_sets if own.spec.clean for n in own.numbers}
        rows = []
        for row in self._judge(self._plan.confirmation_tables.values())[0]:
            row = replace(row, group="held-out" if row.id in clean else "calibration", counted=row.id in clean)
            rows.append(ConfirmationVerdictRow(**vars(row)))
        return rows

    def _judge(self, tables: Iterable[BoundTable]) -> tuple[list[VerdictRow], list[AblationRow]]:
        verdicts, ablations = [], []
        for table in tables:
            for number in table.numbers:
                written, as_run = self._assess(table, number, AS_WRITTEN), self._assess(table, number, AS_RUN)
                undone = list(self._ablations(number, written, as_run))
                causes = [row.departure for row in undone if row.credited]
                if _is_explained(written, as_run) and not causes:
                    causes = [AS_RUN]  # the reading as a whole
                verdicts.append(self._row(table, number, written, as_run, causes))
                ablations += undone
        return verdicts, ablations

    def _assess(self, table: BoundTable, number: BoundNumber, reading: Reading) -> Assessment:
        if table.lineup:
            return self._assess_derived(table.lineup, number, reading)
        return assess(self._paper, number, self._samples.errors(number.bindings[reading]))

    def _draw_the_mean(self, binding: Binding) -> np.ndarray:
        errors, label = self._samples.errors(binding), binding.cell.settings.seed_label
        return np.maximum(independent_draws(errors, "mean", self._paper.runs, label), binding.cell.floor)

    def _assess_derived(self, lineup: Lineup, number: BoundNumber, reading: Reading) -> Assessment:
        """A rank or a p-value is worked out again from each draw of the means."""
        used: list[Binding] = []

        def mean(entrant: Entrant, problem: Problem) -> float:
            used.append(lineup.binding(entrant, problem, reading))
            return max(float(self._samples.papers_runs(used[-1]).mean()), used[-1].cell.floor)

        def draws_of_the_mean(entrant: Entrant, problem: Problem) -> np.ndarray:
            return self._draws_of_the_mean(lineup.binding(entrant, problem, reading))

        ours = derive(number.entry, number.table, self._paper, mean)
        draws = derive(number.entry, number.table, self._paper, draws_of_the_mean)
        assert ours is not None and draws is not None  # our own means are never unknown
        seeds = min(len(self._samples.errors(binding)) for binding in used)
        low, high = central_interval(draws, seeds)
        verdict = verdict_on(number, float(ours), (low, high), floor=0.0)
        return Assessment(float(ours), low, high, verdict, runs=min(seeds, self._paper.runs), seeds=seeds)

    def _ablations(self, number: BoundNumber, written: Assessment, as_run: Assessment) -> Iterator[AblationRow]:
        """A departure is credited if undoing it brings back the very disagreement that the reading mends."""
        for departure, binding in number.ablations.items():
            undone = assess(self._paper, number, self._samples.errors(binding))
            comes_back = undone.verdict == written.verdict
            yield AblationRow(
                paper=self._plan.name,
                id=number.entry.identifier,
                departure=departure,
                cell=binding.cell.name,
                read_at=binding.read_at,
                runs=undone.seeds,
                undone=undone.ours,
                verdict=undone.verdict,
                credited=_is_explained(written, as_run) and comes_back,
            )

    def _reconstruction(self, number: BoundNumber) -> str:
        """Why the number's algorithm had to be reconstructed, if it was. A p-value has no one algorithm."""
        return self._paper.algorithms[number.algorithm].reconstruction if len(number.entry.entrants) == 1 else ""

    def _evidence_of_being_seen(self, number: BoundNumber) -> list[str]:
        calibration = self._paper.calibration_of(number.entry.table)
        rules = list(calibration.also_seen) if calibration else []
        for confirming in self._plan.confirming_sets:
            if confirming.spec.cells.matches(number.entry):
                rules += confirming.spec.leave_out
        return list(dict.fromkeys(rule.evidence for rule in rules if rule.cells.matches(number.entry)))

    def _played_a_part(self, number: BoundNumber) -> bool:
        """In choosing the as-written reading. A rank or a p-value did if any mean behind it did."""
        entry = number.entry
        if self._paper.was_seen(entry):
            return True
        if not entry.is_derived:
            return bool(number.bindings[AS_WRITTEN].cell.fitted)
        entrants = number.table.entrants if entry.statistic == "rank" else entry.entrants
        means = [other for other in self._plan.headline_numbers if other.entry.entrants[0] in entrants]
        return any(self._played_a_part(mean) for mean in means if entry.dimension in (POOLED, mean.entry.dimension))

    def _group(self, number: BoundNumber) -> str:
        if self._reconstruction(number):
            return "reconstruction"
        return "calibration" if self._played_a_part(number) else "held-out"

    def _note(self, number: BoundNumber, written: Assessment, as_run: Assessment) -> str:
        notes = [*number.evidence_against, *self._evidence_of_being_seen(number)]
        if reconstruction := self._reconstruction(number):
            notes.append(f"Reconstruction: {reconstruction}")
        if source := number.table.spec.source:
            notes.append(f"Printed by {source}.")
        if written.seeds < self._paper.runs_of(number.table.spec):
            notes.append(f"Only {written.seeds} runs, so the interval is too narrow.")
        if as_run.seeds < written.runs:
            notes.append(f"Only {as_run.seeds} runs as run.")
        if cause := self._causes.get((number.entry.identifier, as_run.verdict)):
            notes.append(cause)
        return " ".join(notes)

    def _nominal_evaluations(self, number: BoundNumber) -> int | None:
        entry, budget = number.entry, self._paper.budget
        if entry.evaluations or budget.generations or entry.dimension == POOLED:
            return entry.evaluations
        return budget.limit(entry.dimension)

    def _row(
        self, table: BoundTable, number: BoundNumber, written: Assessment, as_run: Assessment, causes: list[str]
    ) -> VerdictRow:
        entry, own, departed = number.entry, number.bindings.get(AS_WRITTEN), number.bindings.get(AS_RUN)
        cells = [departed.cell] if departed else table.cells(AS_RUN)
        fitted = {name for cell in cells for name in cell.fitted}
        return VerdictRow(
            paper=self._plan.name,
            id=entry.identifier,
            table=entry.table,
            algorithm=entry.algorithm,
            function=entry.function,
            dimension="all" if entry.dimension == POOLED else str(entry.dimension),
            evaluations=self._nominal_evaluations(number),
            statistic=entry.statistic,
            published=repr(entry.printed.value) if entry.printed else "",
            ours=written.ours,
            runs=written.runs,
            seeds=written.seeds,
            low=written.low,
            high=written.high,
            verdict=written.verdict,
            group=self._group(number),
            note=self._note(number, written, as_run),
            as_run=as_run.ours,
            as_run_low=as_run.low,
            as_run_high=as_run.high,
            as_run_verdict=as_run.verdict,
            explained_by=causes,
            as_run_runs=as_run.runs,
            fitted=[name for name in [*self._paper.departures, *self._paper.fitted_choices] if name in fitted],
            telling=self._controls.is_telling(number),
            counted=number.is_headline,
            as_run_seeds=as_run.seeds,
            cell=own.cell.name if own else "",
            read_at=own.read_at if own else None,
            as_run_cell=departed.cell.name if departed else "",
            as_run_read_at=departed.read_at if departed else None,
        )
