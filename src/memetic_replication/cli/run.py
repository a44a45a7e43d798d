"""`memrep run`."""

from argparse import Namespace

from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.intervals import STATISTICS, summarise
from memetic_replication.analysis.verdict_rule import assess
from memetic_replication.cli.terminal import progress_bar, show
from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.gate.agreement import FALSE_ALARM_RATE, compare_runs
from memetic_replication.plan.bindings import Binding
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.papers import plan_paper
from memetic_replication.report.formats import TextTable, scientific
from memetic_replication.runs.executor import collect
from memetic_replication.runs.runner import execute
from memetic_replication.runs.store import Runs, stored_runs


def _printed_numbers(project: Project, cell: Cell) -> dict[str, BoundNumber]:
    """The final results that this cell stands behind, by statistic."""
    numbers = {}
    for number in plan_paper(project, cell.id.paper).numbers:
        binding = number.bindings.get(cell.id.reading)
        if binding and binding.cell is cell and number.entry.evaluations is None:
            numbers[number.entry.statistic] = number
    return numbers


def _summary(project: Project, cell: Cell, runs: Runs, recorded: Runs | None) -> TextTable:
    decimals = next((d.decimals for d in reversed(cell.departures.values()) if d.decimals), None)
    end, printed = Binding(cell, cell.settings.end, decimals), _printed_numbers(project, cell)

    def value(own: Runs | None, statistic: str) -> str:
        return scientific(float(summarise(end.rounded(own.at())[: cell.paper.runs], statistic)), 4) if own else ""

    rows = []
    for statistic in STATISTICS:
        published = verdict = ""
        if number := printed.get(statistic):
            binding = number.bindings[cell.id.reading]
            published = number.entry.printed.text if number.entry.printed else ""
            if len(runs) > 1:
                verdict = assess(cell.paper, number, binding.rounded(runs.at(binding.read_at))).verdict
        rows.append([statistic, value(runs, statistic), value(recorded, statistic), published, verdict])
    which = f"run {runs.numbers[0]}" if len(runs) == 1 else f"{len(runs)} runs"
    header = ["Statistic", "Now", "Recorded", "Published", "Verdict"]
    background = Caveats([cell]).background(f"The statistics are of the first {cell.paper.runs} runs at most.")
    caption = f"{cell.name}: final error of {which}"
    return TextTable(caption, header, rows, 1, Caveats([cell]).notes, background=background)


def main(arguments: Namespace) -> int:
    project = Project.find()
    cell = project.cell(arguments.cell)
    numbers = [arguments.seed] if arguments.seed else range(1, cell.seeds + 1)
    with progress_bar() as bar:
        outcomes = [execute(cell.settings, number) for number in bar.track(numbers, description=cell.name)]
    runs, recorded = collect(cell.settings, numbers, outcomes), stored_runs(project.record_path(cell.id))
    show(_summary(project, cell, runs, recorded))
    if recorded is None or recorded.settings != cell.settings or numbers[-1] > len(recorded):
        print("The record has no such runs with these settings.")
        return 0
    agreement = compare_runs({cell.id: runs}, {cell.id: recorded})
    if agreement.drift:
        print(f"Drift in {cell.name}: {agreement.drift[cell.id]}")
        return 1
    if agreement.untested:
        print("This machine rounds otherwise than the record's, so the runs differ. They are too few to test.")
    elif agreement.compared["loosely"]:
        test = f"A sign test, with {FALSE_ALARM_RATE:.1%} false alarms, finds no drift"
        print(f"This machine rounds otherwise than the record's, so the runs differ. {test}.")
    else:
        print("Identical to the record.")
    return 0
