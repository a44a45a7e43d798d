"""`memrep bench`."""

import os
import re
import sys
import time
from argparse import Namespace
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from memetic_replication.algorithms.external import load_optimiser
from memetic_replication.analysis.caveats import caveats_of_guests
from memetic_replication.analysis.centre_bias import bias_rows
from memetic_replication.analysis.challenge import Challenge, EntrantErrors
from memetic_replication.analysis.papers_entrants import RecordedEntrants
from memetic_replication.analysis.summary import quartiles
from memetic_replication.analysis.user_results import short_runs_note, summary_of
from memetic_replication.cli.compare import write_comparison
from memetic_replication.cli.terminal import say, show
from memetic_replication.config.cells import Cell
from memetic_replication.config.grounds import CENTRE_BIAS, SHIFTED
from memetic_replication.config.identities import VariantId
from memetic_replication.config.project import Project
from memetic_replication.config.protocol import YOURS, cells_of_a_user
from memetic_replication.config.schema import Scope
from memetic_replication.config.validation import require_known
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.plan.papers import PaperPlan, plan_paper
from memetic_replication.report.exports import runs_frame
from memetic_replication.report.figures.curves import Curve, Panels, panel_title, quartile_curve
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.standings import against_a_paper
from memetic_replication.report.tables.grounds import bias_method, bias_table
from memetic_replication.runs.costs import duration
from memetic_replication.runs.own_runs import OwnRuns, seconds_for_an_evaluation
from memetic_replication.runs.runner import benchmark_of
from memetic_replication.runs.store import Runs, load_runs
from memetic_replication.runs.stored import read_record
from memetic_replication.tidy import frame_csv
from memetic_replication.wording import span

_SECONDS_BETWEEN_REPORTS = 10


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


def _run(own: OwnRuns, cores: int) -> None:
    pending, total = own.pending(), sum(cell.seeds for cell in own.cells)
    if not pending:
        say(f"All {total} runs are there from an earlier call; --rerun makes them again.")
        return
    cells = {cell.name: cell for cell, _ in pending}
    cost = {name: cell.settings.budget * seconds_for_an_evaluation(cell) for name, cell in cells.items()}
    evaluations, seconds = sum(c.settings.budget for c, _ in pending), sum(cost[cell.name] for cell, _ in pending)
    earlier = f" ({total - len(pending)} more are there from an earlier call)" if len(pending) < total else ""
    say(
        f"{len(pending)} runs to make{earlier}, with up to {evaluations:,} evaluations, on {cores} cores.",
        f"The functions alone cost about {duration(seconds)} of CPU time; your optimiser's own work comes on top.",
    )
    sys.stdout.flush()
    started = reported = time.monotonic()
    done, spent = 0, 0

    def on_run(cell: Cell) -> None:
        nonlocal done, spent, reported
        done, spent = done + 1, spent + cell.settings.budget
        if done in (1, len(pending)) or time.monotonic() - reported > _SECONDS_BETWEEN_REPORTS:
            reported = time.monotonic()
            line = f"Progress: {done} of {len(pending)} runs"
            if cores <= done < len(pending):
                line += f", about {duration((reported - started) * (evaluations - spent) / spent)} left"
            print(line, file=sys.stderr, flush=True)

    own.execute(pending, cores, on_run)


def _calls_outside(finished: list[tuple[Cell, Runs]]) -> np.ndarray:
    """Of each run."""
    return np.concatenate([np.zeros(len(runs), int) if runs.outside is None else runs.outside for _, runs in finished])


def _runs_csv(label: str, finished: list[tuple[Cell, Runs]]) -> str:
    frame = runs_frame(finished, traces=False).drop(columns="generations")
    used = np.concatenate([runs.evaluations for _, runs in finished])
    return frame_csv(frame.assign(algorithm=label, evaluations=used, outside=_calls_outside(finished)))


def _short_runs(method: str, finished: list[tuple[Cell, Runs]]) -> list[str]:
    spent = np.concatenate([runs.evaluations for _, runs in finished])
    budgets = np.concatenate([np.full(len(runs), cell.settings.budget) for cell, runs in finished])
    is_solved = np.concatenate([runs.at() <= cell.paper.floor for cell, runs in finished])
    return short_runs_note(method, spent, budgets, is_solved)


def _notes(method: str, own: OwnRuns, finished: list[tuple[Cell, Runs]]) -> list[str]:
    notes, outside = _short_runs(method, finished), _calls_outside(finished)
    notes += [f"In {count} runs: {warning}" for warning, count in own.warnings().items()]
    if outside.any():
        counts = f"{outside.sum():,} calls, in {np.count_nonzero(outside)} runs"
        notes.append(f"{counts}, lay outside the bounds or were not finite. They count, unclipped.")
    unbounded = dict.fromkeys(f"F{cell.id.function}" for cell, _ in finished if not benchmark_of(cell.settings).bounded)
    if unbounded:
        where = ", ".join(unbounded)
        notes.append(
            f"On {where}, `bounds` is only where a search starts: the optimum lies outside, and ours go there."
        )
    if own.failures:
        notes.append(f"{len(own.failures)} of your runs failed, and are left out.")
    return notes


def _default_output(method: str, paper: str) -> Path:
    module_and_function = method.replace(".py:", ":").rpartition("/")[2]
    return Path(re.sub(r"[^\w-]+", "-", f"{module_and_function}-{paper}"))


def _execute(arguments: Namespace, cells: list[Cell], folder: Path) -> tuple[OwnRuns, list[tuple[Cell, Runs]]]:
    """Makes the runs that the folder lacks. Returns them all, with the cells that have any."""
    folder.mkdir(parents=True, exist_ok=True)
    own = OwnRuns(folder, cells, arguments.time_limit)
    if arguments.rerun:
        own.forget()
    _run(own, arguments.cores or getattr(os, "process_cpu_count", os.cpu_count)() or 1)
    for (cell, run), cause in sorted(own.failures.items()):
        print(f"memrep: {cell}, run {run}: {' '.join(cause.split())}", file=sys.stderr)
    finished = [(cell, runs) for cell in cells if (runs := own.finished(cell))]
    if not finished:
        raise UserError(f"every run of {arguments.method} failed")
    return own, finished


def _chosen_cells(arguments: Namespace, plan: PaperPlan) -> list[Cell]:
    """By default on all of the paper's problems, with its number of runs."""
    paper = plan.paper
    dimensions = [arguments.dimension] if arguments.dimension else paper.dimensions
    require_known(dimensions, paper.dimensions, "--dimension")
    require_known(arguments.functions, paper.functions, "--functions")
    cells = cells_of_a_user(plan.name, paper, arguments.method, arguments.runs or paper.runs, paper.common_variant)
    cells = [cell for cell in cells if cell.is_in(Scope(dimensions=dimensions, functions=arguments.functions))]
    if any(cell.settings.counts_generations for cell in cells):
        problem = f"{plan.name} counts generations, and your runs count evaluations"
        raise UserError(f"{problem}; give it a variant with evaluations")
    return cells


def _write_convergence(plan: PaperPlan, joined: Challenge, finished: list[tuple[Cell, Runs]], output: Path) -> None:
    """A figure for each dimension."""
    panels: dict[int, dict[str, list[Curve]]] = defaultdict(dict)
    for index, (cell, runs) in enumerate(finished):
        lines = [
            (other.line, other.name, load_runs(plan.project.record_path(other.cells[index].id)))
            for other in joined.of_the_paper
        ]
        lines.append((cell.paper.line_of(YOURS), cell.algorithm.label, runs))
        curves = []
        for line, label, stored in lines:
            frame = quartiles(label, stored)
            within_the_budget = frame[frame["evaluations"] <= runs.settings.budget]
            curves.append(quartile_curve(line, label, within_the_budget, plan.paper.floor))
        panels[cell.id.dimension][panel_title(plan.paper, cell.id.function)] = curves
    for dimension, by_title in panels.items():
        draw = Panels(by_title, plan.paper.floor, "Evaluations", "Best error so far").draw
        plot = Plot(f"Convergence at D = {dimension}: medians and quartiles.", draw)
        write_atomically(output / f"convergence-d{dimension}.svg", plot.render())


def _against_a_paper(arguments: Namespace, plan: PaperPlan, output: Path) -> bool:
    """Returns whether any run failed."""
    method, cells = arguments.method, _chosen_cells(arguments, plan)
    recorded = RecordedEntrants(plan, arguments.against, plan.paper.common_variant, arguments.baselines)
    say(*_entrants_to_expect(recorded, cells))
    own, finished = _execute(arguments, cells, output / "runs")

    write_atomically(output / "runs.csv", _runs_csv(method, finished))
    finals = {cell.id.problem: runs.at() for cell, runs in finished}
    means = {problem: summary_of(errors, "mean") for problem, errors in finals.items()}
    ours = Challenge([EntrantErrors(method, means, finals)], list(finals), "mean", _notes(method, own, finished))
    joined = recorded.added_to(ours)
    say("")
    if joined.of_the_paper:
        write_comparison(against_a_paper(joined, plan.paper, arguments.against), output)
    else:
        say(*ours.notes)
    _write_convergence(plan, joined, finished, output)
    say(f"The runs, these tables and the figures are in {output}.")
    return bool(own.failures)


def _for_centre_bias(arguments: Namespace, project: Project, output: Path) -> bool:
    """Returns whether any run failed."""
    method, paper = arguments.method, project.paper(CENTRE_BIAS)
    venue, tested = project.required_ground.centre_bias, project.required_ground.tested_for_bias
    cells_in = partial(cells_of_a_user, CENTRE_BIAS, paper, method, arguments.runs or paper.runs)
    cells = [*cells_in(None), *(cell.with_id(variant=VariantId(SHIFTED)) for cell in cells_in(SHIFTED))]
    own, finished = _execute(arguments, cells, output / "centre-bias-runs")
    stored = {cell.id: runs for cell, runs in finished}
    if lost := [cell for cell in cells if cell.id not in stored]:
        raise UserError(f"every run of {lost[0].name} failed, so the test for bias is incomplete")

    recorded = project.cells_of(CENTRE_BIAS)
    rows = bias_rows(cells, stored) + bias_rows(recorded, read_record(project, recorded).required())
    labels = {YOURS: method} | {entrant.key: entrant.label for entrant in tested}
    counts = f"Runs behind each ratio: {span(map(len, stored.values()))} of yours, and {venue.runs} of the others."
    notes = [bias_method(venue), " ".join([counts, *caveats_of_guests(tested)]), *_notes(method, own, finished)]
    table = replace(bias_table(venue, rows, labels), notes=notes)
    say("")
    show(table)
    for suffix in "csv", "md", "tex":
        write_atomically(output / f"centre-bias.{suffix}", table.render(suffix))
    say(f"The runs and this table are in {output}.")
    return bool(own.failures)


def main(arguments: Namespace) -> int:
    if not arguments.paper:
        if not arguments.centre_bias:
            raise UserError("say what to run: --paper PAPER, --centre-bias, or both")
        for flag in "dimension", "functions", "baselines":
            if getattr(arguments, flag):
                raise UserError(f"--{flag} is for a paper's protocol, and so needs --paper")
    project = Project.find()
    paper = plan_paper(project, arguments.paper) if arguments.paper else None
    ground = project.required_ground if arguments.centre_bias else None
    load_optimiser(arguments.method)
    output = arguments.output or _default_output(arguments.method, arguments.paper or CENTRE_BIAS)
    failures = []
    if paper:
        failures.append(_against_a_paper(arguments, paper, output))
    if ground:
        failures.append(_for_centre_bias(arguments, project, output))
    return 1 if any(failures) else 0
