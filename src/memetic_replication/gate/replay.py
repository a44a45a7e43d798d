"""Chooses which recorded runs a check executes again, and how far, and executes them."""

import itertools
import math
import zlib
from collections.abc import Iterable, Iterator, Mapping

from memetic_replication.experiments.cells import AS_WRITTEN, Cell
from memetic_replication.experiments.jobs import collect
from memetic_replication.experiments.runner import execute
from memetic_replication.experiments.store import Runs

# All are measured in recorded CPU time, so the sample is the same on every machine.
_SECONDS_FOR_A_PREFIX = 0.005
_SECONDS_FOR_WHOLE_RUNS = 0.3  # of each algorithm in each reading
_SECONDS_FOR_THE_CHEAPEST_AS_RUN = 1.0  # as written, an algorithm's cheapest run is replayed whatever it costs


def sampled_run(name: str, runs: Runs) -> int:
    return zlib.crc32(name.encode()) % len(runs) + 1


def plan(recorded: dict[str, Runs], reading: str) -> Iterator[tuple[str, int, int]]:
    """For one algorithm in one reading: each cell, the run to replay, and the checkpoint at which to stop."""
    numbers = {name: sampled_run(name, runs) for name, runs in recorded.items()}
    costs = {name: max(float(runs.cpu_seconds[numbers[name] - 1]), 1e-6) for name, runs in recorded.items()}
    spent = 0.0
    for name in sorted(recorded, key=costs.__getitem__):
        if spent == 0:
            seconds = math.inf if reading == AS_WRITTEN else _SECONDS_FOR_THE_CHEAPEST_AS_RUN
        else:
            seconds = math.inf if spent + costs[name] <= _SECONDS_FOR_WHOLE_RUNS else _SECONDS_FOR_A_PREFIX
        spent += costs[name]
        checkpoints = recorded[name].checkpoints
        yield name, numbers[name], int(checkpoints[checkpoints <= max(1, seconds / costs[name] * checkpoints[-1])][-1])


def replay_run(recorded: Runs, number: int, stop_at: int | None = None) -> Runs:
    return collect(recorded.settings, [number], [execute(recorded.settings, number, stop_at)])


def replay(cells: Iterable[Cell], stored: Mapping[str, Runs]) -> Iterator[tuple[str, Runs]]:
    """Replay the cells' sample. Those that are not stored are left for the gate to name."""

    def group(cell: Cell) -> tuple[str, str, str]:
        return cell.paper, cell.algorithm, cell.reading

    def problem(name: str) -> str:
        s = stored[name].settings
        return f"{s.suite} {s.function} {s.dimension} {s.switches}"

    sample: list[tuple[str, int, int]] = []
    for (_, _, reading), own in itertools.groupby(sorted(cells, key=group), group):
        sample += plan({cell.name: stored[cell.name] for cell in own if cell.name in stored}, reading)
    for name, number, stop_at in sorted(sample, key=lambda item: problem(item[0])):  # so each is built once
        yield name, replay_run(stored[name], number, stop_at)
