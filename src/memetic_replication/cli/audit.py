"""`memrep audit`."""

from argparse import Namespace
from dataclasses import replace

from memetic_replication.analysis.audit import audit_entries, audit_paper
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


def _by_number_of_runs(table: UserTable, stated: int | None, default: int) -> dict[int | None, UserTable]:
    """The user's word outweighs the file's. Summaries of single runs are our own, and need no such check."""
    found = table.observations
    if len(table.runs):
        return {None: table}
    if stated:
        return {stated: table}
    groups = found.groupby(found["runs"].replace({0: default}))
    return {int(runs): replace(table, observations=own) for runs, own in groups}


def _audit_files(project: Project, arguments: Namespace) -> list[str]:
    paper = project.paper(arguments.paper) if arguments.paper else None
    suite = paper.suite if paper else None
    floor = suite.floor if suite else _USUAL_FLOOR
    table = read_user_table(arguments.files, suite, hints_from(arguments))
    parts = _by_number_of_runs(table, arguments.runs, paper.runs if paper else _USUAL_RUNS)
    found, count = [], 0
    for runs, part in parts.items():
        numbers = list(entries(part))
        found += [str(finding) for finding in audit_entries(numbers, runs, floor)]
        count += len(numbers)
    if seem_biased(table.observations, suite, floor):
        found.append("The values evidently still include each function's bias; add --subtract-bias.")
    say(*understanding(table))
    if arguments.output:
        write_atomically(arguments.output / VALUES_FILE, values_csv(table))
        say(f"  Every value, as it was read, is in {arguments.output / VALUES_FILE}.")
    else:
        say("  --output DIR writes every value as it was read.")
    basis = "summarised from its runs" if None in parts else f"taken to summarise {' or '.join(map(str, parts))} runs"
    say(*found, f"{len(found)} contradictions among {count} numbers, {basis}.")
    return found


def main(arguments: Namespace) -> int:
    project = Project.find()
    if arguments.files:
        return int(bool(_audit_files(project, arguments)))
    if arguments.output:
        raise UserError("--output writes the values of your own files; name some")
    papers = [arguments.paper] if arguments.paper else project.papers
    found = [
        f"{name}: {own}" for name in papers for own in audit_paper(read_tables(project, name), project.paper(name))
    ]
    say(*found, f"{len(found)} contradictions among the printed numbers.")
    return int(bool(found))
