"""`memrep compare`."""

from argparse import Namespace
from pathlib import Path
from typing import Literal

from memetic_replication.analysis.challenge import challenge
from memetic_replication.analysis.rivals import PUBLISHED, published_rivals, recorded_rivals
from memetic_replication.analysis.user_results import understanding
from memetic_replication.cli.terminal import hints_from, say, show
from memetic_replication.config.identities import AS_WRITTEN, Reading
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.importers.user_tables import read_user_table
from memetic_replication.plan.papers import plan_paper
from memetic_replication.problems.suites import SUITES
from memetic_replication.report.contest import Contest
from memetic_replication.report.formats import FONT_NOTE, TextTable, needs_a_font


def write_contest(contest: Contest, stem: Path) -> None:
    for ending, output in contest.outputs().items():
        if isinstance(output, TextTable):
            for suffix in "csv", "md", "tex":
                write_atomically(stem.with_name(f"{stem.name}{ending}.{suffix}"), output.render(suffix))
            show(output)
        else:
            write_atomically(stem.with_name(stem.name + ending), output.render())


def main(arguments: Namespace) -> None:
    plan = plan_paper(Project.find(), arguments.paper)
    against: Reading | Literal["published"] = arguments.against or AS_WRITTEN
    table = read_user_table(arguments.files, SUITES[plan.paper.suite], hints_from(arguments))
    ours = challenge(table, plan.paper, arguments.dimension, arguments.statistic)
    published = published_rivals(plan, ours)
    variant = "fair" if "fair" in plan.paper.variants else None  # on which all had the same problems
    rivals = published if against == "published" else recorded_rivals(plan, ours, against, variant)
    if not rivals:
        problem = f"no {against} {ours.statistic} of {plan.name} covers all these problems"
        raise UserError(f"{problem}; try another --against or --statistic")
    output = arguments.output or Path(f"{arguments.files[0].resolve().stem}-comparison")
    say(*understanding(table), "")
    write_contest(Contest(plan, ours, rivals, against), output / "comparison")
    if published and not arguments.against:  # in a ranking of their own
        write_contest(Contest(plan, ours, published, PUBLISHED), output / "comparison-published")
    if any(needs_a_font(competitor.name) for competitor in ours.competitors):
        say(FONT_NOTE)
    say(f"These tables, as CSV, Markdown and LaTeX, and a critical-difference diagram are in {output}.")
