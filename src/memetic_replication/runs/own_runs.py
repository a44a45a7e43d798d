"""Runs a user's own optimiser on a paper's protocol, with a process and a file for each run."""

import itertools
import os
import signal
import time
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId
from memetic_replication.config.schema import Paper
from memetic_replication.config.settings import Settings
from memetic_replication.config.validation import require_known
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.problems.counted import counted_function
from memetic_replication.runs.executor import collect, outcomes_of
from memetic_replication.runs.runner import benchmark_of, execute
from memetic_replication.runs.store import Runs, save_runs, stored_runs
from memetic_replication.runs.working import cell_key

_NAME = "yours"


def common_variant(name: str, paper: Paper) -> str | None:
    """The variant on which a paper's algorithms all have the same problems and evaluations, if one is needed."""
    if not paper.budget.generations:
        return "fair" if "fair" in paper.variants else None
    for key, variant in paper.variants.items():
        if variant.budget and not variant.budget.generations and not (variant.algorithms or variant.functions):
            return key
    raise UserError(
        f"{name} counts generations, which your optimiser does not have; give it a variant with evaluations"
    )


def own_cells(
    name: str, paper: Paper, method: str, dimension: int | None, functions: Sequence[int] | None, runs: int | None
) -> list[Cell]:
    """By default on all of the paper's problems, with its number of runs."""
    dimensions = [dimension] if dimension else paper.dimensions
    require_known(dimensions, paper.dimensions, "--dimension")
    require_known(functions, paper.functions, "--functions")
    budget = paper.budget
    if variant := common_variant(name, paper):
        budget = paper.variants[variant].budget or budget
    cells = []
    for size, function in itertools.product(dimensions, sorted(set(functions or paper.functions))):
        settings = Settings(
            method=method,
            parameters={},
            suite=paper.suite,
            function=function,
            dimension=size,
            budget=budget.limit(size),
            counts_generations=False,
            seed_label=f"{name}/{_NAME}/{function}/{size}",
            reported=paper.checkpoints,
            target=paper.target,
        )
        cells.append(Cell(CellId(name, _NAME, function, size), paper, runs or paper.runs, settings))
    return cells


def seconds_for_an_evaluation(cell: Cell) -> float:
    """Of the function alone. This also compiles all that a run needs, once for the processes that follow."""
    problem = benchmark_of(cell.settings)
    fun = counted_function(problem.evaluator(10**6), lambda: os._exit(1), lambda: None)
    points = np.random.default_rng(0).uniform(*problem.interval, (50, problem.dim))
    fun(points[0])
    started = time.process_time()
    fun(points)
    return (time.process_time() - started) / len(points)


class OwnRuns:
    """A run's file is named by the settings and the user's code, so an edit makes it run again."""

    def __init__(self, folder: Path, cells: list[Cell]) -> None:
        self._folder, self.cells = folder, cells
        self.failures: dict[tuple[str, int], str] = {}  # by cell and run

    def _path(self, cell: Cell, run: int) -> Path:
        return self._folder / f"{cell.id.problem_name}.{cell_key(cell)}" / f"{run}.npz"

    def pending(self) -> list[tuple[Cell, int]]:
        return [(c, run) for c in self.cells for run in range(1, c.seeds + 1) if not stored_runs(self._path(c, run))]

    def finished(self, cell: Cell) -> Runs | None:
        found = [runs for run in range(1, cell.seeds + 1) if (runs := stored_runs(self._path(cell, run)))]
        numbers = [runs.numbers[0] for runs in found]
        return collect(cell.settings, numbers, [outcomes_of(runs)[0] for runs in found]) if found else None

    def _start(self, cell: Cell, run: int) -> int:
        benchmark_of(cell.settings)
        path = self._path(cell, run)
        path.with_suffix(".txt").unlink(missing_ok=True)
        if process := os.fork():
            return process
        try:
            save_runs(path, collect(cell.settings, [run], [execute(cell.settings, run)]))
        except Exception as error:
            write_atomically(
                path.with_suffix(".txt"), str(error) if isinstance(error, UserError) else traceback.format_exc()
            )
        finally:
            os._exit(0)

    def execute(self, pending: list[tuple[Cell, int]], cores: int, on_run: Callable[[Cell], None]) -> None:
        waiting, running = pending[::-1], dict[int, tuple[Cell, int]]()
        try:
            while waiting or running:
                if waiting and len(running) < cores:
                    running[self._start(*waiting[-1])] = waiting[-1]
                    waiting.pop()
                elif ended := running.pop(os.wait()[0], None):
                    cell, run = ended
                    if not (path := self._path(cell, run)).exists() or not stored_runs(path):
                        cause = path.with_suffix(".txt")
                        self.failures[cell.name, run] = cause.read_text("utf-8") if cause.exists() else "it was killed"
                    on_run(cell)
        finally:
            for process in running:
                os.kill(process, signal.SIGINT)
