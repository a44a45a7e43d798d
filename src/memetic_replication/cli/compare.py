"""`memrep compare`."""

import math
from argparse import Namespace
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Literal

from memetic_replication.analysis.challenge import Challenge, challenge
from memetic_replication.analysis.own_comparison import among_themselves
from memetic_replication.analysis.papers_entrants import PUBLISHED, RecordedEntrants, with_the_published
from memetic_replication.cli.terminal import hints_from, say, show
from memetic_replication.config.identities import AS_WRITTEN, Reading
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Paper
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.importers.user_tables import UserTable, read_user_table
from memetic_replication.plan.papers import plan_paper
from memetic_replication.report.as_read import VALUES_FILE, understanding, values_csv
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.formats import FONT_NOTE, TextTable, needs_a_font
from memetic_replication.report.standings import Standings, against_a_paper

Outputs = Mapping[str, TextTable | Plot]  # by the end of their files' names
_SUFFIXES = "csv", "md", "tex"
_ENDINGS = "", "-ranks", "-friedman", "-tests", "-functions"


def write_comparison(outputs: Outputs, folder: Path) -> None:
    """Also removes those of an earlier comparison's files that this one lacks, which would pass for its own."""
    written = set()
    for ending, output in outputs.items():
        if isinstance(output, TextTable):
            files: dict[str, str | bytes] = {f"{ending}.{suffix}": output.render(suffix) for suffix in _SUFFIXES}
            show(output)
        else:
            files = {ending: output.render()}
        for name, content in files.items():
            write_atomically(folder / f"comparison{name}", content)
        written |= set(files)
    names = [".svg", *(f"{ending}.{suffix}" for ending in _ENDINGS for suffix in _SUFFIXES)]
    for name in {*names, *(f"-published{name}" for name in names)} - written:
        (folder / f"comparison{name}").unlink(missing_ok=True)


def _variant_for(table: UserTable, paper: Paper) -> str | None:
    """The rivals are those of `bench`, unless the paper counts generations and the file may do so too."""
    found = table.observations
    counts_evaluations = (found["checkpoint"] + found["used"]).any() and not found["generations"].any()
    return paper.common_variant if counts_evaluations or not paper.budget.generations else None


def _against_a_paper(arguments: Namespace) -> tuple[UserTable, Challenge, Outputs]:
    if arguments.higher_is_better or arguments.floor is not None:
        raise UserError("--higher-is-better and --floor are for a comparison without --paper; a paper ranks its errors")
    if arguments.baselines and arguments.against == PUBLISHED:
        raise UserError("--baselines adds recorded runs, which are never ranked with published numbers; leave one out")
    plan = plan_paper(Project.find(), arguments.paper)
    against: Reading | Literal["published"] = arguments.against or AS_WRITTEN
    suite = plan.paper.suite
    table = read_user_table(arguments.files, suite, hints_from(arguments))
    variant = _variant_for(table, plan.paper)
    budget = plan.paper.budget_in(variant)
    ours = challenge(table, plan.paper, budget, arguments.dimension, arguments.statistic).with_subject(
        arguments.subject
    )
    notes = [f"Your functions were taken for the paper's: {suite.title}.", *ours.notes]
    if budget.generations:
        notes.append(f"The rivals ran for the paper's {budget.generations:,} generations, and so should yours have.")
    ours = replace(ours, notes=notes)

    published = with_the_published(plan, ours)
    if against == "published":
        joined = published
    else:
        joined = RecordedEntrants(plan, against, variant, arguments.baselines).added_to(ours)
    if not joined.of_the_paper:
        problem = f"no {against} {ours.statistic} of {plan.name} covers all these problems"
        if not joined.problems:
            problem = f"the numbers that {plan.name} prints for these problems are not comparable"
        raise UserError(f"{problem}; try another --against or --statistic")
    outputs = against_a_paper(joined, plan.paper, against)
    if published.of_the_paper and not arguments.against:  # in a ranking of their own
        in_print = against_a_paper(published, plan.paper, PUBLISHED)
        outputs |= {f"-published{ending}": output for ending, output in in_print.items()}
    return table, ours, outputs


def _among_themselves(arguments: Namespace) -> tuple[UserTable, Challenge, Outputs]:
    if arguments.against:
        raise UserError("--against picks a paper's rivals, and so needs --paper")
    if arguments.baselines:
        raise UserError("--baselines adds to a paper's rivals, and so needs --paper")
    if arguments.higher_is_better and arguments.floor is not None:
        raise UserError("--floor is for errors, of which the lower is better; leave out one of the two flags")
    hints = hints_from(arguments)
    table = read_user_table(arguments.files, None, hints)
    ours = among_themselves(table, arguments.dimension, hints).with_subject(arguments.subject)
    better = "higher" if hints.higher_is_better else "lower"
    caption = f"The {ours.statistic} of each algorithm in {table.name}; {better} is better"
    floor = -math.inf if arguments.floor is None else arguments.floor
    return table, ours, Standings(ours, caption, floor, table.functions, hints.higher_is_better).outputs()


def main(arguments: Namespace) -> None:
    table, ours, outputs = _against_a_paper(arguments) if arguments.paper else _among_themselves(arguments)
    folder = arguments.output or Path(f"{arguments.files[0].resolve().stem}-comparison")
    say(*understanding(table), "")
    write_atomically(folder / VALUES_FILE, values_csv(table))
    write_comparison(outputs, folder)
    if any(map(needs_a_font, [*(entrant.name for entrant in ours.entrants), *table.functions.values()])):
        say(FONT_NOTE)
    say(
        f"These tables, as CSV, Markdown and LaTeX, and a critical-difference diagram are in {folder}.",
        f"Check {folder / VALUES_FILE}, which has every value as it was read.",
    )
