"""What the Snakefile asks of the package: the configuration, the files that a target needs, and progress."""

import shlex
import shutil
import sys
import threading
import time
import uuid
from pathlib import Path

from memetic_replication.errors import UserError
from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.costs import Progress, duration
from memetic_replication.experiments.jobs import is_recorded, recorded_runs
from memetic_replication.experiments.project import Project, config_file
from memetic_replication.tables.published import read_tables

TARGETS = "all", "verify", "report", "missing", "calibrate", "power"
_SECONDS_BETWEEN_REPORTS = 30


class Replication:
    """One invocation of Snakemake. Paths are relative to the project, which is the working directory."""

    def __init__(self) -> None:
        self.project = Project(Path())
        try:
            self.project.validate()
            for name in self.project.papers:
                read_tables(self.project, name)
                if name in TARGETS:
                    raise UserError(f"{config_file(name)}: {name} is a target of the workflow; rename the file")
        except UserError as error:
            print(f"memrep: {error}", file=sys.stderr)
            sys.exit(2)
        self.papers = list(self.project.papers)
        self.memrep = f"{shlex.quote(sys.executable)} -m memetic_replication"
        # A new name each time: nothing from an earlier invocation can pass for a replay or a check of this one.
        self.builds = (self.project.work / "builds" / uuid.uuid4().hex[:8]).as_posix()
        self._progress = Progress(self.project)

    def _files(self, cells: list[Cell]) -> list[str]:
        known = len(self._progress.costs)
        self._progress.expect(cells)
        if len(self._progress.costs) > known:
            count, cost = len(self._progress.costs), duration(sum(self._progress.costs.values()))
            print(
                f"{count} cells to run: about {cost} of CPU time. The quick way is the target `verify`.",
                file=sys.stderr,
            )
        return [self.project.work_path(cell).as_posix() for cell in cells]

    def runs(self, target: str, paper: str | None = None) -> list[str]:
        """The working files that a target's report is made from; none for papers that it reads from the record."""
        fresh = Build(self.project, Path(self.builds, target)).fresh
        files = self._files(self.project.cells_of(*fresh))
        return files if paper is None else [file for file in files if f"/runs/{paper}/" in file]

    def missing(self) -> list[str]:
        cells = [cell for cell in self.project.cells_of(*self.papers) if not is_recorded(self.project, cell)]
        short = [cell for cell in cells if recorded_runs(self.project, cell)]
        top_ups = [self.project.work_path(cell, top_up=True).as_posix() for cell in short]
        return self._files([cell for cell in cells if cell not in short]) + top_ups

    def study(self, study: str, *papers: str) -> list[str]:
        self._files([cell for paper in self.papers for cell in self.project.study_cells(paper, study)])
        return self._files([cell for paper in papers for cell in self.project.study_cells(paper, study)])

    def replays(self, target: str) -> list[str]:
        """Large budgets first, so that the cores finish together."""
        papers = reversed(self.project.papers.items()) if target == "verify" else ()
        return [f"{self.builds}/verify/{name}/{a}.replayed" for name, paper in papers for a in paper.algorithms]

    def calibrated_papers(self) -> list[str]:
        return [name for name, paper in self.project.papers.items() if paper.calibration and paper.calibration.readings]

    def priority(self, paper: str) -> int:
        """Papers with fewer evaluations run first."""

        def evaluations(name: str) -> int:
            return sum(c.seeds * c.settings.budget * c.settings.dimension for c in self.project.cells_of(name))

        return sorted(self.papers, key=evaluations, reverse=True).index(paper)

    def minutes(self, cell: str) -> int:
        """A time limit for a cluster: four times the estimate, and ten minutes to compile."""
        return 10 + round(4 * self._progress.costs.get(cell, 0) / 60)

    def watch(self) -> None:
        def report() -> None:
            while self._progress.costs:
                time.sleep(_SECONDS_BETWEEN_REPORTS)
                print(self._progress.line(), file=sys.stderr)

        threading.Thread(target=report, daemon=True).start()

    def clean_up(self) -> None:
        shutil.rmtree(self.builds, ignore_errors=True)
