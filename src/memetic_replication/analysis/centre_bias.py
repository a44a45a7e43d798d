"""The test for bias towards the centre: how much an algorithm's error grows when the optimum is moved from there."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId
from memetic_replication.runs.store import Runs

BIASED_ABOVE = 10  # the geometric mean of the ratios


@dataclass(frozen=True)
class BiasRow:
    algorithm: str
    function: int
    centred: float  # the typical error
    shifted: float

    @property
    def ratio(self) -> float:
        return self.shifted / self.centred


def typical_error(errors: np.ndarray, floor: float) -> float:
    """Their geometric mean. Where about half the runs solve a function, a median would jump by ten orders by chance."""
    times_the_floor = np.maximum(errors / floor, 1)
    return floor * float(scipy.stats.gmean(times_the_floor))


def bias_rows(cells: Iterable[Cell], stored: Mapping[CellId, Runs]) -> list[BiasRow]:
    """The cells are those of the test: each centred one, and its shifted variant."""
    rows = []
    for cell in (cell for cell in cells if cell.id.variant):
        errors = [typical_error(stored[own].at(), cell.paper.floor) for own in (cell.id.base, cell.id)]
        rows.append(BiasRow(cell.id.algorithm, cell.id.function, *errors))
    return rows


def overall_ratio(rows: Sequence[BiasRow]) -> float:
    return float(scipy.stats.gmean([row.ratio for row in rows]))
