"""How far the verdicts can be trusted: false alarms on a correct algorithm, and faults caught.

A table of means is made from recorded runs and printed to three digits. Runs with other seeds are then judged
against it, as our runs are judged against a paper.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy import stats

from memetic_replication.analysis.intervals import LEVEL
from memetic_replication.analysis.verdicts import DISAGREEMENTS, judge_runs
from memetic_replication.experiments.cells import FAULT
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import load_runs
from memetic_replication.gate.agreement import shifted_distributions
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.printed import NumberReader

TRIALS = 200
Samples = dict[str, tuple[np.ndarray, np.ndarray]]  # by cell: the new runs' errors, and those behind the table


@dataclass(frozen=True)
class Trial:
    cells: int
    disagreements: int
    shifted: bool  # by the gate's comparison of distributions, which needs the runs behind the table

    @property
    def alarm(self) -> bool:
        """More disagreements than 99% intervals would give by chance, at the 1% level."""
        return stats.binom.sf(self.disagreements - 1, self.cells, 1 - LEVEL) < 0.01


def _trial(samples: Samples, runs: int, floor: float) -> Trial:
    disagreements, reader = 0, NumberReader([])
    for new, old in samples.values():
        printed = reader.read(f"{old.mean():.2e}", "a mean")
        assert printed is not None
        disagreements += judge_runs(printed, new, "mean", runs, floor) in DISAGREEMENTS
    floored = {name: (np.maximum(new, floor), np.maximum(old, floor)) for name, (new, old) in samples.items()}
    return Trial(len(samples), disagreements, bool(shifted_distributions(floored)))


def false_alarm_trials(results: Results, name: str, trials: int = TRIALS) -> list[Trial]:
    """Split each cell's seeds at random: the paper's number for the table, the rest as the fresh ones."""
    paper, generator = results.project.paper(name), np.random.RandomState(0)
    cells = [c.name for c in results.project.cells_of(name) if not c.variant and c.seeds >= 2 * paper.runs]
    found = []
    for _ in range(trials if cells else 0):
        shuffled = {cell: generator.permutation(results.runs[cell].at()) for cell in cells}
        samples = {cell: (errors[paper.runs :], errors[: paper.runs]) for cell, errors in shuffled.items()}
        found.append(_trial(samples, paper.runs, SUITES[paper.suite].floor))
    return found


def fault_trials(results: Results, name: str) -> dict[str, Trial]:
    project, paper = results.project, results.project.paper(name)
    samples: dict[str, Samples] = defaultdict(dict)
    for cell in project.study_cells(name, FAULT):
        recorded = results.of(name, cell.algorithm, cell.settings.function, cell.settings.dimension)
        pair = load_runs(project.work_path(cell)).at(), recorded.at()[: paper.runs]
        samples[cell.variant.removeprefix(f"{FAULT}-")][cell.name] = pair
    return {fault: _trial(pairs, paper.runs, SUITES[paper.suite].floor) for fault, pairs in samples.items()}
