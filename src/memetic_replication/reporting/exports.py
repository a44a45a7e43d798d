"""Stored runs in other tools' formats: tidy CSV, and IOHprofiler's."""

import json
from collections import defaultdict

import numpy as np
import pandas as pd

from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.store import Runs
from memetic_replication.problems.suites import SUITES


def _cell_frame(cell: Cell, runs: Runs, traces: bool) -> pd.DataFrame:
    s, kept = cell.settings, slice(0 if traces else -1, None)
    points = np.tile(runs.checkpoints[kept], len(runs))
    numbers, used = (np.repeat(column, len(points) // len(runs)) for column in (runs.numbers, runs.evaluations))
    clock = {"generations": pd.array([None] * len(points), "Int64"), "evaluations": pd.array(points, "Int64")}
    if s.counts_generations:
        clock = {
            "generations": clock["evaluations"],
            "evaluations": pd.Series(used, dtype="Int64").where(points == s.budget),
        }
    subject = {"paper": cell.paper, "algorithm": cell.entrant, "function": s.function, "dimension": s.dimension}
    return pd.DataFrame(subject | {"run": numbers} | clock | {"error": runs.errors[:, kept].ravel()})


def runs_frame(cells: list[tuple[Cell, Runs]], traces: bool) -> pd.DataFrame:
    """A row for each run or, with `traces`, for each of its checkpoints."""
    return pd.concat([_cell_frame(cell, runs, traces) for cell, runs in cells], ignore_index=True)


def _ioh_runs(runs: Runs) -> tuple[str, list[dict[str, object]]]:
    """The text of a .dat file and the list of its runs. A row is written where the error falls, and at the end."""
    lines, described = [], []
    for errors, used in zip(runs.errors.tolist(), runs.evaluations.tolist(), strict=True):
        lines.append("evaluations raw_y")
        best, best_at = None, 1
        for point, error in zip(runs.checkpoints.tolist(), errors, strict=True):
            if error != best or point >= used:
                lines.append(f"{min(point, used)} {min(error, 1e308):.16e}")
            best, best_at = error, best_at if error == best else min(point, used)
            if point >= used:
                break
        described.append({"instance": 1, "evals": used, "best": {"evals": best_at, "y": errors[-1], "x": []}})
    return "\n".join(lines) + "\n", described


def ioh_files(cells: list[tuple[Cell, Runs]]) -> dict[str, str]:
    """By path: a folder for each entrant, with an index file for each function."""
    files, scenarios = {}, defaultdict(list)
    for cell, runs in cells:
        s = cell.settings
        path, (text, described) = (
            f"data_f{s.function}/IOHprofiler_f{s.function}_DIM{s.dimension}.dat",
            _ioh_runs(runs),
        )
        files[f"{cell.paper}/{cell.entrant}/{path}"] = text
        scenarios[cell.paper, cell.entrant, s.suite, s.function].append(
            {"dimension": s.dimension, "path": path, "runs": described}
        )
    for (paper, entrant, suite, function), own in scenarios.items():
        index = {
            "version": "0.3.18",  # of the format
            "suite": suite,
            "function_id": function,
            "function_name": SUITES[suite].functions[function - 1],
            "maximization": False,
            "algorithm": {"name": entrant, "info": paper},
            "attributes": ["evaluations", "raw_y"],
            "scenarios": own,
        }
        files[f"{paper}/{entrant}/IOHprofiler_f{function}.json"] = json.dumps(index)
    return files
