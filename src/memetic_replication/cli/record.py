"""`memrep record`."""

from argparse import Namespace

from memetic_replication.cli.terminal import progress_bar
from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.gate.acceptance import changed_by_the_sample, changed_by_whole_replays, doubted_cells
from memetic_replication.gate.releases import older_release
from memetic_replication.gate.witness_traces import CommittedTraces, Trace
from memetic_replication.gate.witnesses import run_witnesses
from memetic_replication.plan.parts import plan_project
from memetic_replication.runs.stored import read_record
from memetic_replication.runs.working import WorkingRuns, mark_outdated
from memetic_replication.workflow import migration
from memetic_replication.workflow.recording import regenerate, require_a_whole_record, save_witnesses, take_finished


def require_vouched_for(project: Project, cells: list[Cell], traces: list[Trace], new_runs: bool, replay: bool) -> None:
    """Refuse, and mark them as outdated, if the code may no longer give some recorded cells' runs.

    With `new_runs`, a cell that has been run again is about to be replaced, and needs no witness.
    """
    committed, record = CommittedTraces(project), read_record(project, cells)
    doubted = [cell for cell in doubted_cells(cells, committed.comparisons(traces)) if record.with_its_settings(cell)]
    if new_runs:
        working = WorkingRuns(project, "runs")
        doubted = [cell for cell in doubted if not working.finished(cell)]
    if replay:
        with progress_bar() as bar:
            doubted = changed_by_whole_replays(bar.track(doubted, description="Replaying whole runs"), record.readable)
        why = "whole replays differ from the record. Run `snakemake missing`"
    elif older_release(project) and not committed.traces:
        doubted = changed_by_the_sample(doubted, record.readable)
        why = "replays differ from the record. Run `snakemake missing`, then `memrep record`"
    else:
        why = "their witnesses have changed or are gone. Run `snakemake missing`; "
        why += "or `memrep record --replay`, if whole replays will show them unchanged"
    if doubted:
        mark_outdated(project, doubted)
        algorithms = ", ".join(dict.fromkeys(f"{cell.id.paper}/{cell.id.algorithm}" for cell in doubted))
        raise UserError(f"{len(doubted)} cells of {algorithms} are outdated, since {why}")


def renew_tables(project: Project) -> str:
    """Returns a sentence on what changed."""
    if older_release(project):
        migration.renew_studies(project)
        if migration.list_unmasked(project):
            print(f"Ranks and p-values are never `close` now; {migration.UNMASKED_FILE} lists those that disagree.")
            project = Project(project.root)  # to read that file
    return regenerate(project)


def main(arguments: Namespace) -> None:
    project = Project.here()
    plan_project(project)
    everything = list(project.experiments)
    papers = project.experiments_named(arguments.papers, "PAPER") or everything
    witnessed = everything if older_release(project) else papers  # its tables are all renewed at once
    traces = run_witnesses(project.cells_of(*witnessed))
    cells = project.cells_of(*papers)
    require_vouched_for(project, cells, traces, new_runs=True, replay=arguments.replay)
    others = project.cells_of(*(name for name in witnessed if name not in papers))
    require_vouched_for(project, others, traces, new_runs=False, replay=arguments.replay)
    print(f"Recorded {take_finished(project, cells)} new or changed cells.")
    save_witnesses(project, witnessed, traces)
    mark_outdated(project, [])
    require_a_whole_record(project)
    print(f"{renew_tables(project)} Now run `memrep check`.")
