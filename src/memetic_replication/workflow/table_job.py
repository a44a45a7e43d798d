"""`--config tables=...`: some printed tables from fresh runs of their own cells, and nothing else."""

import shutil
from dataclasses import replace
from typing import NamedTuple

from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.gate import checks
from memetic_replication.gate.evidence import Evidence
from memetic_replication.plan import outputs
from memetic_replication.plan.papers import PaperPlan, plan_paper
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable
from memetic_replication.report.makers import make
from memetic_replication.runs.builds import Build
from memetic_replication.runs.stored import read_record
from memetic_replication.runs.working import WorkingRuns
from memetic_replication.workflow.choices import Choices, require_known_tables
from memetic_replication.workflow.steps import statistics_step


class Diff(NamedTuple):
    table: TextTable
    path: str  # from the project's root


def papers_with_the_tables(project: Project, choices: Choices, target: str) -> list[str]:
    names = choices.experiments if target == "all" else project.experiments_named([target], "the target")
    require_known_tables(project, names, choices.tables)
    return [name for name in names if set(choices.tables) & set(project.paper(name).table_names)]


def cells_behind(plan: PaperPlan, choices: Choices) -> list[Cell]:
    """A table of ranks or p-values brings the cells whose means it is computed from."""
    tables = [table for name, table in plan.all_tables.items() if name in choices.tables]
    wanted = {cell.id for table in tables for reading in choices.readings for cell in table.cells(reading)}
    return [cell for cell in plan.cells if cell.id in wanted]


def _write(findings: Findings, choices: Choices) -> list[Diff]:
    statistics_step(findings).run()
    diffs, folder = [], findings.build.folder
    for output in findings.plan.outputs_of(outputs.PRINTED_TABLE, outputs.DIFF):
        if output.key not in choices.tables:
            continue
        table = make(findings, output)
        if len(choices.readings) == 1:
            note = f"Only the reading {choices.readings[0]} was run again. Any other is read from the record."
            table = replace(table, notes=[*table.notes, note])
        for suffix, path in output.paths.items():
            write_atomically(folder / path, table.render(suffix))
        if output.kind is outputs.DIFF:
            diffs.append(Diff(table, (folder / output.path).relative_to(findings.project.root).as_posix()))
    return diffs


def regenerate_tables(project: Project, choices: Choices, target: str) -> tuple[list[Diff], checks.GateReport]:
    """Returns their diffs, and how their runs compare with the record."""
    plans = [plan_paper(project, name) for name in papers_with_the_tables(project, choices, target)]
    cells = [cell for plan in plans for cell in cells_behind(plan, choices)]
    evidence = Evidence()
    evidence.add_fresh(cells, WorkingRuns(project, "runs"))
    outcome = checks.check_runs_alone(read_record(project, cells), evidence)
    if evidence.absent:
        return [], outcome
    build = Build(project, "fresh", scratch=project.builds / "tables", only=frozenset(cell.id for cell in cells))
    shutil.rmtree(build.folder, ignore_errors=True)
    return [diff for plan in plans for diff in _write(Findings(build, plan), choices)], outcome
