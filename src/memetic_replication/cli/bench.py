"""`memrep bench`."""

import os
import re
import sys
import time
from argparse import Namespace
from pathlib import Path

import numpy as np
import pandas as pd

from memetic_replication.algorithms.external import ExternalMethod
from memetic_replication.analysis.contest import Challenge, Entrant, recorded_rivals
from memetic_replication.cli.compare import write_contest
from memetic_replication.cli.terminal import say
from memetic_replication.errors import UserError
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.costs import duration
from memetic_replication.experiments.own_runs import OwnRuns, common_variant, own_cells, seconds_for_an_evaluation
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.runner import benchmark_of
from memetic_replication.experiments.store import Runs
from memetic_replication.files import write_atomically
from memetic_replication.reporting.contest_tables import convergence_figures
from memetic_replication.reporting.exports import runs_frame
from memetic_replication.tables.tidy import csv_text

_SECONDS_BETWEEN_REPORTS = 10


def _run(own: OwnRuns, cores: int) -> None:
    pending, total = own.pending(), sum(cell.seeds for cell in own.cells)
    if not pending:
        say(f"All {total} runs are there from an earlier call.")
        return
    cells = {cell.name: cell for cell, _ in pending}
    cost = {name: cell.settings.budget * seconds_for_an_evaluation(cell) for name, cell in cells.items()}
    evaluations, seconds = sum(c.settings.budget for c, _ in pending), sum(cost[cell.name] for cell, _ in pending)
    earlier = f" ({total - len(pending)} more are there from an earlier call)" * (len(pending) < total)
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
            left = f", about {duration((reported - started) * (evaluations - spent) / spent)} left" * (
                done >= cores and done < len(pending)
            )
            print(f"Progress: {done} of {len(pending)} runs{left}", file=sys.stderr, flush=True)

    own.execute(pending, cores, on_run)


def _runs_csv(label: str, finished: list[tuple[Cell, Runs]]) -> str:
    frame = runs_frame(finished, traces=False).drop(columns="generations").assign(algorithm=label)
    outside = [np.zeros(len(runs), int) if runs.outside is None else runs.outside for _, runs in finished]
    return csv_text(
        frame.assign(evaluations=np.concatenate([r.evaluations for _, r in finished]), outside=np.concatenate(outside))
    )


def _notes(finished: list[tuple[Cell, Runs]], failures: int) -> list[str]:
    outside = pd.Series(np.concatenate([[0] if runs.outside is None else runs.outside for _, runs in finished]))
    notes = [f"{outside.sum():,} calls, in {(outside > 0).sum()} runs, lay outside the bounds. They count, unclipped."]
    notes *= bool(outside.any())
    if free := ", ".join(
        dict.fromkeys(f"F{c.settings.function}" for c, _ in finished if not benchmark_of(c.settings).bounded)
    ):
        notes.append(f"On {free}, `bounds` is only where a search starts: the optimum lies outside, and ours go there.")
    return notes + [f"{failures} of your runs failed, and are left out."] * bool(failures)


def main(arguments: Namespace) -> int:
    project, name, method = Project.find(), arguments.paper, arguments.method
    cells = own_cells(project, name, method, arguments.dimension, arguments.functions, arguments.runs)
    ExternalMethod(method).load()
    output = arguments.output or Path(
        re.sub(r"[^\w-]+", "-", f"{method.replace('.py:', ':').rpartition('/')[2]}-{name}")
    )
    (output / "runs").mkdir(parents=True, exist_ok=True)
    own = OwnRuns(output / "runs", cells)
    _run(own, arguments.cores or getattr(os, "process_cpu_count", os.cpu_count)() or 1)
    for (cell, run), cause in sorted(own.failures.items()):
        print(f"memrep: {cell}, run {run}: {' '.join(cause.split())}", file=sys.stderr)
    if not (finished := [(cell, runs) for cell in cells if (runs := own.finished(cell))]):
        raise UserError(f"every run of {method} failed")

    write_atomically(output / "runs.csv", _runs_csv(method, finished))
    stored = {(cell.settings.dimension, cell.settings.function): own_runs for cell, own_runs in finished}
    finals = {problem: own_runs.at() for problem, own_runs in stored.items()}
    entrant = Entrant(method, {problem: float(errors.mean()) for problem, errors in finals.items()}, finals)
    ours = Challenge([entrant], list(stored), "mean", _notes(finished, len(own.failures)))
    say("")
    if rivals := recorded_rivals(project, name, ours, arguments.against, common_variant(project, name)):
        write_contest(project, name, ours, rivals, arguments.against, output / "comparison")
    for file, plot in convergence_figures(project, name, method, stored, rivals, arguments.against).items():
        write_atomically(output / file, plot.render())
    say(f"The runs, these tables and the figures are in {output}.")
    return int(bool(own.failures))
