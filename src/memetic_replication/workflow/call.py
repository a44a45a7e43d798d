"""One call of Snakemake: what each rule reads, and with which parameters. Paths are from the project's root."""

import os
import shlex
import shutil
import sys
import uuid
from collections.abc import Callable, Mapping
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar

import filelock
from snakemake.exceptions import WorkflowError

from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.plan.outputs import Part
from memetic_replication.plan.parts import parts_of, plan_project
from memetic_replication.report.origin import COMMAND_VARIABLE
from memetic_replication.runs.batches import Batch
from memetic_replication.runs.builds import Build
from memetic_replication.runs.environment import CALL_VARIABLE
from memetic_replication.workflow.choices import read_choices
from memetic_replication.workflow.digests import pages_digest, part_digest
from memetic_replication.workflow.goals import (
    CHECKED_TARGETS,
    Goal,
    can_report,
    cells_checked,
    experiments_in,
    goal_of,
    require_whole_cells,
)
from memetic_replication.workflow.run_jobs import RunJobs, fetch_data
from memetic_replication.workflow.steps import tidy_paths
from memetic_replication.workflow.table_job import papers_with_the_tables

# A paper gives its name to a target, so it cannot have that of a rule. All other rules have an underscore in theirs.
_RULES = *CHECKED_TARGETS, "missing", "data", "run", "witnesses", "replay", "check"
_MOST_REPLAY_JOBS = 8  # each has to start, and to load the compiled code
_AFTER_MISSING = "The missing runs are made. Next: `memrep record`, which keeps them and gives the verdicts."
Wildcards = Any
Result = TypeVar("Result")


def _for_snakemake(function: Callable[..., Result]) -> Callable[..., Result]:
    """Snakemake shows its own kind of error as a message, and any other with a traceback."""

    @wraps(function)
    def reporting_mistakes(*arguments: Any) -> Result:
        try:
            return function(*arguments)
        except UserError as error:
            raise WorkflowError(f"memrep: {error}") from None

    return reporting_mistakes


class Call:
    """The whole config is resolved at once. Whatever needs the record is worked out only when a job asks for it."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        self.project = Project(Path())
        try:
            self.parts = plan_project(self.project)
            self._choices = read_choices(self.project, config)
            if taken := [name for name in self.project.papers if name in _RULES]:
                file = self.project.paper(taken[0]).file
                raise UserError(f"{file}: {taken[0]} is a rule of the workflow; rename the file")
        except UserError as error:
            print(f"memrep: {error}", file=sys.stderr)
            sys.exit(2)
        self.choices = self._choices.as_arguments()
        self._jobs = RunJobs(self.project, self._choices)
        self._lock = filelock.FileLock(self.project.work / "workflow.lock", blocking=False)
        self.next_step = ""  # to say when all jobs have succeeded
        self.cores = 1  # on this machine; the Snakefile sets it
        self._digest_of = cache(part_digest)
        os.environ.setdefault(CALL_VARIABLE, uuid.uuid4().hex[:12])  # a job on a cluster inherits it
        os.environ.setdefault(COMMAND_VARIABLE, shlex.join(["snakemake", *sys.argv[1:]]))
        self.folder = f"results/work/calls/{os.environ[CALL_VARIABLE]}"

    def shell_prefix(self, conda: bool) -> str:
        """Defines `memrep` for the rules, whether or not it is on the PATH. Snakemake formats it, hence the braces."""
        python = "python" if conda else shlex.quote(sys.executable).replace("{", "{{").replace("}", "}}")
        return f'set -euo pipefail; memrep() {{{{ {python} -m memetic_replication "$@"; }}}}; '

    def start(self) -> None:
        """Two calls would write the same builds. The system frees this lock however the process ends."""
        self.project.work.mkdir(parents=True, exist_ok=True)
        try:
            self._lock.acquire()
        except filelock.Timeout:
            raise WorkflowError("memrep: another call of the workflow is running here; wait for it to end") from None
        shutil.rmtree(self.project.work / "calls", ignore_errors=True)

    @_for_snakemake
    def fetch_data(self) -> None:
        fetch_data(self.project)

    # The rule `run`

    @_for_snakemake
    def _batch(self, wildcards: Wildcards) -> Batch:
        return self._jobs.find(wildcards.store, wildcards.paper, wildcards.batch)

    def announce(self, wildcards: list[Wildcards]) -> None:
        """The cost of those jobs that no other target has announced, as when their own folders were asked for."""
        self._jobs.announce([self._batch(own) for own in wildcards])

    def batch_cells(self, wildcards: Wildcards) -> list[str]:
        return [cell.name for cell in self._batch(wildcards).cells]

    def batch_runs(self, wildcards: Wildcards) -> int:
        return max(cell.seeds for cell in self._batch(wildcards).cells)

    def batch_minutes(self, wildcards: Wildcards) -> int:
        """A time limit for a cluster: four times the estimate, and ten minutes to compile."""
        return 10 + round(4 * self._batch(wildcards).seconds / 60)

    # Builds

    @_for_snakemake
    def _build(self, wildcards: Wildcards) -> Build:
        return Build.named(self.project, wildcards.build)

    def _reported(self, build: Build, experiments: list[str]) -> list[Part]:
        parts = [self.parts[name] for name in parts_of(self.project, experiments)]
        read = {cell.id.paper for part in parts for cell in part.cells_read}
        unrecorded = {cell for experiment in read for cell in self._jobs.record(experiment).problems}
        return [part for part in parts if can_report(build, part, unrecorded)]

    def _batches_with(self, cells: list[Cell], build: Build) -> list[Batch]:
        """Those of the build that make any of these cells."""
        wanted = {cell.id for cell in cells}
        experiments = dict.fromkeys(cell.id.paper for cell in cells)
        batches = [batch for experiment in experiments for batch in self._jobs.of_build(experiment, build)]
        return [batch for batch in batches if any(cell.id in wanted for cell in batch.cells)]

    def runs_read(self, wildcards: Wildcards) -> list[str]:
        """Folders of the record, and finished batches."""
        build, cells = self._build(wildcards), self.parts[wildcards.part].cells_read
        recorded = dict.fromkeys(self.project.recorded / cell.id.paper for cell in cells if not build.executes(cell))
        folders = [folder.as_posix() for folder in recorded if folder.is_dir()]
        batches = self._batches_with(cells, build)
        self._jobs.announce(batches)
        return [*folders, *self._jobs.folders(batches)]

    def statistics_digest(self, wildcards: Wildcards) -> str:
        return self._digest_of(self._build(wildcards), self.parts[wildcards.part])

    def outputs_digest(self, paper: str) -> Callable[[Wildcards], str]:
        return lambda wildcards: self._digest_of(self._build(wildcards), self.parts[paper])

    def _shown(self, build: Build) -> list[Part]:
        return self._reported(build, experiments_in(build, self._choices))

    def reported_parts(self, wildcards: Wildcards) -> list[str]:
        return [part.name for part in self._shown(self._build(wildcards))]

    def _outputs_of(self, build: Build, parts: list[Part]) -> list[str]:
        """One file stands for each job, or Snakemake would print hundreds as a reason. A missing one is preferred."""
        files = []
        for part in parts:
            for paths in tidy_paths(part), part.paths:
                files.append(min((build.folder / path for path in paths), key=Path.exists).as_posix())
        return files

    def outputs_of_reported_parts(self, wildcards: Wildcards) -> list[str]:
        build = self._build(wildcards)
        parts = self._shown(build)
        self._jobs.announce(self._batches_with([cell for part in parts for cell in part.cells_read], build))
        return self._outputs_of(build, parts)

    def pages_digest(self, wildcards: Wildcards) -> str:
        build = self._build(wildcards)
        return pages_digest(build, [self._digest_of(build, part) for part in self._shown(build)])

    # Targets

    @_for_snakemake
    def _goal(self, target: str) -> Goal:
        return goal_of(self.project, self._choices, target)

    def _smoke_batches(self, goal: Goal) -> list[Batch]:
        parts = [self.parts[name] for name in parts_of(self.project, goal.experiments)]
        return self._batches_with(cells_checked(self.project, goal.experiments, parts), goal.reference)

    def runs_to_replay(self, wildcards: Wildcards) -> list[str]:
        """None unless they are the smoke tier's, since the record is always there."""
        return self._jobs.folders(self._smoke_batches(self._goal(wildcards.target)))

    def _study_batches(self, study: str | None) -> list[Batch]:
        of_a_paper = {"calibration": self._jobs.of_calibration, "power": self._jobs.of_power}.get(study or "")
        return [batch for paper in self.project.papers for batch in of_a_paper(paper)] if of_a_paper else []

    def study_runs(self, wildcards: Wildcards) -> list[str]:
        return self._jobs.folders(self._study_batches(wildcards.study))

    def _batches_to_compare(self, goal: Goal) -> list[Batch]:
        if self._choices.runs:
            return [batch for paper in goal.to_run for batch in self._jobs.of_first_runs(paper)]
        return [batch for paper in goal.to_run for batch in self._jobs.of_build(paper, goal.build)]

    def what_is_checked(self, wildcards: Wildcards) -> list[str]:
        """Also says what the target's runs will cost."""
        goal, folder = self._goal(wildcards.target), f"{self.folder}/{wildcards.target}"
        compared = self._batches_to_compare(goal)
        self._jobs.announce([*compared, *self._smoke_batches(goal), *self._study_batches(goal.study)])
        files = [f"{goal.build.folder}/index.html", *self._jobs.folders(compared)]
        files += self._outputs_of(goal.reference, self._reported(goal.reference, goal.experiments))
        if goal.witnesses:
            files.append(f"{folder}/witnesses.csv")
        if goal.replays:
            shares = min(self.cores, _MOST_REPLAY_JOBS)
            files += [f"{folder}/replays-{share}-of-{shares}" for share in range(1, shares + 1)]
        if goal.study:
            files.append(f"{self.folder}/{goal.study}.sealed")
        return files

    def checked(self, target: str) -> str:
        """The input of a target: the file which says that its gate has passed."""
        if self._choices.tables and (target == "all" or target not in CHECKED_TARGETS):
            return f"{self.folder}/{target}/tables-compared"
        return f"{self.folder}/{target}/checked"

    def runs_behind_the_tables(self, wildcards: Wildcards) -> list[str]:
        papers = _for_snakemake(papers_with_the_tables)(self.project, self._choices, wildcards.target)
        batches = [batch for paper in papers for batch in self._jobs.of_tables(paper)]
        self._jobs.announce(batches)
        return self._jobs.folders(batches)

    def missing_runs(self, wildcards: Wildcards) -> list[str]:
        _for_snakemake(require_whole_cells)("missing", self._choices)
        batches = [batch for paper in self._choices.experiments for batch in self._jobs.of_missing(paper)]
        self._jobs.announce(batches)
        if not batches:
            print("The record lacks no runs. Next: `memrep record`, and then `snakemake verify`.", file=sys.stderr)
        elif all(batch.folder(self.project).exists() for batch in batches):
            print(_AFTER_MISSING, file=sys.stderr)
        else:
            self.next_step = _AFTER_MISSING
        return self._jobs.folders(batches)
