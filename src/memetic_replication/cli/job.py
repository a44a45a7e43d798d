"""`memrep job STEP`: the steps that the workflow's rules call. Each imports only what it needs, to start sooner."""

from argparse import Namespace
from dataclasses import replace

from memetic_replication.config.project import Project
from memetic_replication.workflow.choices import choices_from_arguments


def _data(project: Project, arguments: Namespace) -> None:
    from memetic_replication.workflow.run_jobs import fetch_data

    fetch_data(project)


def _run(project: Project, arguments: Namespace) -> None:
    from memetic_replication.workflow.run_jobs import run_job

    run_job(project, arguments.cells, arguments.store, arguments.runs, arguments.to)


def _results(project: Project, arguments: Namespace) -> None:
    from memetic_replication.plan.parts import plan_part
    from memetic_replication.report.results import Results
    from memetic_replication.runs.builds import Build
    from memetic_replication.workflow import steps

    results = Results(Build.named(project, arguments.build), [plan_part(project, name) for name in arguments.parts])
    if arguments.step == "pages":
        steps.pages_step(results).run()
        return
    step = steps.statistics_step if arguments.step == "statistics" else steps.outputs_step
    for findings in results.findings:
        step(findings).run()


def _gate(project: Project, arguments: Namespace) -> int:
    from memetic_replication.cli.terminal import say, show
    from memetic_replication.gate.ci_reports import text_lines
    from memetic_replication.report.tables.headline import brief_table
    from memetic_replication.workflow.gate_jobs import GateJobs

    jobs = GateJobs(project, choices_from_arguments(project, arguments.config), arguments.target, arguments.to.parent)
    if arguments.step == "witnesses":
        jobs.run_witnesses()
        return 0
    if arguments.step == "replay":
        jobs.replay(arguments.share, arguments.of, arguments.to)
        return 0
    outcome, shown, folder = jobs.check()
    print()
    if shown.papers:
        show(replace(brief_table(shown.papers), caveat=jobs.goal.build.caveat))
    say(f"The report is {(folder / 'index.html').relative_to(project.root)}", *text_lines(outcome), "")
    return 1 if outcome.failures else 0


def _tables(project: Project, arguments: Namespace) -> int:
    from memetic_replication.cli.terminal import say, show
    from memetic_replication.gate.ci_reports import text_lines
    from memetic_replication.workflow.table_job import regenerate_tables

    diffs, outcome = regenerate_tables(project, choices_from_arguments(project, arguments.config), arguments.target)
    print()
    for diff in diffs:
        show(diff.table)
    say(*(f"The diff is {diff.path}, and the regenerated table lies beside it." for diff in diffs))
    say(*text_lines(outcome), "")
    return 1 if outcome.failures else 0


def _study(project: Project, arguments: Namespace) -> None:
    from memetic_replication.workflow.study_jobs import commit_study, write_study

    step = write_study if arguments.step == "study" else commit_study
    step(project, arguments.study, arguments.folder)


_STEPS = {
    "data": _data,
    "run": _run,
    "statistics": _results,
    "tables-and-figures": _results,
    "pages": _results,
    "witnesses": _gate,
    "replay": _gate,
    "check": _gate,
    "tables": _tables,
    "study": _study,
    "commit-study": _study,
}


def main(arguments: Namespace) -> int | None:
    return _STEPS[arguments.step](Project.here(), arguments)
