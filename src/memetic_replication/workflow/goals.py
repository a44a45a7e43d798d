"""What each of the workflow's targets reports, executes and checks."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import READINGS, CellId
from memetic_replication.config.project import BASELINES, Project
from memetic_replication.config.studies import STUDY_TARGETS
from memetic_replication.errors import UserError
from memetic_replication.plan.outputs import Part
from memetic_replication.runs.builds import Build
from memetic_replication.workflow.choices import Choices

CHECKED_TARGETS = "all", "verify", "report", *STUDY_TARGETS  # besides `baselines`, and one for each paper


@dataclass(frozen=True)
class Goal:
    build: Build  # that the report comes from
    experiments: list[str]  # that are reported and checked
    to_run: list[str]  # those whose cells go through the rule `run`, to be compared with the record
    witnesses: bool
    replays: bool
    study: str | None = None

    @property
    def reference(self) -> Build:
        """What the gate checks: the record, whatever else was run. In the smoke tier, its own runs stand for that."""
        return self.build if self.build.source == "smoke" else Build(self.build.project)


def _require_no_tables(target: str, choices: Choices) -> None:
    if choices.tables:
        raise UserError(f"tables={','.join(choices.tables)} is for the main command or a paper's target, not {target}")


def require_whole_cells(target: str, choices: Choices) -> None:
    _require_no_tables(target, choices)
    if choices.smoke:
        raise UserError(f"the target {target} has no smoke tier; leave out tier=smoke")
    if choices.runs:
        raise UserError(f"the target {target} makes all of a cell's runs; leave out runs={choices.runs}")


def experiments_in(build: Build, choices: Choices) -> list[str]:
    """Those that the build reports. The smoke tier leaves the baselines to their own target."""
    project, names = build.project, {*choices.experiments, *build.papers}
    if build.baselines:
        names |= project.beside_the_papers.keys()
    elif build.source == "smoke":
        names &= project.papers.keys()
    return [name for name in project.experiments if name in names]


def _to_run(project: Project, choices: Choices, target: str) -> list[str]:
    """Of the main command, or of a target that names what it runs."""
    if target != "all":
        return project.experiments_named([target], "the target")
    papers = [name for name in choices.experiments if name in project.papers]
    if not papers:
        raise UserError(f"the main command runs only papers, and none is chosen; use the target {BASELINES}")
    return papers


def goal_of(project: Project, choices: Choices, target: str) -> Goal:
    _require_no_tables(target, choices)
    record = Build(project)
    if target in STUDY_TARGETS:
        require_whole_cells(target, choices)
        return Goal(record, choices.experiments, [], witnesses=False, replays=False, study=STUDY_TARGETS[target])
    if target in ("verify", "report") and not choices.smoke:
        if choices.runs:
            raise UserError(f"runs={choices.runs} is for the main command or a paper's target; leave out {target}")
        return Goal(record, choices.experiments, [], witnesses=target == "verify", replays=target == "verify")

    to_run = _to_run(project, choices, "all" if target in ("verify", "report") else target)
    papers = [name for name in to_run if name in project.papers]
    runs_baselines = len(papers) < len(to_run)
    if choices.smoke:
        smoke = Build(project, "smoke", baselines=runs_baselines)
        checked = project.experiments_named([*experiments_in(smoke, choices), *to_run], "the target")
        return Goal(smoke, checked, [], witnesses=True, replays=True)
    checked = project.experiments_named([*choices.experiments, *to_run], "the target")
    if choices.runs:
        return Goal(record, checked, to_run, witnesses=True, replays=False)
    fresh = Build(
        project,
        "fresh",
        papers=() if target == "all" and papers == list(project.papers) else tuple(papers),
        readings=() if choices.readings == list(READINGS) else tuple(choices.readings),
        baselines=runs_baselines,
    )
    return Goal(fresh, checked, to_run, witnesses=True, replays=False)


def chosen_cells(project: Project, choices: Choices, experiments: list[str]) -> list[Cell]:
    """Those of the chosen readings, with no more seeds than `runs=N` allows."""
    cells = [cell for cell in project.cells_of(*experiments) if cell.id.reading in choices.readings]
    if choices.runs:
        return [replace(cell, seeds=min(cell.seeds, choices.runs)) for cell in cells]
    return cells


def can_report(build: Build, part: Part, unrecorded: Collection[CellId]) -> bool:
    """Whether the record has every cell that the part reads and the build does not execute. The gate names others."""
    return all(build.executes(cell) for cell in part.cells_read if cell.id in unrecorded)


def cells_checked(project: Project, experiments: list[str], parts: Iterable[Part]) -> list[Cell]:
    """Those of the experiments, and all others that their parts of the report read."""
    cells = [*project.cells_of(*experiments), *(cell for part in parts for cell in part.cells_read)]
    return list({cell.id: cell for cell in cells}.values())
