"""Chooses which recorded runs `verify` executes again, and how far, and executes them."""

import zlib
from collections.abc import Iterator
from pathlib import Path

from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.jobs import collect, stored_runs
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.runner import execute
from memetic_replication.experiments.store import Runs, load_runs, save_runs

# Both are measured in recorded CPU time, so the sample is the same on every machine.
_SECONDS_FOR_A_PREFIX = 0.25
_SECONDS_FOR_WHOLE_RUNS = 2.0  # of each algorithm; its cheapest run is replayed whole whatever that costs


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


def replay(project: Project, cells: list[Cell], directory: Path) -> None:
    """Replay one algorithm's sample into `directory`. Cells that the record lacks are left for the gate to name."""
    stored = {cell.name: (cell, stored_runs(project.record_path(cell))) for cell in cells}
    recorded = {name: runs for name, (cell, runs) in stored.items() if runs and runs.settings == cell.settings}
    for name, number, stop_at in plan(recorded):
        settings = recorded[name].settings
        save_runs(directory / f"{name}.npz", collect(settings, [number], [execute(settings, number, stop_at)]))


def load_replays(directory: Path) -> dict[str, Runs]:
    paths = sorted(directory.rglob("*.npz"))
    return {path.relative_to(directory).as_posix().removesuffix(".npz"): load_runs(path) for path in paths}
