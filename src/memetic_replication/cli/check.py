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
from memetic_replication.gate.replay import replay_sample
from memetic_replication.gate.witnesses import run_witnesses
from memetic_replication.plan.papers import plan_project
from memetic_replication.runs.builds import Build
from memetic_replication.runs.stored import StoredRuns, read_record
from memetic_replication.workflow.goals import can_report
from memetic_replication.workflow.steps import build_papers


def _execute(cells: list[Cell], record: StoredRuns) -> Evidence:
    recorded = {cell.id: record.sound[cell.id] for cell in cells if cell.id in record.sound}
    with progress_bar() as bar:
        replays = dict(bar.track(replay_sample(recorded), len(recorded), description="Replaying"))
    return Evidence(run_witnesses(cells), replays)


def main(arguments: Namespace) -> int:
    project = Project.find()
    plans = plan_project(project)
    for name in arguments.paper or ():
        project.paper(name)  # names an unknown one
    if not Path.cwd().is_relative_to(project.root):
        say("This folder is in no project, so the package's own is checked. `memrep init DIR` lays one out.")
    papers = [name for name in plans if not arguments.paper or name in arguments.paper]
    papers_read = dict.fromkeys(other for name in papers for other in plans[name].papers_read)
    record = read_record(project, project.cells_of(*papers_read))
    reportable = [plans[name] for name in papers if can_report(Build(project), plans[name], record.problems)]
    evidence = Evidence() if arguments.no_replay else _execute(project.cells_of(*papers), record)
    with tempfile.TemporaryDirectory() as scratch:
        build = Build(project, scratch=Path(scratch))
        everything = build_papers(build, reportable)
        outcome = checks.check(build, papers, record, everything, evidence, arguments.strict)
        if arguments.junit:
            write_atomically(arguments.junit, junit(outcome))
        if arguments.markdown:
            write_atomically(arguments.markdown, markdown_summary(outcome, everything))
    say(*text_lines(outcome))
    return 1 if outcome.failures else 0
