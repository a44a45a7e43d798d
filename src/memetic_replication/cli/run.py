"""`memrep run`."""

from argparse import Namespace

from memetic_replication.analysis.intervals import STATISTICS, summarise
from memetic_replication.analysis.samples import as_stored
from memetic_replication.analysis.verdicts import assess
from memetic_replication.cli.terminal import progress_bar, show
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.jobs import collect
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.runner import execute
from memetic_replication.experiments.store import Runs, stored_runs
from memetic_replication.gate.agreement import departures, first_departure
from memetic_replication.reporting.formats import TextTable, scientific
from memetic_replication.reporting.legend import notes_on
from memetic_replication.tables.published import read_tables


def _summary(project: Project, cell: Cell, runs: Runs, recorded: Runs | None) -> TextTable:
    paper, s = project.paper(cell.paper), cell.settings
    printed = {
        entry.statistic: (entry, table)
        for table in read_tables(project, cell.paper)
        for entry in table
        if entry.subject[1:] == (s.function, s.dimension, None)
        and project.locate(cell.paper, entry.algorithm, s.function, s.dimension, cell.reading).name == cell.name
    }
    rows, in_force = [], [paper.departures[name] for name in cell.departures]
    for statistic in STATISTICS:
        values = [
            scientific(float(summarise(as_stored(own.at(), in_force)[: paper.runs], statistic)), 4) if own else ""
            for own in (runs, recorded)
        ]
        entry, table = printed.get(statistic, (None, None))
        verdict = (
            assess(paper, entry, table, as_stored(runs.at(), in_force)).verdict
            if entry and table and len(runs) > 1
            else ""
        )
        rows.append([statistic, *values, entry.printed.text if entry and entry.printed else "", verdict])
    caption = f"{cell.name}: final error of {f'run {runs.numbers[0]}' if len(runs) == 1 else f'{len(runs)} runs'}"
    notes = notes_on(project, [cell])
    return TextTable(caption, ["Statistic", "Now", "Recorded", "Published", "Verdict"], rows, 1, notes)


def main(arguments: Namespace) -> int:
    project = Project.find()
    cell = project.cell(arguments.cell)
    numbers = [arguments.seed] if arguments.seed else range(1, cell.seeds + 1)
    with progress_bar() as bar:
        runs = collect(
            cell.settings, numbers, [execute(cell.settings, n) for n in bar.track(numbers, description=cell.name)]
        )
    recorded = stored_runs(project.record_path(cell))
    show(_summary(project, cell, runs, recorded))
    if recorded is None or recorded.settings != cell.settings or numbers[-1] > len(recorded):
        print("The record has no such runs with these settings.")
        return 0
    for _, departure in departures({cell.name: runs}, {cell.name: recorded}):
        print(f"Drift in {cell.name}: {departure}")
        return 1
    differs = first_departure(runs, recorded)
    print(
        "BLAS differs here, so the runs do too; they stay within the bounds for that."
        if differs
        else "Identical to the record."
    )
    return 0
