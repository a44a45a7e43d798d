"""What runs cost, judged by the record, and how far a long workflow has got."""

import math
import time
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from memetic_replication.experiments.cells import Cell, cell_name
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import stored_runs

_START_UP_SECONDS = 1.5
_SECONDS_FOR_A_VARIABLE = 2e-8  # of one evaluation: a guess for cells with nothing like them in the record


def duration(seconds: float) -> str:
    return (
        f"{seconds:.0f} s"
        if seconds < 90
        else f"{seconds / 60:.0f} min"
        if seconds < 5400
        else f"{seconds / 3600:.1f} h"
    )


@cache
def _recorded_rate(path: Path, counts_generations: bool) -> float | None:
    """Seconds for each unit of the budget. Snakemake asks several times for each job."""
    runs = stored_runs(path)
    if runs and runs.settings.counts_generations == counts_generations:
        return float(runs.cpu_seconds.mean()) / runs.settings.end
    return None


def seconds_for_a_run(project: Project, cell: Cell) -> float:
    """From the cell's recorded runs or, failing that, from those of the cell that it varies."""
    s = cell.settings
    for name in cell.name, cell_name(cell.paper, cell.algorithm, s.function, s.dimension):
        if (rate := _recorded_rate((project.recorded / f"{name}.npz").absolute(), s.counts_generations)) is not None:
            return rate * s.end
    return s.end * (100 if s.counts_generations else 1) * math.sqrt(30 * s.dimension) * _SECONDS_FOR_A_VARIABLE


class Progress:
    """Watches the working files of the cells that a workflow has to run."""

    def __init__(self, project: Project) -> None:
        self._project, self._started = project, time.monotonic()
        self.costs: dict[str, float] = {}
        self._watched: dict[str, tuple[Cell, bool, int]] = {}  # with whether it is a top-up, and the runs it had

    def expect(self, cells: Iterable[Cell], top_up: bool = False) -> None:
        """A damaged working file is removed here, so that the workflow makes it again."""
        for cell in cells:
            path = self._project.work_path(cell, top_up)
            if cell.name not in self.costs and stored_runs(path) is None:
                path.unlink(missing_ok=True)
                had = min(len(self._project.recorded_runs(cell) or ()), cell.seeds - 1) if top_up else 0
                self._watched[cell.name] = cell, top_up, had
                self.costs[cell.name] = _START_UP_SECONDS + (cell.seeds - had) * seconds_for_a_run(self._project, cell)

    def _share_done(self, cell: Cell, top_up: bool, had: int) -> float:
        if self._project.work_path(cell, top_up).exists():
            return 1.0
        return max(len(stored_runs(self._project.partial_path(cell, top_up)) or ()) - had, 0) / (cell.seeds - had)

    def line(self) -> str:
        """Empty once there is nothing left to run."""
        shares = {name: self._share_done(*watched) for name, watched in self._watched.items()}
        if all(share == 1 for share in shares.values()):
            return ""
        done = sum(share * self.costs[name] for name, share in shares.items()) / sum(self.costs.values())
        left = f", about {duration((time.monotonic() - self._started) * (1 - done) / done)} left" if done else ""
        return f"Progress: {done:.0%} of the cost, {list(shares.values()).count(1.0)} of {len(shares)} cells{left}"
