"""Runs a user's own optimiser on a paper's protocol, with a process and a file for each run."""

import os
import signal
import time
import traceback
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from memetic_replication.errors import UserError
from memetic_replication.experiments.cells import Cell, Settings
from memetic_replication.experiments.jobs import collect, outcomes_of
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.runner import benchmark_of, execute
from memetic_replication.experiments.store import Runs, save_runs, stored_runs
from memetic_replication.experiments.validation import require_known
from memetic_replication.files import write_atomically
from memetic_replication.problems.counted import counted_function

_NAME = "yours"


def common_variant(project: Project, name: str) -> str:
    """The variant on which a paper's algorithms all have the same problems and evaluations, if one is needed."""
    paper = project.paper(name)
    if not paper.budget.generations:
        return "fair" * ("fair" in paper.variants)
    for key, variant in paper.variants.items():
        if variant.budget and not variant.budget.generations and not (variant.algorithms or variant.functions):
            return key
    raise UserError(
        f"{name} counts generations, which your optimiser does not have; give it a variant with evaluations"
    )


def own_cells(
    project: Project, name: str, method: str, dimension: int | None, functions: Sequence[int] | None, runs: int | None
) -> list[Cell]:
    paper, variant = project.paper(name), project.paper(name).variants.get(common_variant(project, name))
    require_known(filter(None, [dimension]), paper.dimensions, "--dimension")
    require_known(functions, paper.functions, "--functions")
    budget, cells = (variant and variant.budget) or paper.budget, []
    for d in [dimension] if dimension else paper.dimensions:
        for f in sorted(set(functions or paper.functions)):
            settings = Settings(method, {}, paper.suite, f, d, budget.limit(d), False, f"{name}/{_NAME}/{f}/{d}")
            settings = replace(settings, reported=paper.checkpoints, target=paper.target)
            cells.append(Cell(name, _NAME, "", runs or paper.runs, settings))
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
        return self._folder / f"{cell.name.rpartition('/')[2]}.{cell.key}" / f"{run}.npz"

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
