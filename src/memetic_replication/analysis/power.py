"""How far the verdicts can be trusted: false alarms on a correct algorithm, and faults caught.

A table of means is made from recorded runs and printed to three digits. Runs with other seeds are then judged
against it, as our runs are judged against a paper.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
import scipy

from memetic_replication.analysis.distributions import shifted_distributions
from memetic_replication.analysis.intervals import LEVEL
from memetic_replication.analysis.verdicts import DISAGREEMENTS, judge_runs
from memetic_replication.experiments.cells import AS_RUN, FAULT, Cell
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import Runs
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.printed import NumberReader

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


def trial(pairs: Pairs, floor: float) -> Trial:
    verdicts, reader = Counter[str](), NumberReader([])
    for judged, behind in pairs.values():
        printed = reader.read(f"{behind.mean():.2e}", "a mean")
        assert printed is not None
        verdicts[judge_runs(printed, judged, "mean", len(behind), floor)] += 1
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


def _base(project: Project, cell: Cell, reading: str = "as-written") -> Cell:
    return project.locate(cell.paper, cell.algorithm, cell.settings.function, cell.settings.dimension, reading)


def _ample_cells(project: Project, name: str) -> list[Cell]:
    return [c for c in project.cells_of(name) if c.entrant == c.algorithm and c.seeds >= 2 * project.paper(name).runs]


def _ablations(project: Project, name: str) -> list[Cell]:
    ample = {cell.algorithm for cell in _ample_cells(project, name)}
    return [cell for cell in project.cells_of(name) if cell.undone and cell.algorithm in ample]


def recorded_cells_used(project: Project, name: str) -> list[Cell]:
    ablations = _ablations(project, name)
    tables = [_base(project, c) for c in project.study_cells(name, FAULT)] + [
        _base(project, c, AS_RUN) for c in ablations
    ]
    return [*_ample_cells(project, name), *ablations, *tables]


class PowerStudy:
    """Of one paper. `stored` holds its recorded cells and its faulty ones."""

    def __init__(self, project: Project, name: str, stored: Mapping[str, Runs], trials: int = TRIALS) -> None:
        paper = project.paper(name)
        self._runs, self._floor, self._trials = paper.runs, SUITES[paper.suite].floor, trials
        self.pools: dict[str, dict[str, np.ndarray]] = defaultdict(dict)  # by algorithm: correct runs of each cell
        self.faults: dict[tuple[str, str, str], Pairs] = defaultdict(dict)  # by algorithm, name and description
        for cell in _ample_cells(project, name):
            self.pools[cell.algorithm][cell.name] = stored[cell.name].at()
        for cell in project.study_cells(name, FAULT):
            key, base = cell.variant.removeprefix(f"{FAULT}-"), _base(project, cell)
            fault, own = paper.faults[key], stored[cell.name].at()
            recorded = stored[base.name].at(fault.stop_at)
            if fault.parameters or fault.switches or fault.budget or fault.sees_bias is not None:
                self.faults[cell.algorithm, key, fault.note][cell.name] = own, recorded[: self._runs]
            else:  # nothing is wrong: these are the second set of runs that a cell of 25 lacks
                self.pools[cell.algorithm].setdefault(base.name, np.concatenate([recorded, own]))
        for cell in _ablations(project, name):
            table = stored[_base(project, cell, AS_RUN).name].at(cell.settings.stop_at)[: self._runs]
            description = f"As run, but with the departure {cell.undone} undone"
            self.faults[cell.algorithm, f"without-{cell.undone}", description][cell.name] = (
                stored[cell.name].at(),
                table,
            )
        self.pools = {algorithm: pool for algorithm, pool in self.pools.items() if len(pool) >= _FEWEST_CELLS}
        self.rate = cache(self._rate)

    def _rate(self, algorithm: str, judged: int) -> float:
        """How often a cell of the correct algorithm misses, with this many runs."""
        if algorithm not in self.pools:
            return 1 - LEVEL
        found = [
            trial(p, self._floor) for p in random_splits(self.pools[algorithm], self._runs, judged, self._trials, 0)
        ]
        return sum(t.misses for t in found) / sum(t.cells for t in found)

    def false_alarms(self, algorithm: str) -> tuple[list[Trial], int, int]:
        """On other splits than measured the rate: the trials, their alarms, and the alarms by distribution."""
        splits = list(random_splits(self.pools[algorithm], self._runs, self._runs, self._trials, 1))
        found, rate = [trial(pairs, self._floor) for pairs in splits], self.rate(algorithm, self._runs)
        return found, sum(t.alarm(rate) for t in found), sum(differ_in_distribution(p, self._floor) for p in splits)

    def catches(self, algorithm: str, pairs: Pairs) -> tuple[int, Trial, bool, bool]:
        """The runs judged in each cell, the trial, and whether the alarm and the distributions show the fault."""
        judged = min(self._runs, *(len(own) for own, _ in pairs.values()))
        pairs = {name: (own[:judged], table) for name, (own, table) in pairs.items()}
        found = trial(pairs, self._floor)
        return judged, found, found.alarm(self.rate(algorithm, judged)), differ_in_distribution(pairs, self._floor)
