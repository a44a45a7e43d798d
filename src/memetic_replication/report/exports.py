"""Stored runs in other tools' formats: tidy CSV, and IOHprofiler's."""

import json
from collections import defaultdict

import numpy as np
import pandas as pd

from memetic_replication.config.cells import Cell
from memetic_replication.runs.store import Runs


def _cell_frame(cell: Cell, runs: Runs, traces: bool) -> pd.DataFrame:
    settings = cell.settings
    kept = slice(None) if traces else slice(-1, None)
    checkpoints = runs.checkpoints[kept]
    points = pd.Series(np.tile(checkpoints, len(runs)), dtype="Int64")
    if settings.counts_generations:  # the evaluations are known only at the end
        generations = points
        used = pd.Series(np.repeat(runs.evaluations, len(checkpoints)), dtype="Int64")
        evaluations = used.where(points == settings.budget)
    else:
        generations = pd.Series([None] * len(points), dtype="Int64")
        evaluations = points
    return pd.DataFrame(
        {
            "paper": cell.id.paper,
            "algorithm": cell.id.series,
            "function": settings.function,
            "dimension": settings.dimension,
            "run": np.repeat(runs.numbers, len(checkpoints)),
            "generations": generations,
            "evaluations": evaluations,
            "error": runs.errors[:, kept].ravel(),
        }
    )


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
            if error != best:
                best, best_at = error, min(point, used)
            if point >= used:
                break
        described.append({"instance": 1, "evals": used, "best": {"evals": best_at, "y": errors[-1], "x": []}})
    return "\n".join(lines) + "\n", described


def ioh_files(cells: list[tuple[Cell, Runs]]) -> dict[str, str]:
    """By path: a folder for each entrant, with an index file for each function."""
    files, scenarios = {}, defaultdict(list)
    for cell, runs in cells:
        s = cell.settings
        path = f"data_f{s.function}/IOHprofiler_f{s.function}_DIM{s.dimension}.dat"
        text, described = _ioh_runs(runs)
        files[f"{cell.id.paper}/{cell.id.series}/{path}"] = text
        scenarios[cell.id.paper, cell.id.series, cell.paper.suite, s.function].append(
            {"dimension": s.dimension, "path": path, "runs": described}
        )
    for (paper, entrant, suite, function), own in scenarios.items():
        index = {
            "version": "0.3.18",  # of the format
            "suite": suite.name,
            "function_id": function,
            "function_name": suite.functions[function - 1],
            "maximization": False,
            "algorithm": {"name": entrant, "info": paper},
            "attributes": ["evaluations", "raw_y"],
            "scenarios": own,
        }
        files[f"{paper}/{entrant}/IOHprofiler_f{function}.json"] = json.dumps(index)
    return files
