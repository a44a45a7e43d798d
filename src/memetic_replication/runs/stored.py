"""The stored runs of some cells, and what is wrong with those that cannot be used."""

from collections.abc import Callable, Iterable
from dataclasses import asdict
from typing import Any

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId
from memetic_replication.config.project import Project
from memetic_replication.config.settings import Settings
from memetic_replication.errors import UserError
from memetic_replication.runs.store import DamagedRunsError, Runs, load_runs


def _flattened(settings: Settings) -> dict[str, Any]:
    fields = asdict(settings)
    return fields.pop("parameters") | fields


def _mismatch(cell: Cell, runs: Runs) -> str:
    """How the runs differ from what the cell asks for; empty if they do not."""
    if runs.settings != cell.settings:
        stored, wanted = _flattened(runs.settings), _flattened(cell.settings)
        key = next(key for key in (*wanted, *stored) if stored.get(key) != wanted.get(key))
        return f"it was run with {key} = {stored.get(key)}, but the configuration says {wanted.get(key)}"
    if runs.numbers.tolist() != list(range(1, cell.seeds + 1)):
        return f"it holds {len(runs)} runs, but the configuration asks for runs 1 to {cell.seeds}"
    return ""


class StoredRuns:
    """Each cell is in `sound` or in `problems`. `readable` also has those with other settings or other seeds."""

    def __init__(self, cells: Iterable[Cell], load: Callable[[Cell], Runs]) -> None:
        self.sound: dict[CellId, Runs] = {}
        self.problems: dict[CellId, str] = {}
        self.readable: dict[CellId, Runs] = {}
        for cell in cells:
            try:
                self.readable[cell.id] = load(cell)
                problem = _mismatch(cell, self.readable[cell.id])
            except FileNotFoundError:
                problem = "the cell is missing"
            except DamagedRunsError as error:
                problem = str(error)
            if problem:
                self.problems[cell.id] = problem
            else:
                self.sound[cell.id] = self.readable[cell.id]

    def required(self) -> dict[CellId, Runs]:
        """The runs of every cell, or an error."""
        if self.problems:
            cell, problem = next(iter(self.problems.items()))
            raise UserError(f"the runs of {cell.name} cannot be used: {problem}")
        return self.sound

    def with_its_settings(self, cell: Cell) -> Runs | None:
        """The cell's runs if they were made with its present settings, however many they are."""
        runs = self.readable.get(cell.id)
        return runs if runs and runs.settings == cell.settings else None


def read_record(project: Project, cells: Iterable[Cell]) -> StoredRuns:
    return StoredRuns(cells, lambda cell: load_runs(project.record_path(cell.id)))
