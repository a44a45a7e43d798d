"""The runs of `memrep bench`: making them, and what a user should know of them."""

import sys
from argparse import Namespace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from memetic_replication.analysis.user_results import short_runs_note
from memetic_replication.cli.terminal import RunProgress, say
from memetic_replication.config.cells import Cell
from memetic_replication.errors import UserError
from memetic_replication.report.exports import runs_frame
from memetic_replication.runs.costs import duration
from memetic_replication.runs.own_runs import OwnRuns, seconds_for_an_evaluation
from memetic_replication.runs.parallel import all_cores
from memetic_replication.runs.runner import benchmark_of
from memetic_replication.runs.store import Runs
from memetic_replication.user_code import is_external


class Benched(NamedTuple):
    """One optimiser's runs."""

    method: str
    own: OwnRuns
    finished: list[tuple[Cell, Runs]]  # the cells that have any

    @property
    def _calls_outside(self) -> np.ndarray:
        """Of each run."""
        return np.concatenate([np.zeros(len(r), int) if r.outside is None else r.outside for _, r in self.finished])

    @property
    def _spent(self) -> np.ndarray:
        return np.concatenate([runs.evaluations for _, runs in self.finished])

    def frame(self) -> pd.DataFrame:
        frame = runs_frame(self.finished, traces=False).drop(columns="generations")
        return frame.assign(algorithm=self.method, evaluations=self._spent, outside=self._calls_outside)

    @property
    def caveats(self) -> list[str]:
        """What qualifies its results wherever they are shown."""
        budgets = np.concatenate([np.full(len(runs), cell.settings.budget) for cell, runs in self.finished])
        is_solved = np.concatenate([runs.at() <= cell.floor for cell, runs in self.finished])
        caveats = short_runs_note(self.method, self._spent, budgets, is_solved)
        if not is_external(self.method):
            caveats.append(f"{self.method} has its default parameters.")
        if self.own.failures:
            caveats.append(f"{len(self.own.failures)} of the runs of {self.method} failed, and are left out.")
        return caveats

    @property
    def advice(self) -> list[str]:
        """On how it called `fun`. That is for its author, and no table carries it."""
        advice, outside = [f"In {n} runs: {warning}" for warning, n in self.own.warnings().items()], self._calls_outside
        if outside.any():
            counts = f"{outside.sum():,} calls, in {np.count_nonzero(outside)} runs"
            advice.append(f"{counts}, lay outside the bounds or were not finite. They count, unclipped.")
        cells = [cell for cell, _ in self.finished if not benchmark_of(cell.settings).bounded]
        if cells and is_external(self.method):
            where = ", ".join(dict.fromkeys(f"F{cell.id.function}" for cell in cells))
            advice.append(
                f"On {where}, `bounds` is only where a search starts: the optimum lies outside, and ours go there."
            )
        return advice


def _run(method: str, own: OwnRuns, cores: int) -> None:
    pending, total = own.pending(), sum(cell.seeds for cell in own.cells)
    if not pending:
        say(f"{method}: All {total} runs are there from an earlier call; --rerun makes them again.")
        return
    cells = {cell.name: cell for cell, _ in pending}
    cost = {name: cell.settings.budget * seconds_for_an_evaluation(cell) for name, cell in cells.items()}
    evaluations, seconds = sum(c.settings.budget for c, _ in pending), sum(cost[cell.name] for cell, _ in pending)
    earlier = f" ({total - len(pending)} more are there from an earlier call)" if len(pending) < total else ""
    say(
        f"{method}: {len(pending)} runs to make{earlier}, with up to {evaluations:,} evaluations, on {cores} cores.",
        f"The functions alone cost about {duration(seconds)} of CPU time; the optimiser's own work comes on top.",
    )
    sys.stdout.flush()
    progress = RunProgress(len(pending), evaluations, cores)
    own.execute(pending, cores, lambda cell: progress.advance(cell.settings.budget))


def bench(method: str, cells: list[Cell], folder: Path, arguments: Namespace) -> Benched:
    """Makes the runs that the folder lacks."""
    folder.mkdir(parents=True, exist_ok=True)
    own = OwnRuns(folder, cells, arguments.time_limit)
    if arguments.rerun:
        own.forget()
    _run(method, own, arguments.cores or all_cores())
    for (cell, run), cause in sorted(own.failures.items()):
        print(f"memrep: {cell}, run {run}: {' '.join(cause.split())}", file=sys.stderr)
    finished = [(cell, runs) for cell in cells if (runs := own.finished(cell))]
    if not finished:
        raise UserError(f"every run of {method} failed")
    benched = Benched(method, own, finished)
    say(*benched.advice)
    return benched
