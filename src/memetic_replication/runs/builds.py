"""A build: everything that the workflow makes from one choice of runs, in a folder whose name says which."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import READINGS, CellId, Reading
from memetic_replication.config.project import BASELINES, Project
from memetic_replication.errors import UserError
from memetic_replication.runs.store import Runs, load_runs
from memetic_replication.runs.stored import StoredRuns
from memetic_replication.runs.working import Store, WorkingRuns

Source = Literal["record", "fresh", "smoke"]
_SMOKE_RUNS, _SMOKE_EVALUATIONS, _SMOKE_GENERATIONS = 3, 1000, 10


def _smoke_cell(cell: Cell) -> Cell:
    """The cell at a tiny budget. Its settings differ from the configured ones, so the record can never take it."""
    most = _SMOKE_GENERATIONS if cell.settings.counts_generations else _SMOKE_EVALUATIONS
    tiny = cell.with_settings(budget=min(cell.settings.budget, most), reported=[], stop_at=None)
    return replace(tiny.with_own_seeds("smoke"), seeds=_SMOKE_RUNS)


@dataclass(frozen=True)
class Build:
    """Its runs are all the record's, all smoke runs, or fresh for some experiments and readings and else recorded."""

    project: Project
    source: Source = "record"
    papers: tuple[str, ...] = ()  # whose runs are fresh; none stands for all, unless `baselines` is set
    readings: tuple[Reading, ...] = ()  # whose runs are fresh; none stands for both
    baselines: bool = False  # it executes and reports the experiments that are not papers
    scratch: Path | None = None  # a folder to use in place of its own in `results/builds/`
    only: frozenset[CellId] | None = None  # the cells whose runs are fresh, in place of all those choices

    @classmethod
    def named(cls, project: Project, name: str) -> "Build":
        """From a name like `record` or `fresh+mde-dc+as-run`."""
        rest = name.split("+")[1:]
        papers = tuple(paper for paper in project.papers if paper in rest)
        readings = tuple(reading for reading in READINGS if reading in rest)
        baselines = BASELINES in rest and bool(project.baselines)
        candidates = [
            cls(project),
            cls(project, "smoke", baselines=baselines),
            cls(project, "fresh", papers, readings, baselines),
        ]
        for build in candidates:
            if build.name == name:
                return build
        raise UserError(f"{name} is no build: its name should be record, smoke, fresh or fresh+PAPER")

    @property
    def name(self) -> str:
        baselines = [BASELINES] if self.baselines else []
        return "+".join([self.source, *self.papers, *baselines, *self.readings])

    @property
    def folder(self) -> Path:
        return self.scratch or self.project.builds / self.name

    @property
    def store(self) -> Store:
        """Where the runs that it executes are."""
        return "smoke" if self.source == "smoke" else "runs"

    @property
    def caveat(self) -> str:
        """What every output of this build must say; mostly nothing."""
        if self.source == "smoke":
            return "Smoke tier: tiny budgets, so these numbers cannot be compared with the papers."
        return ""

    def executes(self, cell: Cell) -> bool:
        """Whether the cell's runs are made for this build, and not read from the record."""
        if self.only is not None:
            return cell.id in self.only
        if self.source != "fresh":
            return self.source == "smoke"
        if self.readings and cell.id.reading not in self.readings:
            return False
        if cell.id.paper not in self.project.papers:
            return self.baselines
        return cell.id.paper in self.papers or not (self.papers or self.baselines)

    def sized(self, cells: Iterable[Cell]) -> list[Cell]:
        """The cells with the budgets and seeds that they have in this build."""
        return [_smoke_cell(cell) if self.source == "smoke" else cell for cell in cells]

    def read_runs(self, cells: Iterable[Cell]) -> StoredRuns:
        working = WorkingRuns(self.project, self.store)

        def load(cell: Cell) -> Runs:
            return working.load(cell) if self.executes(cell) else load_runs(self.project.record_path(cell.id))

        return StoredRuns(self.sized(cells), load)
