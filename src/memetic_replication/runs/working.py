"""Runs that the workflow has made, in `results/work/`. They are named by content, so stale ones are never taken."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from memetic_replication.algorithms.registry import method_digest
from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.numerics.sources import source_hash
from memetic_replication.problems.suites import suite_named
from memetic_replication.problems.user_suites import suite_digest
from memetic_replication.runs.environment import NUMERIC_LIBRARIES, versions
from memetic_replication.runs.store import Runs, stored_runs
from memetic_replication.user_code import is_external

# A top-up starts from the record's runs. It has its own store, so that it never passes for a cell run from nothing.
Store = Literal["runs", "top-ups", "smoke"]


def cell_key(cell: Cell) -> str:
    """A hash of the cell's settings, of the numeric code that they use, and of the versions of its libraries."""
    settings = cell.settings
    runner = f"{__package__}.runner"
    if is_external(settings.suite):
        of_the_suite = suite_digest(settings.suite) + source_hash(runner)
    else:
        of_the_suite = source_hash(suite_named(settings.suite).module, runner)
    code = [method_digest(settings.method), of_the_suite]
    content = json.dumps([vars(settings), code, versions(*NUMERIC_LIBRARIES)], sort_keys=True)
    return hashlib.sha256(content.encode()).hexdigest()[:12]


def file_name(cell: Cell) -> str:
    """Of a working file that holds the cell's first runs, however many."""
    return f"{cell.id.series}.{cell.id.problem_name}.{cell_key(cell)}.npz"


class WorkingRuns:
    """One store. A finished job leaves a folder with a file for each of its cells; a running one saves as it goes."""

    def __init__(self, project: Project, store: Store) -> None:
        self._finished = project.work / store
        self._unfinished = project.work / "unfinished" / store
        self._paths: dict[tuple[str, str], list[Path]] = defaultdict(list)  # by paper and file name
        for path in self._finished.glob("*/[!.]*/*.npz"):
            self._paths[path.parents[1].name, path.name].append(path)

    def unfinished_path(self, cell: Cell) -> Path:
        return self._unfinished / cell.id.paper / file_name(cell)

    def copies(self, cell: Cell) -> list[Runs]:
        """Every sound file of the cell's runs, the latest first."""
        unfinished = self.unfinished_path(cell)
        paths = [path for path in [unfinished, *self._paths[cell.id.paper, unfinished.name]] if path.exists()]
        paths.sort(key=lambda path: path.stat().st_mtime_ns, reverse=True)
        return [runs for path in paths if (runs := stored_runs(path))]

    def finished(self, cell: Cell) -> Runs | None:
        return next((runs for runs in self.copies(cell) if len(runs) == cell.seeds), None)

    def load(self, cell: Cell) -> Runs:
        """As `finished`, but raises `FileNotFoundError`."""
        runs = self.finished(cell)
        if runs is None:
            raise FileNotFoundError(f"{self._finished} has no finished runs of {cell.name}")
        return runs


def _outdated_path(project: Project) -> Path:
    return project.work / "outdated.txt"


def outdated_cells(project: Project) -> set[str]:
    """The names of the recorded cells that `memrep record` wants run again."""
    path = _outdated_path(project)
    return set(path.read_text("utf-8").split()) if path.exists() else set()


def mark_outdated(project: Project, cells: Iterable[Cell]) -> None:
    """These cells, and no others."""
    if names := [cell.name for cell in cells]:
        write_atomically(_outdated_path(project), "\n".join(names) + "\n")
    else:
        _outdated_path(project).unlink(missing_ok=True)
