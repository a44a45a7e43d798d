"""The jobs that execute something for the gate, and the job that then checks it all."""

from functools import cache
from pathlib import Path

from memetic_replication.config.project import Project
from memetic_replication.files import write_atomically, write_folder_atomically
from memetic_replication.gate import checks
from memetic_replication.gate.ci_reports import junit, markdown_summary
from memetic_replication.gate.evidence import Evidence
from memetic_replication.gate.publishing import publish
from memetic_replication.gate.replay import replayed, sample, share_of
from memetic_replication.gate.witness_traces import Trace
from memetic_replication.gate.witnesses import run_witnesses
from memetic_replication.plan.outputs import Part
from memetic_replication.plan.parts import parts_of, plan_part
from memetic_replication.report.results import Results
from memetic_replication.runs.builds import Build
from memetic_replication.runs.store import runs_file, stored_runs
from memetic_replication.runs.stored import StoredRuns
from memetic_replication.runs.working import WorkingRuns
from memetic_replication.tidy import read_rows, rows_csv
from memetic_replication.workflow.choices import Choices
from memetic_replication.workflow.goals import can_report, cells_checked, chosen_cells, experiments_in, goal_of
from memetic_replication.workflow.steps import build_parts, pages_step


class GateJobs:
    """Of one target. `folder` belongs to this call alone, so nothing that an earlier call left can count."""

    def __init__(self, project: Project, choices: Choices, target: str, folder: Path) -> None:
        self._project, self._choices, self._folder = project, choices, folder
        self.goal = goal_of(project, choices, target)
        self._cells = chosen_cells(project, choices, self.goal.experiments)
        self._plan_of = cache(lambda name: plan_part(project, name))

    def run_witnesses(self) -> None:
        write_atomically(self._folder / "witnesses.csv", rows_csv(Trace, run_witnesses(self._cells)))

    def replay(self, share: int, shares: int, folder: Path) -> None:
        """One share of the sample. Cells that are not recorded are left for the check to name."""
        recorded = self.goal.reference.read_runs(self._cells).sound
        replays = replayed(share_of(sample(recorded), share, shares), recorded)
        write_folder_atomically(folder, {f"{cell.name}.npz": runs_file(runs) for cell, runs in replays.items()})

    def _evidence(self, record: StoredRuns) -> Evidence:
        evidence, working = Evidence(), WorkingRuns(self._project, "runs")
        if self.goal.witnesses:
            evidence.witnesses = read_rows(Trace, self._folder / "witnesses.csv")
        evidence.add_fresh(chosen_cells(self._project, self._choices, self.goal.to_run), working)
        shares = list(self._folder.glob("replays-*"))
        for cell in [cell for cell in self._cells if self.goal.replays and cell.id in record.sound]:
            found = (stored_runs(share / f"{cell.name}.npz") for share in shares)
            if runs := next(filter(None, found), None):
                evidence.replays[cell.id] = runs
            else:
                evidence.absent.append(cell.id)
        return evidence

    def _parts(self, experiments: list[str]) -> list[Part]:
        return [self._plan_of(name) for name in parts_of(self._project, experiments)]

    def _results(self, build: Build, experiments: list[str], record: StoredRuns) -> Results:
        """Whatever Snakemake took for up to date, and is not, is made again here."""
        parts = [part for part in self._parts(experiments) if can_report(build, part, record.problems)]
        return build_parts(build, parts)

    def check(self) -> tuple[checks.GateReport, Results, Path]:
        """Also publishes the report. Returns the outcome, what the report shows, and its folder."""
        goal = self.goal
        record = goal.reference.read_runs(cells_checked(self._project, goal.experiments, self._parts(goal.experiments)))
        evidence = self._evidence(record)
        checked = self._results(goal.reference, goal.experiments, record)
        outcome = checks.check(checked, goal.experiments, record, evidence)

        shown = self._results(goal.build, experiments_in(goal.build, self._choices), record)
        pages_step(shown).run_if_stale()
        folder = publish(shown, record, evidence)
        write_atomically(folder / "check.xml", junit(outcome))
        write_atomically(folder / "check.md", markdown_summary(outcome, checked))
        return outcome, shown, folder
