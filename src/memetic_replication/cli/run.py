"""`memrep run`. It writes nothing."""

import sys
from argparse import Namespace
from dataclasses import replace
from typing import Any

import yaml

from memetic_replication.algorithms.registry import load_method
from memetic_replication.analysis.derived_statistics import as_printed, derive
from memetic_replication.cli.terminal import RunProgress, say, show
from memetic_replication.config.cells import Cell, stopped
from memetic_replication.config.identities import AS_WRITTEN, Entrant, Problem, Reading
from memetic_replication.config.project import Project
from memetic_replication.config.settings import Settings
from memetic_replication.errors import UserError
from memetic_replication.gate.agreement import FALSE_ALARM_RATE, compare_runs
from memetic_replication.plan.lineups import Lineup
from memetic_replication.plan.numbers import BoundNumber, means_behind
from memetic_replication.plan.papers import PaperPlan, plan_paper
from memetic_replication.report.formats import TextTable, in_full
from memetic_replication.report.fresh_runs import FreshRuns
from memetic_replication.report.legend import number_in_words, spoken
from memetic_replication.report.tables.printed import printed_text
from memetic_replication.runs.costs import duration, seconds_for_a_run
from memetic_replication.runs.executor import collect
from memetic_replication.runs.parallel import RunJob, all_cores, execute_all
from memetic_replication.runs.store import Runs
from memetic_replication.runs.stored import StoredRuns, read_record

_SECONDS_OF_A_LONG_CALL = 3


def _make(cells: list[Cell], record: StoredRuns, arguments: Namespace) -> list[Runs]:
    """Each cell's first `seeds` runs, or the one that `--seed` names."""
    numbers = [[arguments.seed] if arguments.seed else range(1, cell.seeds + 1) for cell in cells]
    jobs = [RunJob(cell.settings, number) for cell, own in zip(cells, numbers, strict=True) for number in own]
    costs = [seconds_for_a_run(cell, record.readable) for cell, own in zip(cells, numbers, strict=True) for _ in own]
    if sum(costs) < _SECONDS_OF_A_LONG_CALL:
        outcomes = list(execute_all(jobs, cores=1))
    else:
        cores = min(arguments.cores or all_cores(), len(jobs))
        print(f"{len(jobs):,} to run: about {duration(sum(costs))} of CPU time, on {cores} cores.", file=sys.stderr)
        progress, outcomes = RunProgress(len(jobs), sum(costs), cores), []
        for outcome, cost in zip(execute_all(jobs, cores), costs, strict=True):
            outcomes.append(outcome)
            progress.advance(cost)
    made = iter(outcomes)
    return [collect(cell.settings, own, [next(made) for _ in own]) for cell, own in zip(cells, numbers, strict=True)]


def _on_the_records_checkpoints(runs: Runs, settings: Settings) -> Runs:
    """`--evaluations` may have added one."""
    kept = [column for column, point in enumerate(runs.checkpoints) if point in settings.checkpoints()]
    return replace(runs, settings=settings, checkpoints=runs.checkpoints[kept], errors=runs.errors[:, kept])


def _compare_with_the_record(made: dict[Cell, Runs], record: StoredRuns) -> int:
    """Returns the exit status."""
    new, recorded = {}, {}
    for cell, runs in made.items():
        before = record.with_its_settings(cell)
        if before is None or runs.numbers[0] > len(before):
            print("The record has no such runs with these settings.")
            return 0
        new[cell.id], recorded[cell.id] = _on_the_records_checkpoints(runs, cell.settings), before
    agreement = compare_runs(new, recorded)
    for identity, drift in agreement.drift.items():
        print(f"Drift in {identity.name}: {drift}")
    if agreement.drift:
        return 1
    if agreement.untested:
        print("This machine rounds otherwise than the record's, so the runs differ. They are too few to test.")
    elif agreement.compared["loosely"]:
        test = f"A sign test, with {FALSE_ALARM_RATE:.1%} false alarms, finds no drift"
        print(f"This machine rounds otherwise than the record's, so the runs differ. {test}.")
    else:
        print("Identical to the record.")
    return 0


def _with_the_changes(cell: Cell, changes: list[str]) -> Cell:
    values: dict[str, Any] = {}
    for change in changes:
        name, sign, text = change.partition("=")
        if not sign or not text:
            raise UserError(f"--set takes NAME=VALUE, not {change!r}")
        try:
            values[name] = yaml.safe_load(text)
        except yaml.YAMLError:
            values[name] = text
    try:
        return cell.with_parameters(values, "--set ")
    except UserError as error:
        present = load_method(cell.settings.method).parameters(**cell.settings.parameters).model_dump()
        listing = ", ".join(f"{name}={value}" for name, value in present.items())
        raise UserError(f"{str(error).rstrip('.')} (the cell has {listing})") from None


def _stopped_at(cell: Cell, evaluations: int | None) -> Cell:
    if evaluations is None:
        return cell
    if cell.settings.counts_generations:
        raise UserError(f"{cell.name} counts generations, and so has no checkpoint for --evaluations")
    if evaluations > cell.settings.end:
        raise UserError(f"--evaluations: the runs of {cell.name} end at {cell.settings.end:,}")
    if evaluations == cell.settings.end:
        return cell
    return replace(cell, settings=stopped(cell.settings, evaluations))


def _run_a_cell(plan: PaperPlan, cell: Cell, arguments: Namespace) -> int:
    if arguments.reading:
        raise UserError("--reading is for a rank or a p-value; a cell's name has its reading, as in de+as-run")
    chosen = _stopped_at(_with_the_changes(cell, arguments.set), arguments.evaluations)
    record = read_record(plan.project, [cell])
    (runs,) = _make([replace(chosen, seeds=arguments.runs or cell.seeds)], record, arguments)
    what_if = ", ".join(arguments.set)
    for table in FreshRuns(plan, cell, runs, record.with_its_settings(cell), what_if).tables():
        show(table)
    if what_if:
        say(f"This is a what-if, with {what_if} and the cell's own seeds. It is no result of ours, and is not kept.")
        return 0
    return _compare_with_the_record({cell: runs}, record)


def _run_a_rank_or_test(plan: PaperPlan, number: BoundNumber, lineup: Lineup, arguments: Namespace) -> int:
    """It needs only as many runs of each cell as stand behind a printed mean."""
    for flag in "seed", "runs", "evaluations", "set":
        if getattr(arguments, flag):
            raise UserError(f"--{flag} is for a cell, and {arguments.cell} is worked out from many")
    paper = plan.paper
    reading: Reading = arguments.reading or AS_WRITTEN
    cells = list(dict.fromkeys(binding.cell for binding in means_behind(number, lineup, reading)))
    record = read_record(plan.project, cells)
    first_runs = [replace(cell, seeds=min(cell.seeds, paper.runs)) for cell in cells]
    made = dict(zip(cells, _make(first_runs, record, arguments), strict=True))

    def mean(entrant: Entrant, problem: Problem) -> float:
        binding = lineup.binding(entrant, problem, reading)
        return max(float(binding.rounded(made[binding.cell].at(binding.read_at)).mean()), binding.cell.floor)

    ours = derive(number.entry, number.table, paper, mean)
    assert ours is not None  # our own means are never unknown
    row = [in_full(float(ours)), as_printed(float(ours), number.entry, number.table), printed_text(number.entry)]
    caption = f"The {number_in_words(plan, number.entry)}, {spoken(reading)}, from the means of {len(cells)} cells"
    show(TextTable(caption, ["Now", "As its table spells it", "Published"], [row], labels=0))
    return _compare_with_the_record(made, record)


def main(arguments: Namespace) -> int:
    project = Project.find()
    paper, _, identifier = arguments.cell.partition("/")
    plan = plan_paper(project, paper)
    for table in plan.all_tables.values():
        for number in table.numbers:
            if table.lineup and number.entry.identifier == identifier:
                return _run_a_rank_or_test(plan, number, table.lineup, arguments)
    return _run_a_cell(plan, project.cell(arguments.cell), arguments)
