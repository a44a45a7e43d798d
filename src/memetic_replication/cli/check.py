"""`memrep check`: the whole gate in one process."""

import tempfile
from argparse import Namespace
from pathlib import Path

from memetic_replication.cli.terminal import progress_bar, say
from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.gate import checks
from memetic_replication.gate.ci_reports import junit, markdown_summary, text_lines
from memetic_replication.gate.evidence import Evidence
from memetic_replication.gate.replay import replayed, sample
from memetic_replication.gate.witnesses import run_witnesses
from memetic_replication.plan.parts import parts_of, plan_project
from memetic_replication.runs.builds import Build
from memetic_replication.runs.stored import StoredRuns, read_record
from memetic_replication.workflow.goals import can_report, cells_checked
from memetic_replication.workflow.steps import build_parts


def _execute(cells: list[Cell], record: StoredRuns) -> Evidence:
    recorded = {cell.id: record.sound[cell.id] for cell in cells if cell.id in record.sound}
    with progress_bar() as bar:
        replays = replayed(bar.track(sample(recorded), description="Replaying"), recorded)
    return Evidence(run_witnesses(cells), replays)


def main(arguments: Namespace) -> int:
    project = Project.find()
    plans = plan_project(project)
    experiments = project.experiments_named(arguments.paper or project.experiments, "--paper")
    parts = [plans[name] for name in parts_of(project, experiments)]
    record = read_record(project, cells_checked(project, experiments, parts))
    reportable = [part for part in parts if can_report(Build(project), part, record.problems)]
    evidence = Evidence() if arguments.no_replay else _execute(project.cells_of(*experiments), record)
    with tempfile.TemporaryDirectory() as scratch:
        results = build_parts(Build(project, scratch=Path(scratch)), reportable)
        outcome = checks.check(results, experiments, record, evidence, arguments.strict)
        if not Path.cwd().is_relative_to(project.root):
            outcome.scope = f"this folder is in no project, so of the package's own: {outcome.scope}"
        if arguments.junit:
            write_atomically(arguments.junit, junit(outcome))
        if arguments.markdown:
            write_atomically(arguments.markdown, markdown_summary(outcome, results))
    say(*text_lines(outcome))
    return 1 if outcome.failures else 0
