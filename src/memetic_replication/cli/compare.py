"""`memrep compare`."""

import math
from argparse import Namespace
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Literal

from memetic_replication.analysis.challenge import Challenge, challenge
from memetic_replication.analysis.own_comparison import among_themselves
from memetic_replication.analysis.rivals import PUBLISHED, RecordedRivals, published_rivals
from memetic_replication.cli.terminal import hints_from, say, show
from memetic_replication.config.identities import AS_WRITTEN, Reading
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Paper
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.importers.user_tables import UserTable, read_user_table
from memetic_replication.plan.papers import plan_paper
from memetic_replication.problems.suites import SUITES
from memetic_replication.report.as_read import VALUES_FILE, understanding, values_csv
from memetic_replication.report.contest import Contest
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.formats import FONT_NOTE, TextTable, needs_a_font
from memetic_replication.report.standings import Standings
from memetic_replication.runs.own_runs import budget_of, common_variant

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
    return common_variant(paper) if counts_evaluations or not paper.budget.generations else None


def _against_a_paper(arguments: Namespace) -> tuple[UserTable, Challenge, Outputs]:
    if arguments.higher_is_better or arguments.floor is not None:
        raise UserError("--higher-is-better and --floor are for a comparison without --paper; a paper ranks its errors")
    if arguments.baselines and arguments.against == PUBLISHED:
        raise UserError("--baselines adds recorded runs, which are never ranked with published numbers; leave one out")
    plan = plan_paper(Project.find(), arguments.paper)
    against: Reading | Literal["published"] = arguments.against or AS_WRITTEN
    suite = SUITES[plan.paper.suite]
    table = read_user_table(arguments.files, suite, hints_from(arguments))
    variant = _variant_for(table, plan.paper)
    budget = budget_of(plan.paper, variant)
    ours = challenge(table, plan.paper, budget, arguments.dimension, arguments.statistic).with_subject(
        arguments.subject
    )
    notes = [f"Your functions were taken for the paper's: {suite.title}.", *ours.notes]
    if budget.generations:
        notes.append(f"The rivals ran for the paper's {budget.generations:,} generations, and so should yours have.")
    ours = replace(ours, notes=notes)

    comparable, published = published_rivals(plan, ours)
    in_print = Contest(plan, comparable, published, PUBLISHED)
    if against == "published":
        contest = in_print
    else:
        recorded = RecordedRivals(plan, against, variant, arguments.baselines)
        contest = Contest(plan, ours, recorded.against(ours), against, recorded.absent_from(ours.problems))
    if not contest.rivals:
        problem = f"no {against} {ours.statistic} of {plan.name} covers all these problems"
        if not comparable.problems and against == "published":
            problem = f"the numbers that {plan.name} prints for these problems are not comparable"
        raise UserError(f"{problem}; try another --against or --statistic")
    outputs = contest.outputs()
    if published and not arguments.against:  # in a ranking of their own
        outputs |= {f"-published{ending}": output for ending, output in in_print.outputs().items()}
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
    count, better = len(ours.competitors), "higher" if hints.higher_is_better else "lower"
    standings = Standings(
        caption=f"The {ours.statistic} of each algorithm in {table.name}; {better} is better",
        entrants=ours.competitors,
        problems=ours.problems,
        functions=table.functions,
        subjects=1 if ours.has_a_subject else count,
        pairs_by_function=[(0, other) for other in range(1, count)],
        floor=-math.inf if arguments.floor is None else arguments.floor,
        notes=ours.notes,
        higher_is_better=hints.higher_is_better,
    )
    return table, ours, standings.outputs()


def main(arguments: Namespace) -> None:
    table, ours, outputs = _against_a_paper(arguments) if arguments.paper else _among_themselves(arguments)
    folder = arguments.output or Path(f"{arguments.files[0].resolve().stem}-comparison")
    say(*understanding(table), "")
    write_atomically(folder / VALUES_FILE, values_csv(table))
    write_comparison(outputs, folder)
    if any(map(needs_a_font, [*(competitor.name for competitor in ours.competitors), *table.functions.values()])):
        say(FONT_NOTE)
    say(
        f"These tables, as CSV, Markdown and LaTeX, and a critical-difference diagram are in {folder}.",
        f"Check {folder / VALUES_FILE}, which has every value as it was read.",
    )
