"""Runs cells and batches, saving as it goes, so that an interrupted job loses only the run that it was making."""

import time
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.config.settings import Settings
from memetic_replication.files import write_folder_atomically
from memetic_replication.runs.batches import Batch
from memetic_replication.runs.environment import current_call, environment, round_alike, same_machine
from memetic_replication.runs.own_code import has_other_code, own_code_digest, own_code_in
from memetic_replication.runs.runner import Outcome, execute, uses_blas
from memetic_replication.runs.store import Runs, runs_file, save_runs, stored_runs
from memetic_replication.runs.stored import read_record
from memetic_replication.runs.working import WorkingRuns, file_name
from memetic_replication.user_code import is_external

_SECONDS_BETWEEN_SAVES = 2.0


def collect(settings: Settings, numbers: Iterable[int], outcomes: Sequence[Outcome], reused: int = 0) -> Runs:
    """The outcomes of these runs as one record. `reused` of them were made by an earlier call."""
    errors = np.array([outcome.errors for outcome in outcomes])
    outside = np.array([outcome.outside for outcome in outcomes])
    exact_until = [outcome.exact_until for outcome in outcomes if outcome.exact_until is not None]
    return Runs(
        settings=settings,
        environment=environment(),
        numbers=np.array(list(numbers)),
        checkpoints=np.array(settings.checkpoints()[: errors.shape[1]]),
        errors=errors,
        evaluations=np.array([outcome.evaluations for outcome in outcomes]),
        recoveries=np.array([outcome.recoveries for outcome in outcomes]),
        cpu_seconds=np.array([outcome.cpu_seconds for outcome in outcomes]),
        outside=outside if outside.any() else None,
        exact_until=min(exact_until, default=None),
        code=own_code_digest(settings),
        executed={current_call(): len(outcomes) - reused},
    )


def outcomes_of(runs: Runs) -> list[Outcome]:
    """The reverse of `collect`."""
    return [
        Outcome(
            errors=runs.errors[row],
            evaluations=runs.evaluations[row],
            cpu_seconds=runs.cpu_seconds[row],
            recoveries=runs.recoveries[row],
            outside=0 if runs.outside is None else runs.outside[row],
            exact_until=runs.exact_until,
        )
        for row in range(len(runs))
    ]


def _would_repeat_here(runs: Runs) -> bool:
    """A cell names one environment, and a replay there must give the bits of every one of its runs."""
    if own_code_in(runs.settings):
        return not has_other_code(runs) and same_machine(runs.environment, environment())
    depends_on_blas = runs.exact_until is not None or uses_blas(runs.settings)
    return not depends_on_blas or round_alike(runs.environment, environment())


def complete_cell(cell: Cell, earlier: Iterable[Runs], saved_in: Path) -> Runs:
    """Make the runs that the longest of the `earlier` attempts lacks."""
    longest = max(filter(_would_repeat_here, earlier), key=len, default=None)
    outcomes = outcomes_of(longest)[: cell.seeds] if longest else []
    reused = len(outcomes)

    def runs_so_far() -> Runs:
        return collect(cell.settings, range(1, len(outcomes) + 1), outcomes, reused)

    if reused < cell.seeds and not is_external(cell.settings.method):
        execute(cell.settings, 1, stop_at=1)  # loading compiled code is no part of a run's cost
    saved_at = time.monotonic()
    try:
        for number in range(reused + 1, cell.seeds + 1):
            outcomes.append(execute(cell.settings, number))
            if time.monotonic() - saved_at > _SECONDS_BETWEEN_SAVES:
                save_runs(saved_in, runs_so_far())
                saved_at = time.monotonic()
    finally:
        if len(outcomes) > reused:
            save_runs(saved_in, runs_so_far())
    return runs_so_far()


def run_batch(project: Project, batch: Batch) -> None:
    """Complete every cell, reusing what earlier jobs left. Only then does the batch's folder appear."""
    working = WorkingRuns(project, batch.store)
    record = read_record(project, batch.cells if batch.store == "top-ups" else [])
    files = {}
    for cell in batch.cells:
        earlier = working.copies(cell)
        if recorded := record.with_its_settings(cell):
            earlier.append(recorded)
        runs = complete_cell(cell, earlier, working.unfinished_path(cell))
        files[file_name(cell)] = runs_file(runs)
        print(f"{cell.name}: {runs.executed[current_call()]} of its {len(runs)} runs executed", flush=True)
    write_folder_atomically(batch.folder(project), files)
    for cell in batch.cells:
        saved = working.unfinished_path(cell)
        if (runs_saved := stored_runs(saved)) and len(runs_saved) <= cell.seeds:  # more belong to a longer job
            saved.unlink(missing_ok=True)
