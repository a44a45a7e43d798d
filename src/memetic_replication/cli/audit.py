"""`memrep audit`."""

from argparse import Namespace

from memetic_replication.analysis.audit import audit_entries, audit_paper
from memetic_replication.analysis.user_results import entries, understanding
from memetic_replication.cli.terminal import hints_from, say
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.importers.user_tables import UserTable, read_user_table, seems_biased
from memetic_replication.printed.tables import read_tables
from memetic_replication.problems.suites import SUITES, Suite

_ANY_SUITE = Suite("a table without --paper", tuple(f"F{number}" for number in range(1, 1000)), (), 1e-8)


def _read_in_any_suite(arguments: Namespace) -> UserTable:
    """Functions that go by name need a suite that knows them all."""
    if arguments.subtract_bias:
        raise UserError("--subtract-bias needs --paper, to know the functions")
    refusals = []
    for suite in _ANY_SUITE, *SUITES.values():
        try:
            return read_user_table(arguments.files, suite, hints_from(arguments))
        except UserError as refusal:
            refusals.append(refusal)
            if "function" not in str(refusal) and "no header" not in str(refusal):
                break
    raise refusals[0]


def _audit_files(project: Project, arguments: Namespace) -> list[str]:
    paper = project.paper(arguments.paper) if arguments.paper else None
    suite = SUITES[paper.suite] if paper else _ANY_SUITE
    table = read_user_table(arguments.files, suite, hints_from(arguments)) if paper else _read_in_any_suite(arguments)
    runs = None if len(table.runs) else arguments.runs or (paper.runs if paper else 25)
    numbers = list(entries(table))
    found = [str(finding) for finding in audit_entries(numbers, runs, suite.floor)]
    if seems_biased(table, suite):
        found.append("The values evidently still include each function's bias; add --subtract-bias.")
    basis = f"taken to summarise {runs} runs" if runs else "summarised from its runs"
    say(*understanding(table), *found, f"{len(found)} contradictions among {len(numbers)} numbers, {basis}.")
    return found


def main(arguments: Namespace) -> int:
    project = Project.find()
    if arguments.files:
        return int(bool(_audit_files(project, arguments)))
    papers = [arguments.paper] if arguments.paper else project.papers
    found = [
        f"{name}: {own}" for name in papers for own in audit_paper(read_tables(project, name), project.paper(name))
    ]
    say(*found, f"{len(found)} contradictions among the printed numbers.")
    return int(bool(found))
