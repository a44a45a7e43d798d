"""`memrep bench`."""

import os
import re
import sys
import time
from argparse import Namespace
from pathlib import Path

import numpy as np

from memetic_replication.algorithms.external import load_optimiser
from memetic_replication.analysis.challenge import Challenge, Competitor
from memetic_replication.analysis.rivals import recorded_rivals
from memetic_replication.cli.compare import write_contest
from memetic_replication.cli.terminal import say
from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.plan.papers import plan_paper
from memetic_replication.report.contest import Contest
from memetic_replication.report.exports import runs_frame
from memetic_replication.runs.costs import duration
from memetic_replication.runs.own_runs import OwnRuns, common_variant, own_cells, seconds_for_an_evaluation
from memetic_replication.runs.runner import benchmark_of
from memetic_replication.runs.store import Runs
from memetic_replication.tidy import frame_csv

_SECONDS_BETWEEN_REPORTS = 10


def _run(own: OwnRuns, cores: int) -> None:
    pending, total = own.pending(), sum(cell.seeds for cell in own.cells)
    if not pending:
        say(f"All {total} runs are there from an earlier call.")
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


def _notes(finished: list[tuple[Cell, Runs]], failures: int) -> list[str]:
    notes, outside = [], _calls_outside(finished)
    if outside.any():
        counts = f"{outside.sum():,} calls, in {np.count_nonzero(outside)} runs"
        notes.append(f"{counts}, lay outside the bounds. They count, unclipped.")
    unbounded = dict.fromkeys(f"F{cell.id.function}" for cell, _ in finished if not benchmark_of(cell.settings).bounded)
    if unbounded:
        where = ", ".join(unbounded)
        notes.append(
            f"On {where}, `bounds` is only where a search starts: the optimum lies outside, and ours go there."
        )
    if failures:
        notes.append(f"{failures} of your runs failed, and are left out.")
    return notes


def _default_output(method: str, paper: str) -> Path:
    module_and_function = method.replace(".py:", ":").rpartition("/")[2]
    return Path(re.sub(r"[^\w-]+", "-", f"{module_and_function}-{paper}"))


def main(arguments: Namespace) -> int:
    plan, method = plan_paper(Project.find(), arguments.paper), arguments.method
    cells = own_cells(plan.name, plan.paper, method, arguments.dimension, arguments.functions, arguments.runs)
    load_optimiser(method)
    output = arguments.output or _default_output(method, plan.name)
    (output / "runs").mkdir(parents=True, exist_ok=True)
    own = OwnRuns(output / "runs", cells)
    _run(own, arguments.cores or getattr(os, "process_cpu_count", os.cpu_count)() or 1)
    for (cell, run), cause in sorted(own.failures.items()):
        print(f"memrep: {cell}, run {run}: {' '.join(cause.split())}", file=sys.stderr)
    finished = [(cell, runs) for cell in cells if (runs := own.finished(cell))]
    if not finished:
        raise UserError(f"every run of {method} failed")

    write_atomically(output / "runs.csv", _runs_csv(method, finished))
    stored = {cell.id.problem: own_runs for cell, own_runs in finished}
    finals = {problem: own_runs.at() for problem, own_runs in stored.items()}
    competitor = Competitor(method, {problem: float(errors.mean()) for problem, errors in finals.items()}, finals)
    ours = Challenge([competitor], list(stored), "mean", _notes(finished, len(own.failures)))
    rivals = recorded_rivals(plan, ours, arguments.against, common_variant(plan.name, plan.paper))
    contest = Contest(plan, ours, rivals, arguments.against)
    say("")
    if rivals:
        write_contest(contest, output / "comparison")
    for file, plot in contest.convergence_figures(stored).items():
        write_atomically(output / file, plot.render())
    say(f"The runs, these tables and the figures are in {output}.")
    return 1 if own.failures else 0
