"""What each of the workflow's targets reports, executes and checks."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import READINGS, CellId
from memetic_replication.config.project import Project
from memetic_replication.config.studies import STUDY_TARGETS
from memetic_replication.errors import UserError
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.runs.builds import Build
from memetic_replication.workflow.choices import Choices

CHECKED_TARGETS = "all", "verify", "report", *STUDY_TARGETS  # besides one for each paper


@dataclass(frozen=True)
class Goal:
    build: Build  # that the report comes from
    papers: list[str]  # that are reported and checked
    papers_to_run: list[str]  # whose cells go through the rule `run`, to be compared with the record
    witnesses: bool
    replays: bool
    study: str | None = None

    @property
    def reference(self) -> Build:
        """What the gate checks: the record, whatever else was run. In the smoke tier, its own runs stand for that."""
        return self.build if self.build.source == "smoke" else Build(self.build.project)


def require_whole_cells(target: str, choices: Choices) -> None:
    if choices.smoke:
        raise UserError(f"the target {target} has no smoke tier; leave out tier=smoke")
    if choices.runs:
        raise UserError(f"the target {target} makes all of a cell's runs; leave out runs={choices.runs}")


def goal_of(project: Project, choices: Choices, target: str) -> Goal:
    papers = [name for name in project.papers if name in choices.papers or name == target]
    record = Build(project)
    if target in STUDY_TARGETS:
        require_whole_cells(target, choices)
        return Goal(record, papers, [], witnesses=False, replays=False, study=STUDY_TARGETS[target])
    if choices.smoke:
        return Goal(Build(project, "smoke"), papers, [], witnesses=True, replays=True)
    if target in ("verify", "report"):
        if choices.runs:
            raise UserError(f"runs={choices.runs} is for the main command or a paper's target; leave out {target}")
        return Goal(record, papers, [], witnesses=target == "verify", replays=target == "verify")
    to_run = choices.papers if target == "all" else [target]
    if choices.runs:
        return Goal(record, papers, to_run, witnesses=True, replays=False)
    fresh = Build(
        project,
        "fresh",
        papers=() if target == "all" and to_run == list(project.papers) else tuple(to_run),
        readings=() if choices.readings == list(READINGS) else tuple(choices.readings),
    )
    return Goal(fresh, papers, to_run, witnesses=True, replays=False)


def chosen_cells(project: Project, choices: Choices, papers: list[str]) -> list[Cell]:
    """Those of the chosen readings, with no more seeds than `runs=N` allows."""
    cells = [cell for cell in project.cells_of(*papers) if cell.id.reading in choices.readings]
    if choices.runs:
        return [replace(cell, seeds=min(cell.seeds, choices.runs)) for cell in cells]
    return cells


def can_report(build: Build, plan: PaperPlan, unrecorded: Collection[CellId]) -> bool:
    """Whether the record has every cell that the paper reads and the build does not execute. The gate names others."""
    return all(build.executes(cell) for cell in plan.project.cells_of(*plan.papers_read) if cell.id in unrecorded)
