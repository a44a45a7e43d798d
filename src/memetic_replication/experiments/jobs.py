"""Runs a whole cell, saving as it goes, so that an interrupted job loses only its last few seconds."""

import platform
import time
from collections.abc import Callable, Sequence
from functools import cache
from importlib.metadata import version
from pathlib import Path

import llvmlite.binding
import numpy as np
from threadpoolctl import threadpool_info

from memetic_replication.experiments.cells import Cell, Settings
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.runner import Outcome, execute
from memetic_replication.experiments.store import DamagedRunsError, Runs, load_runs, save_runs

_SECONDS_BETWEEN_SAVES = 2.0


def _blas() -> str:
    """The kernels that this process's BLAS libraries chose for this CPU."""
    kernels = {
        str(pool.get("architecture", pool["prefix"])) for pool in threadpool_info() if pool["user_api"] == "blas"
    }
    return " ".join([platform.system(), llvmlite.binding.get_host_cpu_name(), *sorted(kernels)])


@cache
def environment() -> dict[str, str]:
    packages = {name: version(name) for name in ("memetic-replication", "numpy", "scipy", "numba", "cma")}
    cpu = f"{platform.machine()} {llvmlite.binding.get_host_cpu_name()}"
    return {"cpu": cpu, "system": platform.system(), "python": platform.python_version(), "blas": _blas()} | packages


def collect(settings: Settings, numbers: Sequence[int], outcomes: Sequence[Outcome]) -> Runs:
    errors, evaluations, cpu_seconds, recoveries = map(np.array, zip(*outcomes, strict=True))
    checkpoints = np.array(settings.checkpoints()[: errors.shape[1]])
    return Runs(settings, environment(), np.array(numbers), checkpoints, errors, evaluations, recoveries, cpu_seconds)


def stored_runs(path: Path) -> Runs | None:
    """The runs in a working file, or None if it is absent or damaged: working files can always be made again."""
    try:
        return load_runs(path)
    except (FileNotFoundError, DamagedRunsError):
        return None


def recorded_runs(project: Project, cell: Cell) -> Runs | None:
    """The record's runs of this cell, if they were made with its present settings."""
    runs = stored_runs(project.record_path(cell))
    return runs if runs and runs.settings == cell.settings else None


def is_recorded(project: Project, cell: Cell) -> bool:
    return len(recorded_runs(project, cell) or ()) == cell.seeds


def run_cell(project: Project, cell: Cell, on_run: Callable[[], None] = lambda: None, top_up: bool = False) -> Runs:
    """Complete the cell's runs in the working directory, reusing any that an earlier attempt left.

    With `top_up`, the record's runs are reused too. The result then has a path of its own, so that it never
    passes for a cell that was run from nothing.
    """
    path, partial = project.work_path(cell, top_up), project.partial_path(cell, top_up)
    earlier = [stored_runs(other) for other in path.parent.glob(f"{partial.stem}.*")]
    earlier += [recorded_runs(project, cell)] if top_up else []
    outcomes: list[Outcome] = []
    if done := max((runs for runs in earlier if runs), key=len, default=None):
        outcomes = list(map(Outcome, done.errors, done.evaluations, done.cpu_seconds, done.recoveries))
    if len(outcomes) < cell.seeds:
        execute(cell.settings, 1, stop_at=1)  # loading compiled code is no part of a run's cost
    saved_at = time.monotonic()
    for run in range(1, cell.seeds + 1):
        if run > len(outcomes):
            outcomes.append(execute(cell.settings, run))
            if time.monotonic() - saved_at > _SECONDS_BETWEEN_SAVES:
                save_runs(partial, collect(cell.settings, range(1, run + 1), outcomes))
                saved_at = time.monotonic()
        on_run()
    runs = collect(cell.settings, range(1, cell.seeds + 1), outcomes[: cell.seeds])
    save_runs(path, runs)
    partial.unlink(missing_ok=True)
    return runs
