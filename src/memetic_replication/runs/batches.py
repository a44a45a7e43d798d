"""A batch: the cells that one job runs. Starting Python costs more than most cells do, so cheap ones share a job."""

import hashlib
import shutil
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.runs.store import stored_runs
from memetic_replication.runs.working import Store, WorkingRuns, file_name

_SECONDS_FOR_A_BATCH = 120  # unless one cell costs more


@dataclass(frozen=True)
class Batch:
    """Some cells of one algorithm in one reading."""

    store: Store
    cells: list[Cell]
    seconds: float = 0.0  # its estimated CPU time

    @cached_property
    def name(self) -> str:
        """Holds a hash of everything that decides its runs."""
        content = " ".join(f"{file_name(cell)} {cell.seeds}" for cell in self.cells)
        return f"{self.cells[0].id.algorithm}.{hashlib.sha256(content.encode()).hexdigest()[:12]}"

    def folder(self, project: Project) -> Path:
        return project.work / self.store / self.cells[0].id.paper / self.name


def batched(cells: Iterable[Cell], store: Store, seconds_for: Callable[[Cell], float]) -> list[Batch]:
    """No batch mixes algorithms or readings, so choosing or changing one leaves the batches of the others alone."""
    groups: dict[tuple[str, str, str], list[Cell]] = defaultdict(list)
    for cell in cells:
        groups[cell.id.paper, cell.id.algorithm, cell.id.reading].append(cell)
    batches = []
    for group in groups.values():
        members: list[Cell] = []
        seconds = 0.0
        for cell in group:
            cost = seconds_for(cell)
            if members and seconds + cost > _SECONDS_FOR_A_BATCH:
                batches.append(Batch(store, members, seconds))
                members, seconds = [], 0.0
            members.append(cell)
            seconds += cost
        batches.append(Batch(store, members, seconds))
    return batches


def reopen_if_damaged(project: Project, batch: Batch) -> None:
    """If a finished batch has lost a cell, remove its folder, so that it is made again. Its sound cells are kept."""
    folder = batch.folder(project)
    if not folder.exists():
        return
    sound = [cell for cell in batch.cells if stored_runs(folder / file_name(cell))]
    if len(sound) == len(batch.cells):
        return
    working = WorkingRuns(project, batch.store)
    for cell in sound:
        working.unfinished_path(cell).parent.mkdir(parents=True, exist_ok=True)
        (folder / file_name(cell)).replace(working.unfinished_path(cell))
    shutil.rmtree(folder)
