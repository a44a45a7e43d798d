"""`memrep bench`."""

import re
from argparse import Namespace
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from memetic_replication.algorithms.external import load_optimiser
from memetic_replication.algorithms.registry import method_names
from memetic_replication.analysis.caveats import caveats_of_guests
from memetic_replication.analysis.centre_bias import bias_rows
from memetic_replication.analysis.challenge import Challenge, EntrantErrors
from memetic_replication.analysis.papers_entrants import RecordedEntrants
from memetic_replication.analysis.summary import quartiles
from memetic_replication.analysis.terms import Terms
from memetic_replication.analysis.user_results import summary_of
from memetic_replication.cli.bench_runs import Benched, bench
from memetic_replication.cli.comparison_files import outputs_of, write_comparison
from memetic_replication.cli.terminal import say, show
from memetic_replication.config.cells import Cell
from memetic_replication.config.grounds import CENTRE_BIAS, SHIFTED
from memetic_replication.config.identities import VariantId
from memetic_replication.config.own_experiments import on_a_suite
from memetic_replication.config.project import Project
from memetic_replication.config.protocol import YOURS, cells_of_a_user
from memetic_replication.config.schema import Scope, default_line
from memetic_replication.config.validation import remedy, require_known
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.plan.papers import plan_paper
from memetic_replication.report.competition import competition_files
from memetic_replication.report.figures.curves import Curve, Panels, measure_of, panel_title, quartile_curve
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.legend import spoken
from memetic_replication.report.tables.grounds import bias_method, bias_table
from memetic_replication.runs.store import load_runs
from memetic_replication.runs.stored import read_record
from memetic_replication.tidy import frame_csv
from memetic_replication.user_code import is_external
from memetic_replication.wording import span

_BASELINES_TO_RUN = "l-shade", "jso", "l-srtde", "ipop-cma-es"  # for --baselines, on a suite


class _Protocol(NamedTuple):
    """Of a paper, or of a suite."""

    name: str  # it is part of the seeds
    variant: str | None
    recorded: RecordedEntrants
    caption: str


def _protocol(project: Project, arguments: Namespace) -> _Protocol:
    if arguments.suite:
        paper = on_a_suite(arguments.suite, arguments.dimension, arguments.budget)
        caption = f"The mean {measure_of(paper)}s on {paper.title}"
        return _Protocol("suite", None, RecordedEntrants.on_a_suite(project, paper), caption)
    plan = plan_paper(project, arguments.paper)
    variant = plan.paper.common_variant
    recorded = RecordedEntrants.of_a_paper(plan, arguments.against, variant, arguments.baselines)
    caption = f"Your mean {measure_of(plan.paper)}s against {plan.paper.title}, {spoken(arguments.against)}"
    return _Protocol(plan.name, variant, recorded, caption)


def _entrants_to_expect(recorded: RecordedEntrants, cells: list[Cell]) -> list[str]:
    """Not all of a paper's algorithms were run in all its dimensions."""

    def labels(dimensions: Collection[int]) -> list[str]:
        problems = [cell.id.problem for cell in cells if cell.id.dimension in dimensions]
        return [recorded.label(entrant) for entrant in recorded.run_on(problems)]

    dimensions = sorted({cell.id.dimension for cell in cells})
    in_all = labels(dimensions)
    lines = [f"Rivals recorded on all these problems: {', '.join(in_all) or 'none'}."]
    for dimension in dimensions:
        if further := [label for label in labels([dimension]) if label not in in_all]:
            lines.append(f"  --dimension {dimension} would add {', '.join(further)}.")
    return lines


def _default_output(method: str, protocol: str) -> Path:
    names = [name.replace(".py:", ":").rpartition("/")[2] for name in (method, protocol)]
    return Path(re.sub(r"[^\w-]+", "-", "-".join(names)))


def _chosen_cells(method: str, protocol: _Protocol, arguments: Namespace) -> list[Cell]:
    """By default on all of the protocol's problems, with its number of runs."""
    paper = protocol.recorded.paper
    dimensions = [arguments.dimension] if arguments.dimension else paper.dimensions
    require_known(dimensions, paper.dimensions, "--dimension")
    for function in set(arguments.functions or ()) & set(paper.suite.withdrawn):
        paper.suite.check(function, dimensions[0])
    require_known(arguments.functions, paper.functions, "--functions")
    cells = cells_of_a_user(protocol.name, paper, method, arguments.runs or paper.runs, protocol.variant)
    cells = [cell for cell in cells if cell.is_in(Scope(dimensions=dimensions, functions=arguments.functions))]
    if any(cell.settings.counts_generations for cell in cells):
        problem = f"{protocol.name} counts generations, and your runs count evaluations"
        raise UserError(f"{problem}; give it a variant with evaluations")
    return cells


def _challenge(everything: list[Benched]) -> Challenge:
    """On the problems that every optimiser has runs on."""
    entrants = []
    for benched in everything:
        finals = {cell.id.problem: runs.at() for cell, runs in benched.finished}
        means = {problem: summary_of(errors, "mean") for problem, errors in finals.items()}
        entrants.append(EntrantErrors(benched.method, means, finals))
    problems = [problem for problem in entrants[0].errors if all(problem in own.errors for own in entrants)]
    if not problems:
        raise UserError("on each problem, every run of some optimiser failed")
    caveats = [caveat for benched in everything for caveat in benched.caveats]
    if numbering := everything[0].own.cells[0].paper.suite.numbering:
        caveats.insert(0, numbering)
    return Challenge(entrants, problems, "mean", list(caveats), caveats=caveats)


def _write_convergence(recorded: RecordedEntrants, joined: Challenge, everything: list[Benched], output: Path) -> None:
    """A figure for each dimension, or one of all problems if each has its own."""
    paper = recorded.paper
    panels: dict[str, dict[int, list[Curve]]] = defaultdict(dict)  # by the end of the file's name, and the function
    for index, problem in enumerate(joined.problems):
        lines = [
            (other.line, other.name, load_runs(recorded.project.record_path(other.cells[index].id)))
            for other in joined.of_the_paper
        ]
        for benched in everything:
            runs = next(runs for cell, runs in benched.finished if cell.id.problem == problem)
            lines.append((default_line(benched.method if len(everything) > 1 else YOURS), benched.method, runs))
        curves = []
        for line, label, stored in lines:
            frame = quartiles(label, stored)
            within_the_budget = frame[frame["evaluations"] <= runs.settings.budget]
            curves.append(quartile_curve(line, label, within_the_budget, paper.floor_on(problem.function)))
        panels["" if paper.suite.own_dimensions else f"-d{problem.dimension}"][problem.function] = curves
    for ending, by_function in panels.items():
        by_title = {panel_title(paper, function): curves for function, curves in by_function.items()}
        floors = list(map(paper.floor_on, by_function))
        draw = Panels(by_title, floors, "Evaluations", f"Best {measure_of(paper)} so far").draw
        write_atomically(
            output / f"convergence{ending}.svg", Plot("Convergence: medians and quartiles.", draw).render()
        )


def _under_a_protocol(protocol: _Protocol, arguments: Namespace, output: Path) -> bool:
    """Returns whether any run failed. The first optimiser is always run, and the others unless they are recorded."""
    recorded, methods = protocol.recorded, list(arguments.methods)
    if arguments.suite and arguments.baselines:
        methods += _BASELINES_TO_RUN
    cells = {method: _chosen_cells(method, protocol, arguments) for method in methods}
    say(*_entrants_to_expect(recorded, cells[methods[0]]))
    everything = [
        bench(method, own, output / "runs", arguments)
        for method, own in cells.items()
        if method == methods[0] or not recorded.has_the_runs_of(own)
    ]
    write_atomically(output / "runs.csv", frame_csv(pd.concat([benched.frame() for benched in everything])))
    for benched in everything:
        for name, content in competition_files(benched.method, benched.finished).items():
            write_atomically(output / "competition" / name, content)
    joined = recorded.added_to(_challenge(everything))
    say("")
    terms = Terms.of(recorded.paper, recorded.budget, arguments.alpha)
    write_comparison(outputs_of(joined, protocol.caption, terms), output)
    _write_convergence(recorded, joined, everything, output)
    say(f"The runs, these tables, a table for a journal and the figures are in {output}.")
    return any(benched.own.failures for benched in everything)


def _for_centre_bias(project: Project, arguments: Namespace, output: Path) -> bool:
    """Returns whether any run failed."""
    paper, common = project.paper(CENTRE_BIAS), project.required_ground
    venue, tested = common.centre_bias, common.tested_for_bias
    recorded = project.cells_of(CENTRE_BIAS)
    rows = bias_rows(recorded, read_record(project, recorded).required())
    everything, labels = [], {}
    for place, method in enumerate(dict.fromkeys(arguments.methods)):
        cells_in = partial(cells_of_a_user, CENTRE_BIAS, paper, method, arguments.runs or paper.runs)
        cells = [*cells_in(None), *(cell.with_id(variant=VariantId(SHIFTED)) for cell in cells_in(SHIFTED))]
        everything.append(bench(method, cells, output / "centre-bias-runs", arguments))
        stored = {cell.id: runs for cell, runs in everything[-1].finished}
        if lost := [cell for cell in cells if cell.id not in stored]:
            raise UserError(f"every run of {lost[0].name} failed, so the test for bias is incomplete")
        key = f"{YOURS} {place}"
        rows += [replace(row, algorithm=key) for row in bias_rows(cells, stored)]
        labels[key] = method

    labels |= {entrant.key: entrant.label for entrant in tested}
    yours = span(len(runs) for benched in everything for _, runs in benched.finished)
    counts = f"Runs behind each ratio: {yours} of yours, and {venue.runs} of the others."
    notes = [bias_method(venue), " ".join([counts, *caveats_of_guests(tested)])]
    notes += [caveat for benched in everything for caveat in benched.caveats]
    table = replace(bias_table(venue, rows, labels), notes=notes)
    say("")
    show(table)
    for suffix in "csv", "md", "tex":
        write_atomically(output / f"centre-bias.{suffix}", table.render(suffix))
    say(f"The runs and this table are in {output}.")
    return any(benched.own.failures for benched in everything)


def _require_sound_arguments(arguments: Namespace) -> None:
    if not (arguments.paper or arguments.suite):
        if not arguments.centre_bias:
            raise UserError("say what to run: --paper PAPER, --suite SUITE or --centre-bias")
        for flag in "dimension", "functions", "baselines":
            if getattr(arguments, flag):
                raise UserError(f"--{flag} is for a protocol, and so needs --paper or --suite")
    if arguments.budget and not arguments.suite:
        raise UserError("--budget needs --suite, since a paper has its own")
    for method in arguments.methods:
        if not is_external(method) and method not in method_names():
            raise UserError(f"{method} is no MODULE:FUNCTION, nor a method of ours; {remedy(method, method_names())}")


def main(arguments: Namespace) -> int:
    _require_sound_arguments(arguments)
    project = Project.find()
    protocol = _protocol(project, arguments) if arguments.paper or arguments.suite else None
    ground = project.required_ground if arguments.centre_bias else None
    for method in filter(is_external, arguments.methods):
        load_optimiser(method)
    if any(map(is_external, [*arguments.methods, arguments.suite or ""])):
        say("An edit to your code makes its runs again. Data files beside it are not watched: for those, add --rerun.")
    place = arguments.paper or arguments.suite or CENTRE_BIAS
    output = arguments.output or _default_output(arguments.methods[0], place)
    failures = []
    if protocol:
        failures.append(_under_a_protocol(protocol, arguments, output))
    if ground:
        failures.append(_for_centre_bias(project, arguments, output))
    return 1 if any(failures) else 0
