"""`memrep audit`."""

from argparse import Namespace
from dataclasses import replace

from memetic_replication.analysis.audit import CONTRADICTION, Kind, RunCount, audit_entries, audit_paper, tally
from memetic_replication.analysis.user_results import entries
from memetic_replication.cli.terminal import hints_from, say
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.importers.biases import seem_biased
from memetic_replication.importers.user_tables import UserTable, read_user_table
from memetic_replication.printed.tables import read_tables
from memetic_replication.report.as_read import VALUES_FILE, understanding, values_csv

_USUAL_RUNS = 25
_USUAL_FLOOR = 1e-8


def _by_number_of_runs(table: UserTable, stated: int | None, default: RunCount) -> dict[RunCount | None, UserTable]:
    """The user's word outweighs the file's. Summaries of single runs are our own, and need no such check."""
    found = table.observations
    if len(table.runs):
        return {None: table}
    if stated:
        return {RunCount(stated): table}
    groups = found.groupby("runs")
    return {RunCount(int(runs)) if runs else default: replace(table, observations=own) for runs, own in groups}


def _audit_files(project: Project, arguments: Namespace) -> list[Kind]:
    paper = project.paper(arguments.paper) if arguments.paper else None
    suite = paper.suite if paper else None
    floor = suite.floor if suite else _USUAL_FLOOR
    table = read_user_table(arguments.files, suite, hints_from(arguments))
    default = RunCount(paper.runs, paper.runs_assumed) if paper else RunCount(_USUAL_RUNS, is_assumed=True)
    found = []
    for count, part in _by_number_of_runs(table, arguments.runs, default).items():
        found += audit_entries(entries(part), count, floor)
    kinds = [fault.kind for fault in found]
    say(*understanding(table))
    if arguments.output:
        write_atomically(arguments.output / VALUES_FILE, values_csv(table))
        say(f"  Every value, as it was read, is in {arguments.output / VALUES_FILE}.")
    else:
        say("  --output DIR writes every value as it was read.")
    if seem_biased(table.observations, suite, floor):
        say("The values evidently still include each function's bias; add --subtract-bias.")
        kinds.append(CONTRADICTION)
    say(*map(str, found), f"{tally(kinds)}.")
    return kinds


def main(arguments: Namespace) -> int:
    project = Project.find()
    if arguments.files:
        return int(CONTRADICTION in _audit_files(project, arguments))
    if arguments.output:
        raise UserError("--output writes the values of your own files; name some")
    kinds = []
    for name in [arguments.paper] if arguments.paper else project.papers:
        for fault in audit_paper(read_tables(project, name), project.paper(name)):
            say(f"{name}, {fault.kind}: {fault}")
            kinds.append(fault.kind)
    say(f"{tally(kinds)}.")
    return int(CONTRADICTION in kinds)
