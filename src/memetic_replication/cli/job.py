"""`memrep job STEP`: the steps that the workflow's rules call. Each imports only what it needs, to start sooner."""

from argparse import Namespace
from dataclasses import replace

from memetic_replication.config.project import Project
from memetic_replication.workflow.choices import choices_from_arguments


def _data(project: Project, arguments: Namespace) -> None:
    from memetic_replication.problems.suites import benchmark

    for paper in project.papers.values():
        benchmark(paper.suite, paper.functions[0], paper.dimensions[0])


def _run(project: Project, arguments: Namespace) -> None:
    from memetic_replication.workflow.run_jobs import run_job

    run_job(project, arguments.cells, arguments.store, arguments.runs, arguments.to)


def _results(project: Project, arguments: Namespace) -> None:
    from memetic_replication.plan.papers import plan_paper
    from memetic_replication.report.findings import Findings
    from memetic_replication.runs.builds import Build
    from memetic_replication.workflow import steps

    build = Build.named(project, arguments.build)
    everything = [Findings(build, plan_paper(project, paper)) for paper in arguments.papers]
    if arguments.step == "pages":
        steps.write_pages(build, everything)
        return
    write = steps.write_statistics if arguments.step == "statistics" else steps.write_tables_and_figures
    for findings in everything:
        write(findings)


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
        jobs.replay()
        return 0
    outcome, shown, folder = jobs.check()
    print()
    show(replace(brief_table(shown), caveat=jobs.goal.build.caveat))
    say(f"The report is {(folder / 'index.html').relative_to(project.root)}", *text_lines(outcome), "")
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
    "study": _study,
    "commit-study": _study,
}


def main(arguments: Namespace) -> int | None:
    return _STEPS[arguments.step](Project.here(), arguments)
