"""The only way in which the record and the files that follow from it change."""

import tempfile
from dataclasses import replace
from pathlib import Path

from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.files import set_aside, write_if_changed
from memetic_replication.gate.generated_files import is_fresh, wanted_files
from memetic_replication.gate.strays import SET_ASIDE, stray_files
from memetic_replication.gate.witness_traces import WITNESS_FILE, CommittedTraces, Trace
from memetic_replication.plan.outputs import markdown_page_of
from memetic_replication.plan.parts import plan_project
from memetic_replication.report.answers import Answer
from memetic_replication.report.findings import Findings
from memetic_replication.runs.builds import Build
from memetic_replication.runs.own_code import has_other_code, own_code_digest
from memetic_replication.runs.store import save_runs, stored_runs
from memetic_replication.runs.stored import read_record
from memetic_replication.runs.working import WorkingRuns
from memetic_replication.tidy import rows_csv
from memetic_replication.workflow.steps import build_parts

_MOST_FILES_NAMED = 10


def take_finished(project: Project, cells: list[Cell]) -> int:
    """Returns how many cells changed. One whose results are the same keeps its file, and so its timings."""
    from_nothing, top_ups = WorkingRuns(project, "runs"), WorkingRuns(project, "top-ups")
    count = 0
    for cell in cells:
        finished = from_nothing.finished(cell) or top_ups.finished(cell)
        if finished is None or finished.settings != cell.settings:
            continue
        recorded = stored_runs(project.record_path(cell.id))
        if recorded is None or recorded.checksum() != finished.checksum():
            save_runs(project.record_path(cell.id), replace(finished, executed={}))
            count += 1
    return count


def note_present_code(project: Project, cells: list[Cell]) -> None:
    """For a user's code that was edited, once its runs have been shown to repeat."""
    for cell, runs in read_record(project, cells).sound.items():
        if has_other_code(runs):
            save_runs(project.record_path(cell), replace(runs, code=own_code_digest(runs.settings)))


def save_witnesses(project: Project, experiments: list[str], traces: list[Trace]) -> None:
    """Replace those of these experiments. One that repeats within its tolerance keeps its committed digits."""
    committed = CommittedTraces(project)
    kept = project.experiments.keys() - set(experiments)
    rows = [trace for trace in committed.traces.values() if trace.paper in kept]
    for trace in traces:
        repeats = committed.compare(trace) == "same"
        rows.append(replace(trace, errors=committed.traces[trace.key].errors) if repeats else trace)
    order = list(project.experiments)
    rows.sort(key=lambda trace: order.index(trace.paper))
    write_if_changed(project.root, {WITNESS_FILE: rows_csv(Trace, rows).encode()})


def require_a_whole_record(project: Project) -> None:
    problems = read_record(project, project.all_cells()).problems
    if problems:
        cell, problem = next(iter(problems.items()))
        subject = f"{cell.name} (and {len(problems) - 1} more)" if len(problems) > 1 else cell.name
        raise UserError(f"{subject}: {problem}. Run `snakemake missing`, then record again to regenerate the tables")


def _verdict_on(findings: Findings) -> str:
    return f"{findings.paper.title}: {Answer(findings).verdict}. See {markdown_page_of(findings.name)}.\n"


def regenerate(project: Project) -> str:
    """Every committed table and figure, from the record. Returns the verdicts, and an account of what changed."""
    with tempfile.TemporaryDirectory() as scratch:
        results = build_parts(Build(project, scratch=Path(scratch)), plan_project(project).values())
        wanted = wanted_files(results)
        verdicts = [_verdict_on(findings) for findings in results.papers]
    stale = {name: content for name, content in wanted.items() if not is_fresh(project.root / name, content)}
    write_if_changed(project.root, stale)
    outcome = f"Regenerated {len(wanted)} tables and figures, of which {len(stale)} changed."
    strays = stray_files(results, project.experiments)
    for name in strays:
        set_aside(project.root, name, SET_ASIDE)
    if strays:
        named = ", ".join(strays[:_MOST_FILES_NAMED])
        if len(strays) > _MOST_FILES_NAMED:
            named += f" and {len(strays) - _MOST_FILES_NAMED} more"
        outcome += f" Moved to {SET_ASIDE}/, since nothing in the config makes them: {named}."
    return "".join([*verdicts, outcome])
