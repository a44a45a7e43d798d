"""A build: the folder of everything that the workflow makes from one choice of runs. Its name says which."""

from dataclasses import replace
from pathlib import Path

from memetic_replication.errors import UserError
from memetic_replication.experiments.cells import READINGS, Cell
from memetic_replication.experiments.project import Project

RECORD, FRESH, SMOKE = "record", "fresh", "smoke"
_SMOKE_RUNS, _SMOKE_EVALUATIONS, _SMOKE_GENERATIONS = 3, 1000, 10


def smoke_cell(cell: Cell) -> Cell:
    """The cell at a tiny budget. Its settings differ from the configured ones, so the record can never take it."""
    s = cell.settings
    budget = min(s.budget, _SMOKE_GENERATIONS if s.counts_generations else _SMOKE_EVALUATIONS)
    settings = replace(s, budget=budget, reported=[], stop_at=None, seed_label=f"{s.seed_label}/{SMOKE}")
    return replace(cell, settings=settings, seeds=_SMOKE_RUNS)


class Build:
    """`record`, `smoke` or `fresh`. In `fresh+mde-dc+as-run`, only that paper's cells in that reading are fresh."""

    def __init__(self, project: Project, folder: Path) -> None:
        self.project, self.folder = project, folder
        self.source, *parts = folder.name.split("+")
        if self.source not in (RECORD, FRESH, SMOKE) or not set(parts) <= {*project.papers, *READINGS}:
            raise UserError(f"{folder} is no build: its name should be {RECORD}, {SMOKE}, {FRESH} or {FRESH}+PAPER")
        self._papers = [part for part in parts if part not in READINGS] or list(project.papers)
        self._readings = [part for part in parts if part in READINGS] or list(READINGS)

    @classmethod
    def named(cls, project: Project, name: str) -> "Build":
        return cls(project, project.builds / name)

    def executes(self, cell: Cell) -> bool:
        return self.source != RECORD and cell.paper in self._papers and cell.reading in self._readings

    def as_run_here(self, cell: Cell) -> Cell:
        return smoke_cell(cell) if self.source == SMOKE else cell

    def runs_path(self, cell: Cell) -> Path:
        if self.source == SMOKE:
            return self.folder / "runs" / cell.paper / cell.algorithm / f"{cell.name.partition('/')[2]}.npz"
        return self.project.work_path(cell) if self.executes(cell) else self.project.record_path(cell)

    def statistics(self, paper: str, name: str) -> Path:
        return self.folder / "statistics" / paper / f"{name}.csv"

    @property
    def caveat(self) -> str:
        """What every output of this build must say."""
        return "Smoke tier: tiny budgets, so these numbers cannot be compared with the papers." * (self.source == SMOKE)
