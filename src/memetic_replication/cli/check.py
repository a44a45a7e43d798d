"""`memrep check`."""

from argparse import Namespace

from memetic_replication.analysis.findings import analyse_all
from memetic_replication.cli.terminal import progress_bar
from memetic_replication.errors import UserError
from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import Runs
from memetic_replication.files import write_atomically
from memetic_replication.gate.checks import failures
from memetic_replication.gate.ci_reports import junit, markdown_summary
from memetic_replication.gate.replay import replay


def _executed(project: Project, papers: list[str], arguments: Namespace) -> dict[str, Runs]:
    if arguments.build:
        build = Build(project, arguments.build)
        fresh = Results(project, build.fresh, build.fresh)
        for cell in fresh.faults:
            raise UserError(f"the new runs of {cell} are gone, or its code or settings changed meanwhile: run again")
        return build.replays() | fresh.runs
    if arguments.no_replay:
        return {}
    algorithms = [(paper, algorithm) for paper in papers for algorithm in project.paper(paper).algorithms]
    with progress_bar() as bar:
        return {
            name: runs
            for pair in bar.track(algorithms, description="Replaying")
            for name, runs in replay(project, *pair)
        }


def main(arguments: Namespace) -> int:
    project = Project.find()
    project.validate()
    papers = list(dict.fromkeys(arguments.paper or project.papers))
    record = Results(project, papers=papers)
    everything, executed = analyse_all(record), _executed(project, papers, arguments)
    found, skipped = failures(record, everything, executed, arguments.strict), [] if executed else ["replay"]
    if arguments.junit:
        write_atomically(arguments.junit, junit(found, skipped))
    if arguments.markdown:
        write_atomically(arguments.markdown, markdown_summary(found, skipped, everything))
    for failure in found:
        print(f"{failure.subject}: {failure.message}")
    runs, verdicts = sum(map(len, executed.values())), sum(len(findings.verdicts) for findings in everything)
    scope = f"{len(record.runs)} recorded cells, {verdicts} verdicts, {runs} runs executed again"
    print(f"{f'FAILED: {len(found)} to resolve' if found else 'No drift'} ({scope}).")
    return 1 if found else 0
