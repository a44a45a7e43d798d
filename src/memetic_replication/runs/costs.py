"""What runs cost, judged by the record."""

import math
from collections.abc import Mapping

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId
from memetic_replication.runs.store import Runs

# Guesses, for a cell with nothing like it in the record
_SECONDS_FOR_A_VARIABLE = 2e-8  # of one evaluation
_EVALUATIONS_FOR_A_GENERATION = 100


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    if seconds < 5400:
        return f"{seconds / 60:.0f} min"
    return f"{seconds / 3600:.1f} h"


def seconds_for_a_run(cell: Cell, recorded: Mapping[CellId, Runs]) -> float:
    """An estimate from the cell's recorded runs or, failing that, from those of the cell that it varies."""
    settings = cell.settings
    for known in cell.id, cell.id.base:
        runs = recorded.get(known)
        if runs and runs.settings.counts_generations == settings.counts_generations:
            return float(runs.cpu_seconds.mean()) * settings.end / runs.settings.end
    evaluations = settings.end * _EVALUATIONS_FOR_A_GENERATION if settings.counts_generations else settings.end
    return evaluations * math.sqrt(30 * settings.dimension) * _SECONDS_FOR_A_VARIABLE
