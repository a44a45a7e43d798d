"""The runs that an analysis works from: the record, or fresh runs for some papers."""

from collections.abc import Collection
from dataclasses import asdict

from memetic_replication.analysis.intervals import summarise
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import DamagedRunsError, Runs, load_runs


class Results:
    """Loads every cell. A paper is `complete` if none of its cells has a fault; only those are analysed."""

    def __init__(self, project: Project, fresh: Collection[str] = (), papers: Collection[str] | None = None) -> None:
        self.project, self.fresh = project, frozenset(fresh)
        self.runs: dict[str, Runs] = {}
        self.faults: dict[str, str] = {}
        papers = list(project.papers if papers is None else papers)
        for cell in project.cells_of(*papers):
            try:
                runs = load_runs(project.work_path(cell) if cell.paper in fresh else project.record_path(cell))
                fault = _mismatch(cell, runs)
            except FileNotFoundError:
                fault = "the cell is missing"
            except DamagedRunsError as error:
                fault = str(error)
            if fault:
                self.faults[cell.name] = fault
            else:
                self.runs[cell.name] = runs
        self.complete = [name for name in papers if not any(c.name in self.faults for c in project.cells_of(name))]

    def of(self, paper: str, entrant: str, function: int, dimension: int) -> Runs:
        return self.runs[self.project.locate(paper, entrant, function, dimension).name]

    def value(self, paper: str, entrant: str, function: int, dimension: int, statistic: str) -> float:
        """A final result over the paper's number of runs."""
        errors = self.of(paper, entrant, function, dimension).at()[: self.project.paper(paper).runs]
        return float(summarise(errors, statistic))

    def has(self, paper: str, entrants: Collection[str]) -> bool:
        return all((entrant.rpartition("/")[0] or paper) in self.complete for entrant in entrants)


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
