"""`memrep record`."""

from argparse import Namespace

from memetic_replication.cli.terminal import progress_bar
from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.gate.acceptance import changed_by_new_runs, changed_by_whole_replays, doubted_cells
from memetic_replication.gate.releases import older_release
from memetic_replication.gate.replay import replayed, sample
from memetic_replication.gate.witness_traces import CommittedTraces, Trace
from memetic_replication.gate.witnesses import run_witnesses
from memetic_replication.plan.parts import plan_project
from memetic_replication.runs.stored import StoredRuns, read_record
from memetic_replication.runs.working import WorkingRuns, mark_outdated
from memetic_replication.workflow import migration
from memetic_replication.workflow.recording import (
    note_present_code,
    regenerate,
    require_a_whole_record,
    save_witnesses,
    take_finished,
)


def _changed_in_any_run(project: Project, cells: list[Cell], record: StoredRuns) -> list[Cell]:
    """By all that a check could have seen: the sample of replays, and whatever runs the workflow has made."""
    recorded, working = {cell.id: record.readable[cell.id] for cell in cells}, WorkingRuns(project, "runs")
    new = {cell.id: max(copies, key=len) for cell in cells if (copies := working.copies(cell))}
    replays = [replay for replay in sample(recorded) if replay.cell not in new]
    with progress_bar() as bar:
        new |= replayed(bar.track(replays, description="Replaying"), recorded)
    return changed_by_new_runs(cells, new, recorded)


def require_vouched_for(project: Project, cells: list[Cell], traces: list[Trace], new_runs: bool, replay: bool) -> None:
    """Refuse, and mark them as outdated, if the code may no longer give some recorded cells' runs.

    With `new_runs`, a cell that has been run again is about to be replaced, and needs nothing to vouch for it.
    """
    committed, record = CommittedTraces(project), read_record(project, cells)
    recorded = [cell for cell in cells if record.with_its_settings(cell)]
    working = WorkingRuns(project, "runs")
    kept = {cell.id for cell in recorded if not (new_runs and working.finished(cell))}
    doubted = [cell for cell in doubted_cells(cells, committed.comparisons(traces)) if cell.id in kept]
    if replay:
        with progress_bar() as bar:
            doubted = changed_by_whole_replays(bar.track(doubted, description="Replaying whole runs"), record.readable)
    elif older_release(project) and not committed.traces:
        doubted = []  # it is from before there were witnesses, so only replays can speak for it

    outdated = {cell.id: cell for cell in doubted}
    undecided = [cell for cell in recorded if cell.id not in outdated]
    changed = [cell for cell in _changed_in_any_run(project, undecided, record) if cell.id in kept]
    outdated |= {cell.id: cell for cell in changed}
    if not outdated:
        return
    mark_outdated(project, outdated.values())
    if replay or not doubted:
        why = "new runs differ from the record. Run `snakemake missing`, then `memrep record`"
    else:
        why = "their witnesses have changed or are gone, or new runs differ. Run `snakemake missing`, then "
        why += "`memrep record`; or `memrep record --replay`, if whole replays will show them unchanged"
    algorithms = ", ".join(dict.fromkeys(f"{cell.paper}/{cell.algorithm}" for cell in outdated))
    raise UserError(f"{len(outdated)} cells of {algorithms} are outdated, since {why}")


def renew_tables(project: Project) -> str:
    """Returns a sentence on what changed."""
    if older_release(project):
        migration.seal_studies(project)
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
    note_present_code(project, cells)
    save_witnesses(project, witnessed, traces)
    mark_outdated(project, [])
    require_a_whole_record(project)
    print(f"{renew_tables(project)} Now run `memrep check`, or `snakemake verify` for the report too.")
