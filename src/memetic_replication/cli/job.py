"""`memrep job`: the steps that the workflow's rules call."""

from argparse import Namespace

from memetic_replication.errors import UserError
from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.jobs import run_cell
from memetic_replication.experiments.project import Project
from memetic_replication.gate.replay import replay
from memetic_replication.problems.suites import benchmark


def _report(project: Project, step: str, subject: str, build: Build) -> None:
    from memetic_replication.reporting import steps  # SciPy's statistics would double the start-up of a short run

    if step == "paper":
        steps.write_paper(build, subject)
    elif step == "pages":
        steps.write_pages(build)
    elif step == "calibration":
        steps.write_calibration(project, subject)
    else:
        steps.write_power(project)


def main(arguments: Namespace) -> None:
    project, subject = Project.here(), arguments.subject or ""
    if arguments.step == "data":
        for paper in project.papers.values():
            benchmark(paper.suite, paper.functions[0], paper.dimensions[0])
    elif arguments.step == "runs" or arguments.step == "top-ups":
        run_cell(project, project.cell(subject), top_up=arguments.step == "top-ups")
    elif arguments.build is None:
        raise UserError(f"the step {arguments.step} needs --build; the workflow gives it")
    elif arguments.step == "replay":
        name, _, algorithm = subject.partition("/")
        Build(project, arguments.build).save_replays(replay(project, name, algorithm))
    else:
        _report(project, arguments.step, subject, Build(project, arguments.build))
