"""Loads the stored runs of some cells, and says what is wrong with those that cannot be used."""

from collections.abc import Iterable
from dataclasses import asdict

from memetic_replication.errors import UserError
from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.store import DamagedRunsError, Runs, load_runs


class Results:
    """Each cell is in `runs` or in `faults`, by name."""

    def __init__(self, build: Build, cells: Iterable[Cell]) -> None:
        self.runs: dict[str, Runs] = {}
        self.faults: dict[str, str] = {}
        for cell in cells:
            try:
                runs = load_runs(build.runs_path(cell))
                fault = _mismatch(build.as_run_here(cell), runs)
            except FileNotFoundError:
                fault = "the cell is missing"
            except DamagedRunsError as error:
                fault = str(error)
            if fault:
                self.faults[cell.name] = fault
            else:
                self.runs[cell.name] = runs

    def complete(self, papers: Iterable[str]) -> list[str]:
        """Those of the papers that have no faulty cell. Only they are analysed."""
        faulty = {name.partition("/")[0] for name in self.faults}
        return [paper for paper in papers if paper not in faulty]

    def required(self) -> dict[str, Runs]:
        for name, fault in self.faults.items():
            raise UserError(f"the runs of {name} cannot be used: {fault}")
        return self.runs


def _mismatch(cell: Cell, runs: Runs) -> str:
    def flat(settings: dict[str, object]) -> dict[str, object]:
        return settings.pop("parameters") | settings  # type: ignore[operator]

    if runs.settings != cell.settings:
        stored, wanted = flat(asdict(runs.settings)), flat(asdict(cell.settings))
        key = next(key for key in (*wanted, *stored) if stored.get(key) != wanted.get(key))
        return f"it was run with {key} = {stored.get(key)}, but the configuration says {wanted.get(key)}"
    if runs.numbers.tolist() != list(range(1, cell.seeds + 1)):
        return f"it holds {len(runs)} runs, but the configuration asks for runs 1 to {cell.seeds}"
    return ""
