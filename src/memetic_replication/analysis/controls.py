"""The status of each printed column. Could a wrong algorithm have scored as well? Its controls are judged too."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from memetic_replication.analysis.samples import Samples
from memetic_replication.analysis.verdict_rule import assess
from memetic_replication.config.identities import READINGS, Reading
from memetic_replication.plan.bindings import Binding
from memetic_replication.plan.controls import Control, ControlPool
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.papers import PaperPlan

REPLICATES, NOT_TOLD_APART, IN_PART, DOES_NOT = "replicates", "not told apart", "in part", "does not replicate"


@dataclass(frozen=True)
class ControlRow:
    """One control against one column, on the printed numbers whose problems both ran."""

    paper: str
    algorithm: str
    reading: Reading
    control: str
    shared_cells: int  # how many numbers those are
    shared_agrees: int  # with the column's own runs
    control_agrees: int
    control_close: int


@dataclass(frozen=True)
class ColumnRow:
    """One algorithm's printed means and medians, in one reading."""

    paper: str
    algorithm: str
    reading: Reading
    cells: int  # how many numbers it has
    agrees: int
    close: int
    best_control: str  # this and the next three counts are those of its `ControlRow`
    control_agrees: int
    status: str
    shared_cells: int
    shared_agrees: int
    runs: int
    fitted: list[str]


def status(numbers: int, agrees: int, close: int, told_apart: bool) -> str:
    matches = agrees + close
    if 5 * matches >= 4 * numbers:
        return REPLICATES if told_apart else NOT_TOLD_APART
    return IN_PART if 2 * matches >= numbers else DOES_NOT


def _strength(row: ControlRow) -> tuple[bool, float, int]:
    """By ratio, since controls share different numbers of problems with a column."""
    is_as_good = row.control_agrees >= row.shared_agrees
    return is_as_good, row.control_agrees / max(row.shared_agrees, 0.5), row.shared_cells


class ColumnJudge:
    def __init__(self, plan: PaperPlan, samples: Samples) -> None:
        self._plan, self._samples = plan, samples
        self._pool = ControlPool(plan.project.cells_of(plan.name, *plan.control_papers))
        self._verdicts: dict[tuple[str, Binding], str] = {}  # the readings share most controls

    def _verdict(self, number: BoundNumber, binding: Binding) -> str:
        key = number.entry.identifier, binding
        if key not in self._verdicts:
            self._verdicts[key] = assess(self._plan.paper, number, self._samples.errors(binding)).verdict
        return self._verdicts[key]

    def _controls(self, algorithm: str, reading: Reading) -> list[ControlRow]:
        own: dict[Control, Counter[str]] = defaultdict(Counter)
        theirs: dict[Control, Counter[str]] = defaultdict(Counter)
        for number in self._plan.column(algorithm):
            for control, binding in self._pool.controls_of(number, reading).items():
                own[control][self._verdict(number, number.bindings[reading])] += 1
                theirs[control][self._verdict(number, binding)] += 1
        return [
            ControlRow(
                paper=self._plan.name,
                algorithm=algorithm,
                reading=reading,
                control=control.name_in(self._plan.name),
                shared_cells=own[control].total(),
                shared_agrees=own[control]["agrees"],
                control_agrees=theirs[control]["agrees"],
                control_close=theirs[control]["close"],
            )
            for control in own
        ]

    def _column(self, algorithm: str, reading: Reading, controls: list[ControlRow]) -> ColumnRow:
        numbers = self._plan.column(algorithm)
        bindings = [number.bindings[reading] for number in numbers]
        verdicts = Counter(map(self._verdict, numbers, bindings))
        best = max(controls, key=_strength, default=None)
        told_apart = best is None or best.shared_agrees > best.control_agrees
        return ColumnRow(
            paper=self._plan.name,
            algorithm=algorithm,
            reading=reading,
            cells=len(numbers),
            agrees=verdicts["agrees"],
            close=verdicts["close"],
            best_control=best.control if best else "",
            control_agrees=best.control_agrees if best else 0,
            status=status(len(numbers), verdicts["agrees"], verdicts["close"], told_apart),
            shared_cells=best.shared_cells if best else 0,
            shared_agrees=best.shared_agrees if best else 0,
            runs=min(len(self._samples.papers_runs(binding)) for binding in bindings),
            fitted=list(dict.fromkeys(name for binding in bindings for name in binding.cell.fitted_departures)),
        )

    def rows(self) -> tuple[list[ColumnRow], list[ControlRow]]:
        columns, all_controls = [], []
        for algorithm in filter(self._plan.column, self._plan.paper.algorithms):
            for reading in READINGS:
                controls = self._controls(algorithm, reading)
                columns.append(self._column(algorithm, reading, controls))
                all_controls += controls
        return columns, all_controls
