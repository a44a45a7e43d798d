"""The first step after the runs: their statistics and their convergence curves, as tidy tables."""

import itertools
from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from memetic_replication.analysis.intervals import STATISTICS, summarise
from memetic_replication.analysis.samples import Samples
from memetic_replication.experiments.cells import READINGS, Cell
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import Runs


def _subjects(project: Project, name: str) -> list[tuple[str, int, int]]:
    """Each entrant on the problems where it has cells, or where a comparison needs the paper's cell in its place."""
    cells = [cell for cell in project.cells_of(name) if not cell.undone]
    found = [(cell.varied_algorithm, cell.settings.function, cell.settings.dimension) for cell in cells]
    for spec in project.paper(name).comparisons.values():
        problems = project.paper(name).problems(spec)
        found += [(entrant, f, d) for entrant in spec.entrants if "/" not in entrant for d, f in problems]
    return list(dict.fromkeys(found))


def summary_frame(samples: Samples, name: str) -> pd.DataFrame:
    """Final errors over the paper's number of runs. An entrant with no departures is the same in both readings."""
    rows, count = [], samples.project.paper(name).runs
    for (entrant, function, dimension), reading in itertools.product(_subjects(samples.project, name), READINGS):
        sample = samples.of(name, entrant, function, dimension, reading)
        errors = sample.errors[:count]
        with np.errstate(invalid="ignore", over="ignore"):
            statistics = [float(summarise(errors, statistic)) for statistic in STATISTICS]
        subject = [name, entrant, reading, function, dimension]
        rows.append([*subject, sample.cell.name, sample.read_at, len(errors), *statistics])
    header = ["paper", "entrant", "reading", "function", "dimension", "cell", "read_at", "runs", *STATISTICS]
    return pd.DataFrame(rows, columns=header)


def quartiles(name: str, runs: Runs) -> pd.DataFrame:
    low, median, high = np.quantile(np.minimum(runs.errors, 1e300), [0.25, 0.5, 0.75], axis=0)
    return pd.DataFrame({"cell": name, "evaluations": runs.checkpoints, "low": low, "median": median, "high": high})


def curves_frame(cells: Iterable[Cell], stored: Mapping[str, Runs], count: int) -> pd.DataFrame:
    """The quartiles of the best error so far, over the first `count` runs."""
    return pd.concat([quartiles(cell.name, stored[cell.name].first(count)) for cell in cells if not cell.undone])
