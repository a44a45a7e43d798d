"""How far the verdicts can be trusted: false alarms on a correct algorithm, and faults caught.

A table of means is made from recorded runs and printed to three digits. Runs with other seeds are then judged
against it, as our runs are judged against a paper.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np
import scipy

from memetic_replication.analysis.distributions import shifted_distributions
from memetic_replication.analysis.intervals import LEVEL, summarise
from memetic_replication.analysis.verdict_rule import DISAGREEMENTS, judge_runs
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId
from memetic_replication.config.project import Project
from memetic_replication.config.studies import fault_cells
from memetic_replication.importers.numbers import NumberReader
from memetic_replication.runs.store import Runs

TRIALS = 200  # to measure a column's rate, and as many again to try its alarm
_FEWEST_CELLS = 4  # in a column that an alarm can speak of
Pairs = dict[str, tuple[np.ndarray, np.ndarray]]  # by cell: the judged runs' errors, and those behind the table


@dataclass(frozen=True)
class Trial:
    cells: int
    misses: int  # verdicts other than `agrees`
    disagreements: int

    def alarm(self, rate: float) -> bool:
        """More misses than a correct algorithm has once in 100 tables, if each cell misses at this rate."""
        return bool(scipy.stats.binom.sf(self.misses - 1, self.cells, max(rate, 1 - LEVEL)) < 0.01)


def trial(pairs: Pairs, floor: float, statistic: str = "mean") -> Trial:
    verdicts, reader = Counter[str](), NumberReader([])
    for judged, behind in pairs.values():
        printed = reader.read(f"{summarise(behind, statistic):.2e}", f"a {statistic}")
        assert printed is not None
        verdicts[judge_runs(printed, judged, statistic, len(behind), floor)] += 1
    return Trial(len(pairs), len(pairs) - verdicts["agrees"], sum(verdicts[kind] for kind in DISAGREEMENTS))


def differ_in_distribution(pairs: Pairs, floor: float) -> bool:
    return bool(
        shifted_distributions({name: (np.maximum(a, floor), np.maximum(b, floor)) for name, (a, b) in pairs.items()})
    )


def random_splits(pools: Mapping[str, np.ndarray], runs: int, judged: int, count: int, seed: int) -> Iterator[Pairs]:
    """Each cell's seeds are dealt at random: `runs` for the table, and `judged` others."""
    generator = np.random.RandomState(seed)
    for _ in range(count):
        dealt = {name: generator.permutation(errors) for name, errors in pools.items()}
        yield {name: (errors[runs : runs + judged], errors[:runs]) for name, errors in dealt.items()}


def _ample_cells(project: Project, name: str) -> list[Cell]:
    """The as-written cells with seeds enough for two tables."""
    return [cell for cell in project.cells_of(name) if cell.id == cell.id.base and cell.seeds >= 2 * cell.paper.runs]


def _ablations(project: Project, name: str) -> list[Cell]:
    ample = {cell.id.algorithm for cell in _ample_cells(project, name)}
    return [cell for cell in project.cells_of(name) if cell.id.undone and cell.id.algorithm in ample]


def recorded_cells_used(project: Project, name: str) -> list[Cell]:
    recorded, ablations = project.protocol(name).cells, _ablations(project, name)
    faulted = [recorded[cell.id.base] for cell in project.power_cells(name)]
    as_run = [recorded[replace(cell.id, undone=None)] for cell in ablations]
    return [*_ample_cells(project, name), *ablations, *faulted, *as_run]


class Fault(NamedTuple):
    algorithm: str
    name: str
    description: str


class FalseAlarms(NamedTuple):
    trials: list[Trial]
    by_verdicts: int
    by_distribution: int


class Detection(NamedTuple):
    runs: int  # judged in each cell
    trial: Trial
    by_verdicts: bool
    by_distribution: bool


class PowerStudy:
    """Of one paper. `stored` holds its recorded cells and its faulty ones."""

    def __init__(self, project: Project, name: str, stored: Mapping[CellId, Runs], trials: int = TRIALS) -> None:
        paper = project.paper(name)
        self._runs, self._floor, self._trials = paper.runs, paper.floor, trials
        pools: dict[str, dict[str, np.ndarray]] = defaultdict(dict)  # by algorithm: correct runs of each cell
        self.faults: dict[Fault, Pairs] = defaultdict(dict)
        for cell in _ample_cells(project, name):
            pools[cell.id.algorithm][cell.name] = stored[cell.id].at()
        for faulty in fault_cells(name, paper):
            cell = faulty.cell
            own, recorded = stored[cell.id].at(), stored[cell.id.base].at(faulty.fault.stop_at)
            if faulty.fault.changes_runs:
                fault = Fault(cell.id.algorithm, faulty.fault_name, faulty.fault.note)
                self.faults[fault][cell.name] = own, recorded[: self._runs]
            else:  # nothing is wrong: these are the second set of runs that a cell of 25 lacks
                pools[cell.id.algorithm].setdefault(cell.id.base.name, np.concatenate([recorded, own]))
        for cell in _ablations(project, name):
            as_run = stored[replace(cell.id, undone=None)].at(cell.settings.stop_at)
            description = f"As run, but with the departure {cell.id.undone} undone"
            fault = Fault(cell.id.algorithm, f"without-{cell.id.undone}", description)
            self.faults[fault][cell.name] = stored[cell.id].at(), as_run[: self._runs]
        self.pools = {algorithm: pool for algorithm, pool in pools.items() if len(pool) >= _FEWEST_CELLS}
        self._miss_rate = cache(self._measure_miss_rate)

    def _measure_miss_rate(self, algorithm: str, judged: int) -> float:
        """How often a cell of the correct algorithm misses, with this many runs."""
        if algorithm not in self.pools:
            return 1 - LEVEL
        splits = random_splits(self.pools[algorithm], self._runs, judged, self._trials, seed=0)
        trials = [trial(pairs, self._floor) for pairs in splits]
        return sum(one.misses for one in trials) / sum(one.cells for one in trials)

    def false_alarms(self, algorithm: str) -> FalseAlarms:
        """On other splits than those that measured the rate."""
        splits = list(random_splits(self.pools[algorithm], self._runs, self._runs, self._trials, seed=1))
        trials, rate = [trial(pairs, self._floor) for pairs in splits], self._miss_rate(algorithm, self._runs)
        return FalseAlarms(
            trials,
            by_verdicts=sum(one.alarm(rate) for one in trials),
            by_distribution=sum(differ_in_distribution(pairs, self._floor) for pairs in splits),
        )

    def trials_of(self, statistic: str) -> Iterator[Trial]:
        """Of the correct algorithms, on those numbers of their tables that lie above the floor."""
        for pool in self.pools.values():
            for pairs in random_splits(pool, self._runs, self._runs, self._trials // 4, seed=2):
                above = {name: pair for name, pair in pairs.items() if summarise(pair[1], statistic) > self._floor}
                yield trial(above, self._floor, statistic)

    def detect(self, fault: Fault) -> Detection:
        judged = min(self._runs, *(len(own) for own, _ in self.faults[fault].values()))
        pairs = {name: (own[:judged], table) for name, (own, table) in self.faults[fault].items()}
        found = trial(pairs, self._floor)
        return Detection(
            judged,
            found,
            by_verdicts=found.alarm(self._miss_rate(fault.algorithm, judged)),
            by_distribution=differ_in_distribution(pairs, self._floor),
        )
