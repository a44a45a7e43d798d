"""What a check executes: made on the spot, or left in a build by the workflow's jobs of this same call."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field

import pandas as pd

from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.environment import CALL
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import Runs, save_runs, stored_runs
from memetic_replication.files import write_atomically
from memetic_replication.tables.tidy import csv_text, read_frame


def _call() -> str:
    return os.environ.get(CALL, "")


@dataclass
class Evidence:
    witnesses: pd.DataFrame | None = None  # if they were asked for
    replays: dict[str, Runs] = field(default_factory=dict)
    fresh: dict[str, Runs] = field(default_factory=dict)  # whole cells, perhaps from an earlier call
    expected: list[str] = field(default_factory=list)  # what should be among those two
    lost_witnesses: list[str] = field(default_factory=list)  # papers whose witnesses should be here, and are not

    def executed_now(self) -> dict[str, int]:
        return {name: runs.executed.get(_call(), 0) if _call() else 0 for name, runs in self.fresh.items()}

    def scope(self) -> str:
        now, fresh = sum(self.executed_now().values()), sum(map(len, self.fresh.values()))
        parts = [f"{now + len(self.replays)} runs executed again"]
        parts += [f"{fresh - now} reused from an earlier call"] * (fresh > now)
        return ", ".join(parts + ([] if self.witnesses is None else [f"{len(self.witnesses)} witnesses"]))


def save_witnesses(build: Build, paper: str, cells: Sequence[Cell]) -> None:
    from memetic_replication.gate.witnesses import witness_frame  # loads compiled code, which a check of files need not

    write_atomically(build.folder / "witnesses" / f"{paper}.csv", csv_text(witness_frame(cells).assign(call=_call())))


def save_replays(build: Build, paper: str, cells: Sequence[Cell]) -> None:
    from memetic_replication.gate.replay import replay

    (build.folder / "replays" / paper).mkdir(parents=True, exist_ok=True)
    for name, runs in replay(cells, Results(build, cells).runs):
        save_runs(build.folder / "replays" / f"{name}.npz", runs)


def gather(build: Build, cells: Sequence[Cell], reference: Results, extras: Sequence[str]) -> Evidence:
    """Nothing that another call left behind counts as a replay or a witness."""
    fresh = [cell for cell in cells if build.executes(cell)]
    evidence = Evidence(fresh=Results(build, fresh).runs, expected=[cell.name for cell in fresh])
    for name in (cell.name for cell in cells if "replays" in extras and cell.name in reference.runs):
        if (runs := stored_runs(build.folder / "replays" / f"{name}.npz")) and _call() in runs.executed:
            evidence.replays[name] = runs
        else:
            evidence.expected.append(f"the replay of {name}")
    if "witnesses" in extras:
        paths = {cell.paper: build.folder / "witnesses" / f"{cell.paper}.csv" for cell in cells}
        frames = {paper: read_frame(path) for paper, path in paths.items() if path.is_file()}
        current = {
            paper: frame.drop(columns="call") for paper, frame in frames.items() if (frame["call"] == _call()).all()
        }
        evidence.witnesses = pd.concat(current.values()) if current else None
        evidence.lost_witnesses = [paper for paper in paths if paper not in current]
    return evidence
