"""`memrep audit`."""

from argparse import Namespace

from memetic_replication.analysis.audit import CONTRADICTION, Kind, RunCount, audit_paper, tally
from memetic_replication.cli.comparison_files import require_no_input_among
from memetic_replication.cli.terminal import hints_from, say
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.importers.hints import listed
from memetic_replication.manuscripts.audit import Auditor, Given, Manuscript, read_manuscript
from memetic_replication.printed.tables import read_tables
from memetic_replication.problems.suites import suite_named
from memetic_replication.report.as_read import VALUES_FILE, understanding, values_csv
from memetic_replication.wording import counted


def _given(project: Project, arguments: Namespace) -> Given:
    if arguments.paper:
        paper = project.paper(arguments.paper)
        return Given(paper.suite, arguments.runs, RunCount(paper.runs, is_assumed=True))
    return Given(suite_named(arguments.suite) if arguments.suite else None, arguments.runs)


def _show_what_was_read(manuscript: Manuscript, arguments: Namespace) -> None:
    if table := manuscript.results:
        say(*understanding(table))
        if arguments.output:
            require_no_input_among([arguments.output / VALUES_FILE], table.files)
            write_atomically(arguments.output / VALUES_FILE, values_csv(table))
            say(f"  Every value, as it was read, is in {arguments.output / VALUES_FILE}.")
        else:
            say("  --output DIR writes every value as it was read.")
    if tests := manuscript.summaries.signed_ranks:
        say(f"Read {counted(len(tests), 'row')} of Wilcoxon's sums, against {listed(row.label for row in tests)}.")
    for own in manuscript.summaries.rank_lists:
        say(f"Read the average ranks of {listed(own.ranks)}, in {own.place}.")


def _audit_files(project: Project, arguments: Namespace) -> list[Kind]:
    given = _given(project, arguments)
    # With --suite alone, each table keeps its own labels, whichever numbering they follow.
    suite = given.suite if arguments.paper or arguments.subtract_bias else None
    manuscript = read_manuscript(arguments.files, suite, hints_from(arguments))
    _show_what_was_read(manuscript, arguments)
    audit = Auditor(project).audit(manuscript, given)
    say(*(f"Not checked in {listed(tables, 3)}: {what}." for what, tables in audit.not_checked.items()))
    say(*map(str, sorted(audit.findings, key=lambda finding: finding.kind != CONTRADICTION)))
    return [finding.kind for finding in audit.findings]


def _audit_papers(project: Project, arguments: Namespace) -> list[Kind]:
    for flag in "output", "suite":
        if getattr(arguments, flag):
            raise UserError(f"--{flag} is for your own files; name some")
    kinds = []
    for name in [arguments.paper] if arguments.paper else project.papers:
        for fault in audit_paper(read_tables(project, name), project.paper(name)):
            say(f"{fault.kind.capitalize()}: {name}, Table {fault.entry.table}: {fault}.")
            kinds.append(fault.kind)
    return kinds


def main(arguments: Namespace) -> int:
    project = Project.find()
    kinds = _audit_files(project, arguments) if arguments.files else _audit_papers(project, arguments)
    say(f"{tally(kinds)}.")
    return int(CONTRADICTION in kinds)
