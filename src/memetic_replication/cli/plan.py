"""What the Snakefile asks of the package: which files each rule reads and writes. Paths are from the project's root."""

import os
import shlex
import sys
import uuid
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from memetic_replication.cli import job_server, narration
from memetic_replication.cli.stamps import code_digest, digest, stamp
from memetic_replication.errors import UserError
from memetic_replication.experiments.builds import FRESH, RECORD, SMOKE, Build, smoke_cell
from memetic_replication.experiments.cells import READINGS, Cell
from memetic_replication.experiments.choices import read_choices
from memetic_replication.experiments.costs import Progress, duration, seconds_for_a_run
from memetic_replication.experiments.environment import CALL
from memetic_replication.experiments.project import Project, config_file
from memetic_replication.experiments.results import Results
from memetic_replication.gate.seals import STUDIES
from memetic_replication.gate.staleness import SHARED_FILES
from memetic_replication.reporting import catalogue
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.ledgers import LEDGERS
from memetic_replication.reporting.steps import BLOCKS
from memetic_replication.tables.published import table_path

# A paper gives its name to a target, so it cannot have one of these.
_RULES = (
    *("all", "verify", "report", "missing", *STUDIES.values(), "data", "run", "summary", "ranks", "wilcoxon"),
    *("verdicts", "ledgers", "pages", "witnesses", "replay", "check"),
)
Wildcards = Any
Files = Callable[[Wildcards], list[str]]


def _stop(error: object) -> None:
    print(f"memrep: {error}", file=sys.stderr)
    os._exit(2)  # Snakemake would wrap an exception from an input function in a traceback


class Plan:
    """One call of Snakemake. Whatever takes time is worked out only when a job needs it."""

    shared_files, blocks = SHARED_FILES, BLOCKS

    def __init__(self, config: Mapping[str, Any]) -> None:
        self.project = project = Project(Path())
        try:
            project.validate()
            self._choices = read_choices(project, config)
            record, papers = Build.named(project, RECORD), list(project.papers)
            found = [Findings(record, name, papers) for name in papers]
            self._paths = {(f.name, kind): catalogue.paths(f, kind) for f in found for kind in catalogue.KINDS}
            if taken := [name for name in papers if name in _RULES]:
                raise UserError(f"{config_file(taken[0])}: {taken[0]} is a rule of the workflow; rename the file")
        except UserError as error:
            print(f"memrep: {error}", file=sys.stderr)
            sys.exit(2)
        os.environ.setdefault(CALL, uuid.uuid4().hex)  # a job on a cluster inherits it
        os.environ["MEMREP_PACKAGE"] = str(Path(__file__).parents[1])
        self._progress = Progress(project)
        self._is_recorded, self._stamp, self._runs = (
            cache(self._check_record),
            cache(self._write_stamp),
            cache(self._run_files),
        )

    def shell_prefix(self, conda: bool) -> str:
        """Defines `memrep` for the rules, whether or not it is on the PATH."""
        python = "python" if conda else shlex.quote(sys.executable).replace("{", "{{").replace("}", "}}")
        return f'set -euo pipefail; memrep() {{{{ {python} -m memetic_replication "$@"; }}}}; '

    def narrate(self, rules: Any) -> None:
        narration.narrate({rule.name: rule.docstring for rule in rules if rule.shellcmd})

    def watch(self) -> None:
        narration.report_progress(self._progress)

    def serve_jobs(self, conda: bool) -> None:
        self._job_server = None if conda else job_server.start()  # a conda environment has its own Python

    # Which papers a build holds

    def _build(self, name: str) -> Build:
        try:
            return Build.named(self.project, name)
        except UserError as error:
            _stop(error)
            raise

    def _check_record(self, paper: str, readings: tuple[str, ...]) -> bool:
        cells = [cell for cell in self.project.cells_of(paper) if cell.reading in readings]
        return not Results(self._build(RECORD), cells).faults

    def _holds(self, build: str, paper: str) -> bool:
        """A paper with faulty recorded runs is left out. The check names them."""
        own = self._build(build)
        read = dict.fromkeys(cell.reading for cell in self.project.cells_of(paper) if not own.executes(cell))
        return self._is_recorded(paper, tuple(read))

    def _chosen(self, build: str) -> list[str]:
        wanted = {*self._choices.papers, *build.split("+")}
        return [paper for paper in self.project.papers if paper in wanted]

    def _reported(self, build: str) -> list[str]:
        return [p for p in self._chosen(build) if all(self._holds(build, q) for q in [p, *self.project.borrowed(p)])]

    def _with_neighbours(self, build: str, paper: str) -> list[str]:
        return [paper, *(other for other in self.project.neighbours(paper) if self._holds(build, other))]

    # Arguments of jobs

    def neighbours(self, wildcards: Wildcards) -> str:
        return f"--available {' '.join(self._with_neighbours(wildcards.build, wildcards.paper))}"

    def neighbours_of(self, paper: str) -> Callable[[Wildcards], str]:
        return lambda wildcards: f"--available {' '.join(self._with_neighbours(wildcards.build, paper))}"

    def selection(self, wildcards: Wildcards) -> str:
        papers = self._reported(wildcards.build)
        available = dict.fromkeys(other for paper in papers for other in self._with_neighbours(wildcards.build, paper))
        return " ".join(["--papers", *papers, "--available", *available])

    def readings(self, wildcards: Wildcards) -> str:
        return f"--readings {' '.join(self._choices.readings)}"

    def minutes(self, wildcards: Wildcards) -> int:
        """A time limit for a cluster: four times the estimate, and ten minutes to compile."""
        cell = self.project.cell(f"{wildcards.paper}/{wildcards.cell}")
        return 10 + round(4 * cell.seeds * seconds_for_a_run(self.project, cell) / 60)

    def _extras(self, build: str, target: str) -> list[str]:
        """What the check executes, besides any fresh runs."""
        replays = target == "verify" or build == SMOKE
        return ["witnesses"] * (replays or build.startswith(FRESH)) + ["replays"] * replays

    def check_options(self, wildcards: Wildcards) -> str:
        papers = [f"--paper {paper}" for paper in self._chosen(wildcards.build)]
        return " ".join([*papers, self.readings(wildcards), "--with", *self._extras(wildcards.build, wildcards.target)])

    # Runs

    def _work_files(self, cells: list[Cell], label: str, top_up: bool = False) -> list[str]:
        known = len(self._progress.costs)
        self._progress.expect(cells, top_up)
        if count := len(self._progress.costs) - known:
            cost = duration(sum(list(self._progress.costs.values())[known:]))
            print(f"{label}: {count} cells to run: about {cost} of CPU time.", file=sys.stderr)
        return [self.project.work_path(cell, top_up).as_posix() for cell in cells]

    def _run_files(self, build: str, paper: str) -> list[str]:
        own, cells = self._build(build), self.project.cells_of(paper)
        if own.source == SMOKE:
            return [f"{own.folder}/runs/{paper}/{a}" for a in dict.fromkeys(cell.algorithm for cell in cells)]
        recorded = [self.project.record_path(cell).as_posix() for cell in cells if not own.executes(cell)]
        return self._work_files([cell for cell in cells if own.executes(cell)], paper) + recorded

    def runs(self, wildcards: Wildcards) -> list[str]:
        return self._runs(wildcards.build, wildcards.paper)

    def replayed_runs(self, wildcards: Wildcards) -> list[str]:
        return self.runs(wildcards) if wildcards.build == SMOKE else []

    def first_smoke_cell(self, wildcards: Wildcards) -> str:
        """One cell of each algorithm goes through the rule that full runs take, so that it is tried too."""
        cell = next(cell for cell in self.project.cells_of(wildcards.paper) if cell.algorithm == wildcards.algorithm)
        return self.project.smoke_path(smoke_cell(cell)).as_posix()

    def _require_full_tier(self, target: str) -> None:
        if self._choices.tier == SMOKE:
            _stop(f"the target {target} has no smoke tier; leave out tier=smoke")

    def missing(self, wildcards: Wildcards) -> list[str]:
        self._require_full_tier("missing")
        project, files = self.project, []
        outdated = set(project.outdated.read_text("utf-8").split()) if project.outdated.exists() else set()
        for paper in self._choices.papers:
            cells = [cell for cell in project.cells_of(paper) if cell.reading in self._choices.readings]
            have = {c.name: 0 if c.name in outdated else len(project.recorded_runs(c) or ()) for c in cells}
            files += self._work_files([cell for cell in cells if not have[cell.name]], paper)
            files += self._work_files(
                [c for c in cells if have[c.name] not in (0, c.seeds)], f"{paper}, more seeds", True
            )
        return files

    def study_runs(self, study: str) -> Files:
        project = self.project
        return lambda _: self._work_files([c for p in project.papers for c in project.study_cells(p, study)], study)

    # Stamps

    def _write_stamp(self, build: str, kind: str, paper: str) -> str:
        project, parts = self.project, list[object]([code_digest()])
        if kind == "runs":
            own, neighbours = self._build(build), self._with_neighbours(build, paper)
            parts += [neighbours, *(project.root / config_file(name) for name in neighbours)]
            parts += [cell.key if own.executes(cell) else project.record_path(cell) for cell in project.cells_of(paper)]
        elif kind == "printed":
            parts += [table_path(project, paper, table) for table in project.paper(paper).tables]
            parts += [deviation for deviation in project.deviations if deviation.paper == paper]
        else:
            parts += [self._reported(build), list(project.papers), project.root / "paper_tables" / "seals.csv"]
        return stamp(project.work / "stamps" / f"{build}.{kind}.{paper or 'all'}", digest(parts))

    def stamp(self, kind: str, build: str = "") -> Callable[[Wildcards], str]:
        """`runs` and `printed` are of one paper, and `papers` of the choice of them."""
        return lambda w: self._stamp(build or w.build, kind, "" if kind == "papers" else w.paper)

    def this_call(self, wildcards: Wildcards) -> str:
        return stamp(self.project.work / "stamps" / "call", os.environ[CALL])

    # Statistics, outputs and targets

    def printed(self, wildcards: Wildcards) -> list[str]:
        return [
            table_path(self.project, wildcards.paper, t).as_posix() for t in self.project.paper(wildcards.paper).tables
        ]

    def _statistics(self, build: str, papers: list[str], *names: str) -> list[str]:
        return [self._build(build).statistics(paper, name).as_posix() for paper in papers for name in names]

    def statistics(self, *names: str, paper: str = "", neighbours: bool = False) -> Files:
        def files(wildcards: Wildcards) -> list[str]:
            own = paper or wildcards.paper
            return self._statistics(
                wildcards.build, self._with_neighbours(wildcards.build, own) if neighbours else [own], *names
            )

        return files

    def outputs(self, paper: str, kind: str, build: str = "{build}") -> list[str]:
        return [f"{self.project.builds}/{build}/{path}" for path in self._paths[paper, kind]]

    def ledger_inputs(self, wildcards: Wildcards) -> list[str]:
        return self._statistics(wildcards.build, self._reported(wildcards.build), "cells", *LEDGERS)

    def paper_page_inputs(self, wildcards: Wildcards) -> list[str]:
        build, paper = wildcards.build, wildcards.paper
        linked = [path for kind in catalogue.KINDS for path in self.outputs(paper, kind, build)]
        return linked + self._statistics(build, [paper], "ranks", "wilcoxon", "curves", *LEDGERS)

    def page_inputs(self, wildcards: Wildcards) -> list[str]:
        folder = f"{self.project.builds}/{wildcards.build}"
        linked = [*SHARED_FILES, *(f"paper-{paper}.html" for paper in self._reported(wildcards.build))]
        return [f"{folder}/{path}" for path in linked]

    def record_pages(self, wildcards: Wildcards) -> str:
        return f"{self.project.builds}/{RECORD}/index.html"

    def checked(self, wildcards: Wildcards) -> list[str]:
        build, target, builds = wildcards.build, wildcards.target, self.project.builds
        files = [f"{builds}/{build}/index.html"]
        if build.startswith(FRESH):  # the committed files must follow from the record, whatever was run
            files += [f"{builds}/{RECORD}/{path}" for path in SHARED_FILES]
            files += [
                path
                for p in self._reported(RECORD)
                for kind in catalogue.KINDS
                for path in self.outputs(p, kind, RECORD)
            ]
        for extra in self._extras(build, target):
            files += [
                f"{builds}/{build}/{extra}/{paper}" + ".csv" * (extra == "witnesses") for paper in self._chosen(build)
            ]
        return files + [f"{builds}/studies/{study}.recorded" for study, name in STUDIES.items() if name == target]

    def target(self, name: str) -> Callable[[Wildcards], str]:
        def file(wildcards: Wildcards) -> str:
            papers, readings = [name] if name in self.project.papers else self._choices.papers, self._choices.readings
            parts = [FRESH, *papers * (name != "all" or len(papers) < len(self.project.papers))]
            build = "+".join(parts + readings * (len(readings) < len(READINGS)))
            if name in STUDIES.values():
                self._require_full_tier(name)
            build = SMOKE if self._choices.tier == SMOKE else build if name in ("all", *self.project.papers) else RECORD
            return f"{self.project.builds}/{build}/checked-for-{name}.txt"

        return file
