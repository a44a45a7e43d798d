"""Stored runs in other tools' formats: tidy CSV, and IOHprofiler's."""

import json
from collections import defaultdict
from collections.abc import Iterator

from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.store import Runs
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.formats import to_csv


def tidy_csv(cells: list[tuple[Cell, Runs]], traces: bool) -> str:
    """A row for each run or, with `traces`, for each of its checkpoints."""

    def rows() -> Iterator[list[object]]:
        yield ["paper", "algorithm", "function", "dimension", "run", "generations", "evaluations", "error"]
        for cell, runs in cells:
            s = cell.settings
            for run, errors, used in zip(
                runs.numbers.tolist(), runs.errors.tolist(), runs.evaluations.tolist(), strict=True
            ):
                for point, error in list(zip(runs.checkpoints.tolist(), errors, strict=True))[0 if traces else -1 :]:
                    clock = [point, used if point == s.budget else ""] if s.counts_generations else ["", point]
                    yield [cell.paper, cell.entrant, s.function, s.dimension, run, *clock, error]

    return to_csv(rows())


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
