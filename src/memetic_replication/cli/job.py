"""`memrep job`: the steps that the workflow's rules call. Each imports only what it needs, to start fast."""

import time
import traceback
from argparse import Namespace
from pathlib import Path

from memetic_replication.errors import UserError
from memetic_replication.experiments.builds import RECORD, SMOKE, Build, smoke_cell
from memetic_replication.experiments.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.problems.suites import benchmark


def _run(project: Project, step: str, subject: str, planned: Path | None) -> None:
    from memetic_replication.experiments.jobs import run_at_once, run_cell

    if step == "smoke-runs":
        paper, _, algorithm = subject.partition("/")
        first, *others = [cell for cell in project.cells_of(paper) if cell.algorithm == algorithm]
        build = Build.named(project, SMOKE)
        write_atomically(build.runs_path(first), project.smoke_path(smoke_cell(first)).read_bytes())
        for cell in others:
            run_at_once(smoke_cell(cell), build.runs_path(cell))
        return
    cell, top_up = project.cell(subject), step == "top-ups"
    path = project.smoke_path(smoke_cell(cell)) if step == SMOKE else project.work_path(cell, top_up)
    if planned and planned.name != path.name:
        raise UserError(f"{subject} was planned with other settings, code or library versions than this job has")
    if step == SMOKE:
        run_at_once(smoke_cell(cell), path)
    else:
        run_cell(project, cell, top_up=top_up)


def _execute_for_the_gate(build: Build, step: str, paper: str, readings: list[str]) -> None:
    from memetic_replication.gate import evidence

    cells = [cell for cell in build.project.cells_of(paper) if cell.reading in readings]
    (evidence.save_witnesses if step == "witnesses" else evidence.save_replays)(build, paper, cells)


def _report(build: Build, step: str, paper: str, papers: list[str], available: list[str]) -> None:
    from memetic_replication.reporting import steps
    from memetic_replication.reporting.findings import Findings

    if step in steps.PAPER_STEPS:
        steps.PAPER_STEPS[step](Findings(build, paper, available))
    elif step == "page":
        steps.page(Findings(build, paper, available), papers)
    else:
        (steps.ledgers if step == "ledgers" else steps.pages)(build, papers, available)


def _study(project: Project, step: str, folder: Path) -> None:
    from memetic_replication.gate.mutation.study import mutation_tables
    from memetic_replication.reporting.study_tables import all_calibration_tables, power_tables

    tables = {"calibration": all_calibration_tables, "power": power_tables, "mutation": mutation_tables}[step]
    files = {f"{name}.{suffix}": table.render(suffix) for name, table in tables(project) for suffix in ("csv", "md")}
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        write_atomically(folder / name, text)


def _record_study(project: Project, study: str) -> None:
    """Also brings the pages and the docs that show its tables up to date."""
    from memetic_replication.experiments.results import Results
    from memetic_replication.gate import seals, staleness
    from memetic_replication.reporting import steps
    from memetic_replication.reporting.findings import Findings

    made, committed, build = (
        project.builds / "studies" / study,
        project.root / "paper_tables" / study,
        Build.named(project, RECORD),
    )
    for path in made.glob("[!.]*"):
        write_atomically(committed / path.name, path.read_bytes())
    for path in committed.glob("[!.]*"):
        if not (made / path.name).exists():
            path.unlink()
    record = Results(build, project.cells_of(*project.papers))
    seals.seal(project, study, record.runs)
    papers = [name for name in record.complete(project.papers) if (build.folder / f"paper-{name}.html").exists()]
    for name in papers:
        steps.page(Findings(build, name, papers), papers)
    steps.pages(build, papers, papers)
    for name, content in staleness.pages_with_blocks(build, only_studies=True).items():
        write_atomically(project.root / name, content)


def _do(arguments: Namespace) -> None:
    project, step, subject = Project.here(), arguments.step, arguments.subject or ""
    if step == "data":
        for paper in project.papers.values():
            benchmark(paper.suite, paper.functions[0], paper.dimensions[0])
    elif step in ("runs", "top-ups", SMOKE, "smoke-runs"):
        _run(project, step, subject, arguments.to)
    elif step == "record-study":
        _record_study(project, subject)
    elif step in ("calibration", "power", "mutation"):
        _study(project, step, arguments.to or project.builds / "studies" / step)
    elif arguments.build is None:
        raise UserError(f"the step {step} needs --build; the workflow gives it")
    elif step in ("witnesses", "replay"):
        _execute_for_the_gate(Build(project, arguments.build), step, subject, arguments.readings)
    else:
        _report(Build(project, arguments.build), step, subject, arguments.papers, arguments.available)


def main(arguments: Namespace) -> None:
    started, outcome = time.monotonic(), "done"
    try:
        _do(arguments)
    except BaseException:
        outcome = f"failed:\n{traceback.format_exc()}"
        raise
    finally:
        if arguments.log:
            what = " ".join(filter(None, [arguments.step, arguments.subject]))
            arguments.log.write_text(f"{what}, after {time.monotonic() - started:.1f} s: {outcome}\n", "utf-8")
