"""Runs an optimiser for `memrep bench`, with a process and a file for each run."""

import logging.handlers
import os
import shutil
import signal
import time
import traceback
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

import numpy as np

from memetic_replication.algorithms.external import WARNINGS, RunFailed, how_it_ended
from memetic_replication.config.cells import Cell
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.problems.counted import CountedFunction
from memetic_replication.processes import cleaning_up_on_sigterm, kill_with_descendants
from memetic_replication.runs.executor import collect, outcomes_of
from memetic_replication.runs.runner import benchmark_of, execute
from memetic_replication.runs.store import Runs, save_runs, stored_runs
from memetic_replication.runs.working import cell_key
from memetic_replication.user_code import is_external

_POINTS_TIMED = 20


def seconds_for_an_evaluation(cell: Cell) -> float:
    """Of the function alone. This also compiles all that a run needs, once for the processes that follow."""
    problem = benchmark_of(cell.settings)
    lower, upper = np.transpose(problem.bounds)
    points = np.random.default_rng(0).uniform(lower, upper, (_POINTS_TIMED, problem.dim))
    if not is_external(cell.settings.method):
        execute(cell.settings, 1, stop_at=1)
    with problem.running(10**6, [], even_ranges=False) as evaluator:
        fun = CountedFunction(evaluator, _stop_timing, lambda: None)
        fun(points[0])
        started = time.process_time()
        fun(points)
    return (time.process_time() - started) / len(points)


def _stop_timing() -> NoReturn:
    raise UserError("the function ended a trial of its speed, by failing or by giving -inf")


def _limit_time(seconds: float) -> None:
    """Of this process. The exception also ends the optimiser's, which this one is waiting for."""

    def give_up(number: int, frame: object) -> NoReturn:
        raise RunFailed(f"it passed the time limit of {seconds:g} s")

    signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, seconds)


class OwnRuns:
    """A run's file is named by the settings and the user's code, so an edit makes it run again."""

    def __init__(self, folder: Path, cells: list[Cell], time_limit: float | None = None) -> None:
        self.cells, self._time_limit = cells, time_limit
        self._folders = {cell.id: folder / f"{cell.id.problem_name}.{cell_key(cell)}" for cell in cells}
        self.failures: dict[tuple[str, int], str] = {}  # by cell and run

    def _path(self, cell: Cell, run: int, suffix: str = "npz") -> Path:
        return self._folders[cell.id] / f"{run}.{suffix}"

    def _runs(self) -> list[tuple[Cell, int]]:
        return [(cell, run) for cell in self.cells for run in range(1, cell.seeds + 1)]

    def forget(self) -> None:
        """Remove all stored runs of these cells."""
        for folder in filter(Path.exists, self._folders.values()):
            shutil.rmtree(folder)

    def pending(self) -> list[tuple[Cell, int]]:
        return [(cell, run) for cell, run in self._runs() if not stored_runs(self._path(cell, run))]

    def finished(self, cell: Cell) -> Runs | None:
        found = [runs for run in range(1, cell.seeds + 1) if (runs := stored_runs(self._path(cell, run)))]
        numbers = [runs.numbers[0] for runs in found]
        return collect(cell.settings, numbers, [outcomes_of(runs)[0] for runs in found]) if found else None

    def warnings(self) -> Counter[str]:
        """Each, and how many runs gave it."""
        paths = filter(Path.exists, (self._path(cell, run, "warnings") for cell, run in self._runs()))
        return Counter(line for path in paths for line in path.read_text("utf-8").splitlines())

    def _make(self, cell: Cell, run: int) -> None:
        """In a process of its own."""
        warnings = logging.handlers.BufferingHandler(capacity=100)
        WARNINGS.addHandler(warnings)
        if self._time_limit:
            _limit_time(self._time_limit)
        outcome = execute(cell.settings, run)
        signal.setitimer(signal.ITIMER_REAL, 0)
        if warnings.buffer:
            write_atomically(self._path(cell, run, "warnings"), "\n".join(w.getMessage() for w in warnings.buffer))
        save_runs(self._path(cell, run), collect(cell.settings, [run], [outcome]))

    def _start(self, cell: Cell, run: int) -> int:
        benchmark_of(cell.settings)
        for suffix in "txt", "warnings":
            self._path(cell, run, suffix).unlink(missing_ok=True)
        if process := os.fork():
            return process
        try:
            self._make(cell, run)
        except Exception as error:
            cause = str(error) if isinstance(error, UserError) else traceback.format_exc()
            write_atomically(self._path(cell, run, "txt"), cause)
        finally:
            os._exit(0)

    def _note_any_failure(self, cell: Cell, run: int, status: int) -> None:
        if stored_runs(self._path(cell, run)):
            return
        cause = self._path(cell, run, "txt")
        self.failures[cell.name, run] = cause.read_text("utf-8") if cause.exists() else how_it_ended(status)

    @cleaning_up_on_sigterm()
    def execute(self, pending: list[tuple[Cell, int]], cores: int, on_run: Callable[[Cell], None]) -> None:
        waiting, running = pending[::-1], dict[int, tuple[Cell, int]]()
        try:
            while waiting or running:
                if waiting and len(running) < cores:
                    running[self._start(*waiting[-1])] = waiting[-1]
                    waiting.pop()
                    continue
                process, status = os.wait()
                if process in running:
                    cell, run = running.pop(process)
                    self._note_any_failure(cell, run, status)
                    on_run(cell)
        finally:
            for process in running:
                kill_with_descendants(process)
                os.waitpid(process, 0)
