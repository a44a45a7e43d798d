"""`memrep compare`."""

from argparse import Namespace
from pathlib import Path

from memetic_replication.analysis.contest import (
    PUBLISHED,
    Challenge,
    Entrant,
    challenge,
    published_rivals,
    recorded_rivals,
)
from memetic_replication.analysis.user_results import understanding
from memetic_replication.cli.terminal import hints_from, say, show
from memetic_replication.errors import UserError
from memetic_replication.experiments.cells import AS_WRITTEN
from memetic_replication.experiments.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.contest_tables import contest_outputs
from memetic_replication.reporting.formats import FONT_NOTE, TextTable, needs_a_font
from memetic_replication.tables.user_tables import read_user_table


def write_contest(
    project: Project, name: str, ours: Challenge, rivals: list[Entrant], against: str, stem: Path
) -> None:
    for ending, output in contest_outputs(project, name, ours, rivals, against).items():
        if isinstance(output, TextTable):
            for suffix in "csv", "md", "tex":
                write_atomically(stem.with_name(f"{stem.name}{ending}.{suffix}"), output.render(suffix))
            show(output)
        else:
            write_atomically(stem.with_name(stem.name + ending), output.render())


def main(arguments: Namespace) -> None:
    project, name, against = Project.find(), arguments.paper, arguments.against or AS_WRITTEN
    table = read_user_table(arguments.files, SUITES[project.paper(name).suite], hints_from(arguments))
    ours = challenge(table, project, name, arguments.dimension, arguments.statistic)
    published = published_rivals(project, name, ours)
    if not (rivals := published if against == PUBLISHED else recorded_rivals(project, name, ours, against)):
        raise UserError(
            f"no {against} {ours.statistic} of {name} covers all these problems; try another --against or --statistic"
        )
    output = arguments.output or Path(f"{arguments.files[0].resolve().stem}-comparison")
    say(*understanding(table), "")
    ours.notes[:0] = table.notes
    write_contest(project, name, ours, rivals, against, output / "comparison")
    if published and not arguments.against:  # in a ranking of their own
        write_contest(project, name, ours, published, PUBLISHED, output / "comparison-published")
    say(*[FONT_NOTE] * any(needs_a_font(entrant.name) for entrant in ours.entrants))
    say(f"These tables, as CSV, Markdown and LaTeX, and a critical-difference diagram are in {output}.")
