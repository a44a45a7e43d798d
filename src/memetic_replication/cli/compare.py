"""`memrep compare`."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Literal

from memetic_replication.analysis.challenge import Challenge, challenge
from memetic_replication.analysis.own_comparison import among_themselves
from memetic_replication.analysis.papers_entrants import PUBLISHED, RecordedEntrants, with_the_published
from memetic_replication.analysis.terms import Terms
from memetic_replication.cli.comparison_files import Outputs, outputs_of, write_comparison
from memetic_replication.cli.terminal import hints_from, say
from memetic_replication.config.identities import AS_WRITTEN, Reading
from memetic_replication.config.own_experiments import on_a_suite
from memetic_replication.config.project import Project
from memetic_replication.config.schema import NO_FLOOR, Budget, Paper
from memetic_replication.errors import UserError
from memetic_replication.importers.user_tables import UserTable, read_user_table
from memetic_replication.plan.papers import plan_paper
from memetic_replication.report.as_read import VALUES_FILE, understanding, values_csv
from memetic_replication.report.formats import FONT_NOTE, needs_a_font
from memetic_replication.report.legend import spoken


def _variant_for(table: UserTable, paper: Paper) -> str | None:
    """The rivals are those of `bench`, unless the paper counts generations and the file may do so too."""
    found = table.observations
    counts_evaluations = (found["checkpoint"] + found["used"]).any() and not found["generations"].any()
    return paper.common_variant if counts_evaluations or not paper.budget.generations else None


def _challenge(table: UserTable, paper: Paper, budget: Budget, arguments: Namespace) -> Challenge:
    if arguments.higher_is_better or arguments.floor is not None:
        raise UserError("--higher-is-better and --floor are for a comparison without --paper or --suite")
    ours = challenge(table, paper, budget, arguments.dimension, arguments.statistic).with_subject(arguments.subject)
    whose = "the paper's: " if arguments.paper else "those of "
    numbering = [paper.suite.numbering] if paper.suite.numbering else []
    notes = [f"Your functions were taken for {whose}{paper.suite.title}.", *numbering, *ours.notes]
    if budget.generations:
        notes.append(f"The rivals ran for the paper's {budget.generations:,} generations, and so should yours have.")
    return replace(ours, notes=notes, caveats=numbering)


def _against_a_paper(arguments: Namespace) -> tuple[UserTable, Challenge, Outputs]:
    if arguments.baselines and arguments.against == PUBLISHED:
        raise UserError("--baselines adds recorded runs, which are never ranked with published numbers; leave one out")
    plan = plan_paper(Project.find(), arguments.paper)
    against: Reading | Literal["published"] = arguments.against or AS_WRITTEN
    table = read_user_table(arguments.files, plan.paper.suite, hints_from(arguments))
    variant = _variant_for(table, plan.paper)
    budget = plan.paper.budget_in(variant)
    ours = _challenge(table, plan.paper, budget, arguments)

    published = with_the_published(plan, ours)
    if against == "published":
        joined = published
    else:
        joined = RecordedEntrants.of_a_paper(plan, against, variant, arguments.baselines).added_to(ours)
    if not joined.of_the_paper:
        problem = f"no {against} {ours.statistic} of {plan.name} covers all these problems"
        if not joined.problems:
            problem = f"the numbers that {plan.name} prints for these problems are not comparable"
        raise UserError(f"{problem}; try another --against or --statistic")

    def outputs_against(entrants: Challenge, source: str) -> Outputs:
        caption = f"Your {ours.statistic} errors against {plan.paper.title}, {spoken(source)}"
        return outputs_of(entrants, caption, Terms.of(plan.paper, budget, arguments.alpha))

    outputs = dict(outputs_against(joined, against))
    if published.of_the_paper and not arguments.against:  # in a ranking of their own
        outputs |= {f"-published{ending}": own for ending, own in outputs_against(published, PUBLISHED).items()}
    return table, ours, outputs


def _on_a_suite(arguments: Namespace) -> tuple[UserTable, Challenge, Outputs]:
    paper = on_a_suite(arguments.suite, arguments.dimension, arguments.budget)
    table = read_user_table(arguments.files, paper.suite, hints_from(arguments))
    ours = _challenge(table, paper, paper.budget, arguments)
    joined = RecordedEntrants.on_a_suite(Project.find(), paper).added_to(ours)
    if len(joined.entrants) < 2:
        raise UserError(
            f"we have no runs on all these problems with this budget, and {table.name} holds one algorithm; give the "
            "files of others too, such as the runs.csv of `memrep bench l-shade jso --suite ...`"
        )
    caption = f"The {ours.statistic} errors on {paper.suite.title}"
    return table, ours, outputs_of(joined, caption, Terms.of(paper, paper.budget, arguments.alpha))


def _among_themselves(arguments: Namespace) -> tuple[UserTable, Challenge, Outputs]:
    if arguments.baselines:
        raise UserError("--baselines adds to a paper's rivals, and so needs --paper")
    if arguments.higher_is_better and arguments.floor is not None:
        raise UserError("--floor is for errors, of which the lower is better; leave out one of the two flags")
    hints = hints_from(arguments)
    table = read_user_table(arguments.files, None, hints)
    floor = NO_FLOOR if arguments.floor is None else arguments.floor
    ours = among_themselves(table, arguments.dimension, hints, floor).with_subject(arguments.subject)
    better = "higher" if hints.higher_is_better else "lower"
    caption = f"The {ours.statistic} of each algorithm in {table.name}; {better} is better"
    terms = Terms(lambda function: floor, arguments.alpha, table.functions, hints.higher_is_better)
    return table, ours, outputs_of(ours, caption, terms)


def main(arguments: Namespace) -> None:
    if arguments.against and not arguments.paper:
        raise UserError("--against picks a paper's rivals, and so needs --paper")
    if arguments.budget and not arguments.suite:
        raise UserError("--budget is that of your runs on a suite, and so needs --suite")
    if arguments.paper:
        table, ours, outputs = _against_a_paper(arguments)
    elif arguments.suite:
        table, ours, outputs = _on_a_suite(arguments)
    else:
        table, ours, outputs = _among_themselves(arguments)
    folder = arguments.output or Path(f"{arguments.files[0].resolve().stem}-comparison")
    say(*understanding(table), "")
    write_comparison(outputs, folder, {VALUES_FILE: values_csv(table)}, table.files)
    if any(map(needs_a_font, [*(entrant.name for entrant in ours.entrants), *table.functions.values()])):
        say(FONT_NOTE)
    say(
        f"These tables, as CSV, Markdown and LaTeX, a table for a journal and the figures are in {folder}.",
        f"Check {folder / VALUES_FILE}, which has every value as it was read.",
    )
