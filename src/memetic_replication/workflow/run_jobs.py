"""Which batches a call of the workflow needs, and the job that runs one."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.plan.papers import plan_paper
from memetic_replication.problems.suites import benchmark
from memetic_replication.runs.batches import Batch, batched, reopen_if_damaged
from memetic_replication.runs.builds import Build
from memetic_replication.runs.costs import duration, seconds_for_a_run
from memetic_replication.runs.executor import run_batch
from memetic_replication.runs.own_code import has_other_code
from memetic_replication.runs.stored import StoredRuns, read_record
from memetic_replication.runs.working import Store, outdated_cells
from memetic_replication.user_code import is_external
from memetic_replication.wording import counted
from memetic_replication.workflow.choices import Choices
from memetic_replication.workflow.goals import chosen_cells
from memetic_replication.workflow.table_job import cells_behind


class RunJobs:
    """The batches of each purpose, for one paper at a time. They follow from the config and the record alone, so a
    node of a cluster works out the same ones as the machine that sent it a job.
    """

    def __init__(self, project: Project, choices: Choices) -> None:
        self._project, self._choices = project, choices
        self.record: Callable[[str], StoredRuns] = cache(lambda paper: read_record(project, project.cells_of(paper)))
        self.of_build = cache(self._of_build)
        self.of_first_runs = cache(self._of_first_runs)
        self.of_tables = cache(self._of_tables)
        self._announced: set[str] = set()
        self.of_missing = cache(self._of_missing)
        self.of_calibration = cache(lambda paper: self._batched(paper, project.calibration_cells(paper)))
        self.of_power = cache(lambda paper: self._batched(paper, project.power_cells(paper)))

    def _batched(self, paper: str, cells: list[Cell], store: Store = "runs") -> list[Batch]:
        record = self.record(paper)

        def seconds(cell: Cell) -> float:
            reused = len(record.readable[cell.id]) if store == "top-ups" else 0
            return max(cell.seeds - reused, 0) * seconds_for_a_run(cell, record.readable)

        return batched(cells, store, seconds)

    def _of_build(self, paper: str, build: Build) -> list[Batch]:
        cells = filter(build.executes, self._project.cells_of(paper))
        return self._batched(paper, build.sized(cells), build.store)

    def _of_first_runs(self, paper: str) -> list[Batch]:
        """For `runs=N`."""
        return self._batched(paper, chosen_cells(self._project, self._choices, [paper])) if self._choices.runs else []

    def _of_tables(self, paper: str) -> list[Batch]:
        """For `tables=...`."""
        if not set(self._choices.tables) & set(self._project.paper(paper).table_names):
            return []
        return self._batched(paper, cells_behind(plan_paper(self._project, paper), self._choices))

    def _of_missing(self, paper: str) -> list[Batch]:
        """New, changed and outdated cells are run from nothing, as are those of a user's code that was edited.

        Those with other seeds start from the record.
        """
        outdated = outdated_cells(self._project)
        from_nothing, top_ups = [], []
        for cell in chosen_cells(self._project, self._choices, [paper]):
            recorded = self.record(paper).with_its_settings(cell)
            if recorded is None or cell.name in outdated or (recorded.code and has_other_code(recorded)):
                from_nothing.append(cell)
            elif len(recorded) != cell.seeds:
                top_ups.append(cell)
        return self._batched(paper, from_nothing) + self._batched(paper, top_ups, "top-ups")

    def _all(self, paper: str) -> Iterator[Batch]:
        yield from self.of_tables(paper)
        yield from self.of_first_runs(paper)
        yield from self.of_build(paper, Build(self._project, "fresh", baselines=paper not in self._project.papers))
        yield from self.of_build(paper, Build(self._project, "smoke"))
        yield from self.of_missing(paper)
        yield from self.of_calibration(paper)
        yield from self.of_power(paper)

    def find(self, store: str, paper: str, name: str) -> Batch:
        for batch in self._all(paper):
            if (batch.store, batch.name) == (store, name):
                return batch
        raise UserError(f"{paper} has no batch {name} with its present config, code and record")

    def folders(self, batches: list[Batch]) -> list[str]:
        return [batch.folder(self._project).as_posix() for batch in batches]

    def announce(self, batches: list[Batch]) -> None:
        """Say what is left to run of these, and what it costs. No batch is named twice."""
        left = []
        for batch in batches:
            if batch.name in self._announced:
                continue
            self._announced.add(batch.name)
            reopen_if_damaged(self._project, batch)
            if not batch.folder(self._project).exists():
                left.append(batch)
        if not left:
            return
        papers = dict.fromkeys(batch.cells[0].id.paper for batch in left)
        groups = {paper: [batch for batch in left if batch.cells[0].id.paper == paper] for paper in papers}
        for label, group in [*groups.items(), ("In total", left)]:
            cells = sum(len(batch.cells) for batch in group)
            cost = duration(sum(batch.seconds for batch in group))
            print(f"{label}: {counted(cells, 'cell')} to run: about {cost} of CPU time.", file=sys.stderr)


def run_job(project: Project, names: list[str], store: Store, runs: int, folder: Path) -> None:
    """Make at most `runs` runs of each named cell."""
    cells = project.cells_named(names)
    if store == "smoke":
        cells = Build(project, "smoke").sized(cells)
    batch = Batch(store, [replace(cell, seeds=min(cell.seeds, runs)) for cell in cells])
    if batch.name != folder.name:
        raise UserError(f"{folder} was planned with other settings, code or library versions than this job has")
    run_batch(project, batch)


def fetch_data(project: Project) -> None:
    """Put the benchmark data of every experiment in the cache."""
    for paper in project.experiments.values():
        if not is_external(paper.suite.name):
            benchmark(paper.suite.name, paper.functions[0], paper.dimensions[0])
