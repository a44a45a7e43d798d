"""What `memrep record` demands before it takes a changed witness: that its cells are run again, or shown unchanged."""

from collections.abc import Iterable

import pandas as pd

from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import stored_runs
from memetic_replication.gate import testimony
from memetic_replication.gate.agreement import first_departure
from memetic_replication.gate.replay import replay_run, sampled_run
from memetic_replication.gate.witnesses import witnesses


def doubted_cells(project: Project, cells: list[Cell], compared: pd.DataFrame) -> list[Cell]:
    """Recorded cells with a witness that changed, or with none left that vouches for them, and no new runs."""
    outcomes = {tuple(row[:3]): row[3] for row in compared[[*testimony.KEY, "outcome"]].to_numpy()}
    seen: dict[str, set[str]] = {}
    for witness in witnesses(cells):
        for cell in witness.cells:
            seen.setdefault(cell.name, set()).add(outcomes[witness.paper, witness.algorithm, witness.definition])
    doubted = [
        c for c in cells if c.name in seen and (testimony.CHANGED in seen[c.name] or testimony.SAME not in seen[c.name])
    ]
    return [cell for cell in doubted if project.recorded_runs(cell) and not stored_runs(project.work_path(cell))]


def changed_cells(project: Project, cells: Iterable[Cell]) -> list[Cell]:
    """Replays one run of each to its end. Once one differs, so may any run of that algorithm that was not replayed."""
    seen, changed = [], set[tuple[str, str]]()
    for cell in cells:
        seen.append(cell)
        runs = project.recorded_runs(cell)
        algorithm = cell.paper, cell.algorithm
        if runs and algorithm not in changed and first_departure(replay_run(runs, sampled_run(cell.name, runs)), runs):
            changed.add(algorithm)
    return [cell for cell in seen if (cell.paper, cell.algorithm) in changed]
