"""The status of each printed column. Could a wrong algorithm have scored as well? Its controls are judged too."""

from collections import Counter, defaultdict
from dataclasses import dataclass

import scipy

from memetic_replication.analysis.telling import ControlVerdicts
from memetic_replication.analysis.verdicts import Tally, VerdictRow
from memetic_replication.config.identities import READINGS, Reading
from memetic_replication.plan.controls import Control
from memetic_replication.plan.papers import PaperPlan

FEWEST_TELLING = 5  # numbers, for a column to replicate
MISS_RATE = 0.05  # of a correct program's means and medians, at most (`docs/verdicts.md`)
_DIFFERENT_BELOW = 0.001  # strict, since a column's numbers share runs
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
    telling: int
    telling_matches: int
    telling_without_controls: int  # these count only because they lie above the floor
    measurably_different: bool  # it replicates, but too many numbers are only close, or disagree


def status(tally: Tally, beats_every_control: bool) -> str:
    def both_shares_reach(percent: int) -> bool:
        return 100 * tally.matches >= percent * tally.numbers and 100 * tally.telling_matches >= percent * tally.telling

    if not both_shares_reach(50):
        return DOES_NOT
    if not both_shares_reach(80):
        return IN_PART
    return REPLICATES if beats_every_control and tally.telling >= FEWEST_TELLING else NOT_TOLD_APART


def misses_too_often(tally: Tally) -> bool:
    """Whether more numbers lie outside their intervals than chance allows: a one-sided binomial test."""
    misses = tally.numbers - tally.agrees
    return bool(scipy.special.bdtrc(misses - 1, tally.numbers, MISS_RATE) < _DIFFERENT_BELOW)


def _strength(row: ControlRow) -> tuple[bool, float, int]:
    """By ratio, since controls share different numbers of problems with a column."""
    is_as_good = row.control_agrees >= row.shared_agrees
    return is_as_good, row.control_agrees / max(row.shared_agrees, 0.5), row.shared_cells


class ColumnJudge:
    def __init__(self, plan: PaperPlan, verdicts: list[VerdictRow], controls: ControlVerdicts) -> None:
        self._plan, self._verdict, self._votes = plan, controls.verdict, controls.votes
        self._rows = {row.id: row for row in verdicts}

    def _controls(self, algorithm: str, reading: Reading) -> list[ControlRow]:
        own: dict[Control, Counter[str]] = defaultdict(Counter)
        theirs: dict[Control, Counter[str]] = defaultdict(Counter)
        for number in self._plan.column(algorithm):
            for control, binding in self._plan.controls.controls_of(number, reading).items():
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
        rows = [self._rows[number.entry.identifier] for number in numbers]
        telling = [number for number, row in zip(numbers, rows, strict=True) if row.telling]
        tally = Tally.of(rows, reading)
        best = max(controls, key=_strength, default=None)
        beats_every_control = best is None or best.shared_agrees > best.control_agrees
        own_status = status(tally, beats_every_control)
        return ColumnRow(
            paper=self._plan.name,
            algorithm=algorithm,
            reading=reading,
            cells=len(numbers),
            agrees=tally.agrees,
            close=tally.close,
            best_control=best.control if best else "",
            control_agrees=best.control_agrees if best else 0,
            status=own_status,
            shared_cells=best.shared_cells if best else 0,
            shared_agrees=best.shared_agrees if best else 0,
            runs=min(row.in_reading(reading).runs for row in rows),
            fitted=list(dict.fromkeys(name for binding in bindings for name in binding.cell.fitted)),
            telling=tally.telling,
            telling_matches=tally.telling_matches,
            telling_without_controls=sum(self._votes(number).controls == 0 for number in telling),
            measurably_different=own_status == REPLICATES and misses_too_often(tally),
        )

    def rows(self) -> tuple[list[ColumnRow], list[ControlRow]]:
        columns, all_controls = [], []
        for algorithm in filter(self._plan.column, self._plan.paper.algorithms):
            for reading in READINGS:
                controls = self._controls(algorithm, reading)
                columns.append(self._column(algorithm, reading, controls))
                all_controls += controls
        return columns, all_controls
