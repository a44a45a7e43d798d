"""Chooses which recorded runs a check executes again, and how far, and executes them."""

import math
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from memetic_replication.config.identities import AS_WRITTEN, CellId, Entrant, Reading
from memetic_replication.runs.executor import collect
from memetic_replication.runs.own_code import has_other_code
from memetic_replication.runs.runner import execute
from memetic_replication.runs.store import Runs

# All are measured in recorded CPU time, so the sample is the same on every machine.
_SECONDS_FOR_A_PREFIX = 0.005
_SECONDS_FOR_WHOLE_RUNS = 0.3  # of each algorithm in each reading
_SECONDS_TO_START = 0.004  # building the problem and the algorithm, which the recorded time of a prefix leaves out
_SECONDS_FOR_THE_CHEAPEST_AS_RUN = 1.0  # as written, an algorithm's cheapest run is replayed whatever it costs


class Replay(NamedTuple):
    cell: CellId
    run: int
    stop_at: int  # a checkpoint
    seconds: float  # its recorded cost


def sampled_run(cell: CellId, runs: Runs) -> int:
    return zlib.crc32(cell.name.encode()) % len(runs) + 1


def _sample_of_an_algorithm(recorded: dict[CellId, Runs], reading: Reading) -> Iterator[Replay]:
    """The cheapest runs go to their end, and the others stop early, unless a user's code has changed."""
    numbers = {cell: sampled_run(cell, runs) for cell, runs in recorded.items()}
    costs = {cell: max(float(runs.cpu_seconds[numbers[cell] - 1]), 1e-6) for cell, runs in recorded.items()}
    spent = 0.0
    for cell in sorted(recorded, key=costs.__getitem__):
        if has_other_code(recorded[cell]):
            seconds = math.inf
        elif spent == 0:
            seconds = math.inf if reading == AS_WRITTEN else _SECONDS_FOR_THE_CHEAPEST_AS_RUN
        else:
            seconds = math.inf if spent + costs[cell] <= _SECONDS_FOR_WHOLE_RUNS else _SECONDS_FOR_A_PREFIX
        spent += costs[cell]
        checkpoints = recorded[cell].checkpoints
        affordable = checkpoints[checkpoints <= max(1, seconds / costs[cell] * checkpoints[-1])]
        yield Replay(cell, numbers[cell], int(affordable[-1]), costs[cell] * affordable[-1] / checkpoints[-1])


def sample(recorded: Mapping[CellId, Runs]) -> list[Replay]:
    """One run of each cell, ordered by problem, so that each is built only once."""
    groups: dict[tuple[Entrant, Reading], dict[CellId, Runs]] = defaultdict(dict)
    for cell, runs in recorded.items():
        groups[cell.entrant.base, cell.reading][cell] = runs

    def problem(replay: Replay) -> str:
        settings = recorded[replay.cell].settings
        return f"{settings.suite} {settings.function} {settings.dimension} {settings.switches}"

    replays = [replay for (_, reading), own in groups.items() for replay in _sample_of_an_algorithm(own, reading)]
    return sorted(replays, key=problem)


def share_of(replays: list[Replay], number: int, shares: int) -> list[Replay]:
    """One of so many stretches of like cost, counted from 1. Neighbours share problems, and so compiled code."""
    costs = [replay.seconds + _SECONDS_TO_START for replay in replays]
    total, spent, own = sum(costs), 0.0, []
    for replay, cost in zip(replays, costs, strict=True):
        if int((spent + cost / 2) / total * shares) == number - 1:
            own.append(replay)
        spent += cost
    return own


def replay_run(recorded: Runs, number: int, stop_at: int | None = None) -> Runs:
    return collect(recorded.settings, [number], [execute(recorded.settings, number, stop_at)])


def replayed(replays: Iterable[Replay], recorded: Mapping[CellId, Runs]) -> dict[CellId, Runs]:
    return {replay.cell: replay_run(recorded[replay.cell], replay.run, replay.stop_at) for replay in replays}
