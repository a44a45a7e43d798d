"""Runs a whole cell, saving as it goes, so that an interrupted job loses only its last few seconds."""

import os
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from memetic_replication.algorithms.registry import is_external
from memetic_replication.experiments.cells import Cell, Settings
from memetic_replication.experiments.environment import CALL, environment, round_alike
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.runner import Outcome, execute
from memetic_replication.experiments.store import Runs, save_runs, stored_runs

_SECONDS_BETWEEN_SAVES = 2.0


def collect(settings: Settings, numbers: Sequence[int], outcomes: Sequence[Outcome], reused: int = 0) -> Runs:
    errors, evaluations, cpu_seconds, recoveries, outside, exact_until = map(np.array, zip(*outcomes, strict=True))
    checkpoints = np.array(settings.checkpoints()[: errors.shape[1]])
    return replace(
        Runs(settings, environment(), np.array(numbers), checkpoints, errors, evaluations, recoveries, cpu_seconds),
        outside=outside if outside.any() else None,
        exact_until=min(exact_until[exact_until >= 0].tolist(), default=None),
        executed={os.environ.get(CALL, ""): len(outcomes) - reused},
    )


def outcomes_of(runs: Runs) -> list[Outcome]:
    outside = np.zeros(len(runs), int) if runs.outside is None else runs.outside
    columns = runs.errors, runs.evaluations, runs.cpu_seconds, runs.recoveries, outside
    return [Outcome(*run, -1 if runs.exact_until is None else runs.exact_until) for run in zip(*columns, strict=True)]


def _would_repeat_here(runs: Runs) -> bool:
    """A cell names one environment, and a replay there must give the bits of every one of its runs."""
    uses_blas = runs.exact_until is not None or runs.settings.uses_blas
    return not uses_blas or round_alike(runs.environment, environment())


def run_cell(project: Project, cell: Cell, on_run: Callable[[], None] = lambda: None, top_up: bool = False) -> Runs:
    """Complete the cell's runs in the working directory, reusing any that an earlier attempt left.

    With `top_up`, the record's runs are reused too. The result then has a path of its own, so that it never
    passes for a cell that was run from nothing.
    """
    path, partial = project.work_path(cell, top_up), project.partial_path(cell, top_up)
    earlier = [stored_runs(other) for other in path.parent.glob(f"{partial.stem}.*")]
    earlier += [project.recorded_runs(cell)] if top_up else []
    done = max((runs for runs in earlier if runs and _would_repeat_here(runs)), key=len, default=None)
    outcomes = outcomes_of(done)[: cell.seeds] if done else []
    reused = len(outcomes)
    if reused < cell.seeds and not is_external(cell.settings.method):
        execute(cell.settings, 1, stop_at=1)  # loading compiled code is no part of a run's cost
    saved_at = time.monotonic()
    for run in range(1, cell.seeds + 1):
        if run > len(outcomes):
            try:
                outcomes.append(execute(cell.settings, run))
            except BaseException:
                if len(outcomes) > reused:
                    save_runs(partial, collect(cell.settings, range(1, run), outcomes, reused))
                raise
            if time.monotonic() - saved_at > _SECONDS_BETWEEN_SAVES:
                save_runs(partial, collect(cell.settings, range(1, run + 1), outcomes, reused))
                saved_at = time.monotonic()
        on_run()
    runs = collect(cell.settings, range(1, cell.seeds + 1), outcomes, reused)
    save_runs(path, runs)
    partial.unlink(missing_ok=True)
    return runs


def run_at_once(cell: Cell, path: Path) -> None:
    """For cells too cheap to be worth resuming."""
    numbers = range(1, cell.seeds + 1)
    save_runs(path, collect(cell.settings, numbers, [execute(cell.settings, number) for number in numbers]))
