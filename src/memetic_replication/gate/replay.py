"""Chooses which recorded runs `verify` executes again, and how far, and executes them."""

import zlib
from collections.abc import Iterator

from memetic_replication.experiments.jobs import collect, stored_runs
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.runner import execute
from memetic_replication.experiments.store import Runs

# Both are measured in recorded CPU time, so the sample is the same on every machine.
_SECONDS_FOR_A_PREFIX = 0.1
_SECONDS_FOR_WHOLE_RUNS = 1.0  # of each algorithm; its cheapest run is replayed whole whatever that costs


def plan(recorded: dict[str, Runs]) -> Iterator[tuple[str, int, int]]:
    """For one algorithm: each cell, the run to replay, and the checkpoint at which to stop."""
    numbers = {name: zlib.crc32(name.encode()) % len(runs) + 1 for name, runs in recorded.items()}
    costs = {name: float(runs.cpu_seconds[numbers[name] - 1]) for name, runs in recorded.items()}
    spent = 0.0
    for name in sorted(recorded, key=costs.__getitem__):
        checkpoints = recorded[name].checkpoints
        whole = spent == 0 or spent + costs[name] <= _SECONDS_FOR_WHOLE_RUNS
        spent += costs[name]
        share = 1.0 if whole else _SECONDS_FOR_A_PREFIX / costs[name]
        yield name, numbers[name], int(checkpoints[checkpoints <= max(1, share * checkpoints[-1])][-1])


def replay(project: Project, paper: str, algorithm: str) -> Iterator[tuple[str, Runs]]:
    """Replay one algorithm's sample. Cells that the record lacks are left for the gate to name."""
    cells = [cell for cell in project.cells_of(paper) if cell.algorithm == algorithm]
    stored = {cell.name: (cell, stored_runs(project.record_path(cell))) for cell in cells}
    recorded = {name: runs for name, (cell, runs) in stored.items() if runs and runs.settings == cell.settings}
    for name, number, stop_at in plan(recorded):
        settings = recorded[name].settings
        yield name, collect(settings, [number], [execute(settings, number, stop_at)])
