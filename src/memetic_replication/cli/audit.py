"""`memrep audit`."""

from argparse import Namespace
from pathlib import Path

from memetic_replication.analysis.audit import audit_entries, audit_paper
from memetic_replication.errors import UserError
from memetic_replication.experiments.project import Project
from memetic_replication.problems.suites import SUITES, Suite
from memetic_replication.tables.published import read_tables
from memetic_replication.tables.user_tables import UserTable, read_user_table

_ANY_SUITE = Suite("a table without --paper", tuple(f"F{number}" for number in range(1, 1000)), (), 1e-8)


def _read_in_any_suite(path: Path) -> UserTable:
    """Functions that go by name need a suite that knows them all."""
    refusals = []
    for suite in _ANY_SUITE, *SUITES.values():
        try:
            return read_user_table(path, suite)
        except UserError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def main(arguments: Namespace) -> int:
    project = Project.find()
    if arguments.file is None:
        papers = [arguments.paper] if arguments.paper else project.papers
        lines = [
            f"{name}: {finding}"
            for name in papers
            for finding in audit_paper(read_tables(project, name), project.paper(name))
        ]
        print("\n".join([*lines, f"{len(lines)} contradictions among the printed numbers."]))
        return int(bool(lines))
    paper = project.paper(arguments.paper) if arguments.paper else None
    suite = SUITES[paper.suite] if paper else _ANY_SUITE
    table = read_user_table(arguments.file, suite) if paper else _read_in_any_suite(arguments.file)
    runs = None if table.per_run else arguments.runs or (paper.runs if paper else 25)
    lines = [str(finding) for finding in audit_entries(table.entries, runs, suite.floor)]
    basis = f"taken to summarise {runs} runs" if runs else "summarised from its runs"
    print("\n".join([*lines, f"{len(lines)} contradictions among {len(table.entries)} numbers, {basis}."]))
    return int(bool(lines))
