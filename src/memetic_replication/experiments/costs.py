"""What runs cost, judged by the record, and how far a long workflow has got."""

import math
import time
from collections.abc import Iterable

from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.jobs import stored_runs
from memetic_replication.experiments.project import Project

_START_UP_SECONDS = 2.0
_SECONDS_FOR_A_VARIABLE = 2e-8  # of one evaluation: a guess for cells with nothing like them in the record


def duration(seconds: float) -> str:
    return (
        f"{seconds:.0f} s"
        if seconds < 90
        else f"{seconds / 60:.0f} min"
        if seconds < 5400
        else f"{seconds / 3600:.1f} h"
    )


def estimated_seconds(project: Project, cell: Cell) -> float:
    s = cell.settings
    if recorded := stored_runs(project.record_path(cell)):
        return _START_UP_SECONDS + cell.seeds * float(recorded.cpu_seconds.mean())
    evaluations = (s.stop_at or s.budget) * (100 if s.counts_generations else 1)
    return _START_UP_SECONDS + cell.seeds * evaluations * math.sqrt(30 * s.dimension) * _SECONDS_FOR_A_VARIABLE


class Progress:
    """Watches the working files of the cells that a workflow has to run."""

    def __init__(self, project: Project) -> None:
        self._project, self._started = project, time.monotonic()
        self.costs: dict[str, float] = {}
        self._cells: dict[str, Cell] = {}

    def expect(self, cells: Iterable[Cell]) -> None:
        """A damaged working file is removed here, so that the workflow makes it again."""
        for cell in cells:
            path = self._project.work_path(cell)
            if cell.name not in self.costs and stored_runs(path) is None:
                path.unlink(missing_ok=True)
                self._cells[cell.name], self.costs[cell.name] = cell, estimated_seconds(self._project, cell)

    def _share_done(self, cell: Cell) -> float:
        if self._project.work_path(cell).exists():
            return 1.0
        return len(stored_runs(self._project.partial_path(cell)) or ()) / cell.seeds

    def line(self) -> str:
        shares = {name: self._share_done(cell) for name, cell in self._cells.items()}
        done = sum(share * self.costs[name] for name, share in shares.items()) / sum(self.costs.values())
        left = f", about {duration((time.monotonic() - self._started) * (1 - done) / done)} left" if done else ""
        return f"Progress: {done:.0%} of the cost, {list(shares.values()).count(1.0)} of {len(shares)} cells{left}"
